import { levelOf, requireNumber } from "../../core/check.js";
import { formatCount } from "../../core/format.js";
import { studentCritical } from "../../core/student.js";
import { variance } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import { type TailEstimate, tailEstimate } from "../../population/chance/interval.js";
import { checkMatchCount } from "../../population/chance/pairs.js";
import type { MatchCount } from "../../population/index.js";
import { logCountTail } from "./pair-count.js";
import { excessArea, isOfVersion1, logScoreTail } from "./tail.js";
import type { Agreement, Jackknifed, Strangers } from "./types.js";

/** The PRC of a real comparison, with an interval for the sampling of the reference's fingers. */
export interface AlignedCorrespondence extends TailEstimate {
  matches: MatchCount | Agreement;
  warnings: Warning[];
}

// The fitted power of m and n is trusted this far outside the sizes that it was fitted on.
const SIZE_MARGIN = 1.25;
// An interval stretched this far is all of 0 to 1 already, and its logarithms are still finite.
const LARGEST_STRETCH = 1e30;

function extrapolationWarnings({ sample }: Strangers, matches: MatchCount | Agreement, logPrc: number): Warning[] {
  const warnings: Warning[] = [];
  if (logPrc < -Math.log(sample.pairs)) {
    const message = `The reference's ${formatCount(sample.fingers)} fingers cannot check a random correspondence that is rarer than 1 in ${formatCount(sample.pairs)}. Beyond that, the PRC and its interval are a model's.`;
    warnings.push({ code: "prc-extrapolated", message });
  }
  const { least, most } = sample.minutiae;
  const larger = Math.max(matches.m, matches.n);
  if ((larger > SIZE_MARGIN * most && !("score" in matches)) || SIZE_MARGIN * larger < least) {
    const message = `The chance of a random correspondence is an extrapolation to prints of this size: the larger has ${larger} minutiae, and the reference's have ${least} to ${most}.`;
    warnings.push({ code: "prc-size-extrapolated", message });
  }
  return warnings;
}

/** The regression that answers for some matches, and the logarithm of their PRC under any of its coefficients. */
export function modelFor(
  strangers: Strangers,
  matches: MatchCount | Agreement,
  tries = 1,
): Jackknifed & { logPrcBy: (coefficients: number[]) => number } {
  const { tail, sample, coefficients, jackknife } = strangers;
  if (!tail || !("score" in matches))
    return {
      coefficients,
      jackknife,
      logPrcBy: (fitted) => Math.min(0, logCountTail(fitted, matches) + Math.log(tries)),
    };
  const paid = Math.log(
    tries * excessArea(matches, isOfVersion1(tail.coefficients) ? undefined : sample.minutiae.most),
  );
  return {
    coefficients: tail.coefficients,
    jackknife: tail.jackknife,
    logPrcBy: (fitted) => Math.min(0, logScoreTail(tail, fitted, matches) + paid),
  };
}

/** The PRC of the best of so many tries. */
export function prcOf(
  strangers: Strangers,
  matches: MatchCount | Agreement,
  level: number,
  tries = 1,
): AlignedCorrespondence {
  const { coefficients, jackknife, logPrcBy } = modelFor(strangers, matches, tries);
  const logPrc = logPrcBy(coefficients);
  // On the scale of log(-log PRC) the error is nearly normal, and the interval stays between 0 and 1.
  const replicates = jackknife.map((replicate) => Math.log(Number.MIN_VALUE - logPrcBy(replicate)));
  const degrees = jackknife.length - 1;
  const sd = degrees * Math.sqrt(variance(replicates) / jackknife.length);
  const stretch = Math.min(Math.exp(studentCritical(level, degrees) * sd), LARGEST_STRETCH);
  return {
    ...tailEstimate(logPrc, logPrc * stretch, logPrc / stretch),
    matches,
    warnings: [...strangers.warnings, ...extrapolationWarnings(strangers, matches, logPrc)],
  };
}

function checked(matches: MatchCount | Agreement): MatchCount | Agreement {
  const count = checkMatchCount(matches);
  if (!("score" in matches)) return count;
  return {
    ...count,
    effectiveM: requireNumber("effectiveM", matches.effectiveM, { min: 1 }),
    effectiveN: requireNumber("effectiveN", matches.effectiveN, { min: 1 }),
    score: requireNumber("score", matches.score),
    typicality: requireNumber("typicality", matches.typicality),
    ...(matches.curl !== undefined && { curl: requireNumber("curl", matches.curl, { min: 0, max: 1 }) }),
  };
}

/**
 * Probability that prints of two different fingers, with `m` and `n` minutiae, agree this well after the matcher's
 * search for the best alignment. Given the `matches` of a comparison, it is the chance of as high a score between
 * prints as typical: pass the reference's `ridges.correspondence` if the comparison has `ridges`. Given the three counts alone, it is the chance of at least `w` pairs.
 */
export function alignedCorrespondence(
  correspondence: Strangers,
  count: MatchCount | Agreement,
  options: { level?: number } = {},
): AlignedCorrespondence {
  return prcOf(correspondence, checked(count), levelOf(options));
}
