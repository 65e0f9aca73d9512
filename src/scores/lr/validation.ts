// What every way to a likelihood ratio shares: its validation, its bounds and the warnings that come of them.
import { requireInteger } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { formatNumber } from "../../core/format.js";
import type { Estimate, Warning } from "../../core/types.js";
import { bounded, elub, type LrBounds } from "../check/elub.js";
import { type LrPerformance, performanceOf } from "../check/summary.js";
import { type CheckedScores, checkedNumbers } from "../input/scores.js";
import { pooled, type Tally } from "../input/tally.js";
import { type Split, weightedSplits } from "../resampling/folds.js";
import type { Figures } from "../resampling/plan.js";

/** How to validate and report likelihood ratios. */
export interface LrValidationOptions {
  /** The scores at which to give the ratio with its interval. */
  at?: readonly number[];
  /** Report ratios beyond the empirical bounds too. */
  unbounded?: boolean;
  /** The folds of the cross-validation; 5 by default. */
  folds?: number;
}

/** The performance on the pairs that were fitted, which flatters, and on pairs held out, which does not. */
export interface LrValidation extends LrPerformance {
  /** Absent, with a warning, where there are too few pairs to hold any out. */
  crossValidated?: LrPerformance & { folds: number };
  /** The ELUB bounds on log10 LR, from the cross-validated ratios (Vergeer et al. 2016). */
  bounds: LrBounds;
  /** Whether every ratio and figure here is limited to the bounds. */
  bounded: boolean;
}

/** The likelihood ratio at a score. */
export interface LrAtScore {
  score: number;
  log10Lr: Estimate;
  /** Set where the model's own ratio lies beyond a bound, and is held at it. */
  atBound?: true;
}

/** The held-out log10 ratios of one split: fits its training rows, and tallies its test rows. */
export type HoldOut = (split: Record<keyof Split, Uint8Array | Float64Array>) => Tally;

// Ten folds by finger already make 55 fits.
const MAX_FOLDS = 20;

/** The folds of the cross-validation, checked. */
export function foldCount({ folds = 5 }: Pick<LrValidationOptions, "folds">): number {
  // Two folds would leave nothing to learn from when an impostor pair joins them.
  return requireInteger("folds", folds, { min: 3, max: MAX_FOLDS });
}

function crossValidate(table: CheckedScores, folds: number, seed: number, holdOut: HoldOut): Tally | Warning {
  const parts: Tally[] = [];
  try {
    for (const split of weightedSplits(table, folds, seed)) parts.push(holdOut(split));
    return pooled(parts);
  } catch (error) {
    if (!(error instanceof RidgestatError) || !["not-identified", "too-little-data"].includes(error.code)) throw error;
    const message = `The ratios are not cross-validated, so their figures and bounds flatter them. With part of the pairs held out: ${error.message}`;
    return { code: "not-cross-validated", message };
  }
}

/** Validates the log10 ratios of the fitted pairs, `fitted`, and those that `holdOut` gives. */
export function validate(
  table: CheckedScores,
  fitted: Tally,
  holdOut: HoldOut,
  options: LrValidationOptions & { seed: number },
): LrValidation & { warnings: Warning[] } {
  const folds = foldCount(options);
  const heldOut = crossValidate(table, folds, options.seed, holdOut);
  const bounds = elub("code" in heldOut ? fitted : heldOut);
  const limits = options.unbounded ? undefined : bounds;
  const performance = performanceOf(fitted, limits);
  const summary = { ...performance, bounds, bounded: !options.unbounded };
  if ("code" in heldOut) return { ...summary, warnings: [heldOut, ...performanceWarnings(performance, bounds)] };
  const crossValidated = { folds, ...performanceOf(heldOut, limits) };
  return { ...summary, crossValidated, warnings: performanceWarnings(crossValidated, bounds) };
}

// A loss to calibration of more than this many bits is large beside what a logistic fit usually loses.
const POOR_CALIBRATION = 0.15;

/** Says where ratios are of no use, or are poorly calibrated. */
export function performanceWarnings({ cllr, cllrMin }: LrPerformance, bounds: LrBounds): Warning[] {
  const warnings: Warning[] = [];
  if (bounds.lower === 0 && bounds.upper === 0) {
    const message =
      "These pairs support no likelihood ratio other than 1: both bounds are 0. Use more pairs, or another method.";
    warnings.push({ code: "no-support", message });
  } else if (cllr - cllrMin > POOR_CALIBRATION) {
    const message = `The ratios are poorly calibrated: Cllr is ${formatNumber(cllr)} where ${formatNumber(cllrMin)} is possible. Calibrate them another way, or on more pairs.`;
    warnings.push({ code: "poor-calibration", message });
  }
  return warnings;
}

