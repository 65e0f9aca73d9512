import { requireChoice, requireNumber } from "../../core/check.js";
import { seal } from "../../core/digest.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Digest, SeedOptions } from "../../core/types.js";
import { bounded, type LrBounds } from "../check/elub.js";
import { classWeights } from "../fitting/logistic.js";
import { coarsen } from "../input/cells.js";
import {
  type CheckedScores,
  checkedNumbers,
  checkedScores,
  LARGEST,
  type ScoreOptions,
  type Scores,
} from "../input/scores.js";
import { type Tally, tallyOf } from "../input/tally.js";
import { unlessTooPoor } from "../resampling/plan.js";
import { requireModel } from "../saved.js";
import { type ChosenSpline, chooseSpline, SPLINE_RESOLUTION } from "./choose.js";
import { fitIsotonic, type IsotonicFit, isotonicLogLrs } from "./isotonic.js";
import { fitKde, type KdeFit, logDensities } from "./kde.js";
import { fitLine, type LogisticLine } from "./line.js";
import { fitNormal, MAX_LAMBDA, type NormalFit, normalLogLr } from "./normal.js";
import { without } from "./overlap.js";
import { type Spline, splineLogLrs } from "./spline/curve.js";
import { fitSpline } from "./spline/fit.js";

/** The methods that can be named. */
export const LR_METHODS = ["logistic", "normal", "kde", "isotonic", "spline"] as const;

/** The ways from a score to a likelihood ratio. */
export type LrMethod = (typeof LR_METHODS)[number];

/** Which model to fit. */
export interface LrFitOptions extends SeedOptions {
  /** By default a line or a spline, and a transform of the scores, are chosen by cross-validation. */
  method?: LrMethod;
  /** For "normal": transform the scores first, by this power, or with `true` by the likeliest. */
  boxCox?: boolean | number;
  /** For "kde": one bandwidth for both classes, in place of Silverman's rule for each. */
  bandwidth?: number;
  /** For "logistic": leave log(m / n) in, as Zhu (2020) does. The result is then posterior odds, not a likelihood ratio. */
  uncorrected?: boolean;
  /** Lower scores mean more alike. */
  distances?: boolean;
}

/** The fitted numbers of any method. */
export type LrFit = LogisticLine | NormalFit | KdeFit | IsotonicFit | SplineFit;

/** A smooth calibration. Beside it stands the logistic line of the finite scores, which it does not use. */
export interface SplineFit extends Omit<LogisticLine, "method"> {
  method: "spline";
  spline: Spline;
}

/** A fitted way from a score to a likelihood ratio. It survives JSON. */
export type LrModel = LrFit & { format: "ridgestat-lr"; version: 1 | 2; bounds?: LrBounds; digest?: Digest };

/** The options, checked, and nothing else, so that they can be sent to a worker. */
export function fitOptionsOf(options: LrFitOptions): LrFitOptions {
  const { boxCox = false, bandwidth, uncorrected = false, distances = false } = options;
  const named = options.method ?? (uncorrected ? "logistic" : undefined);
  const method = named === undefined ? undefined : requireChoice("method", named, LR_METHODS);
  const owners: [string, boolean, LrMethod][] = [
    ["boxCox", boxCox !== false, "normal"],
    ["bandwidth", bandwidth !== undefined, "kde"],
    ["uncorrected", uncorrected, "logistic"],
  ];
  for (const [name, given, owner] of owners) {
    if (!given || method === owner) continue;
    throw new RidgestatError(
      "invalid-option",
      `${name} is for the ${owner} method, not ${method ?? "the default"}. Change one or the other.`,
    );
  }
  if (typeof boxCox !== "boolean") requireNumber("boxCox", boxCox, { min: -MAX_LAMBDA, max: MAX_LAMBDA });
  if (bandwidth !== undefined) requireNumber("bandwidth", bandwidth, { above: 0 });
  return { method, boxCox, bandwidth, uncorrected, distances };
}

/** Fits a tally. `near` is a fit to much the same scores, which saves steps. */
export function fitTally(tally: Tally, options: LrFitOptions, near?: LrFit): LrFit {
  if (near?.method === "spline") return { ...near, spline: fitSpline(coarsen(tally, SPLINE_RESOLUTION), near.spline) };
  if (options.method === "normal") return fitNormal(tally, options.boxCox);
  if (options.method === "kde") return fitKde(tally, options.bandwidth);
  if (options.method === "isotonic") return fitIsotonic(tally, options.distances);
  return fitLine(tally, options.uncorrected, near?.method === "logistic" ? near : undefined);
}

