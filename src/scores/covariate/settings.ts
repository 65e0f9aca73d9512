import { requireChoice, requireInteger } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { type Covariate, isCategorical } from "./covariate.js";

/** The ways to fit the location and scale. */
const REGRESSIONS = ["wls", "cqr", "he"] as const;
/** Those, and the model that assumes no shape. */
export const COVARIATE_METHODS = ["local", ...REGRESSIONS] as const;
/** The forms of the residuals' distribution. */
export const RESIDUALS = ["empirical", "binormal"] as const;
/** Where constraints may hold. */
export const REGIONS = ["box", "observed"] as const;

/** How to fit the location-scale model of the scores. */
export interface RegressionOptions {
  /**
   * "local" (the default) assumes no shape. The others are weighted least squares, composite quantile regression and
   * He's heteroscedastic method. Any option below but `distances` makes "wls" the default.
   */
  method?: (typeof COVARIATE_METHODS)[number];
  /** Keep genuine scores at least as high as impostor scores: for "cqr" at every level, or with "median" at that alone. */
  ordered?: boolean | "median";
  /** For "he": keep the genuine scale at least as large as the impostor scale. */
  orderedScales?: boolean;
  /** Where constraints hold: on the box of the covariates' ranges (the default), or at the observed points. */
  region?: (typeof REGIONS)[number];
  /** For "cqr": the number K of levels k / (K + 1); 5 by default. */
  quantiles?: number;
  /** For each combination of categorical levels, a scale of its own ("wls") or a whole fit of its own ("cqr"). */
  grouped?: boolean;
  /** The residuals' distribution: as observed (the default), or normal. */
  residuals?: (typeof RESIDUALS)[number];
  /** Lower scores mean more alike. */
  distances?: boolean;
}

/** The options with every default filled in. */
export type Settings = Required<RegressionOptions> & { method: (typeof REGRESSIONS)[number] };

const MAX_QUANTILES = 99;
const MAX_SUBGROUPS = 200;

/** Whether any option is given that only a location-scale regression has. */
export function shapesRegression(options: RegressionOptions & { ranges?: object }): boolean {
  const { ordered, orderedScales, region, quantiles, grouped, residuals, ranges } = options;
  return [ordered, orderedScales, region, quantiles, grouped, residuals, ranges].some(Boolean);
}

/** The options, checked against one another and against the covariates. */
export function settingsOf(options: RegressionOptions, covariates: readonly Covariate[]): Settings {
  const { ordered = false, orderedScales = false, grouped = false, distances = false } = options;
  const named = requireChoice("method", options.method ?? "wls", COVARIATE_METHODS);
  const method = named === "local" ? "wls" : named;
  const quantiles = requireInteger("quantiles", options.quantiles ?? 5, { min: 1, max: MAX_QUANTILES });
  const subgroups = covariates.filter(isCategorical).reduce((count, { levels }) => count * levels.length, 1);
  const faults: [boolean, string][] = [
    [
      named === "local" && shapesRegression(options),
      "The local method has no constraints, groups or residuals to set. Use wls, cqr or he.",
    ],
    [![true, false, "median"].includes(ordered), `ordered is ${ordered}; expected true, false or "median".`],
    [
      ordered === "median" && method === "wls",
      "wls orders means, not medians. Use the method cqr or he, or plain ordering.",
    ],
    [
      ordered === "median" && quantiles % 2 === 0,
      `${quantiles} levels have no median. Use an odd number of quantiles.`,
    ],
    [options.quantiles !== undefined && method !== "cqr", `quantiles is for the method cqr, not ${method}.`],
    [orderedScales && method !== "he", `Only the method he can order the scales, not ${method}.`],
    [grouped && method === "he", "The method he models the scale itself, and has no grouped form. Use wls or cqr."],
    [
      grouped && subgroups === 1,
      "A grouped fit needs a categorical covariate. Add one, or mark a numeric one as categorical.",
    ],
    [
      grouped && subgroups > MAX_SUBGROUPS,
      `The levels make ${subgroups} groups; the limit is ${MAX_SUBGROUPS}. Merge some.`,
    ],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new RidgestatError("invalid-option", fault[1]);
  const region = requireChoice("region", options.region ?? "box", REGIONS);
  const residuals = requireChoice("residuals", options.residuals ?? "empirical", RESIDUALS);
  return { method, ordered, orderedScales, region, quantiles, grouped, residuals, distances };
}
