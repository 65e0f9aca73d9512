import { levelOf, requireNumber } from "../core/check.js";
import { mean } from "../core/summary.js";
import type { Warning } from "../core/types.js";
import { logHighestDensity, logMean, type TailEstimate, tailEstimate } from "./chance/interval.js";
import { type MatchTolerance, type Tolerances, tolerancesOf } from "./chance/overlap.js";
import { checkMatchCount, type GroupPair, groupPairs, logMeanTail, meanMatchProbability } from "./chance/pairs.js";
import type { Population } from "./population.js";
import { checkGroups, parsePopulation } from "./saved.js";
import { sharedPairing } from "./shared/pairs.js";
import type { Group, MatchCount } from "./types.js";

/** The options of the paper's PRC. */
export interface PrcOptions extends MatchTolerance {
  /** The coverage of the interval; 0.95 by default. */
  level?: number;
  /** Leaves out the groups that hold no print of the sample. The paper keeps them, and so does the default. */
  occupiedOnly?: boolean;
}

/** The posterior mean of the PRC with its HPD interval, which is stretched where needed to reach the mean. */
export interface RandomCorrespondence extends TailEstimate, Tolerances {
  matches: MatchCount;
  /** The formula takes the prints as they lie. A search for the best alignment finds more matches. */
  alignment: "fixed";
  level: number;
  /** The posterior mean of the number of matches between two fingers. */
  expectedMatches: number;
  warnings: Warning[];
}

/** For each draw, its pairs of groups. They are the costly part, and serve every (w, m, n). */
function pairsOfDraws({ draws, shared, directions }: Population, options: PrcOptions): GroupPair[][] {
  const tolerances = tolerancesOf(options, directions);
  const counts = (prints?: number): boolean => !options.occupiedOnly || prints !== 0;
  if (!shared)
    return draws.map((groups) =>
      groupPairs(
        groups.filter(({ prints }) => counts(prints)),
        tolerances,
      ),
    );
  const pairsOf = sharedPairing(shared.components, tolerances);
  return shared.draws.map((rows) => pairsOf(rows.filter(([, prints]) => counts(prints))));
}

/** For each count, the natural log of its PRC under each posterior draw. */
export function logPrcDraws(population: Population, counts: readonly MatchCount[], options: PrcOptions): number[][] {
  const draws = pairsOfDraws(population, options);
  return counts.map((matches) => draws.map((pairs) => logMeanTail(pairs, matches)));
}

// A PRC inherits the warnings of its population that bear on how far to trust it, not those on reading its prints.
const INHERITED = [
  "not-converged",
  "few-prints",
  "scattered-prints",
  "group-limit",
  "few-draws",
  "small-reference",
  "not-for-casework",
];

function prcWarnings(
  population: Population,
  result: Omit<RandomCorrespondence, "warnings">,
  logUpper: number,
): Warning[] {
  const warnings = population.warnings.filter(({ code }) => INHERITED.includes(code));
  const { matches, log10Prc, expectedMatches } = result;
  const { prints } = population.sample;
  if (log10Prc.value > logUpper / Math.LN10 + 1e-9) {
    const message =
      "A few posterior draws carry the mean, which lies above the HPD interval; the interval is stretched to reach it. Such draws often hold a group that no print of the sample belongs to.";
    warnings.push({ code: "skewed-posterior", message });
  }
  if (log10Prc.value < -Math.log10((prints * (prints - 1)) / 2)) {
    const message = `This PRC is an extrapolation: it is rarer than one pair among the ${prints} fingers of the sample, so it rests on the Poisson formula and the prior.`;
    warnings.push({ code: "prc-extrapolated", message });
  }
  if (expectedMatches > Math.min(matches.m, matches.n) / 2) {
    const message =
      "The formula expects more than half of the minutiae to match by chance. It counts a minutia once for each partner, so it overstates the PRC of one-to-one matches here.";
    warnings.push({ code: "crowded-matches", message });
  }
  return warnings;
}

/** The warnings of a table: the first of each kind, with the rows it is about unless those are all. */
export function distinctWarnings(rows: readonly RandomCorrespondence[]): Warning[] {
  const all = rows.flatMap(({ warnings, matches }) => warnings.map((warning) => ({ ...warning, matches })));
  return Array.from(new Set(all.map(({ code }) => code)), (code) => {
    const own = all.filter((warning) => warning.code === code);
    const where = own.map(({ matches: { w, m, n } }) => `(${w}, ${m}, ${n})`).join(", ");
    return { code, message: `${own.length < rows.length ? `At (w, m, n) = ${where}: ` : ""}${own[0].message}` };
  });
}

/** `randomCorrespondence` for many counts at little more than the cost of one (Dass and Li 2009, Tables 2 and 3). */
export function correspondenceTable(
  population: Population,
  rows: readonly MatchCount[],
  options: PrcOptions = {},
): RandomCorrespondence[] {
  const counts = rows.map(checkMatchCount);
  const level = levelOf(options);
  const draws = pairsOfDraws(parsePopulation(population), options);
  const matchProbability = mean(draws.map(meanMatchProbability));
  return counts.map((matches) => {
    const logs = draws.map((pairs) => logMeanTail(pairs, matches));
    const [logLower, logUpper] = logHighestDensity(logs, level);
    const result = {
      ...tailEstimate(logMean(logs), logLower, logUpper),
      matches,
      alignment: "fixed" as const,
      ...tolerancesOf(options, population.directions),
      level,
      expectedMatches: matches.m * matches.n * matchProbability,
    };
    return { ...result, warnings: prcWarnings(population, result, logUpper) };
  });
}

/**
 * Probability that two prints of different fingers, at a fixed alignment, share at least `w` minutiae, averaged over
 * the population (Dass and Li 2009, eq. 1.6 with the exact 1.4).
 */
export function randomCorrespondence(
  population: Population,
  matches: MatchCount,
  options: PrcOptions = {},
): RandomCorrespondence {
  return correspondenceTable(population, [matches], options)[0];
}

/**
 * The least `w` whose whole interval, and so the mean too, is at most `threshold` (Dass and Li 2009, section 5).
 * Undefined if even a match of every minutia leaves it above.
 */
export function leastMatches(
  population: Population,
  { m, n }: Pick<MatchCount, "m" | "n">,
  threshold: number,
  options: PrcOptions = {},
): number | undefined {
  checkMatchCount({ w: 0, m, n });
  const logThreshold = Math.log(requireNumber("threshold", threshold, { above: 0, below: 1 }));
  const level = levelOf(options);
  const draws = pairsOfDraws(parsePopulation(population), options);
  function passes(w: number): boolean {
    const logs = draws.map((pairs) => logMeanTail(pairs, { w, m, n }));
    return Math.max(logMean(logs), logHighestDensity(logs, level)[1]) <= logThreshold;
  }
  let [failing, passing] = [0, Math.min(m, n)];
  if (!passes(passing)) return undefined;
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

/** The PRC of a population whose groups are known: equation 1.6 with no uncertainty. */
export function knownCorrespondence(
  groups: readonly Group[],
  matches: MatchCount,
  options: MatchTolerance = {},
): { prc: number; log10Prc: number; matchProbability: number } {
  const pairs = groupPairs(groups, tolerancesOf(options, checkGroups(groups).directions));
  const log = logMeanTail(pairs, checkMatchCount(matches));
  const { prc, log10Prc } = tailEstimate(log, log, log);
  return { prc: prc.value, log10Prc: log10Prc.value, matchProbability: meanMatchProbability(pairs) };
}
