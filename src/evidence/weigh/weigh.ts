// The third stage: from a score to a likelihood ratio and the chance of a stranger, with their limits.
import { logSumExp } from "../../core/summary.js";
import type { Estimate, Template, Warning } from "../../core/types.js";
import { effectiveCount } from "../../match/reliability.js";
import type { Match } from "../../match/types.js";
import type { LrBounds } from "../../scores/check/elub.js";
import type { Pairing } from "../match/match.js";
import { type Reference, summariseReference, weighingOf } from "../reference/types.js";
import { boundedEstimate, boundsAt, type Calibration, type Curve, curveAt, poorerCount } from "./calibration.js";
import { modelFor, prcOf } from "./prc.js";
import { excessArea } from "./tail.js";
import type { Agreement, Strangers } from "./types.js";

/** What the agreement of two prints weighs. */
export interface Weight extends Match {
  /** How much more probable the score is for the same finger than for different ones, given `effectiveMinutiae`. */
  log10Lr: Estimate;
  /** The minutia count of the poorer print, in which one of low quality counts for a fraction. */
  effectiveMinutiae: number;
  /** The least and the most that the reference can support at that count. */
  bounds: LrBounds;
  /** The probability that prints of different fingers would score as high, if they were as large and as typical as these. */
  prc: Estimate;
  log10Prc: Estimate;
  /** The least PRC that the reference's pairs can check. A smaller one is a model's, and a reader is told "rarer than". */
  leastCheckedPrc: number;
  /** What the PRC is of: the `w` pairs among the mark's `m` minutiae and the print's `n`, and their score. */
  matches: Agreement;
  warnings: Warning[];
}

/** What the reference's models are told of one print. */
export interface Traits {
  count: number;
  effective: number;
  curl: number;
}

export function traitsOf({ minutiae }: Pick<Template, "minutiae">): Traits {
  let [cos, sin] = [0, 0];
  for (const { angle } of minutiae) [cos, sin] = [cos + Math.cos(2 * angle), sin + Math.sin(2 * angle)];
  const curl = Number((1 - Math.hypot(cos, sin) / minutiae.length).toFixed(3)) + 0;
  return { count: minutiae.length, effective: effectiveCount({ minutiae }), curl };
}

export function agreementOf(mark: Traits, print: Traits, w: number, score: number, typicality: number): Agreement {
  const curl = Math.min(mark.curl, print.curl);
  return {
    w,
    m: mark.count,
    n: print.count,
    effectiveM: mark.effective,
    effectiveN: print.effective,
    score,
    typicality,
    curl,
  };
}

/** The PRC alone of two prints as they stand, for a loop that needs no ratio and no interval. */
export function prcOfMatch(
  strangers: Strangers,
  mark: Traits,
  print: Traits,
  { pairs, score, typicality }: Match,
): number {
  const { coefficients, logPrcBy } = modelFor(strangers, agreementOf(mark, print, pairs.length, score, typicality));
  return Math.exp(logPrcBy(coefficients));
}

const matchesOf = ({ mark, print, match }: Pairing): Agreement =>
  agreementOf(traitsOf(mark), traitsOf(print), match.pairs.length, match.score, match.typicality);

/**
 * The log10 ratio of a pairing under any curve of a calibration, before it is bounded. It is the mean of the ratios at
 * every scale that was tried, by their chances. Support for one finger also pays for more skin than the reference's prints had.
 */
export function unboundedOf(pairing: Pairing, calibration: Calibration): (curve: Curve) => number {
  const matches = matchesOf(pairing);
  const [count, area] = [poorerCount(matches), Math.log10(excessArea(matches, calibration.paysAbove))];
  return (curve) => {
    const logs = pairing.trials.map(
      ({ score, chance }) => Math.log(chance) + Math.LN10 * curveAt(curve, calibration, score, count),
    );
    const mean = logSumExp(logs) / Math.LN10;
    return Math.max(mean - area, Math.min(mean, 0));
  };
}

/** The first pairing, unless a search over scales supports one finger more strongly when it has been paid for. */
export function strongestOf(pairings: readonly Pairing[], reference: Reference): Pairing {
  if (pairings.length === 1) return pairings[0];
  const { calibration } = weighingOf(reference, pairings[0].match);
  const [own, searched] = pairings.map((pairing) => unboundedOf(pairing, calibration)(calibration));
  // Where the bound would hide which ratio is larger, the scores tell.
  const { upper } = boundsAt(calibration, calibration.knots, poorerCount(matchesOf(pairings[0])));
  const isBeyond = Math.min(own, searched) > upper;
  return pairings[Number(isBeyond ? pairings[1].match.score > pairings[0].match.score : searched > Math.max(own, 0))];
}

export function weigh(pairing: Pairing, reference: Reference, level: number): Weight {
  const { match, trials } = pairing;
  const { calibration, correspondence } = weighingOf(reference, match);
  const matches = matchesOf(pairing);
  const count = poorerCount(matches);
  const confidence = { level, counts: { fingers: summariseReference(reference).units } };
  return {
    ...match,
    log10Lr: boundedEstimate(calibration, unboundedOf(pairing, calibration), count, confidence),
    effectiveMinutiae: count,
    bounds: boundsAt(calibration, calibration.knots, count),
    // Each scale that was tried gave a stranger another chance (Bonferroni).
    ...prcOf(correspondence, matches, level, 1 / trials[0].chance),
    leastCheckedPrc: 1 / correspondence.sample.pairs,
    matches,
  };
}
