import type { Digest, Warning } from "../core/types.js";
import type { CovarianceTally } from "./mixture/tally.js";
import type { Diagnostics } from "./sampler/diagnostics.js";
import type { Membership } from "./sampler/members.js";
import type { Prior } from "./sampler/prior.js";
import type { SharedDraws } from "./shared/draws.js";
import type { Frame, Group, SampleMember } from "./types.js";

/** A posterior probability of a number of groups. */
export interface CountProbability {
  count: number;
  probability: number;
}

/** A print of the sample, with its group. */
export interface Member extends SampleMember, Membership {}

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
  /** The prints that counted, one of each finger. Absent from a reference, and from a file of version 0.1.0. */
  members?: Member[];
  /** False if the chains disagree, or ran too briefly to tell. */
  converged: boolean;
  diagnostics: Diagnostics;
  /** The covariance structure that BIC prefers for each print alone, as in the paper's Table 1. */
  covariances: CovarianceTally;
  /** Posterior draws, each a list of groups, in pixels at 500 dpi or in the points' own units. */
  draws: Group[][];
  /** Where the groups share their components, these are the draws, and `draws` has a few of them written out. */
  shared?: SharedDraws;
  warnings: Warning[];
  digest?: Digest;
}
