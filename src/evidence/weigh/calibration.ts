import { clamp } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import { bounded, type LrBounds } from "../../scores/check/elub.js";
import { type Confidence, ratioInterval } from "../../scores/resampling/intervals.js";
import type { Agreement } from "./types.js";

/** One map from a score and a minutia count to a likelihood ratio. */
export interface Curve {
  /** Of the log10 likelihood ratio: the intercept, then a slope for each of `featuresOf`. */
  coefficients: number[];
  /** Above this, a score is `tempered` first. The first release's references have none. */
  knee?: number;
  /** The bounds at each of the calibration's `knots`. */
  bounds: LrBounds[];
}

/** The map from scores to likelihood ratios, given the effective minutia count of the poorer print. */
export interface Calibration extends Curve {
  /** The sizes of mark at which bounds are stated, ascending. A poor mark gets the tighter ones of a smaller size. */
  knots: number[];
  /** The range of the counts that it was fitted on. Beyond it, the nearest count stands in. */
  counts: { least: number; most: number };
  /** A print of more minutiae than this pays for its area. A reference of version 1 has no such rule. */
  paysAbove?: number;
  /** The same fit on resampled fingers. */
  draws: Curve[];
}

type Domain = Pick<Calibration, "knots" | "counts">;

// The log of the count is centred on a middling mark, so that the first two coefficients are that mark's line.
const CENTRAL_COUNT = 20;

/** A score past the knee grows only as its logarithm, with no jump in value or slope. */
export const tempered = (score: number, knee = Infinity): number =>
  score > knee ? knee * (1 + Math.log(score / knee)) : score;

/** Both the intercept and the slope of the score change with the log of the count. */
export function featuresOf(score: number, count: number): [number, number, number] {
  const size = Math.log(count / CENTRAL_COUNT);
  return [score, size, score * size];
}

export function unboundedLog10Lr({ coefficients, knee }: Omit<Curve, "bounds">, score: number, count: number): number {
  const [first, second, third] = featuresOf(tempered(score, knee), count);
  return coefficients[0] + coefficients[1] * first + coefficients[2] * second + coefficients[3] * third;
}

/** The bounds at a count, interpolated between the knots. */
export function boundsAt({ bounds }: Curve, knots: readonly number[], count: number): LrBounds {
  const above = knots.findIndex((knot) => knot > count);
  if (above <= 0) return bounds[above === 0 ? 0 : knots.length - 1];
  const share = (count - knots[above - 1]) / (knots[above] - knots[above - 1]);
  const between = (end: keyof LrBounds): number =>
    bounds[above - 1][end] + share * (bounds[above][end] - bounds[above - 1][end]);
  return { lower: between("lower"), upper: between("upper") };
}

/** How many minutiae the poorer of two prints is worth. */
export const poorerCount = ({ m, n, effectiveM, effectiveN }: Agreement): number =>
  Math.min(m, n, effectiveM, effectiveN);

/** The knot that is nearest in the logarithm. */
export function nearestKnot(knots: readonly number[], count: number): number {
  const above = knots.findIndex((knot, k) => k + 1 < knots.length && count * count < knot * knots[k + 1]);
  return above < 0 ? knots.length - 1 : above;
}

/** A curve's ratio for a score, within the counts that it was fitted on. */
export function curveAt(curve: Curve, { counts }: Domain, score: number, count: number): number {
  return unboundedLog10Lr(curve, score, clamp(count, counts.least, counts.most));
}

export function log10LrOf(curve: Curve, domain: Domain, score: number, count: number): number {
  return bounded(curveAt(curve, domain, score, count), boundsAt(curve, domain.knots, count));
}

/**
 * The one bounding step. `unbounded` gives the log10 ratio under any curve, with all that it must pay for. The first
 * ratio is the calibration's own, and the others are those of its draws, each within its own bounds too.
 */
export function boundedRatios(calibration: Calibration, unbounded: (curve: Curve) => number, count: number): number[] {
  const bounds = boundsAt(calibration, calibration.knots, count);
  return [calibration, ...calibration.draws].map((curve) =>
    bounded(bounded(unbounded(curve), boundsAt(curve, calibration.knots, count)), bounds),
  );
}

/** A ratio with the interval of its draws. */
export function estimateOf([value, ...draws]: readonly number[], bounds: LrBounds, confidence: Confidence): Estimate {
  const { lower, upper } = ratioInterval(value, draws, confidence);
  return { value, lower: bounded(lower, bounds), upper: bounded(upper, bounds) };
}

export function boundedEstimate(
  calibration: Calibration,
  unbounded: (curve: Curve) => number,
  count: number,
  confidence: Confidence,
): Estimate {
  const bounds = boundsAt(calibration, calibration.knots, count);
  return estimateOf(boundedRatios(calibration, unbounded, count), bounds, confidence);
}
