import { levelOf, requireInteger, requireNumber } from "../../../core/check.js";
import { RidgestatError } from "../../../core/error.js";
import { formatCount, formatPercent } from "../../../core/format.js";
import { createRandom, seedOf } from "../../../core/random.js";
import { sum } from "../../../core/summary.js";
import type { Estimate, Warning } from "../../../core/types.js";
import { asSimilarities, checkedNumbers, requireColumn, type ScoreOptions } from "../../input/scores.js";
import { drawFingers, type Fingers } from "../../resampling/fingers.js";
import { rateInterval } from "../../resampling/intervals.js";
import { type Figures, type IntervalOptions, replicatesOf, runPlan } from "../../resampling/plan.js";
import { allowedMatches } from "../metrics.js";
import { type Candidates, type Search, searchesOf } from "./searches.js";

/** The options of `identification`. */
export interface IdentificationOptions extends ScoreOptions, IntervalOptions {
  /** The ranks at which to give the identification rate: those of 1, 5, 10 and 20 that the lists reach, by default. */
  rank?: readonly number[];
  /** The false positive identification rates at which to give the false negative one: 0.1, 0.01 and 0 by default. */
  fpir?: readonly number[];
}

/** The share of the searches with a mate that have it at this rank or better. */
export interface RankRate {
  rank: number;
  rate: Estimate;
}

/** How well searches find their mates. */
export interface Identification {
  /** The searches with a mate in the gallery and with none, and the most candidates that any has. */
  searches: { mated: number; nonMated: number; candidates: number };
  /** Set where each pair of the table counts in the searches of both its prints. */
  bothWays: boolean;
  /** Which searches give the FPIR: those with no mate, or else all of them with their mates taken out. */
  fpirFrom: "non-mated" | "mates-removed";
  ranks: RankRate[];
  /** The cumulative match characteristic: the same at every rank up to 100, and at some beyond. */
  cmc: RankRate[];
  /** A mate is missed if it scores under the threshold; for `fnirAtRankOne`, also if it is not the best candidate. */
  fnirAtFpir: { fpir: number; fnir: Estimate; fnirAtRankOne: Estimate; threshold: number }[];
  level: number;
  replicates: number;
  warnings: Warning[];
}

function cmcRanks(last: number): number[] {
  const ranks: number[] = [];
  for (let rank = 1; rank < last; rank = rank < 100 ? rank + 1 : Math.ceil(1.25 * rank)) ranks.push(rank);
  return [...ranks, last];
}

/** The searches in the orders that their rates are read in, with a unit of resampling for each. */
interface Sorted {
  byRank: (Search & { unit: number })[];
  byStranger: (Search & { unit: number })[];
}

/** The best threshold whose FPIR is at most the target, and the two rates of misses there. */
function missesAt({ byRank, byStranger }: Sorted, weights: Float64Array, fpir: number): number[] {
  let left = allowedMatches(fpir, sum(byStranger.map(({ unit }) => weights[unit])));
  const barred = byStranger.find(({ unit }) => {
    left -= weights[unit];
    return left < 0;
  });
  let [total, found, first, threshold] = [0, 0, 0, Infinity];
  for (const { unit, mate, rank } of byRank) {
    total += weights[unit];
    if (!(mate > (barred?.stranger ?? -Infinity))) continue;
    found += weights[unit];
    first += rank === 1 ? weights[unit] : 0;
    threshold = Math.min(threshold, mate);
  }
  return [1 - found / total, 1 - first / total, threshold];
}

function ratesAt({ byRank }: Sorted, weights: Float64Array, ranks: readonly number[]): number[] {
  const totals = [0];
  for (const { unit } of byRank) totals.push(totals[totals.length - 1] + weights[unit]);
  let count = 0;
  return ranks.map((rank) => {
    while (count < byRank.length && byRank[count].rank <= rank) count++;
    return totals[count] / totals[byRank.length];
  });
}

/**
 * Identification rates of the searches in a table: the CMC, and the FNIR at an FPIR. A tie counts against the mate.
 * Intervals resample the probes, by finger where `fingers` is given, and keep the gallery as it is.
 */
