import type { Digest } from "../../../core/types.js";
import { dot } from "../../fitting/algebra.js";
import { emptyTally, type Tally, truncated } from "../../input/tally.js";
import type { Binormal } from "../../roc/binormal.js";
import { type Covariate, type CovariateValues, pointOf, subgroupOf } from "../covariate.js";
import { covers, type LocalModel, windowsOf } from "../local/model.js";
import { placeOf } from "../local/patches.js";
import type { Settings } from "../settings.js";
import { SLACK } from "./constraints.js";

/** One class's scores as location + scale * residual. Location and scale are linear in the terms, intercept first. */
export interface ClassFit {
  location: number[];
  scale: number[];
  /** The scale is never taken to be less. */
  floor: number;
  /** Which of the model's `residuals` this class has. */
  residuals: number;
  /** For "cqr": the intercept at each level. */
  intercepts?: number[];
}

/** Standardised residuals in ascending order, with their weights. */
export interface EmpiricalResiduals {
  values: number[];
  weights: number[];
}

/** The distribution of standardised residuals: as observed, or a normal about 0. */
export type Residuals = EmpiricalResiduals | { sd: number };

/** A fitted location-scale model of the scores (Zhu 2020, eq. 3.2). It survives JSON. */
export interface RocModel {
  format: "ridgestat-roc";
  digest?: Digest;
  /** 2 with `local`. */
  version: 1 | 2;
  /** If given, the curves come from this. The rest is then a straight-line summary, used only where it has no pairs. */
  local?: LocalModel;
  settings: Settings;
  covariates: Covariate[];
  /** Locations are measured from this score. */
  centre: number;
  /** The impostor's and the genuine class's fit: one such pair, or if grouped one for each combination of levels. */
  parts: ClassFit[][];
  residuals: Residuals[];
  /** Half the weighted sum of squares for "wls"; the check loss for "cqr", and that of the first stage for "he". */
  objective: number;
}

/** One class at given covariates. */
export interface ClassAt {
  location: number;
  scale: number;
  /** Whether the fitted scale was below its floor. */
  floored: boolean;
  residuals: number;
}

/** The impostor and the genuine class at complete covariates. */
export function classesAt(model: Omit<RocModel, "residuals">, values: CovariateValues): ClassAt[] {
  const point = pointOf(model.covariates, values);
  const part = model.parts[model.settings.grouped ? subgroupOf(model.covariates, values) : 0];
  return part.map(({ location, scale, floor, residuals }) => ({
    location: model.centre + dot(location, point),
    scale: Math.max(floor, dot(scale, point)),
    floored: dot(scale, point) < floor,
    residuals,
  }));
}

/** A tally turned so that higher is more alike. */
export function turned(tally: Tally, distances: boolean): Tally {
  if (!distances) return tally;
  const { values, genuine, impostor } = tally;
  return {
    values: values.map((value) => 0 - value).reverse(),
    genuine: genuine.toReversed(),
    impostor: impostor.toReversed(),
  };
}

/** Returns the two classes' score distributions at any complete covariates, turned so that higher is more alike. */
export function curvesOf(model: RocModel): (values: CovariateValues) => Tally | Binormal {
  const { local } = model;
  if (!local) return (values) => regressionCurve(model, values);
  const windows = windowsOf(local);
  return (values) => {
    const place = placeOf(model.covariates, values);
    return covers(local, place)
      ? turned(windows(place, local.spans), model.settings.distances)
      : regressionCurve(model, values);
  };
}

function regressionCurve(model: RocModel, values: CovariateValues): Tally | Binormal {
  const sign = model.settings.distances ? -1 : 1;
  const classes = classesAt(model, values);
  if (model.settings.residuals === "binormal") {
    const [impostor, genuine] = classes.map(({ location, scale, residuals }) => ({
      mean: sign * location,
      sd: scale * (model.residuals[residuals] as { sd: number }).sd,
    }));
    return { impostor, genuine };
  }
  const [impostor, genuine] = classes.map(({ location, scale, residuals }) => {
    const { values: standard, weights } = model.residuals[residuals] as EmpiricalResiduals;
    const scores = standard.map((residual) => sign * (location + scale * residual));
    return sign > 0 ? { scores, weights } : { scores: scores.reverse(), weights: weights.toReversed() };
  });
  // Scores that were tied come back from their residuals a rounding error apart, and must be tied again.
  const tie = SLACK * Math.min(...classes.map(({ scale }) => scale)) + 8 * Number.EPSILON * Math.abs(model.centre);
  const tally = emptyTally(new Float64Array(impostor.scores.length + genuine.scores.length));
  let count = 0;
  for (let i = 0, g = 0; i < impostor.scores.length || g < genuine.scores.length; ) {
    const isImpostor =
      g === genuine.scores.length || (i < impostor.scores.length && impostor.scores[i] < genuine.scores[g]);
    const score = isImpostor ? impostor.scores[i] : genuine.scores[g];
    if (count === 0 || score - tally.values[count - 1] > tie) tally.values[count++] = score;
    if (isImpostor) tally.impostor[count - 1] += impostor.weights[i++];
    else tally.genuine[count - 1] += genuine.weights[g++];
  }
  return truncated(tally, count);
}
