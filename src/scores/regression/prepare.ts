// What the covariate-specific ROC and likelihood ratio share: the checked table, its fit, and the fit of a replicate.
import { RidgestatError } from "../../core/error.js";
import type { ScoreTable, Warning } from "../../core/types.js";
import { type CheckedScores, checkedScores, type ScoreColumns, type ScoreOptions } from "../input.js";
import { createResampler } from "../resampling/fingers.js";
import { CLASSES } from "../tally.js";
import { type CovariateValues, describeValues, extrapolationWarnings } from "./covariate.js";
import { type Design, type DesignOptions, designOf } from "./design.js";
import { fitDesign } from "./fit.js";
import { classesAt, type RocModel } from "./model.js";
import { fittedValues, weightedClasses } from "./rows.js";
import { type RegressionOptions, type Settings, settingsOf } from "./settings.js";

/** The options of `fitRocModel`. */
export interface RocModelOptions extends DesignOptions, RegressionOptions {}

/** A checked table with its design and its fit. */
export interface Prepared {
  table: CheckedScores;
  design: Design;
  model: RocModel;
  warnings: Warning[];
}

/** Checks the input and fits it. */
export function prepare(input: ScoreColumns, options: RocModelOptions & ScoreOptions): Prepared {
  const table = checkedScores(input, options);
  const { warnings, ...design } = designOf(input, table, options);
  const model = fitDesign(design, settingsOf(options, design.covariates));
  return { table, design, model, warnings: [...table.warnings, ...warnings, ...floorWarnings(design, model)] };
}

/**
 * Fits the location-scale model of the scores on their covariates, and no more (Zhu 2020, chapters 3 and 4).
 * `covariateRoc` also gives intervals and warnings.
 */
export function fitRocModel(input: ScoreColumns, options: RocModelOptions = {}): RocModel {
  return prepare(input, { ...options, independent: true }).model;
}

function floorWarnings({ classes }: Design, { settings, parts }: RocModel): Warning[] {
  if (settings.method !== "he") return [];
  return parts[0].flatMap(({ scale, floor }, label) => {
    const count = fittedValues(classes[label], scale).reduce((total, value) => total + +(value < floor), 0);
    const message = `The scale is fitted at zero for ${count} of the ${CLASSES[label]} pairs, and is held at 1% of its mean there. Results near their covariates are too sure.`;
    return count > 0 ? { code: "zero-scale", message } : [];
  });
}

/** What a reader must know about evaluating the model at these points. */
export function pointWarnings(model: RocModel, points: readonly CovariateValues[]): Warning[] {
  const floored = points.filter((values) => classesAt(model, values).some((c) => c.floored)).map(describeValues);
  const message = `At ${floored.join("; ")} a scale is fitted at zero or less, and is held at 1% of its mean. Do not rely on the result there.`;
  return [
    ...extrapolationWarnings(model.covariates, points),
    ...(floored.length > 0 ? [{ code: "zero-scale", message }] : []),
  ];
}

/** What a bootstrap of the fit needs. */
export interface FitSample {
  rows: Pick<ScoreTable, "genuine" | "fingers">;
  design: Design;
  settings: Settings;
  seed: number;
}

/** Takes from a fit what a worker needs to repeat it on resamples. */
export function fitSampleOf({ table, design, model }: Prepared, seed: number): FitSample {
  return { rows: { genuine: table.genuine, fingers: table.fingers }, design, settings: model.settings, seed };
}

/** Roughly the nanoseconds that one replicate's fit takes. */
export function fitCost({ rows, design, settings }: FitSample): number {
  const size = design.classes[0].columns.length + 1;
  const levels = { wls: 0, cqr: settings.quantiles, he: 2 }[settings.method];
  return 100_000 + rows.genuine.length * (150 + size * size + 25 * levels * size);
}

// Small enough to leave the drawn rows in charge of all that they determine.
const TRACE_WEIGHT = 1e-3;

/** Returns the model of any bootstrap replicate, by its number. */
export function createModelResampler({ rows, design, settings, seed }: FitSample): (replicate: number) => RocModel {
  const resample = createResampler(rows, seed);
  const fit = (weights: Float64Array): RocModel =>
    fitDesign(design, settings, weightedClasses(design, rows.genuine, weights));
  return (replicate) => {
    const weights = resample(replicate);
    try {
      return fit(weights);
    } catch (error) {
      if (!(error instanceof RidgestatError)) throw error;
      // A resample may miss a rare level. A trace of every row lets it still speak for the others.
      return fit(weights.map((weight) => weight + TRACE_WEIGHT));
    }
  };
}
