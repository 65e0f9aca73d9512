import { coarsen } from "../input/cells.js";
import { classSizes, type Tally } from "../input/tally.js";
import type { RocPoint } from "./metrics.js";

// Neighbouring points differ by at most 4% in either rate: smooth on any axis, and about 2,000 for ten million scores.
const CURVE_RESOLUTION = 25;

/** Points of the empirical curve, from no match to all. Up to 1,000 distinct scores it has every point. */
export function curveOf(tally: Tally): RocPoint[] {
  const { edges, genuine, impostor } = coarsen(tally, CURVE_RESOLUTION);
  const [m, n] = classSizes({ genuine, impostor });
  const points: RocPoint[] = [{ threshold: Infinity, fmr: 0, fnmr: 1 }];
  for (let j = edges.length - 1, matches = 0, misses = m; j >= 0; j--) {
    matches += impostor[j];
    misses -= genuine[j];
    points.push({ threshold: edges[j], fmr: Math.min(1, matches / n), fnmr: Math.max(0, misses / m) });
  }
  return points;
}
