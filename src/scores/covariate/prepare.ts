// What the covariate-specific ROC and likelihood ratio share: the checked table, its fit, and the fit of a replicate.
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { ScoreTable, SeedOptions, Warning } from "../../core/types.js";
import { rowByRow } from "../input/rows.js";
import { type CheckedScores, checkedScores, type ScoreColumns, type ScoreOptions } from "../input/scores.js";
import { CLASSES, tallyOf } from "../input/tally.js";
import { createResampler } from "../resampling/fingers.js";
import { unlessTooPoor } from "../resampling/plan.js";
import { type CovariateValues, describeValues, extrapolationWarnings } from "./covariate.js";
import { covers, fitLocal, type LocalFit, MOST_CONTINUOUS, suitsWindows } from "./local/model.js";
import { type Patchwork, patchworkOf, placeOf } from "./local/patches.js";
import { type Design, type DesignOptions, designOf } from "./regression/design.js";
import { fitDesign } from "./regression/fit.js";
import { classesAt, type RocModel } from "./regression/model.js";
import { fittedValues, weightedClasses } from "./rows.js";
import { type RegressionOptions, type Settings, settingsOf, shapesRegression } from "./settings.js";

/** The options of `fitRocModel`. */
export interface RocModelOptions extends DesignOptions, RegressionOptions, SeedOptions {}

/** A checked table with its design and its fit. */
export interface Prepared {
  table: CheckedScores;
  design: Design;
  model: RocModel;
  /** Whether the user left the model to be chosen. */
  isDefault: boolean;
  /** Set for a local model. */
  chosen?: LocalFit;
  /** The table's patches, which are made when first asked for. */
  patchwork(): Patchwork;
  warnings: Warning[];
}

/** Checks the input and fits it. */
export function prepare(given: ScoreColumns, options: RocModelOptions & ScoreOptions): Prepared {
  const input = rowByRow(given, "A fit on covariates");
  const table = checkedScores(input, options);
  const { warnings, ...design } = designOf(input, table, options);
  const model = fitDesign(design, settingsOf(options, design.covariates));
  let patches: Patchwork | undefined;
  const patchwork = (): Patchwork => (patches ??= patchworkOf(table, design));
  const isDefault = options.method === "local" || (options.method === undefined && !shapesRegression(options));
  const prepared = {
    table,
    design,
    model,
    isDefault,
    patchwork,
    warnings: [...table.warnings, ...warnings, ...floorWarnings(design, model)],
  };
  if (!isDefault) return prepared;
  if (!suitsWindows(design.covariates)) {
    const message = `With more than ${MOST_CONTINUOUS} continuous covariates too few pairs are near one another, so the scores are taken to be linear in them (wls).`;
    return { ...prepared, warnings: [...prepared.warnings, { code: "linear-fit", message }] };
  }
  const chosen = fitLocal(table, patchwork(), tallyOf(table), seedOf(options));
  return { ...prepared, chosen, model: { ...model, version: 2, local: chosen.local } };
}

/**
 * Fits the scores on their covariates, locally or by a location-scale model (Zhu 2020, chapters 3 and 4), and no more.
 * `covariateRoc` also gives intervals, a check and warnings.
 */
export function fitRocModel(input: ScoreColumns, options: RocModelOptions & ScoreOptions = {}): RocModel {
  // Fingers matter only to the folds that choose a local model, and too few of them are no reason to refuse.
  const byFinger = (options.method ?? "local") === "local" && unlessTooPoor(() => prepare(input, options));
  return (byFinger || prepare(input, { ...options, independent: true })).model;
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
export function pointWarnings(model: Omit<RocModel, "residuals">, points: readonly CovariateValues[]): Warning[] {
  const { local, covariates } = model;
  const bare = points.filter((values) => local && !covers(local, placeOf(covariates, values))).map(describeValues);
  const guess = `At ${bare.join("; ")} a class has fewer than two pairs, so the result is that of a linear fit (wls), and is not checked.`;
  const floored = points.filter((values) => classesAt(model, values).some((c) => c.floored)).map(describeValues);
  const message = `At ${floored.join("; ")} a scale is fitted at zero or less, and is held at 1% of its mean. Do not rely on the result there.`;
  return [
    ...extrapolationWarnings(model.covariates, points),
    ...(bare.length > 0 ? [{ code: "linear-fit", message: guess }] : []),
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
