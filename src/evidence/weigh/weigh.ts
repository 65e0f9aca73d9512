import type { Estimate, Template, Warning } from "../../core/types.js";
import { matchTemplates } from "../../match/match.js";
import { effectiveCount } from "../../match/reliability.js";
import type { Match } from "../../match/types.js";
import type { LrBounds } from "../../scores/check/elub.js";
import { agreementOf } from "../correspondence/agreement.js";
import { alignedCorrespondence, logPrcOf } from "../correspondence/prc.js";
import type { Agreement } from "../correspondence/types.js";
import { type Reference, summariseReference } from "../reference/types.js";
import { boundsAt, log10LrOf, weighScore } from "./calibration.js";

/** What the minutiae of two prints weigh. */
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
  /** What the PRC is of: the `w` pairs among the mark's `m` minutiae and the print's `n`, and their score. */
  matches: Agreement;
  warnings: Warning[];
}

/** Matches two templates, and turns the match into a likelihood ratio and a PRC. */
export function weighTemplates(mark: Template, print: Template, reference: Reference, level: number): Weight {
  const match = matchTemplates(mark, print);
  const { calibration } = reference;
  const { units } = summariseReference(reference);
  const count = Math.min(effectiveCount(mark), effectiveCount(print));
  const matches = agreementOf(mark, print, match);
  return {
    ...match,
    log10Lr: weighScore(calibration, match.score, count, { level, counts: { fingers: units } }),
    effectiveMinutiae: count,
    bounds: boundsAt(calibration, calibration.knots, count),
    ...alignedCorrespondence(reference.correspondence, matches, { level }),
    matches,
  };
}

/** The two figures of a match without their intervals, for many pairs. `count` is the smaller of the effective counts. */
export function weighMatch(
  { calibration, correspondence }: Reference,
  mark: Template,
  print: Template,
  match: Match,
  count: number,
): { log10Lr: number; prc: number } {
  const prc = Math.exp(logPrcOf(correspondence, agreementOf(mark, print, match)));
  return { log10Lr: log10LrOf(calibration, calibration, match.score, count), prc: Math.max(prc, Number.MIN_VALUE) };
}
