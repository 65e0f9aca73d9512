import { levelOf, requireChoice } from "../../../core/check.js";
import { seal } from "../../../core/digest.js";
import { RidgestatError } from "../../../core/error.js";
import { seedOf } from "../../../core/random.js";
import type { LrBounds } from "../../check/elub.js";
import { coarsen } from "../../input/cells.js";
import { picked } from "../../input/rows.js";
import type { ScoreColumns, ScoreOptions } from "../../input/scores.js";
import { type Tally, tallyOf } from "../../input/tally.js";
import { areaWarnings } from "../../input/warnings.js";
import { VALIDATION_RESOLUTION } from "../../lr/likelihood-ratios.js";
import type { LrMethod } from "../../lr/model.js";
import { spikesOf } from "../../lr/overlap.js";
import type { SplineSelection } from "../../lr/spline/choose.js";
import {
  type HoldOut,
  type LrAtScore,
  type LrValidation,
  type LrValidationOptions,
  namedRatios,
  orderWarnings,
  scoresToEvaluate,
  scoreWarnings,
  validate,
  withinBounds,
} from "../../lr/validation.js";
import {
  type Figures,
  type IntervalOptions,
  labelled,
  type Plan,
  replicatesOf,
  runPlan,
} from "../../resampling/plan.js";
import { drawCost } from "../../resampling/sample.js";
import { areaUnderCurve } from "../../roc/metrics.js";
import type { Grounds } from "../../roc/roc.js";
import { type CovariateValues, describeValues, pointsToEvaluate } from "../covariate.js";
import type { SmoothingSelection } from "../local/choose.js";
import { localSampleOf } from "../local/model.js";
import { placeOf } from "../local/patches.js";
import { chooseWindowShape } from "../local/ratios.js";
import { fitCost, fitSampleOf, type Prepared, pointWarnings, prepare, type RocModelOptions } from "../prepare.js";
import { COVARIATE_METHODS } from "../settings.js";
import { boundsAt, localBoundsOf } from "./bounds.js";
import { type CovariateLrCheck, checkCovariateLr } from "./check.js";
import { type CovariateLrModel, withDensities } from "./model.js";
import { type CovariateLrJob, createCovariateLrReplicator, planPoint } from "./points.js";
import { createRowRatios, type RowRatios } from "./rows.js";

/** The options of `covariateLikelihoodRatios`. */
export interface CovariateLrOptions
  extends Omit<RocModelOptions, "method" | "residuals">,
    LrValidationOptions,
    ScoreOptions,
    IntervalOptions {
  /** By default a spline is fitted to the pairs near the covariates. "kde" and "normal" are densities of residuals. */
  method?: Extract<LrMethod, "kde" | "normal" | "spline">;
  /** How to fit the location and scale for those densities: "wls" (the default), "cqr" or "he". */
  regression?: RocModelOptions["method"];
  /** The covariates at which to give the ratios. By default the typical ones, then others along the first covariate. */
  given?: readonly CovariateValues[];
}

/** The likelihood ratio at a score and covariates. */
export interface LrAtCovariates extends LrAtScore {
  covariates: CovariateValues;
  /** The bounds that the pairs near these covariates support. */
  bounds: LrBounds;
}

/** A covariate-specific likelihood ratio model. Its validation takes each pair at its own covariates. */
export interface CovariateLrResult extends LrValidation, Grounds {
  method: Extract<LrMethod, "kde" | "normal" | "spline">;
  /** For each of `given`, at the scores that were asked for. */
  at: LrAtCovariates[];
  /** For each of `given`, at even steps of the score. */
  curve: LrAtCovariates[];
  /** The model beside the pairs. */
  check: CovariateLrCheck;
  /** For "spline": what cross-validation chose. */
  selection?: SplineSelection & { window: SmoothingSelection };
  /** For `covariateLog10Lr`. */
  model: CovariateLrModel;
}

/** Fits the regression that the options name, or else the local model. */
function fitModel(input: ScoreColumns, options: CovariateLrOptions) {
  const { method, regression } = options;
  if (method !== undefined && !["kde", "normal", "spline"].includes(method)) {
    const message = `With covariates, method cannot be "${method}". Use kde or normal for the densities of a regression's residuals, or name none.`;
    throw new RidgestatError("invalid-option", message);
  }
  if (regression !== undefined) requireChoice("regression", regression, COVARIATE_METHODS);
  if (method === "spline" && (regression ?? "local") !== "local") {
    throw new RidgestatError(
      "invalid-option",
      `A spline is fitted locally, and not by ${regression}. Leave one or the other out.`,
    );
  }
  const residuals = method === "normal" ? "binormal" : method === "kde" ? "empirical" : undefined;
  const prepared = prepare(input, { ...options, method: method === "spline" ? "local" : regression, residuals });
  const all = tallyOf(prepared.table);
  const spline = prepared.chosen && chooseWindowShape(prepared.chosen, all, options.distances ?? false);
  const model: CovariateLrModel = {
    ...withDensities(prepared.model),
    ...(spline && { version: 2, shape: spline.shape }),
  };
  const selection = prepared.chosen && spline && { ...spline.selection, window: prepared.chosen.selection };
  return { prepared, model, selection, spikes: spikesOf(all), tally: coarsen(all, VALIDATION_RESOLUTION) };
}