function naturalLogLrs(fit: LrFit, scores: Float64Array): Float64Array {
  if (fit.method === "normal") return scores.map((score) => normalLogLr(fit, score));
  if (fit.method === "spline") return splineLogLrs(fit.spline, scores);
  if (fit.method === "isotonic") return isotonicLogLrs(fit, scores);
  if (fit.method === "logistic") return scores.map((score) => fit.intercept + fit.slope * score - fit.correction);
  const below = logDensities(fit.impostor, scores);
  return logDensities(fit.genuine, scores).map((above, i) => above - below[i]);
}

/** The unbounded log10 likelihood ratio at each score. */
export function log10LrsOf(fit: LrFit, scores: Float64Array): Float64Array {
  return naturalLogLrs(fit, scores).map((value) => value * Math.LOG10E);
}

/** A fit in the form that users keep. */
export function savedModel(fit: LrFit, bounds?: LrBounds): LrModel {
  return seal<LrModel>({
    format: "ridgestat-lr",
    version: fit.method === "spline" ? 2 : 1,
    ...fit,
    ...(bounds && { bounds }),
  });
}

/** Whether the method gives a score of infinity a ratio of its own, as the others cannot. */
const isSmooth = ({ method }: LrFitOptions): boolean => method === undefined || method === "spline";

/** The input, checked for the method. */
export function checkedForLr(input: Scores, options: LrFitOptions & ScoreOptions): CheckedScores {
  const table = checkedScores(input, { ...options, infinite: true });
  const { scores } = table;
  if (!isSmooth(options)) checkedNumbers("scores", scores, false, "Mend or remove that pair, or name no method.");
  // The default takes an infinity, but no finite score whose square would overflow.
  else if (scores.some((score) => Math.abs(score) > LARGEST))
    checkedNumbers(
      "scores",
      scores.map((score) => (Number.isFinite(score) ? score : 0)),
    );
  return table;
}

// On cells this fine the line's coefficients are those of the scores to seven digits.
const LINE_RESOLUTION = 1000;
const NO_LINE = { method: "logistic", intercept: 0, slope: 0, correction: 0, separated: false } as const;

/** Fits the named method, or else the model that cross-validation chooses. */
export function fitTable(
  table: CheckedScores,
  tally: Tally,
  options: LrFitOptions,
): { fit: LrFit; chosen?: ChosenSpline } {
  if (!isSmooth(options)) return { fit: fitTally(tally, options) };
  const finite = without(coarsen(tally, LINE_RESOLUTION), [-Infinity, Infinity]);
  const areFinite = Number.isFinite(tally.values[0] + tally.values[tally.values.length - 1]);
  const line = areFinite ? fitLine(finite) : (unlessTooPoor(() => fitLine(finite)) ?? NO_LINE);
  const monotone = options.method === "spline";
  const chosen = chooseSpline(table, tally, { seed: seedOf(options), distances: options.distances, monotone });
  const { shape, transform, spikes } = chosen.selection;
  const isLogistic = !monotone && shape === "line" && transform === "none" && spikes.length === 0;
  return { fit: isLogistic ? line : { ...line, method: "spline", spline: chosen.fits[0].spline }, chosen };
}

/** Fits a likelihood ratio model alone (Zhu 2020, 2.2). `likelihoodRatios` also checks, validates and bounds it. */
export function fitLr(input: Scores, options: LrFitOptions & ScoreOptions = {}): LrModel {
  const checked = { ...fitOptionsOf(options), seed: options.seed };
  // Fingers matter only to the folds that choose a model, and too few of them are no reason to refuse.
  const table =
    (isSmooth(checked) && unlessTooPoor(() => checkedForLr(input, options))) ||
    checkedForLr(input, { ...checked, independent: true });
  // The logistic fit takes its rows in any order, which saves the sort.
  if (checked.method !== "logistic") return savedModel(fitTable(table, tallyOf(table), checked).fit);
  return savedModel(
    fitLine({ values: table.scores, ...classWeights(table.genuine, table.weights) }, checked.uncorrected),
  );
}

/** The log10 likelihood ratio of a score, or of each of many, within the model's bounds if it has any. */
export function log10Lr(model: LrModel, score: number): number;
export function log10Lr(model: LrModel, scores: ArrayLike<number>): Float64Array;
export function log10Lr(model: LrModel, scores: number | ArrayLike<number>): number | Float64Array {
  requireModel(model, "ridgestat-lr", "fitLr or likelihoodRatios");
  const values = log10LrsOf(
    model,
    checkedNumbers("scores", typeof scores === "number" ? [scores] : scores, model.method === "spline"),
  );
  const limited = values.map((value) => bounded(value, model.bounds));
  return typeof scores === "number" ? limited[0] : limited;
}
