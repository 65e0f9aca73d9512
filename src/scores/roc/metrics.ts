// A pair is a match when its score is at least the threshold. Tied scores join two points of the curve by a line.
import { classSizes, type Tally } from "../input/tally.js";

/** A threshold with its false match and false non-match rates. */
export interface RocPoint {
  threshold: number;
  fmr: number;
  fnmr: number;
}

/** The area under the ROC curve from a false match rate of 0 to `maxFmr`. A tie counts one half. */
export function areaUnderCurve({ genuine, impostor }: Tally, maxFmr = 1): number {
  const [m, n] = classSizes({ genuine, impostor });
  let area = 0;
  for (let j = genuine.length - 1, above = 0, left = maxFmr * n; j >= 0 && left > 0; j--) {
    const width = Math.min(impostor[j], left);
    if (width > 0) area += width * (above + (0.5 * genuine[j] * width) / impostor[j]);
    left -= width;
    above += genuine[j];
  }
  return Math.min(area / (m * n), maxFmr);
}

/** Where the line between two points of the curve has equal error rates. */
function crossing(fmr: number, fnmr: number, nextFmr: number, nextFnmr: number): number {
  return fmr + ((nextFmr - fmr) * (fnmr - fmr)) / (nextFmr - fmr + fnmr - nextFnmr);
}

/** The rate at which the curve has as many false matches as false non-matches, and the score at which it gets there. */
export function equalErrorPoint(
  { values, genuine, impostor }: Tally,
  sizes = classSizes({ genuine, impostor }),
): { rate: number; threshold: number } {
  const [m, n] = sizes;
  let j = values.length - 1;
  let matches = 0;
  let misses = m;
  for (; j > 0 && (matches + impostor[j]) * m < (misses - genuine[j]) * n; j--) {
    matches += impostor[j];
    misses -= genuine[j];
  }
  const rate = crossing(matches / n, misses / m, (matches + impostor[j]) / n, (misses - genuine[j]) / m);
  // Weights that are not whole leave a trace of rounding where there is no error.
  return { rate: rate < 1e-14 ? 0 : rate, threshold: values[j] };
}

/** The rate of `equalErrorPoint` alone. */
export function equalErrorRate(tally: Tally): number {
  return equalErrorPoint(tally).rate;
}

/** The false matches that a rate allows among `count`. The margin is for products such as 0.29 * 100 = 28.999... */
export function allowedMatches(fmr: number, count: number): number {
  return fmr * count * (1 + 1e-12);
}

/** For each of the ascending targets, the point with the fewest false non-matches whose FMR is at most the target. */
export function pointsAtFmr(
  { values, genuine, impostor }: Tally,
  targets: readonly number[],
  sizes = classSizes({ genuine, impostor }),
): RocPoint[] {
  const [m, n] = sizes;
  const points: RocPoint[] = [];
  let point = { threshold: Infinity, fmr: 0, fnmr: 1 };
  let [next, matches, hits] = [values.length - 1, 0, 0];
  for (const target of targets) {
    const from = next;
    for (const allowed = allowedMatches(target, n); next >= 0 && matches + impostor[next] <= allowed; next--) {
      matches += impostor[next];
      hits += genuine[next];
    }
    // A lower threshold that gains no genuine pair is no better.
    let j = next + 1;
    let spared = 0;
    while (j <= from && genuine[j] === 0) spared += impostor[j++];
    if (j <= from) {
      point = { threshold: values[j], fmr: Math.max(0, matches - spared) / n, fnmr: Math.max(0, (m - hits) / m) };
    }
    points.push(point);
  }
  return points;
}

/** The rates at a threshold. */
export function pointAtThreshold({ values, genuine, impostor }: Tally, threshold: number): RocPoint {
  const [m, n] = classSizes({ genuine, impostor });
  let [misses, matches] = [0, 0];
  for (let j = 0; j < values.length; j++) {
    if (values[j] < threshold) misses += genuine[j];
    else matches += impostor[j];
  }
  return { threshold, fmr: Math.min(1, matches / n), fnmr: Math.min(1, misses / m) };
}

/** The point with the highest threshold whose false non-match rate is at most the target. */
export function pointAtFnmr(tally: Tally, target: number): RocPoint {
  const { values, genuine } = tally;
  let j = 0;
  for (let left = allowedMatches(target, classSizes(tally)[0]); j < values.length && genuine[j] <= left; j++)
    left -= genuine[j];
  return j < values.length ? pointAtThreshold(tally, values[j]) : { threshold: Infinity, fmr: 0, fnmr: 1 };
}
