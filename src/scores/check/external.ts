import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { checkedScores, type ScoreCounts, type Scores } from "../input/scores.js";
import { tallyOf } from "../input/tally.js";
import { performanceWarnings } from "../lr/validation.js";
import { elub, type LrBounds } from "./elub.js";
import { type LrPerformance, performanceOf } from "./summary.js";

/** The ways in which likelihood ratios made elsewhere may be written. */
export const LR_SCALES = ["log10", "ln", "lr"] as const;

/** The options of `validateLrs`. */
export interface ValidateLrsOptions {
  /** What the values are: log10 ratios (the default), natural log ratios, or the ratios themselves. */
  scale?: (typeof LR_SCALES)[number];
}

/** How well some likelihood ratios do, as they are. The bounds are reported and not applied. */
export interface ValidatedLrs extends LrPerformance {
  bounds: LrBounds;
  counts: ScoreCounts;
  warnings: Warning[];
}

/** Validates likelihood ratios made elsewhere, given in place of the scores. Ratios of 0 and infinity are allowed. */
export function validateLrs(input: Scores, options: ValidateLrsOptions = {}): ValidatedLrs {
  const scale = requireChoice("scale", options.scale ?? "log10", LR_SCALES);
  const { scores, genuine, counts, warnings } = checkedScores(input, { independent: true, infinite: true });
  const negative = scale === "lr" ? scores.find((ratio) => ratio < 0) : undefined;
  if (negative !== undefined) {
    const message = `One likelihood ratio is ${negative}; expected 0 or more. If these are logarithms, choose the scale log10 or ln.`;
    throw new RidgestatError("invalid-input", message);
  }
  const convert = scale === "lr" ? Math.log10 : (value: number): number => value * Math.LOG10E;
  const tally = tallyOf({ scores: scale === "log10" ? scores : scores.map(convert), genuine });
  const performance = performanceOf(tally);
  const bounds = elub(tally);

  if (scale !== "lr" && tally.values[0] >= 0) {
    const message =
      "No logarithm is negative, so no pair supports different sources. If these are the ratios themselves, choose the scale lr.";
    warnings.push({ code: "doubtful-scale", message });
  }
  if (performance.cllr === Infinity) {
    const message =
      "Cllr is infinite: a genuine pair has a ratio of 0, or an impostor pair one of infinity. Limit the ratios to the bounds.";
    warnings.push({ code: "certain-and-wrong", message });
  } else {
    warnings.push(...performanceWarnings(performance, bounds));
  }
  return { ...performance, bounds, counts, warnings };
}
