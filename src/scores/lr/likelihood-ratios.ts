import { locate } from "../../../bindings/scores/sort.js";
import { levelOf } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Warning } from "../../core/types.js";
import { type Cells, coarsen } from "../cells.js";
import { type CheckedScores, checkedScores, type ScoreOptions, type Scores } from "../input.js";
import { normalInterval, ratioInterval } from "../resampling/intervals.js";
import { type IntervalOptions, type Plan, type Replicator, replicatesOf, runPlan } from "../resampling/plan.js";
import { createTallyResampler, drawCost, sampleOf, type TallySample } from "../resampling/sample.js";
import { areaUnderCurve } from "../roc/metrics.js";
import type { Grounds } from "../roc/roc.js";
import { CLASSES, pooled, recount, tallyOf } from "../tally.js";
import { areaWarnings } from "../warnings.js";
import {
  fitOptionsOf,
  fitTally,
  type LrFit,
  type LrFitOptions,
  type LrMethod,
  type LrModel,
  log10LrsOf,
  savedModel,
} from "./model.js";
import { normalLogLrVariance } from "./normal.js";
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
} from "./validation.js";

/** The options of `likelihoodRatios`. */
export interface LrOptions extends LrFitOptions, LrValidationOptions, ScoreOptions, IntervalOptions {}

/** A likelihood ratio model with its validation. */
export interface LrResult extends LrValidation, Grounds {
  method: LrMethod;
  /** At the scores that were asked for. */
  at: LrAtScore[];
  /** At even steps of the score, across the overlap of the classes. */
  curve: LrAtScore[];
  /** For `log10Lr`. */
  model: LrModel;
}

/** What a bootstrap of the ratios at `scores` needs. */
export interface LrJob {
  sample: TallySample;
  options: LrFitOptions;
  fit: LrFit;
  scores: Float64Array;
}

// Validation is exact up to 160,000 distinct scores. Beyond that the cells move Cllr in its seventh decimal.
export const VALIDATION_RESOLUTION = 4000;
// A replicate's fit needs far less: the cells' error is a small fraction of the interval's width.
export const BOOTSTRAP_RESOLUTION = 100;

/** A replicate has the unbounded log10 ratio at each score. */
export function createLrReplicator({ sample, options, fit, scores }: LrJob): Replicator {
  const resample = createTallyResampler(sample);
  return (replicate) => Array.from(log10LrsOf(fitTally(resample(replicate), options, fit), scores));
}

function holdOutCells(table: CheckedScores, cells: Cells, options: LrFitOptions, fit: LrFit): HoldOut {
  const places = locate(cells.edges, table.scores);
  return ({ train, test }) => {
    const training = recount(cells.values, places, table.genuine, train);
    const missing = CLASSES.find((name) => !training[name].some((weight) => weight > 0));
    if (missing) throw new RidgestatError("too-little-data", `No ${missing} pair is left to learn from.`);
    const tested = pooled([recount(cells.values, places, table.genuine, test)]);
    return { ...tested, values: log10LrsOf(fitTally(training, options, fit), tested.values) };
  };
}

function modelWarnings(fit: LrFit, options: LrFitOptions, auc: number): Warning[] {
  const warnings = areaWarnings(options.distances ? 1 - auc : auc, options.distances);
  if (fit.method === "logistic" && fit.separated) {
    const message =
      "The logistic fit has no maximum, because the classes are separated. A weak penalty holds its slope finite, so the size of a ratio says little.";
    warnings.push({ code: "penalised-fit", message });
  }
  if (options.uncorrected) {
    const message =
      "Uncorrected, these are posterior odds for this sample's ratio of genuine to impostor pairs, not likelihood ratios.";
    warnings.push({ code: "uncorrected", message });
  }
  return warnings;
}

/** `likelihoodRatios`, but for its bootstrap. */
export function planLr(input: Scores, options: LrOptions): Plan<LrJob, LrResult> {
  const table = checkedScores(input, options);
  const fitOptions = fitOptionsOf(options);
  const seed = seedOf(options);
  const coverage = { level: levelOf(options), counts: table.counts };

  const tally = tallyOf(table);
  const fit = fitTally(tally, fitOptions);
  const scores = scoresToEvaluate(tally, options.at);
  const values = log10LrsOf(fit, scores);
  const cells = coarsen(tally, VALIDATION_RESOLUTION);
  const fitted = pooled([{ ...cells, values: log10LrsOf(fit, cells.values) }]);
  const validation = validate(table, fitted, holdOutCells(table, cells, fitOptions, fit), { ...options, seed });
  const bounds = validation.bounded ? validation.bounds : undefined;
  const warnings = [
    ...table.warnings,
    ...modelWarnings(fit, fitOptions, areaUnderCurve(tally)),
    ...validation.warnings,
  ];

  const sample = sampleOf(table, coarsen(tally, BOOTSTRAP_RESOLUTION), seed);
  const cost = drawCost(sample) + (fitOptions.boxCox === true ? 600 : 100) * sample.cells.values.length;
  // The delta method knows nothing of shared fingers or of a transformation.
  const binormal = fit.method === "normal" && !fit.boxCox && !table.fingers ? fit : undefined;
  const replicates = binormal ? 0 : replicatesOf(options, cost);
  const asked = options.at?.length ?? 0;

  function finish(draws: number[][]): LrResult {
    const points = Array.from(scores, (score, k) => ({
      score,
      log10Lr: binormal
        ? normalInterval(values[k], Math.sqrt(normalLogLrVariance(binormal, score)) * Math.LOG10E, coverage)
        : ratioInterval(values[k], draws[k], coverage, fit.method),
    }));
    const limited = points.map((point) => withinBounds(point, bounds));
    // A falling line has the warning about the scores' direction.
    const order = fit.method === "logistic" ? [] : orderWarnings([limited], options.distances);
    return {
      method: fit.method,
      at: limited.slice(0, asked),
      ...validation,
      ...coverage,
      replicates,
      curve: limited.slice(asked),
      model: savedModel(fit, bounds),
      warnings: [...warnings, ...scoreWarnings(points.slice(0, asked), cells, validation), ...order],
    };
  }
  return { job: { sample, options: fitOptions, fit, scores }, replicates, cost, finish };
}

/**
 * Turns scores into likelihood ratios (Zhu 2020, chapter 2), cross-validates them, and limits them to what the data
 * can support. Intervals resample fingers where these are given, and else rows; the normal method on independent rows
 * has the delta-method interval.
 */
export function likelihoodRatios(input: Scores, options: LrOptions = {}): LrResult {
  return runPlan(planLr(input, options), createLrReplicator);
}
