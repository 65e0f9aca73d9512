import { requireChoice, requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { checkedNumbers, checkedScores, type Scores } from "../input.js";
import { classWeights } from "../logistic.js";
import { requireModel } from "../saved.js";
import { type Tally, tallyOf } from "../tally.js";
import { bounded, type LrBounds } from "../validation/elub.js";
import { fitIsotonic, type IsotonicFit, isotonicLogLrs } from "./isotonic.js";
import { fitKde, type KdeFit, logDensities } from "./kde.js";
import { fitLine, type LogisticLine } from "./line.js";
import { fitNormal, MAX_LAMBDA, type NormalFit, normalLogLr } from "./normal.js";

/** The methods, with the default first. */
export const LR_METHODS = ["logistic", "normal", "kde", "isotonic"] as const;

/** The ways from a score to a likelihood ratio. */
export type LrMethod = (typeof LR_METHODS)[number];

/** Which model to fit. */
export interface LrFitOptions {
  /** "logistic" by default. */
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
export type LrFit = LogisticLine | NormalFit | KdeFit | IsotonicFit;

/** A fitted way from a score to a likelihood ratio. It survives JSON. */
export type LrModel = LrFit & { format: "ridgestat-lr"; version: 1; bounds?: LrBounds };

/** The options, checked, and nothing else, so that they can be sent to a worker. */
export function fitOptionsOf(options: LrFitOptions): LrFitOptions & { method: LrMethod } {
  const { boxCox = false, bandwidth, uncorrected = false, distances = false } = options;
  const method = requireChoice("method", options.method ?? "logistic", LR_METHODS);
  const owners: [string, boolean, LrMethod][] = [
    ["boxCox", boxCox !== false, "normal"],
    ["bandwidth", bandwidth !== undefined, "kde"],
    ["uncorrected", uncorrected, "logistic"],
  ];
  for (const [name, given, owner] of owners) {
    if (!given || method === owner) continue;
    throw new RidgestatError(
      "invalid-option",
      `${name} is for the ${owner} method, not ${method}. Change one or the other.`,
    );
  }
  if (typeof boxCox !== "boolean") requireNumber("boxCox", boxCox, { min: -MAX_LAMBDA, max: MAX_LAMBDA });
  if (bandwidth !== undefined) requireNumber("bandwidth", bandwidth, { above: 0 });
  return { method, boxCox, bandwidth, uncorrected, distances };
}

/** Fits a tally. `near` is a fit to much the same scores, which saves steps. */
export function fitTally(tally: Tally, options: LrFitOptions, near?: LrFit): LrFit {
  if (options.method === "normal") return fitNormal(tally, options.boxCox);
  if (options.method === "kde") return fitKde(tally, options.bandwidth);
  if (options.method === "isotonic") return fitIsotonic(tally, options.distances);
  return fitLine(tally, options.uncorrected, near?.method === "logistic" ? near : undefined);
}

function naturalLogLrs(fit: LrFit, scores: Float64Array): Float64Array {
  if (fit.method === "normal") return scores.map((score) => normalLogLr(fit, score));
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
  return { format: "ridgestat-lr", version: 1, ...fit, ...(bounds && { bounds }) };
}

/** Fits a likelihood ratio model alone (Zhu 2020, 2.2). `likelihoodRatios` also validates and bounds it. */
export function fitLr(input: Scores, options: LrFitOptions = {}): LrModel {
  const table = checkedScores(input, { independent: true });
  const checked = fitOptionsOf(options);
  // The logistic fit takes its rows in any order, which saves the sort.
  if (checked.method !== "logistic") return savedModel(fitTally(tallyOf(table), checked));
  return savedModel(fitLine({ values: table.scores, ...classWeights(table.genuine) }, checked.uncorrected));
}

/** The log10 likelihood ratio of a score, or of each of many, within the model's bounds if it has any. */
export function log10Lr(model: LrModel, score: number): number;
export function log10Lr(model: LrModel, scores: ArrayLike<number>): Float64Array;
export function log10Lr(model: LrModel, scores: number | ArrayLike<number>): number | Float64Array {
  requireModel(model, "ridgestat-lr", "fitLr or likelihoodRatios");
  const values = log10LrsOf(model, checkedNumbers("scores", typeof scores === "number" ? [scores] : scores));
  const limited = values.map((value) => bounded(value, model.bounds));
  return typeof scores === "number" ? limited[0] : limited;
}
