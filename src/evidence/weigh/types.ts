import type { Warning } from "../../core/types.js";
import type { MatchCount, Population } from "../../population/index.js";

/** How far two prints agree: `w` pairs among the mark's `m` minutiae and the print's `n`, and what the matcher made of them. */
export interface Agreement extends MatchCount {
  /** The same counts, in which a minutia of low quality counts for a fraction. */
  effectiveM: number;
  effectiveN: number;
  score: number;
  /** The match's: how much these two prints agree by chance. */
  typicality: number;
  /** How far the ridges of the straighter print turn: from 0, where all its minutiae are parallel, to about 1 in a whorl. */
  curl?: number;
}

/** How scores are cut into steps: the score that they start from, and the height of each. */
export interface ScoreBins {
  foot: number;
  step: number;
  /** Small chances fall as this power, under 1, of the fitted ones, where strangers whom the fit had not seen reached it too often. */
  power?: number;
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
export interface Strangers extends Jackknifed {
  /** Of the log odds that an impostor's score climbs one more step. A reference of the matcher mcc-1 has none. */
  tail?: ScoreBins & Jackknifed;
  /** What it was fitted on. A chance under 1 in `pairs` cannot be checked. `minutiae` is of the whole prints. */
  sample: { fingers: number; pairs: number; minutiae: { least: number; most: number } };
  /** For two whole prints, and for a partial mark against a whole print. */
  validation: { whole: ImpostorRates; partial: ImpostorRates };
  warnings: Warning[];
}

/** How far strangers agree by chance, with the population that gives the paper's PRC at a fixed alignment. */
export interface Correspondence extends Strangers {
  population: PackedPopulation;
}
