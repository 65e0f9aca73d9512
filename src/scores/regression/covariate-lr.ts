import { levelOf, requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import { coarsen } from "../cells.js";
import type { ScoreColumns, ScoreOptions } from "../input.js";
import { VALIDATION_RESOLUTION } from "../lr/likelihood-ratios.js";
import type { LrMethod } from "../lr/model.js";
import {
  type HoldOut,
  type LrAtScore,
  type LrValidation,
  type LrValidationOptions,
  orderWarnings,
  scoresToEvaluate,
  scoreWarnings,
  validate,
  withinBounds,
} from "../lr/validation.js";
import { ratioInterval } from "../resampling/intervals.js";
import { type IntervalOptions, type Plan, type Replicator, replicatesOf, runPlan } from "../resampling/plan.js";
import { areaUnderCurve } from "../roc/metrics.js";
import type { Grounds } from "../roc/roc.js";
import { tallyOf } from "../tally.js";
import { areaWarnings } from "../warnings.js";
import { type CovariateValues, pointsToEvaluate } from "./covariate.js";
import { fitDesign } from "./fit.js";
import { type CovariateLrModel, log10LrsAt, tallyRowLrs, withDensities } from "./lr-model.js";
import {
  createModelResampler,
  type FitSample,
  fitCost,
  fitSampleOf,
  pointWarnings,
  prepare,
  type RocModelOptions,
} from "./prepare.js";
import { weightedClasses } from "./rows.js";
import { REGRESSIONS } from "./settings.js";

/** The options of `covariateLikelihoodRatios`. */
export interface CovariateLrOptions
  extends Omit<RocModelOptions, "method" | "residuals">,
    LrValidationOptions,
    ScoreOptions,
    IntervalOptions {
  /** The density of the residuals: "kde" (the default) or "normal". */
  method?: Extract<LrMethod, "kde" | "normal">;
  /** How to fit the location and scale: "wls" (the default), "cqr" or "he". */
  regression?: RocModelOptions["method"];
  /** The covariates at which to give the ratios. By default the typical ones, then others along the first covariate. */
  given?: readonly CovariateValues[];
}

/** The likelihood ratio at a score and covariates. */
export interface LrAtCovariates extends LrAtScore {
  covariates: CovariateValues;
}

/** A covariate-specific likelihood ratio model. Its validation takes each pair at its own covariates. */
export interface CovariateLrResult extends LrValidation, Grounds {
  method: Extract<LrMethod, "kde" | "normal">;
  /** For each of `given`, at the scores that were asked for. */
  at: LrAtCovariates[];
  /** For each of `given`, at even steps of the score. */
  curve: LrAtCovariates[];
  /** For `covariateLog10Lr`. */
  model: CovariateLrModel;
}

/** What a bootstrap of the ratios at `points` and `scores` needs. */
export interface CovariateLrJob {
  sample: FitSample;
  points: CovariateValues[];
  scores: Float64Array;
}

/** A replicate has the unbounded log10 ratio at each score, for each point in turn. */
export function createCovariateLrReplicator({ sample, points, scores }: CovariateLrJob): Replicator {
  const resample = createModelResampler(sample);
  return (replicate) => {
    const model = withDensities(resample(replicate));
    return points.flatMap((values) => Array.from(log10LrsAt(model, scores, values)));
  };
}

/** `covariateLikelihoodRatios`, but for its bootstrap. */
export function planCovariateLr(
  input: ScoreColumns,
  options: CovariateLrOptions,
): Plan<CovariateLrJob, CovariateLrResult> {
  const { method = "kde", regression = "wls" } = options;
  if (method !== "kde" && method !== "normal") {
    const message = `With covariates the ratio comes from the densities of a regression's residuals, so method cannot be "${method}". Use kde or normal.`;
    throw new RidgestatError("invalid-option", message);
  }
  const residuals = method === "normal" ? "binormal" : "empirical";
  const prepared = prepare(input, {
    ...options,
    method: requireChoice("regression", regression, REGRESSIONS),
    residuals,
  });
  const { table, design } = prepared;
  const seed = seedOf(options);
  const coverage = { level: levelOf(options), counts: table.counts };
  const model = withDensities(prepared.model);
  const points = pointsToEvaluate(design.covariates, options.given);
  const tally = coarsen(tallyOf(table), VALIDATION_RESOLUTION);
  const scores = scoresToEvaluate(tally, options.at);

  const holdOut: HoldOut = ({ train, test }) => {
    const fit = fitDesign(design, model.fit.settings, weightedClasses(design, table.genuine, train));
    return coarsen(
      tallyRowLrs(withDensities(fit), weightedClasses(design, table.genuine, test)),
      VALIDATION_RESOLUTION,
    );
  };
  const fitted = coarsen(tallyRowLrs(model, design.classes), VALIDATION_RESOLUTION);
  const validation = validate(table, fitted, holdOut, { ...options, seed });
  const bounds = validation.bounded ? validation.bounds : undefined;
  const auc = areaUnderCurve(tally);
  const warnings = [
    ...prepared.warnings,
    ...areaWarnings(options.distances ? 1 - auc : auc, options.distances),
    ...validation.warnings,
    ...pointWarnings(prepared.model, points),
  ];

  const sample = fitSampleOf(prepared, seed);
  const cost = fitCost(sample) + 3000 * points.length * scores.length;
  const replicates = replicatesOf(options, cost);
  const isAsked = (_: unknown, k: number): boolean => k % scores.length < (options.at?.length ?? 0);

  function finish(draws: number[][]): CovariateLrResult {
    const all = points.flatMap((covariates, p) =>
      Array.from(log10LrsAt(model, scores, covariates), (value, k) => ({
        score: scores[k],
        covariates,
        log10Lr: ratioInterval(value, draws[p * scores.length + k], coverage, method),
      })),
    );
    const limited = all.map((point) => withinBounds(point, bounds));
    const curves = points.map((given) => limited.filter(({ covariates }) => covariates === given));
    return {
      method,
      at: limited.filter(isAsked),
      ...validation,
      ...coverage,
      replicates,
      curve: limited.filter((point, k) => !isAsked(point, k)),
      model: { ...model, ...(bounds && { bounds }) },
      warnings: [
        ...warnings,
        ...scoreWarnings(all.filter(isAsked), tally, validation),
        ...orderWarnings(curves, options.distances),
      ],
    };
  }
  return { job: { sample, points, scores }, replicates, cost, finish };
}

/**
 * Likelihood ratios that depend on covariates, from the same fit as `covariateRoc`: the slope of that curve (Zhu 2020,
 * 2.3.1). They are cross-validated and bounded as those of `likelihoodRatios` are.
 */
export function covariateLikelihoodRatios(input: ScoreColumns, options: CovariateLrOptions = {}): CovariateLrResult {
  return runPlan(planCovariateLr(input, options), createCovariateLrReplicator);
}