/** The point with its ratio and interval limited to the bounds, if there are any. */
export function withinBounds<Point extends Omit<LrAtScore, "score">>(
  point: Point,
  bounds: LrBounds | undefined,
): Point {
  const own = point.log10Lr;
  const [value, lower, upper] = [own.value, own.lower, own.upper].map((end) => bounded(end, bounds));
  if (lower === own.lower && upper === own.upper) return point;
  return { ...point, log10Lr: { value, lower, upper }, ...(value !== own.value && { atBound: true }) };
}

// A fall by less than a factor of about 3 is the ordinary roughness of a density estimate.
const NOTABLE_FALL = 0.5;

/** Two densities can make a score that is less alike the stronger evidence. `curves` each hold one set of covariates. */
export function orderWarnings(curves: readonly (readonly LrAtScore[])[], distances = false): Warning[] {
  for (const curve of curves) {
    const points = curve.toSorted((a, b) => (distances ? b.score - a.score : a.score - b.score));
    let peak = points[0];
    for (const point of points) {
      if (point.log10Lr.value > peak.log10Lr.value) peak = point;
      if (!(peak.log10Lr.value - point.log10Lr.value > NOTABLE_FALL)) continue;
      const message = `The ratio is higher at a score of ${formatNumber(peak.score)} than at ${formatNumber(point.score)}, which is more alike. If the counts of the pairs do not bear that out, use the spline, logistic or isotonic method, which keep the order.`;
      return [{ code: "not-monotone", message }];
    }
  }
  return [];
}

/**
 * A replicate's unbounded log10 ratios at `scores`. Where a spline was chosen, `ratios` has its natural logs in one half,
 * and those of the looser spline, which sets the intervals, in the other.
 */
export function namedRatios(scores: Float64Array, ratios: readonly number[], areSplines: boolean): Figures {
  const at = (suffix: string, first: number): [string, number][] =>
    Array.from(scores, (score, k) => [
      `log10Lr at ${score}${suffix}`,
      ratios[first + k] * (areSplines ? Math.LOG10E : 1),
    ]);
  return Object.fromEntries([...at("", 0), ...(areSplines ? at(" (looser spline)", ratios.length / 2) : [])]);
}

const CURVE_POINTS = 41;

/**
 * The scores at which to evaluate: those asked for, then a grid. The grid covers the overlap of the classes and a
 * margin, since that is where the ratio is measured, or else the gap between them.
 */
export function scoresToEvaluate({ values, genuine, impostor }: Tally, at: readonly number[] = []): Float64Array {
  const isSeen = (weight: number, j: number): boolean => weight > 0 && Number.isFinite(values[j]);
  const ends = [genuine, impostor]
    .flatMap((weights) => [values[weights.findIndex(isSeen)], values[weights.findLastIndex(isSeen)]])
    .map((end) => end ?? values.find(Number.isFinite) ?? 0);
  const [lowest, low, high, highest] = ends.sort((a, b) => a - b);
  const margin = Math.max(high - low, (highest - lowest) / 10) / 2;
  const [from, to] = [Math.max(lowest, low - margin), Math.min(highest, high + margin)];
  const grid = Array.from({ length: CURVE_POINTS }, (_, k) => from + (k * (to - from)) / (CURVE_POINTS - 1));
  return Float64Array.from([...checkedNumbers("at", at), ...grid]);
}

/** What a reader must know about the ratios at the scores that were asked for. */
export function scoreWarnings(
  at: readonly LrAtScore[],
  { values }: Tally,
  validation: LrValidation,
  pairs = "these pairs",
): Warning[] {
  const [lowest, highest] = [values[0], values[values.length - 1]];
  const { lower, upper } = validation.bounds;
  const warn = (code: string, applies: (point: LrAtScore) => boolean, words: string): Warning[] => {
    const scores = new Set(at.filter(applies).map(({ score }) => score));
    return scores.size > 0 ? [{ code, message: `At ${[...scores].join(", ")} ${words}` }] : [];
  };
  const range = `${formatNumber(lowest)} to ${formatNumber(highest)}`;
  const limits = `the bounds that ${pairs} can support (log10 LR from ${lower} to ${upper})`;
  return [
    ...warn(
      "extrapolated",
      ({ score }) => score < lowest || score > highest,
      `the ratio is extrapolated: the scores run from ${range}.`,
    ),
    ...warn(
      "beyond-bounds",
      ({ log10Lr }) => log10Lr.value < lower || log10Lr.value > upper,
      validation.bounded ? `the ratio is held at ${limits}.` : `the ratio is beyond ${limits}.`,
    ),
  ];
}
