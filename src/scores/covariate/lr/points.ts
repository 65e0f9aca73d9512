// The likelihood ratios at given covariates, with their bootstrap.
import type { Estimate } from "../../../core/types.js";
import { loosened } from "../../lr/spline/choose.js";
import { type Spline, splineLogLrs } from "../../lr/spline/curve.js";
import { type FittedSpline, splineIntervals, withEnds } from "../../lr/spline/interval.js";
import { type Coverage, ratioInterval } from "../../resampling/intervals.js";
import type { Replicator } from "../../resampling/plan.js";
import type { CovariateValues } from "../covariate.js";
import { narrowed } from "../local/choose.js";
import { covers, createWindowResampler, type LocalSample, windowsOf } from "../local/model.js";
import { type Place, placeOf } from "../local/patches.js";
import { fitWindow } from "../local/ratios.js";
import { createModelResampler, type FitSample } from "../prepare.js";
import { type CovariateLrModel, regressionLog10Lrs, withDensities } from "./model.js";

/** One set of covariates. A local model has a chosen spline there, and a looser one on narrower windows. */
export interface LrPoint {
  values: CovariateValues;
  scores: Float64Array;
  window?: { place: Place; splines: Spline[] };
}

/** What a bootstrap of the ratios at `points` needs. */
export interface CovariateLrJob {
  sample?: FitSample;
  local?: LocalSample;
  points: LrPoint[];
}

/** The spans of the chosen windows, then those of the narrower ones. */
const bothSpans = (spans: number[]): number[][] => [spans, narrowed(spans)];

/** For each point in turn, a replicate has the unbounded log10 ratios, or each spline's natural log ratios. */
export function createCovariateLrReplicator({ sample, local, points }: CovariateLrJob): Replicator {
  const refit = sample && createModelResampler(sample);
  const redraw = local && createWindowResampler(local);
  return (replicate) => {
    const [model, windows] = [refit && withDensities(refit(replicate)), redraw?.(replicate)];
    return points.flatMap(({ values, scores, window }) => {
      if (!window || !windows || !local) return model ? [...regressionLog10Lrs(model, scores, values)] : [];
      return bothSpans(local.spans).flatMap((spans, k) => [
        ...splineLogLrs(fitWindow(windows(window.place, spans), window.splines[k]).spline, scores),
      ]);
    });
  };
}

/** A point, with the way from the draws of its statistics, which it takes off the list, to its intervals. */
export interface PlannedPoint {
  point: LrPoint;
  finish(draws: number[][], coverage: Coverage): Estimate[];
}

/** Plans the ratios of `scores` at complete covariates. */
export function planPoint(model: CovariateLrModel, values: CovariateValues, scores: Float64Array): PlannedPoint {
  const {
    shape,
    fit: { local, covariates, settings },
  } = model;
  const place = placeOf(covariates, values);
  if (!local || !shape || !covers(local, place)) {
    const method = settings.residuals === "binormal" ? "normal" : "kde";
    const finish: PlannedPoint["finish"] = (draws, coverage) =>
      Array.from(regressionLog10Lrs(model, scores, values), (value) =>
        ratioInterval(value, draws.shift() ?? [], coverage, method),
      );
    return { point: { values, scores }, finish };
  }
  const windows = windowsOf(local);
  const fits: FittedSpline[] = bothSpans(local.spans).map((spans, k) =>
    fitWindow(windows(place, spans), k ? loosened(shape) : shape),
  );
  const all = withEnds(fits[1].spline, scores);
  return {
    point: { values, scores: all, window: { place, splines: fits.map(({ spline }) => spline) } },
    finish: (draws, coverage) => splineIntervals(fits, all, draws.splice(0, 2 * all.length), coverage),
  };
}
