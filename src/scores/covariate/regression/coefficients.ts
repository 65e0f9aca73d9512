import { type Covariate, describeValues, isCategorical, subgroupsOf, termsOf } from "../covariate.js";
import type { RocModel } from "./model.js";
import { levelsOf } from "./quantile.js";

/** A linear function of the terms as the fit sees them, in the covariates' own units. */
function inOwnUnits(
  covariates: readonly Covariate[],
  [intercept, ...slopes]: readonly number[],
  origin: number,
): number[] {
  const units = covariates.flatMap((c) =>
    isCategorical(c) ? c.levels.slice(1).map(() => ({ centre: 0, scale: 1 })) : c,
  );
  const own = slopes.map((slope, j) => slope / units[j].scale);
  return [own.reduce((rest, slope, j) => rest - slope * units[j].centre, origin + intercept), ...own];
}

/** The impostors' coefficients, then what being genuine adds to each (Zhu 2020, eq. 3.9). */
function withContrasts(covariates: readonly Covariate[], classes: readonly number[][], origin: number): number[] {
  const [impostor, genuine] = classes.map((linear) => inOwnUnits(covariates, linear, origin));
  return [...impostor, ...genuine.map((value, j) => value - impostor[j])];
}

function termNames(covariates: readonly Covariate[]): string[] {
  const terms = termsOf(covariates);
  return ["intercept", ...terms, "genuine", ...terms.map((term) => `${term}:genuine`)];
}

/** The location's coefficients with their names. A fit within groups has a set for each, without categorical terms. */
export function coefficientsOf({ settings, covariates, parts, centre }: RocModel): {
  terms: string[];
  values: number[];
} {
  const terms = termNames(covariates);
  const sets = parts.map((part) =>
    withContrasts(
      covariates,
      part.map(({ location }) => location),
      centre,
    ),
  );
  if (!settings.grouped || settings.method === "wls") return { terms, values: sets[0] };
  const kept = termNames(covariates.filter((covariate) => !isCategorical(covariate)));
  return {
    terms: subgroupsOf(covariates).flatMap((levels) => kept.map((term) => `${term} | ${describeValues(levels)}`)),
    values: sets.flatMap((set) => kept.map((term) => set[terms.indexOf(term)])),
  };
}

/** For He's method, the coefficients of the scale, for the same terms as the location's. */
export function scaleCoefficientsOf({ settings, covariates, parts }: RocModel): number[] {
  return settings.method === "he"
    ? withContrasts(
        covariates,
        parts[0].map(({ scale }) => scale),
        0,
      )
    : [];
}

/** The two coefficients that differ between the levels of a composite quantile regression. */
export interface QuantileIntercepts {
  level: number;
  intercept: number;
  genuine: number;
}

/** Empty unless the model is one composite quantile regression. */
export function quantilesOf({ settings, covariates, parts, centre }: RocModel): QuantileIntercepts[] {
  if (settings.method !== "cqr" || settings.grouped) return [];
  return levelsOf(settings.quantiles).map((level, k) => {
    const lines = parts[0].map(({ location, intercepts = [] }) => [intercepts[k], ...location.slice(1)]);
    const values = withContrasts(covariates, lines, centre);
    return { level, intercept: values[0], genuine: values[values.length / 2] };
  });
}
