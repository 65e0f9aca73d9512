import type { Template, Warning } from "../../core/types.js";
import type { Population } from "../../population/index.js";

/** One impression. `finger` need only differ between the fingers of one set. */
export interface FingerTemplate {
  finger: string | number;
  template: Template;
}

/** How the PRC fares on impostors, each judged by a fit that saw neither of its fingers. */
export interface ImpostorRates {
  comparisons: number;
  /** The share of the comparisons that have at least `w` matches. */
  byMatches: { w: number; predicted: number; observed: number }[];
  /** The share whose PRC is at most `level`. A PRC that holds keeps it at or a little under `level`. */
  byLevel: { level: number; observed: number }[];
}

/** A population with each posterior draw as one list of whole numbers. `populationOf` unpacks it. */
export interface PackedPopulation extends Omit<Population, "format" | "version" | "draws"> {
  draws: number[][];
}

/** How many minutiae prints of different fingers share by chance, once the matcher has aligned them. */
export interface Correspondence {
  /** Of the log odds that an impostor with k matches has one more. */
  coefficients: number[];
  /** The same, with each finger or batch of fingers left out in turn. */
  jackknife: number[][];
  /** What it was fitted on. `pairs` counts the impostor pairs of whole prints, and `minutiae` is of those prints. */
  sample: { fingers: number; pairs: number; minutiae: { least: number; most: number } };
  /** For two whole prints, and for a partial mark against a whole print. */
  validation: { whole: ImpostorRates; partial: ImpostorRates };
  /** For the paper's PRC, at a fixed alignment. */
  population: PackedPopulation;
  warnings: Warning[];
}
