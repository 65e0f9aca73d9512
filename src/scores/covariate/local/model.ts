import type { CheckedScores } from "../../input/scores.js";
import { CLASSES, classSizes, type Tally } from "../../input/tally.js";
import { type Fold, foldsOf } from "../../resampling/folds.js";
import { createTallyResampler, type TallySample } from "../../resampling/sample.js";
import { type Covariate, isCategorical } from "../covariate.js";
import { chooseSmoothing, type SmoothingSelection } from "./choose.js";
import type { Patch, Patchwork, Place } from "./patches.js";
import { createWindows, type Smoothing } from "./window.js";

/** A model that assumes no shape: the pairs themselves, in patches, and how to weigh them. It survives JSON. */
export interface LocalModel extends Smoothing {
  patches: Patch[];
  cells: Record<keyof Tally, number[]>;
}

/** A local model, with how it was chosen and what a bootstrap of it needs. */
export interface LocalFit {
  local: LocalModel;
  selection: SmoothingSelection;
  sample: TallySample;
  folds: Fold[];
}

// With more continuous covariates, no pair is near another, and only a regression can bridge the gaps.
export const MOST_CONTINUOUS = 3;

/** Whether windows can do the work of a regression on these covariates. */
export const suitsWindows = (covariates: readonly Covariate[]): boolean =>
  covariates.filter((covariate) => !isCategorical(covariate)).length <= MOST_CONTINUOUS;

/** Chooses the smoothing of a table's patches. `all` is the tally of its scores. */
export function fitLocal(
  table: CheckedScores,
  { patches, cells, slots }: Patchwork,
  all: Tally,
  seed: number,
): LocalFit {
  const sample = { cells, seed, ...(table.fingers && { rows: { ...table.fingers, slots } }) };
  const folds = foldsOf(sample);
  const { smoothing, selection } = chooseSmoothing(patches, cells, folds, all);
  const lists = { values: [...cells.values], genuine: [...cells.genuine], impostor: [...cells.impostor] };
  return { local: { ...smoothing, patches, cells: lists }, selection, sample, folds };
}

/** Whether a place's combination of levels has two pairs of each class. Elsewhere the regression must serve. */
export function covers({ patches }: Pick<LocalModel, "patches">, { subgroup }: Place): boolean {
  const own = patches.filter((patch) => patch.subgroup === subgroup);
  return CLASSES.every((_, label) => own.reduce((total, { sizes }) => total + sizes[label], 0) >= 2);
}

/** The tally of the scores at a place, in windows of the given spans. */
export type Windows = ReturnType<typeof createWindows>;

/** The windows of a model. */
export function windowsOf({ patches, cells, trend }: LocalModel): Windows {
  const [values, genuine, impostor] = [cells.values, cells.genuine, cells.impostor].map(
    (list) => new Float64Array(list),
  );
  return createWindows(patches, { values, genuine, impostor }, trend);
}

/** A local model as a worker needs it. */
export type LocalSample = Omit<LocalModel, "cells"> & { sample: TallySample };

/** Takes from a fit what a worker needs to repeat it on resamples. */
export const localSampleOf = ({ local: { cells: _cells, ...rest }, sample }: LocalFit): LocalSample => ({
  ...rest,
  sample,
});

// Small enough to leave the drawn rows in charge of all that they determine.
const TRACE_WEIGHT = 1e-3;

/** The windows of other weights for the same cells. Where these miss a whole class, a trace of every pair fills in. */
export function reweightedWindows({ patches, trend, sample: { cells } }: LocalSample, drawn: Tally): Windows {
  const windows = createWindows(patches, drawn, trend);
  return (place, spans) => {
    const tally = windows(place, spans);
    if (!classSizes(tally).includes(0)) return tally;
    const [impostor, genuine] = CLASSES.map((name) =>
      drawn[name].map((weight, j) => weight + TRACE_WEIGHT * cells[name][j]),
    );
    return createWindows(patches, { ...drawn, genuine, impostor }, trend)(place, spans);
  };
}

/** Returns the windows of any bootstrap replicate, by its number. */
export function createWindowResampler(local: LocalSample): (replicate: number) => Windows {
  const resample = createTallyResampler(local.sample);
  return (replicate) => reweightedWindows(local, resample(replicate));
}
