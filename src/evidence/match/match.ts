// The second stage: from two examined prints to their score, and to any other reading of them that fits far better.
import { naming } from "../../core/naming.js";
import { MIN_MINUTIAE, requireComparable } from "../../core/template.js";
import type { Warning } from "../../core/types.js";
import { matchTemplates } from "../../match/match.js";
import type { Match } from "../../match/types.js";
import type { Examination, ExaminedPrint } from "../examine/examine.js";
import { DOUBTS } from "../state/doubts.js";
import { type Change, otherReadings, preparedAs, type Reading } from "./readings.js";
import { type Pair, planScales, type ScalePlan, SIDES } from "./scale.js";

/** A score, and the chance beforehand of the scale at which it was found. */
export interface Trial {
  score: number;
  chance: number;
}

/** The prints at the resolutions that a match holds for. */
export interface Pairing extends Pair<ExaminedPrint> {
  match: Match;
  /** That of `match` first, then those of the other scales of its search, if it came from one. */
  trials: Trial[];
  /** The best score of any other reading that was tried, when it has paid for its small chance. */
  rival?: number;
  warnings: Warning[];
}

export interface MatchOptions {
  /** False matches minutiae alone, even between two images. */
  ridgeEvidence: boolean;
  /** Whether to keep the map of where the ridges agree. */
  grid?: boolean;
}

// A score this high supports one finger by a thousand or so, and leaves no failure for another reading to explain.
const CLEAR_SCORE = 10;
// Beyond this score no search over scales gains what it costs.
const SETTLED_SCORE = 25;
// Another reading is named if its score, as a log likelihood ratio, gains this much and still speaks for no more than
// ten to one against one finger when it has paid for its small chance.
const FAR_BETTER = { gain: 2, paid: -Math.LN10 };

const paid = ({ score, chance }: Trial): number => score + Math.log(chance);

/** At most two: the prints at their own resolutions, unless one is unknown; and at the best of a search, if one is in doubt. */
export function matchExamined(examined: Pair<Examination>, options: MatchOptions): Pairing[] {
  const prints = { mark: examined.mark.print, print: examined.print.print };
  const withRidges = options.ridgeEvidence && SIDES.every((side) => examined[side].ridges);
  if (!withRidges) for (const side of SIDES) naming(side, () => requireComparable(prints[side]));
  const isSmall = SIDES.some((side) => prints[side].minutiae.length < MIN_MINUTIAE);
  const matched = new Map<string, Match>();
  function matchAs({ mark, print }: Partial<Pair<Change>>, grid = false): Match {
    const [a, b] = [preparedAs(examined.mark, mark, withRidges), preparedAs(examined.print, print, withRidges)];
    const key = JSON.stringify([mark, print, grid]);
    if (!matched.has(key)) matched.set(key, matchTemplates(a, b, { grid }));
    return matched.get(key) as Match;
  }

  const plans = planScales(prints);
  const [plan] = plans;
  const pairings: Pairing[] = [];
  if (plan.doubt < 1) {
    const match = matchAs({}, options.grid);
    pairings.push({ ...prints, match, trials: [{ score: match.score, chance: 1 }], warnings: [] });
  }
  const isSettled = pairings[0]?.match.score >= SETTLED_SCORE && !plan.unlikePeriods;
  if (plan.doubt > 0 && !isSettled) pairings.push(searchScales(prints, plan, matchAs, options));

  const isClear = ({ match }: Pairing): boolean => match.score >= CLEAR_SCORE;
  // An image shows the convention of its minutiae better than the other print can.
  const isExplained = SIDES.some((side) => examined[side].warnings.some(({ code }) => code === "convention-mismatch"));
  const tried = (isClear(pairings[0]) || isExplained ? [] : otherReadings(prints, plans))
    // So few minutiae are nothing without their ridges.
    .filter(({ mark, print }) => !(isSmall && (mark?.convention || print?.convention)))
    .map((reading) => ({ ...reading, score: matchAs(reading).score }));
  for (const pairing of pairings) {
    const { match, warnings, mark, print } = pairing;
    if (tried.length > 0) pairing.rival = Math.max(...tried.map(paid));
    if (!isClear(pairing)) warnings.push(...doubtsOf(match, tried, plans));
    if (match.ridges?.distorted && !isClear(pairing)) warnings.push(DOUBTS.distorted());
    if (warnings.length === 0 && plan.unlikePeriods && mark === prints.mark && print === prints.print)
      warnings.push(DOUBTS.periods(plan.unlikePeriods, match.score > 0));
  }
  return pairings;
}

function searchScales(
  prints: Pair<ExaminedPrint>,
  { side, trials, doubt }: ScalePlan,
  matchAs: (changes: Partial<Pair<Change>>, grid?: boolean) => Match,
  { grid }: MatchOptions,
): Pairing {
  const tried = trials
    .map(({ dpi, chance }) => ({ dpi, chance: doubt * chance, score: matchAs({ [side]: { dpi } }).score }))
    .sort((a, b) => paid(b) - paid(a));
  const [{ dpi }] = tried;
  const dpis = trials.map((trial) => trial.dpi);
  return {
    ...{ ...prints, [side]: { ...prints[side], dpi, dpiSource: "searched" } },
    match: matchAs({ [side]: { dpi } }, grid),
    trials: tried,
    warnings: [DOUBTS.searched(side, dpis, dpi)],
  };
}

/** Why prints that do not agree well might have agreed. */
function doubtsOf({ score }: Match, tried: readonly (Reading & Trial)[], plans: readonly ScalePlan[]): Warning[] {
  const [best] = tried
    .filter((other) => other.score >= score + FAR_BETTER.gain && paid(other) >= FAR_BETTER.paid + Math.max(score, 0))
    .sort((a, b) => paid(b) - paid(a));
  if (best) return [best.doubt()];
  return plans.flatMap(({ side, unknown }) => (unknown ? DOUBTS.unknownScale(side, unknown) : []));
}
