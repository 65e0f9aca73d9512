import { levelOf } from "../../core/check.js";
import { seedOf } from "../../core/random.js";
import type { Warning } from "../../core/types.js";
import { asSimilarities, checkedScores, type ScoreCounts, type ScoreOptions, type Scores } from "../input/scores.js";
import { areaWarnings, targetWarnings } from "../input/warnings.js";
import { errorInterval } from "../resampling/intervals.js";
import { type IntervalOptions, type Plan, replicatesOf, runPlan } from "../resampling/plan.js";
import { drawCost, sampleOf } from "../resampling/sample.js";
import { type Binormal, binormalArea, binormalCurve, binormalParameters } from "./binormal.js";
import { curveOf } from "./curve.js";
import { delongInterval } from "./delong.js";
import {
  type BandPoint,
  bandRates,
  type FigureOptions,
  figuresOf,
  namedStatistics,
  type RocFigures,
  signed,
  targetsOf,
  turnedTargets,
  withIntervals,
} from "./figures.js";
import { pointsAtFmr, type RocPoint } from "./metrics.js";
import { createRocReplicator, type RocJob } from "./replicate.js";
import { withSurvey } from "./survey.js";

/** The options of `roc`. */
export interface RocOptions extends ScoreOptions, FigureOptions, IntervalOptions {
  /** Also give a pointwise band for the curve. */
  band?: boolean;
}

/** What a result rests on. Its intervals resample fingers if `counts.fingers` is given, and else take rows as independent. */
export interface Grounds {
  counts: ScoreCounts;
  level: number;
  /** The number of bootstrap replicates; 0 where every interval is in closed form. */
  replicates: number;
  warnings: Warning[];
}

/** An empirical ROC curve with its figures. */
export interface RocResult extends RocFigures, Grounds {
  maxFmr?: number;
  /** From no match to all. Every point up to 1,000 distinct scores; beyond that, points within 4% of one another. */
  curve: RocPoint[];
  /** Intervals of the false non-match rate along the curve, if they were asked for. */
  band?: BandPoint[];
  /** The curve Phi(a + b Phi^-1(fmr)) of two normal distributions. Absent if a class is constant or has an infinite score. */
  binormal?: { a: number; b: number; auc: number; curve: RocPoint[] };
}

// Replicates see the error rates to a thousandth of their size, which is far inside any interval.
export const REPLICATE_RESOLUTION = 1000;
// A focused draw takes about this many nanoseconds, whatever the number of scores.
const FOCUSED_COST = 20_000;

function binormalOf(model: Binormal, sign: number): Pick<RocResult, "binormal"> {
  if (!(model.genuine.sd > 0 && model.impostor.sd > 0)) return {};
  return {
    binormal: { ...binormalParameters(model), auc: binormalArea(model), curve: signed(binormalCurve(model), sign) },
  };
}

/** `roc`, but for its bootstrap. */
export function planRoc(input: Scores, options: RocOptions): Plan<RocJob, RocResult> {
  const checked = checkedScores(input, { ...options, infinite: true });
  const table = { ...checked, scores: asSimilarities(checked.scores, options.distances) };
  const { counts } = checked;
  const targets = targetsOf(options);
  const band = options.band ? bandRates(counts) : [];
  const coverage = { level: levelOf(options), counts };
  const sign = options.distances ? -1 : 1;
  const { figures, closedForms, cells, moments, bandPoints } = withSurvey(table, REPLICATE_RESOLUTION, (survey) => {
    const { tally, cells, moments } = survey;
    const figures = figuresOf(tally, targets, sign, survey);
    const closedForms = !table.fingers && {
      auc: delongInterval(tally, figures.auc, coverage, 1, survey.variance),
      ...(figures.partialAuc !== undefined && {
        partialAuc: delongInterval(tally, figures.partialAuc, coverage, targets.maxFmr),
      }),
    };
    return { figures, closedForms, cells, moments, bandPoints: pointsAtFmr(tally, band, survey.sizes) };
  });
  const curves = { curve: signed(curveOf({ ...cells, values: cells.edges }), sign), ...binormalOf(moments, sign) };

  const warnings = [
    ...checked.warnings,
    ...areaWarnings(figures.auc, options.distances),
    ...targetWarnings(targets, counts),
  ];
  if (cells.values.length === 1) {
    const message = "Every score is the same. Check that this is the right column.";
    warnings.push({ code: "constant-scores", message });
  }

  const sample = sampleOf(table, cells, seedOf(options));
  const cost = sample.rows ? drawCost(sample) + 15 * cells.values.length : FOCUSED_COST * (1 + band.length / 5);
  const replicates = replicatesOf(options, cost);
  const withBand = (draws: number[][]): BandPoint[] =>
    band.map((fmr, k) => ({ fmr, fnmr: errorInterval(bandPoints[k].fnmr, draws[k], counts.genuine, coverage) }));
  return {
    job: { sample, targets: turnedTargets(targets, sign), band, wholeAreas: Boolean(options.onReplicates) },
    named: (statistics) => namedStatistics(targets, statistics),
    replicates,
    cost,
    finish: (draws) => ({
      ...withIntervals(figures, draws, targets, coverage),
      ...closedForms,
      ...(targets.maxFmr !== undefined && { maxFmr: targets.maxFmr }),
      ...coverage,
      replicates,
      ...curves,
      ...(options.band && { band: withBand(draws.slice(-band.length)) }),
      warnings,
    }),
  };
}

/**
 * The ROC curve of labelled scores, with its AUC, equal error rate and false non-match rates. Where fingers are given,
 * every interval resamples them. Otherwise the AUC has DeLong's interval (1988) and the rates resample rows.
 */
export function roc(input: Scores, options: RocOptions = {}): RocResult {
  return runPlan(planRoc(input, options), createRocReplicator, options);
}
