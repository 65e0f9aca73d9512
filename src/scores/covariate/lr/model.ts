import { logNormalDensity } from "../../../core/special.js";
import type { Digest } from "../../../core/types.js";
import { bounded, type LrBounds } from "../../check/elub.js";
import { checkedNumbers } from "../../input/scores.js";
import { CLASSES } from "../../input/tally.js";
import { fitDensity, type KernelDensity, logDensities } from "../../lr/kde.js";
import type { SplineShape } from "../../lr/spline/choose.js";
import { splineLogLrs } from "../../lr/spline/curve.js";
import { requireModel } from "../../saved.js";
import { type CovariateValues, completed } from "../covariate.js";
import { covers, windowsOf } from "../local/model.js";
import { placeOf } from "../local/patches.js";
import { fitWindow } from "../local/ratios.js";
import type { ClassRows } from "../regression/design.js";
import { classesAt, type RocModel } from "../regression/model.js";
import { standardise } from "../regression/residuals.js";
import { boundsAt, type LocalBounds } from "./bounds.js";

/** The density of standardised residuals: a kernel density, or a normal about 0. */
type Density = KernelDensity | { sd: number };

/** A location-scale model with a density for each set of residuals. It survives JSON. */
export interface CovariateLrModel {
  format: "ridgestat-covariate-lr";
  digest?: Digest;
  /** 2 with `shape` or `localBounds`. */
  version: 1 | 2;
  fit: Omit<RocModel, "residuals">;
  densities: Density[];
  /** With a local `fit`: the spline to fit to a window. The densities then serve only where there is no window. */
  shape?: SplineShape;
  /** Those of all the pairs. */
  bounds?: LrBounds;
  /** Narrower bounds, from the pairs near each of some covariates. The nearest apply. */
  localBounds?: LocalBounds[];
}

/** Turns a fit's residuals into densities. */
export function withDensities({ residuals, ...fit }: RocModel): CovariateLrModel {
  const densities = residuals.map((set, place) =>
    "sd" in set
      ? set
      : fitDensity(
          { values: new Float64Array(set.values), weights: new Float64Array(set.weights) },
          CLASSES[place % 2],
        ),
  );
  return { format: "ridgestat-covariate-lr", version: 1, fit, densities };
}

function logDensitiesOf(density: Density, residuals: Float64Array): Float64Array {
  if ("bandwidth" in density) return logDensities(density, residuals);
  return residuals.map((residual) => logNormalDensity(residual / density.sd) - Math.log(density.sd));
}

/** The regression's unbounded log10 likelihood ratio of each score, at complete covariates. */
export function regressionLog10Lrs(
  { fit, densities }: CovariateLrModel,
  scores: Float64Array,
  values: CovariateValues,
): Float64Array {
  const [below, above] = classesAt(fit, values).map(({ location, scale, residuals }) =>
    logDensitiesOf(
      densities[residuals],
      scores.map((score) => (score - location) / scale),
    ).map((log) => log - Math.log(scale)),
  );
  return above.map((log, i) => (log - below[i]) * Math.LOG10E);
}

/** The natural log density of each row's score under one class, at the row's own covariates. */
function rowLogDensities({ fit, densities }: CovariateLrModel, rows: ClassRows, label: number): Float64Array {
  const fits = fit.parts.map((part) => part[label]);
  const { residuals, scales } = standardise(rows, fits);
  const result = scales.map((scale) => -Math.log(scale));
  for (const set of new Set(fits.map((own) => own.residuals))) {
    const applies = (i: number): boolean => fits.length === 1 || fits[rows.subgroups[i]].residuals === set;
    const logs = logDensitiesOf(densities[set], fits.length === 1 ? residuals : residuals.filter((_, i) => applies(i)));
    for (let i = 0, k = 0; i < result.length; i++) if (applies(i)) result[i] += logs[k++];
  }
  return result;
}

/** The regression's unbounded log10 likelihood ratio of each row, at its own covariates. */
export function classLog10Lrs(model: CovariateLrModel, rows: ClassRows): Float64Array {
  const below = rowLogDensities(model, rows, 0);
  return rowLogDensities(model, rows, 1).map((above, i) => (above - below[i]) * Math.LOG10E);
}

/** The model's bounds at complete covariates, if it has any. */
export function boundsOf(
  { fit, bounds, localBounds }: CovariateLrModel,
  values: CovariateValues,
): LrBounds | undefined {
  return localBounds ? boundsAt(localBounds, placeOf(fit.covariates, values)) : bounds;
}

/** Returns the unbounded log10 likelihood ratios of any scores, at any complete covariates. */
export function ratiosOf(model: CovariateLrModel): (scores: Float64Array, values: CovariateValues) => Float64Array {
  const {
    shape,
    fit: { local, covariates },
  } = model;
  const windows = local && windowsOf(local);
  return (scores, values) => {
    const place = placeOf(covariates, values);
    if (!windows || !shape || !covers(local, place)) return regressionLog10Lrs(model, scores, values);
    return splineLogLrs(fitWindow(windows(place, local.spans), shape).spline, scores).map((log) => log * Math.LOG10E);
  };
}

/** The log10 likelihood ratio of a score at given covariates, within the model's bounds there if it has any. */
export function covariateLog10Lr(model: CovariateLrModel, score: number, covariates: CovariateValues): number {
  requireModel(model, "ridgestat-covariate-lr", "covariateLikelihoodRatios");
  const values = completed(model.fit.covariates, covariates);
  return bounded(ratiosOf(model)(checkedNumbers("score", [score]), values)[0], boundsOf(model, values));
}
