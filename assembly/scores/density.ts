import { Span } from "../core/span";
import { Pair } from "./lanes";
import { lastAtMost } from "./search";

// A centre whose squared distance exceeds the nearest one's by this much adds e^-35 of it for each unit of weight.
const REACH = 70.0;

/**
 * For each point, log(sum of weight * exp(-z^2 / 2)) over the ascending centres, with z in bandwidths. The nearest
 * centre's term is factored out, so the result is finite however far the point lies from the data.
 */
export function logKernelSums(
  centres: Span<f64>,
  weights: Span<f64>,
  centreCount: i32,
  bandwidth: f64,
  points: Span<f64>,
  pointCount: i32,
  sums: Span<f64>,
): void {
  const perBandwidth = 1 / bandwidth;
  for (let i = 0; i < pointCount; i++) {
    const point = points[i];
    let nearest = lastAtMost(centres, centreCount, point);
    if (nearest + 1 < centreCount && centres[nearest + 1] - point < point - centres[nearest]) nearest++;
    const closest = (centres[nearest] - point) * perBandwidth;
    const radius = bandwidth * Math.sqrt(closest * closest + REACH);
    const first = min(nearest, lastAtMost(centres, centreCount, point - radius));
    const last = max(nearest, lastAtMost(centres, centreCount, point + radius));

    let total = f64x2.splat(0);
    for (let j = first; j <= last; j += 2) {
      const z = f64x2.mul(f64x2.sub(centres.vector(j), f64x2.splat(point)), f64x2.splat(perBandwidth));
      const exponent = f64x2.mul(f64x2.sub(f64x2.splat(closest * closest), f64x2.mul(z, z)), f64x2.splat(0.5));
      const terms = f64x2.mul(weights.vector(j), Pair.expOfNegative(exponent));
      total = f64x2.add(total, j < last ? terms : f64x2.replace_lane(terms, 1, 0));
    }
    sums[i] = Math.log(Pair.sum(total)) - 0.5 * closest * closest;
  }
}
