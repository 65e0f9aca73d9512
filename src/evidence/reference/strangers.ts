// How far strangers agree by chance, learned from the same pairs as the likelihood ratio.
import { formatPercent } from "../../core/format.js";
import { ascending, mean } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import { evenlySpaced } from "../../population/sampler/diagnostics.js";
import type { ScoredBlock } from "../tasks.js";
import { countFitter, logCountTail } from "../weigh/pair-count.js";
import { binsOf, type Cases, FLATTENED_FROM, flattened, logScoreTail, scoreFitter } from "../weigh/tail.js";
import type { Agreement, ImpostorRates, Strangers } from "../weigh/types.js";
import { agreementOf, traitsOf } from "../weigh/weigh.js";
import { jackknifed } from "./jackknife.js";
import type { Plan } from "./plan.js";

export interface Stranger extends Agreement {
  /** Its people, or else its fingers. */
  units: [number, number];
  /** Its row among the plan's pairs. */
  row: number;
}

/** A stranger, with the coefficients of its count and the logarithm of its PRC from fits that saw neither of its units. */
interface HeldOut {
  stranger: Stranger;
  coefficients: number[];
  logPrc: number;
}

// The chance of a count of pairs is not asked for so far into its tail as that of a score.
const MOST_COUNTED = 30_000;
// This many check a PRC of 1 in 1,000 to within a third.
const MOST_CHECKED = 50_000;
// The predicted share is a smooth mean, for which this many comparisons are plenty.
const MOST_AVERAGED = 2000;
const LEVELS = [0.3, 0.1, 0.03, 0.01, 0.003, 0.001];
// A level is judged only where this many impostors are expected under it, since pairs that share a finger go together.
const LEAST_EXPECTED = 20;
// A tail that needs more correction than this has met wrong labels, and gets a warning.
const LEAST_POWER = 0.65;
// With fewer, the jackknife's own variance is uncertain by more than a third.
const FEW_FINGERS = 20;

const rounded = (share: number): number => Number(share.toPrecision(3));

/** The largest power of these strangers' PRCs at which no level that they can test is reached more often than it says. */
export function powerFor(logPrcs: ArrayLike<number>): number {
  const sorted = ascending(logPrcs);
  const tested = LEVELS.filter((level) => Math.log(level) < FLATTENED_FROM && level * sorted.length >= LEAST_EXPECTED);
  const powers = tested.map(
    (level) => (Math.log(level) - FLATTENED_FROM) / (sorted[Math.floor(level * sorted.length)] - FLATTENED_FROM),
  );
  return Math.floor(100 * Math.max(LEAST_POWER, Math.min(1, ...powers.filter((power) => power > 0)))) / 100;
}

function impostorRates(cases: readonly HeldOut[]): ImpostorRates {
  if (cases.length === 0) return { comparisons: 0, byMatches: [], byLevel: [] };
  const share = (test: (one: HeldOut) => boolean): number => rounded(cases.filter(test).length / cases.length);
  const averaged = evenlySpaced(cases, MOST_AVERAGED);
  const chance = ({ stranger: { m, n }, coefficients }: HeldOut, w: number): number =>
    w > Math.min(m, n) ? 0 : Math.exp(logCountTail(coefficients, { w, m, n }));
  const most = cases.reduce((largest, { stranger }) => Math.max(largest, stranger.w), 0);
  return {
    comparisons: cases.length,
    byMatches: Array.from({ length: most }, (_, below) => ({
      w: below + 1,
      predicted: rounded(mean(averaged.map((one) => chance(one, below + 1)))),
      observed: share(({ stranger }) => stranger.w > below),
    })),
    byLevel: LEVELS.map((level) => ({ level, observed: share(({ logPrc }) => logPrc <= Math.log(level)) })),
  };
}

/** A warning if held-out impostors get a small PRC more than twice as often as it says. */
export function calibrationWarnings({ whole, partial }: Strangers["validation"]): Warning[] {
  const [fault] = [whole, partial].flatMap(({ comparisons, byLevel }) =>
    byLevel.filter(({ level, observed }) => level * comparisons >= LEAST_EXPECTED && observed > 2 * level),
  );
  if (!fault) return [];
  const message = `The chance of a random correspondence is too small on the reference's own strangers: ${formatPercent(fault.observed, 2)} of them get ${fault.level} or less. Look for one finger under two names.`;
  return [{ code: "prc-not-calibrated", message }];
}

/** The strangers among some rows of a plan. */
export function strangersOf(plan: Plan, scored: ScoredBlock, keep = (_row: number): boolean => true): Cases<Stranger> {
  const { prints, probes, galleries, genuine, fingers } = plan;
  const traits = prints.map(({ print }) => traitsOf(print));
  const rows = Int32Array.from(genuine.keys()).filter((row) => !genuine[row] && keep(row));
  return {
    scores: Float64Array.from(rows, (row) => scored.scores[row]),
    at(place) {
      const row = rows[place];
      const [mark, print] = [traits[probes[row]], traits[galleries[row]]];
      const agreement = agreementOf(mark, print, scored.paired[row], scored.scores[row], scored.typicalities[row]);
      return { ...agreement, units: [fingers.probe[row], fingers.gallery[row]], row };
    },
  };
}

function sampleOf({ scores, at }: Cases<Stranger>, most: number): Stranger[] {
  const length = Math.min(most, scores.length);
  return Array.from({ length }, (_, k) => at(Math.floor((k * scores.length) / length)));
}

export function fitStrangers(plan: Plan, scored: ScoredBlock, fingers: number): Strangers {
  const isLast = (row: number): boolean => plan.strata[row] === plan.knots.length - 1;
  const isWhole = (row: number): boolean => isLast(row) && !plan.extraMarks[row];
  const all = strangersOf(plan, scored);
  const [wholes, partials] = [isWhole, (row: number) => !isWhole(row)].map((keep) =>
    sampleOf(strangersOf(plan, scored, keep), MOST_CHECKED),
  );
  const bins = binsOf(all.scores);
  const scores = jackknifed(plan.setOfFinger.length, scoreFitter(bins, all));
  const counts = jackknifed(plan.setOfFinger.length, countFitter(sampleOf(all, MOST_COUNTED)));
  const heldOut = [wholes, partials].map((some) =>
    some.flatMap((stranger): HeldOut[] => {
      const [coefficients, tail] = [counts.heldOut(stranger), scores.heldOut(stranger)];
      return coefficients && tail ? [{ stranger, coefficients, logPrc: logScoreTail(bins, tail, stranger) }] : [];
    }),
  );
  const power = Math.min(...heldOut.map((cases) => powerFor(cases.map(({ logPrc }) => logPrc))));
  const [whole, partial] = heldOut.map((cases) =>
    impostorRates(cases.map((one) => ({ ...one, logPrc: flattened(one.logPrc, power) }))),
  );
  const pairs = plan.shares.reduce((total, share, row) => total + (isLast(row) && !plan.genuine[row] ? share : 0), 0);
  const least = wholes.reduce((fewest, { m, n }) => Math.min(fewest, Math.max(m, n)), Infinity);
  const message = `The chance of a random correspondence rests on ${fingers} fingers. With fewer than ${FEW_FINGERS}, both it and its interval are unreliable.`;
  return {
    ...counts.fit,
    tail: { ...bins, power, ...scores.fit },
    sample: { fingers, pairs: Math.round(pairs), minutiae: { least, most: plan.counts.most } },
    validation: { whole, partial },
    warnings: [
      ...(fingers < FEW_FINGERS ? [{ code: "prc-few-fingers", message }] : []),
      ...calibrationWarnings({ whole, partial }),
    ],
  };
}
