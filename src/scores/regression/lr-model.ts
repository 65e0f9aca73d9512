import { logNormalDensity } from "../../core/special.js";
import { checkedNumbers } from "../input.js";
import { fitDensity, type KernelDensity, logDensities } from "../lr/kde.js";
import { requireModel } from "../saved.js";
import { CLASSES, type Tally, tallyOf } from "../tally.js";
import { bounded, type LrBounds } from "../validation/elub.js";
import { type CovariateValues, completed } from "./covariate.js";
import type { ClassRows } from "./design.js";
import { classesAt, type RocModel } from "./model.js";
import { standardise } from "./residuals.js";

/** The density of standardised residuals: a kernel density, or a normal about 0. */
type Density = KernelDensity | { sd: number };

/** A location-scale model with a density for each set of residuals. It survives JSON. */
export interface CovariateLrModel {
  format: "ridgestat-covariate-lr";
  version: 1;
  fit: Omit<RocModel, "residuals">;
  densities: Density[];
  bounds?: LrBounds;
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

/** The unbounded log10 likelihood ratio of each score, at complete covariates. */
export function log10LrsAt(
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

/** The tally of the rows' unbounded log10 likelihood ratios, each at its own covariates. */
export function tallyRowLrs(model: CovariateLrModel, classes: readonly ClassRows[]): Tally {
  const impostors = classes[0].y.length;
  const scores = new Float64Array(impostors + classes[1].y.length);
  for (const [label, rows] of classes.entries()) {
    const below = rowLogDensities(model, rows, 0);
    scores.set(
      rowLogDensities(model, rows, 1).map((above, i) => (above - below[i]) * Math.LOG10E),
      label * impostors,
    );
  }
  return tallyOf({ scores, genuine: new Uint8Array(scores.length).fill(1, impostors) });
}

/** The log10 likelihood ratio of a score at given covariates, within the model's bounds if it has any. */
export function covariateLog10Lr(model: CovariateLrModel, score: number, covariates: CovariateValues): number {
  requireModel(model, "ridgestat-covariate-lr", "covariateLikelihoodRatios");
  const [value] = log10LrsAt(model, checkedNumbers("score", [score]), completed(model.fit.covariates, covariates));
  return bounded(value, model.bounds);
}
