import type { Template, Warning } from "../core/types.js";
import type { Diagnostics } from "./diagnostics.js";
import type { Prior } from "./prior.js";
import type { CovarianceTally } from "./tally.js";

/** Points in any number of dimensions, one row of coordinates for each. */
export interface PointPattern {
  points: readonly (readonly number[])[];
  /** The direction of each point, in radians. */
  angles?: readonly number[];
}

/** One member of a sample. Of prints with the same `finger`, one counts. `name` is for messages. */
export type SamplePrint = (Template | PointPattern) & { finger?: string | number; name?: string };

/** `centroid` moves each print's mean point to the origin; `given` keeps the coordinates. */
export type Frame = "centroid" | "given";

/** A normal density with independent axes, times a von Mises density of direction where the model has one. */
export interface Component {
  weight: number;
  mean: number[];
  sd: number[];
  /** Radians. */
  direction?: number;
  kappa?: number;
}

/** A share of the population whose minutiae follow one mixture. */
export interface Group {
  weight: number;
  /** How many of the sample's prints the draw gives to it. A group with none comes from the prior. */
  prints?: number;
  components: Component[];
}

/** A posterior probability of a number of groups. */
export interface CountProbability {
  count: number;
  probability: number;
}

/** The posterior of the two-level mixture of Dass and Li (2009, eq. 2.6). Save it with `JSON.stringify`. */
export interface Population {
  format: "ridgestat-population";
  version: 1;
  dimension: number;
  /** Whether the components have directions. */
  directions: boolean;
  frame: Frame;
  /** What it was fitted on: one print of each finger, with the least, median and greatest number of points. */
  sample: { prints: number; points: { least: number; median: number; most: number } };
  prior: Prior;
  /** The posterior of G. */
  groups: CountProbability[];
  /** The posterior of the number of groups that hold a print. */
  occupiedGroups: CountProbability[];
  /** False if the chains disagree, or ran too briefly to tell. */
  converged: boolean;
  diagnostics: Diagnostics;
  /** The covariance structure that BIC prefers for each print alone, as in the paper's Table 1. */
  covariances: CovarianceTally;
  /** Posterior draws, each a list of groups, in pixels at 500 dpi or in the points' own units. */
  draws: Group[][];
  warnings: Warning[];
}

/** `w` matches between a print of `m` minutiae and one of `n`. */
export interface MatchCount {
  w: number;
  m: number;
  n: number;
}
