import { locate } from "../../../bindings/scores/sort.js";
import { levelOf } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Estimate, Warning } from "../../core/types.js";
import { type Cells, coarsen } from "../input/cells.js";
import type { CheckedScores, ScoreOptions, Scores } from "../input/scores.js";
import { CLASSES, classSizes, pooled, recount, type Tally, tallyOf } from "../input/tally.js";
import { areaWarnings } from "../input/warnings.js";
import { normalInterval, ratioInterval } from "../resampling/intervals.js";
import { type IntervalOptions, type Plan, type Replicator, replicatesOf, runPlan } from "../resampling/plan.js";
import { createTallyResampler, drawCost, sampleOf, type TallySample } from "../resampling/sample.js";
import { areaUnderCurve } from "../roc/metrics.js";
import type { Grounds } from "../roc/roc.js";
import { checkLr, type LrCheck } from "./check.js";
import {
  checkedForLr,
  fitOptionsOf,
  fitTable,
  fitTally,
  type LrFit,
  type LrFitOptions,
  type LrMethod,
  type LrModel,
  log10LrsOf,
  savedModel,
} from "./model.js";
import { normalLogLrVariance } from "./normal.js";
import { spikesOf } from "./overlap.js";
import type { SplineSelection } from "./spline/choose.js";
import { basisOf, type Spline, splineLogLrs } from "./spline/curve.js";
import { fitSpline } from "./spline/fit.js";
import { splineIntervals, withEnds } from "./spline/interval.js";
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
  /** The model beside the counts of the pairs. */
  check: LrCheck;
  /** What cross-validation chose, unless a method other than "spline" was named. */
  selection?: SplineSelection;
  /** For `log10Lr`. */
  model: LrModel;
}

/** What a bootstrap of the ratios at `scores` needs. */
export interface LrJob {
  sample: TallySample;
  options: LrFitOptions;
  fit: LrFit;
  scores: Float64Array;
  /** Where the model was chosen: the splines to refit in its place. */
  splines?: Spline[];
}

// Validation is exact up to 160,000 distinct scores. Beyond that the cells move Cllr in its seventh decimal.
export const VALIDATION_RESOLUTION = 4000;
// A replicate's fit needs far less: the cells' error is a small fraction of the interval's width.
export const BOOTSTRAP_RESOLUTION = 100;

/** A replicate has the unbounded log10 ratio at each score, or each spline's natural log ratios in turn. */
export function createLrReplicator({ sample, options, fit, scores, splines }: LrJob): Replicator {
  const resample = createTallyResampler(sample);
  if (splines) {
    const bases = splines.map((spline) => basisOf(spline, sample.cells.values));
    return (replicate) => {
      const tally = resample(replicate);
      return splines.flatMap((spline, k) => [...splineLogLrs(fitSpline(tally, spline, bases[k]), scores)]);
    };
  }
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

/** Posterior odds are checked as the ratio that they would be with their correction. */
function checkFit(table: CheckedScores, tally: Tally, fit: LrFit, options: LrOptions & { level: number }) {
  const cells = coarsen(tally, BOOTSTRAP_RESOLUTION);
  const [m, n] = classSizes(cells);
  const corrected = fit.method === "logistic" ? { ...fit, correction: Math.log(m / n) } : fit;
  const { at = [], level, method, uncorrected } = options;
  const isChosen = method === undefined && !uncorrected;
  return checkLr(table, cells, log10LrsOf(corrected, cells.values), { at, level, isChosen, spikes: spikesOf(tally) });
}

/** The interval, about a value that may differ from its own in the last digits. */
const about = (value: number, { lower, upper, sd }: Estimate): Estimate => ({
  value,
  lower: Math.min(value, lower),
  upper: Math.max(value, upper),
  sd,
});

/** `likelihoodRatios`, but for its bootstrap. */
export function planLr(input: Scores, options: LrOptions): Plan<LrJob, LrResult> {
  const fitOptions = fitOptionsOf(options);
  const table = checkedForLr(input, { ...options, ...fitOptions });
  const seed = seedOf(options);
  const coverage = { level: levelOf(options), counts: table.counts };

  const tally = tallyOf(table);
  const { fit, chosen } = fitTable(table, tally, { ...fitOptions, seed });
  const scores = scoresToEvaluate(tally, options.at);
  const values = log10LrsOf(fit, scores);
  const cells = coarsen(tally, VALIDATION_RESOLUTION);
  const fitted = pooled([{ ...cells, values: log10LrsOf(fit, cells.values) }]);
  const validation = validate(table, fitted, holdOutCells(table, cells, fitOptions, fit), { ...options, seed });
  const bounds = validation.bounded ? validation.bounds : undefined;
  const { warnings: misfit, ...check } = checkFit(table, tally, fit, { ...options, level: coverage.level });
  const warnings = [
    ...table.warnings,
    ...modelWarnings(fit, fitOptions, areaUnderCurve(tally)),
    ...misfit,
    ...validation.warnings,
  ];

  const sample = chosen?.sample ?? sampleOf(table, coarsen(tally, BOOTSTRAP_RESOLUTION), seed);
  const cost = drawCost(sample) + (chosen || fitOptions.boxCox === true ? 600 : 100) * sample.cells.values.length;
  // The delta method knows nothing of shared fingers or of a transformation.
  const binormal = fit.method === "normal" && !fit.boxCox && !table.fingers ? fit : undefined;
  const replicates = binormal ? 0 : replicatesOf(options, cost);
  const asked = options.at?.length ?? 0;
  const splines = chosen?.fits.map(({ spline }) => spline);
  const job = { sample, options: fitOptions, fit, splines, scores: splines ? withEnds(splines[1], scores) : scores };

  function intervalsOf(draws: number[][]): Estimate[] {
    if (chosen) return splineIntervals(chosen.fits, job.scores, draws, coverage).map((own, k) => about(values[k], own));
    return Array.from(values, (value, k) =>
      binormal
        ? normalInterval(value, Math.sqrt(normalLogLrVariance(binormal, scores[k])) * Math.LOG10E, coverage)
        : ratioInterval(value, draws[k], coverage, fit.method),
    );
  }

  function finish(draws: number[][]): LrResult {
    const points = intervalsOf(draws).map((log10Lr, k) => ({ score: scores[k], log10Lr }));
    const limited = points.map((point) => withinBounds(point, bounds));
    // A falling line has the warning about the scores' direction, and a spike's ratio is counted, not modelled.
    const smooth = limited.filter(({ score }) => !chosen?.selection.spikes.includes(score));
    const isLine = fit.method === "logistic" || chosen?.selection.shape === "line";
    const order = isLine ? [] : orderWarnings([smooth], options.distances);
    return {
      method: fit.method,
      at: limited.slice(0, asked),
      ...validation,
      ...coverage,
      replicates,
      curve: limited.slice(asked),
      check,
      ...(chosen && { selection: chosen.selection }),
      model: savedModel(fit, bounds),
      warnings: [...warnings, ...scoreWarnings(points.slice(0, asked), cells, validation), ...order],
    };
  }
  return { job, replicates, cost, finish, named: (ratios) => namedRatios(scores, ratios, Boolean(chosen)) };
}

/**
 * Turns scores into likelihood ratios (Zhu 2020, chapter 2), checks and cross-validates them, and limits them to what
 * the data can support. Intervals resample fingers where these are given, and else rows; the normal method on independent rows
 * has the delta-method interval.
 */
export function likelihoodRatios(input: Scores, options: LrOptions = {}): LrResult {
  return runPlan(planLr(input, options), createLrReplicator, options);
}
