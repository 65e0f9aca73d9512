import { coarsen } from "../input/cells.js";
import type { CheckedScores } from "../input/scores.js";
import type { Tally } from "../input/tally.js";
import { foldsOf } from "../resampling/folds.js";
import { sampleOf, type TallySample } from "../resampling/sample.js";
import { spikesOf } from "./overlap.js";
import { chooseShape, formOf, loosened, type SplineSelection } from "./spline/choose.js";
import { fitSpline } from "./spline/fit.js";
import type { FittedSpline } from "./spline/interval.js";

/** A smooth fit to so many cells is within a small part of its standard error of the fit to every score. */
export const SPLINE_RESOLUTION = 100;
/** Fewer will do to compare fits, or to measure their spread. No spike is merged at this resolution. */
const TRIAL_RESOLUTION = 25;

/** The spline that cross-validation chooses, and a looser one for its intervals. */
export interface ChosenSpline {
  fits: FittedSpline[];
  selection: SplineSelection;
  sample: TallySample;
}

/** Chooses and fits a spline to the table, whose tally is given. */
export function chooseSpline(
  table: CheckedScores,
  all: Tally,
  options: { seed: number; distances?: boolean; monotone: boolean },
): ChosenSpline {
  const tally = coarsen(all, SPLINE_RESOLUTION);
  const sample = sampleOf(table, coarsen(all, TRIAL_RESOLUTION), options.seed);
  const trial = { tally: sample.cells, folds: foldsOf(sample) };
  const { shape, selection } = chooseShape(sample.cells, [trial], { ...options, spikes: spikesOf(all) });
  const fits = [shape, loosened(shape)].map((own) => ({ tally, spline: fitSpline(tally, formOf(sample.cells, own)) }));
  return { fits, selection, sample };
}
