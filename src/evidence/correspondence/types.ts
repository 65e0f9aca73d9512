import type { Template, Warning } from "../../core/types.js";
import type { MatchCount, Population } from "../../population/index.js";
import type { Role } from "../collections/labels.js";

/** One impression. `finger` need only differ between the fingers of one set. */
export interface FingerTemplate {
  finger: string | number;
  template: Template;
  /** Where people are known, the jackknife and the folds leave out people in place of fingers. */
  subject?: string;
  /** A mark is paired only with prints. */
  role?: Role;
}

/** How far two prints agree: `w` pairs among the mark's `m` minutiae and the print's `n`, and what the matcher made of them. */
export interface Agreement extends MatchCount {
  /** The same counts, in which a minutia of low quality counts for a fraction. */
  effectiveM: number;
  effectiveN: number;
  score: number;
  /** The match's: how much these two prints agree by chance. */
  typicality: number;
}

/** How scores are cut into steps: the score that they start from, and the height of each. */
export interface ScoreBins {
  foot: number;
  step: number;
}

/** A regression's coefficients, and the same with each person, finger or batch of them left out in turn. */
export interface Jackknifed {
  coefficients: number[];
  jackknife: number[][];
}

/** How the PRC fares on impostors, each judged by a fit that saw neither of its fingers. */
export interface ImpostorRates {
  comparisons: number;
  /** The share of the comparisons that have at least `w` pairs. */
  byMatches: { w: number; predicted: number; observed: number }[];
  /** The share whose PRC is at most `level`. A PRC that holds keeps it at or a little under `level`. */
  byLevel: { level: number; observed: number }[];
}

/** A population with each posterior draw as one list of whole numbers. `populationOf` unpacks it. */
export interface PackedPopulation extends Omit<Population, "format" | "version" | "draws"> {
  draws: number[][];
}

/**
 * How far prints of different fingers agree by chance, once the matcher has aligned them. Its own coefficients are of
 * the log odds that an impostor with k pairs has one more.
 */
export interface Correspondence extends Jackknifed {
  /** Of the log odds that an impostor's score climbs one more step. A reference of the matcher mcc-1 has none. */
  tail?: ScoreBins & Jackknifed;
  /** What it was fitted on. `pairs` counts the impostor pairs of whole prints, and `minutiae` is of those prints. */
  sample: { fingers: number; pairs: number; minutiae: { least: number; most: number } };
  /** For two whole prints, and for a partial mark against a whole print. */
  validation: { whole: ImpostorRates; partial: ImpostorRates };
  /** For the paper's PRC, at a fixed alignment. */
  population: PackedPopulation;
  warnings: Warning[];
}
