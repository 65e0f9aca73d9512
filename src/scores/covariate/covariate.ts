import { requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { formatGiven, formatNumber } from "../../core/format.js";
import type { Warning } from "../../core/types.js";

/** A numeric covariate. The fit sees (value - centre) / scale. */
export interface ContinuousCovariate {
  name: string;
  centre: number;
  scale: number;
  /** The lowest and the highest value seen. */
  observed: [number, number];
  /** The side of the box on which constraints hold. */
  range: [number, number];
  /** The 10%, 50% and 90% points. */
  deciles: [number, number, number];
}

/** A covariate with named levels. The first is the baseline, and each other has a term. */
export interface CategoricalCovariate {
  name: string;
  levels: string[];
  commonest: string;
}

/** What a fit knows of one covariate. */
export type Covariate = ContinuousCovariate | CategoricalCovariate;

/** A value for each covariate, by name. One left out takes its median, or its commonest level. */
export type CovariateValues = Record<string, number | string>;

/** Tells the two kinds of covariate apart. */
export const isCategorical = (covariate: Covariate): covariate is CategoricalCovariate => "levels" in covariate;

/** The names of the model's columns, without the intercept. */
export function termsOf(covariates: readonly Covariate[]): string[] {
  return covariates.flatMap((c) =>
    isCategorical(c) ? c.levels.slice(1).map((level) => `${c.name}=${level}`) : c.name,
  );
}

/** The values, checked and completed. */
export function completed(covariates: readonly Covariate[], given: CovariateValues): CovariateValues {
  const names = covariates.map(({ name }) => name);
  if (typeof given !== "object" || given === null) {
    throw new RidgestatError(
      "invalid-option",
      `The covariates are ${given}; expected values by name, for ${names.join(", ")}.`,
    );
  }
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new RidgestatError(
      "invalid-option",
      `"${unknown}" is not a covariate of this fit; expected ${names.join(" or ")}.`,
    );
  }
  const entries = covariates.map((covariate) => {
    const { name } = covariate;
    const value = Object.hasOwn(given, name) ? given[name] : undefined;
    if (!isCategorical(covariate)) return [name, requireNumber(name, (value ?? covariate.deciles[1]) as number)];
    const level = String(value ?? covariate.commonest);
    if (covariate.levels.includes(level)) return [name, level];
    throw new RidgestatError(
      "invalid-option",
      `${name} is "${level}"; expected one of ${covariate.levels.join(", ")}.`,
    );
  });
  return Object.fromEntries(entries);
}

/** Complete values as the fit sees them: 1 for the intercept, then each term. */
export function pointOf(covariates: readonly Covariate[], values: CovariateValues): number[] {
  const terms = covariates.flatMap((c) =>
    isCategorical(c)
      ? c.levels.slice(1).map((level) => +(level === values[c.name]))
      : ((values[c.name] as number) - c.centre) / c.scale,
  );
  return [1, ...terms];
}

/** The number of the combination of levels that complete values have. */
export function subgroupOf(covariates: readonly Covariate[], values: CovariateValues): number {
  return covariates
    .filter(isCategorical)
    .reduce((number, { name, levels }) => number * levels.length + levels.indexOf(values[name] as string), 0);
}

/** Every combination of levels, in the order of their numbers. */
export function subgroupsOf(covariates: readonly Covariate[]): CovariateValues[] {
  return covariates
    .filter(isCategorical)
    .reduce<CovariateValues[]>(
      (all, { name, levels }) => all.flatMap((rest) => levels.map((level) => ({ ...rest, [name]: level }))),
      [{}],
    );
}

/** As in "minutiae = 30, database = DB1". */
export function describeValues(values: CovariateValues): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${typeof value === "number" ? formatGiven(value) : value}`)
    .join(", ");
}

// A chart has colours for no more curves than this.
const MOST_SHOWN = 7;

/** The points to evaluate. By default: the typical one, then the first covariate's other levels or outer deciles. */
export function pointsToEvaluate(covariates: readonly Covariate[], at?: readonly CovariateValues[]): CovariateValues[] {
  if (at !== undefined && !Array.isArray(at)) {
    throw new RidgestatError(
      "invalid-option",
      "The covariates to evaluate at are not a list; expected [{ name: value }].",
    );
  }
  if (at?.length) return at.map((values) => completed(covariates, values));
  const [first] = covariates;
  const values = isCategorical(first) ? [first.commonest, ...first.levels] : [first.deciles[1], ...first.deciles];
  return [...new Set<number | string>(values)]
    .slice(0, MOST_SHOWN)
    .map((value) => completed(covariates, { [first.name]: value }));
}

/** The points that lie outside the range of the pairs in some covariate. */
export const pointsOutside = (
  covariates: readonly Covariate[],
  points: readonly CovariateValues[],
): CovariateValues[] => points.filter((values) => extrapolationWarnings(covariates, [values]).length > 0);

/** Names the values that lie outside those of the pairs. */
export function extrapolationWarnings(covariates: readonly Covariate[], points: readonly CovariateValues[]): Warning[] {
  return covariates.flatMap((covariate) => {
    if (isCategorical(covariate)) return [];
    const [lowest, highest] = covariate.observed;
    const outside = points.map((values) => values[covariate.name] as number).filter((x) => x < lowest || x > highest);
    const seen = `${formatNumber(lowest)} to ${formatNumber(highest)}`;
    const message = `At ${covariate.name} = ${[...new Set(outside)].join(", ")} the fit is extrapolated: the pairs run from ${seen}.`;
    return outside.length > 0 ? { code: "extrapolated-covariate", message } : [];
  });
}
