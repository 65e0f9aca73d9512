// One comparison, as a person's figure needs it.
import { RidgestatError } from "../../core/error.js";
import type { Comparison } from "../comparison.js";
import { type Examination, type ExamineOptions, examine } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import type { Pairing } from "../match/match.js";
import { weighingOf } from "../reference/types.js";
import { comparePairing, type Settings } from "../stages.js";
import { boundedRatios } from "../weigh/calibration.js";
import { unboundedOf } from "../weigh/weigh.js";

export interface Compared extends Pick<Comparison, "conclusive" | "score" | "log10Lr" | "bounds" | "warnings"> {
  /** The log10 ratio under the calibration, and then under each of its draws. */
  ratios: number[];
  rival: Pairing["rival"];
}

/** It gives a message if the two cannot be compared. */
export type Comparer = (mark: Examination, print: Examination) => Compared | string;

/** The result, or the message of an error that the input caused. */
export function orMessage<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RidgestatError) || error.code === "invalid-option" || error.code === "internal") throw error;
    return error.message;
  }
}

export const attempt = (exhibit: Exhibit | string, options: ExamineOptions): Examination | string =>
  typeof exhibit === "string" ? exhibit : orMessage(() => examine(exhibit, options));

export function compareDrawn(mark: Examination, print: Examination, settings: Settings): Compared | string {
  return orMessage(() => {
    const { pairing, comparison } = comparePairing({ mark, print }, { ...settings, grid: false });
    const { conclusive, score, log10Lr, bounds, warnings, effectiveMinutiae } = comparison;
    const { calibration } = weighingOf(settings.reference, comparison);
    const ratios = boundedRatios(calibration, unboundedOf(pairing, calibration), effectiveMinutiae);
    return { conclusive, score, log10Lr, bounds, warnings, ratios, rival: pairing.rival };
  });
}

/** Compares each pair once, so that an editor that keeps it pays only for the mark that was changed. */
export function createComparer(settings: Settings): Comparer {
  const known = new WeakMap<Examination, WeakMap<Examination, Compared | string>>();
  return (mark, print) => {
    const ofMark = known.get(mark) ?? new WeakMap();
    known.set(mark, ofMark);
    if (!ofMark.has(print)) ofMark.set(print, compareDrawn(mark, print, settings));
    return ofMark.get(print) as Compared | string;
  };
}

/** Whether two prints agree this well. A copy has no conclusion, and agrees all the more. */
export function agree(compare: Comparer, a: Examination | string, b: Examination | string, least: number): boolean {
  const found = typeof a !== "string" && typeof b !== "string" && compare(a, b);
  return typeof found === "object" && found.log10Lr.value >= least;
}