export function identification(
  input: Candidates & { fingers?: Fingers },
  options: IdentificationOptions = {},
): Identification {
  const scores = asSimilarities(checkedNumbers("scores", input?.scores, true), options.distances);
  for (const name of ["genuine", "probe", "gallery"] as const) requireColumn(name, input[name], scores.length);
  const { searches, bothWays } = searchesOf({ ...input, scores });
  const fingers = options.independent ? undefined : input.fingers;
  const units = new Map<number, number>();
  const all = searches.map((search, k) => {
    const key = fingers ? (search.isTurned ? fingers.gallery : fingers.probe)[search.row] : k;
    return { ...search, unit: units.get(key) ?? units.set(key, units.size).size - 1 };
  });
  const [mated, nonMated] = [true, false].map((hasMate) => all.filter((search) => search.hasMate === hasMate));
  if (mated.length < 2) {
    const message = `${mated.length} of the ${formatCount(all.length)} searches have a mate; expected at least 2. Check the labels, or the names in the list of mates.`;
    throw new RidgestatError("too-little-data", message);
  }
  // In a table of all pairs, a print with no mate is an accident of the set, and no sample of strangers.
  const isOpen = nonMated.length > 0 && !bothWays;
  const sorted = {
    byRank: mated.toSorted((a, b) => a.rank - b.rank || 0),
    byStranger: (isOpen ? nonMated : all).toSorted((a, b) => b.stranger - a.stranger || 0),
  };
  const candidates = all.reduce((most, search) => Math.max(most, search.candidates), 0);
  const asked = [...(options.rank ?? [1, 5, 10, 20].filter((rank) => rank <= candidates))].map((rank) =>
    requireInteger("rank", rank, { min: 1, ...(input.isShortlist && { max: candidates }) }),
  );
  const fpirs = [...(options.fpir ?? [0.1, 0.01, 0])].map((rate) => requireNumber("fpir", rate, { min: 0, max: 1 }));
  const ranks = [...new Set([...cmcRanks(candidates), ...asked])].sort((a, b) => a - b);
  const figures = (weights: Float64Array): number[] => [
    ...ratesAt(sorted, weights, ranks),
    ...fpirs.flatMap((fpir) => missesAt(sorted, weights, fpir)),
  ];
  const values = figures(new Float64Array(units.size).fill(1));

  const coverage = {
    level: levelOf(options),
    counts: { genuine: mated.length, impostor: sorted.byStranger.length, fingers: Math.max(3, units.size) },
  };
  const cost = 30 * all.length * (1 + fpirs.length);
  const replicates = replicatesOf(options, cost);
  const unresolved = fpirs
    .filter((fpir) => fpir > 0 && fpir * sorted.byStranger.length < 1 - 1e-9)
    .map((fpir) => formatPercent(fpir, 2));
  const message = `${formatCount(sorted.byStranger.length)} searches are too few to measure an FPIR of ${unresolved.join(" or ")}. The figure given is that with no false alarm, and the true one may be worse.`;
  function finish(draws: number[][]): Identification {
    const estimate = (k: number): Estimate => rateInterval(values[k], draws[k], mated.length, coverage);
    const cmc = ranks.map((rank, k) => ({ rank, rate: estimate(k) }));
    return {
      searches: { mated: mated.length, nonMated: nonMated.length, candidates },
      bothWays,
      fpirFrom: isOpen ? "non-mated" : "mates-removed",
      ranks: asked.map((rank) => cmc[ranks.indexOf(rank)]),
      cmc,
      fnirAtFpir: fpirs.map((fpir, k) => {
        const place = ranks.length + 3 * k;
        const threshold = options.distances ? 0 - values[place + 2] : values[place + 2];
        return { fpir, fnir: estimate(place), fnirAtRankOne: estimate(place + 1), threshold };
      }),
      level: coverage.level,
      replicates,
      warnings: unresolved.length > 0 ? [{ code: "fpir-unresolved", message }] : [],
    };
  }
  const [lists, seed] = [[[...units.values()]], seedOf(options)];
  const named = (drawn: readonly number[]): Figures =>
    Object.fromEntries([
      ...asked.map((rank) => [`rate at rank ${rank}`, drawn[ranks.indexOf(rank)]]),
      ...fpirs.map((fpir, k) => [`fnir at fpir ${fpir}`, drawn[ranks.length + 3 * k]]),
    ]);
  return runPlan(
    { job: lists, cost, replicates, finish, named },
    () => (replicate) => figures(drawFingers(lists, createRandom(seed, replicate))),
    options,
  );
}
