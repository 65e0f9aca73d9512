// Quantiles of a score that has not been seen, as lines in what is known. They are of scores and not of ratios, so they
// hold under any reference. `npm run reproduce -- person-fit` fits them, and must be run when the matcher changes.
import { dot } from "../../scores/fitting/algebra.js";
import FITTED from "./fitted.json" with { type: "json" };

// Scores spread in proportion to their size, once they are a few points from 0.
const SCORE_UNIT = 3;

/** A score on the scale on which the lines are fitted. */
export const compressed = (score: number): number => Math.asinh(score / SCORE_UNIT);

/** The score at each of the levels that were fitted, ascending. */
export function scoreQuantiles(what: keyof typeof FITTED, withRidges: boolean, features: readonly number[]): number[] {
  const lines: number[][] = FITTED[what][withRidges ? "ridges" : "minutiae"];
  return lines.map((line) => SCORE_UNIT * Math.sinh(dot([1, ...features], line))).sort((a, b) => a - b);
}