/** Validates the rows' ratios, and finds the bounds near each patch from the same held-out ratios. */
function validateRows(prepared: Prepared, ratios: RowRatios, options: CovariateLrOptions & { seed: number }) {
  const { table } = prepared;
  const fitted = ratios();
  const heldOut = fitted.slice();
  const tallied = (scores: Float64Array, genuine: Uint8Array): Tally =>
    coarsen(tallyOf({ scores, genuine }), VALIDATION_RESOLUTION);
  const holdOut: HoldOut = (split) => {
    const rows = new Int32Array(fitted.length).map((_, i) => i).filter((i) => split.test[i] > 0);
    const own = ratios(split);
    for (const i of rows) heldOut[i] = own[i];
    return tallied(picked(own, rows), picked(table.genuine, rows));
  };
  const validation = validate(table, tallied(fitted, table.genuine), holdOut, options);
  return { fitted, validation, localBounds: localBoundsOf(table, prepared.patchwork(), heldOut, validation.bounds) };
}

/** `covariateLikelihoodRatios`, but for its bootstrap. */
export function planCovariateLr(
  input: ScoreColumns,
  options: CovariateLrOptions,
): Plan<CovariateLrJob, CovariateLrResult> {
  const { prepared, model, selection, spikes, tally } = fitModel(input, options);
  const { table, design, chosen } = prepared;
  const seed = seedOf(options);
  const coverage = { level: levelOf(options), counts: table.counts };
  const points = pointsToEvaluate(design.covariates, options.given);
  const scores = scoresToEvaluate(tally, options.at);
  const { at = [] } = options;
  const { fitted, validation, localBounds } = validateRows(prepared, createRowRatios(prepared, model), {
    ...options,
    seed,
  });
  const { warnings: misfit, ...check } = checkCovariateLr(prepared, fitted, {
    points,
    at,
    spikes,
    level: coverage.level,
    seed,
  });
  const auc = areaUnderCurve(tally);
  const warnings = [
    ...prepared.warnings,
    ...areaWarnings(options.distances ? 1 - auc : auc, options.distances),
    ...misfit,
    ...validation.warnings,
    ...pointWarnings(prepared.model, points),
  ];

  const planned = points.map((values) => planPoint(model, values, scores));
  const sample = planned.every(({ point }) => point.window) ? undefined : fitSampleOf(prepared, seed);
  const local = chosen && localSampleOf(chosen);
  const cost =
    (sample ? fitCost(sample) + 3000 * points.length * scores.length : 0) +
    (local ? drawCost(local.sample) + points.length * (1e6 + 200 * local.sample.cells.values.length) : 0);
  const replicates = replicatesOf(options, cost);

  function finish(draws: number[][]): CovariateLrResult {
    const left = [...draws];
    const curves = points.map((covariates, p) => {
      const bounds = boundsAt(localBounds, placeOf(design.covariates, covariates));
      const own = planned[p]
        .finish(left, coverage)
        .map((log10Lr, k) => ({ score: scores[k], covariates, log10Lr, bounds }));
      return { own, bounds, limited: own.map((point) => withinBounds(point, validation.bounded ? bounds : undefined)) };
    });
    const smooth = curves.map(({ limited }) => limited.filter(({ score }) => !selection?.spikes.includes(score)));
    const atScores = curves.flatMap(({ own, bounds }, p) =>
      scoreWarnings(
        own.slice(0, at.length),
        tally,
        { ...validation, bounds },
        `the pairs near ${describeValues(points[p])}`,
      ),
    );
    return {
      method: selection ? "spline" : options.method === "normal" ? "normal" : "kde",
      at: curves.flatMap(({ limited }) => limited.slice(0, at.length)),
      ...validation,
      ...coverage,
      replicates,
      curve: curves.flatMap(({ limited }) => limited.slice(at.length)),
      check,
      ...(selection && { selection }),
      model: seal<CovariateLrModel>({
        ...model,
        ...(validation.bounded && { version: 2, bounds: validation.bounds, localBounds }),
      }),
      warnings: [
        ...warnings,
        ...new Map(atScores.map((warning) => [warning.message, warning])).values(),
        ...orderWarnings(smooth, options.distances),
      ],
    };
  }
  function named(statistics: readonly number[]): Figures {
    const left = [...statistics];
    const parts = planned.map(({ point: { values, window, scores: own } }) =>
      labelled(
        describeValues(values),
        namedRatios(scores, left.splice(0, own.length * (window ? 2 : 1)), Boolean(window)),
      ),
    );
    return Object.assign({}, ...parts);
  }
  return { job: { sample, local, points: planned.map(({ point }) => point) }, replicates, cost, finish, named };
}

/**
 * Likelihood ratios that depend on covariates, from the same fit as `covariateRoc`: the slope of that curve (Zhu 2020,
 * 2.3.1). They are checked and cross-validated, and bounded by the pairs near their covariates.
 */
export function covariateLikelihoodRatios(input: ScoreColumns, options: CovariateLrOptions = {}): CovariateLrResult {
  return runPlan(planCovariateLr(input, options), createCovariateLrReplicator, options);
}
