// What an order constraint gains: the variance of the free fit over that of the constrained one (Zhu 2020, 3.6).
import { mean, variance } from "../../../core/summary.js";
import { binormalArea } from "../../roc/binormal.js";
import { areaUnderCurve } from "../../roc/metrics.js";
import type { CovariateValues } from "../covariate.js";
import type { Settings } from "../settings.js";
import { classesAt, curvesOf, type RocModel } from "./model.js";

/** One figure over the same bootstrap replicates, fitted with the constraints and without. */
export interface VarianceComparison {
  constrained: { mean: number; sd: number };
  unconstrained: { mean: number; sd: number };
  /** The unconstrained variance over the constrained one. Above 1, the constraints steady the figure. */
  ratio: number;
}

/** The comparison at given covariates. */
export interface VarianceRatio {
  covariates: CovariateValues;
  /** The genuine location less the impostor location (Zhu 2020, eq. 3.21). */
  difference: VarianceComparison;
  auc: VarianceComparison;
}

/** The same settings with no constraint. */
export const unconstrained = (settings: Settings): Settings => ({ ...settings, ordered: false, orderedScales: false });

/** For each point in turn: the difference and the AUC of the constrained model, then those of the free one. */
export function comparedFigures(models: readonly RocModel[], points: readonly CovariateValues[]): number[] {
  return points.flatMap((values) =>
    models.flatMap((model) => {
      const [impostor, genuine] = classesAt(model, values);
      const curve = curvesOf(model)(values);
      return [genuine.location - impostor.location, "values" in curve ? areaUnderCurve(curve) : binormalArea(curve)];
    }),
  );
}

/** The comparisons, from the draws of `comparedFigures`. */
export function varianceRatiosOf(points: readonly CovariateValues[], draws: readonly number[][]): VarianceRatio[] {
  const compare = (place: number): VarianceComparison => {
    const [held, free] = [draws[place], draws[place + 2]].map((own) => ({
      mean: mean(own),
      sd: Math.sqrt(variance(own)),
    }));
    return { constrained: held, unconstrained: free, ratio: free.sd === held.sd ? 1 : (free.sd / held.sd) ** 2 };
  };
  return points.map((covariates, p) => ({ covariates, difference: compare(4 * p), auc: compare(4 * p + 1) }));
}
