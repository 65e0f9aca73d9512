// Checks likelihood ratios against the counts of genuine and impostor pairs.
import { formatCount, formatNumber } from "../../core/format.js";
import type { Estimate } from "../../core/types.js";
import { valueAtShare } from "../fitting/distribution.js";
import { classSizes, type Tally } from "../input/tally.js";
import { overlapOf, without } from "../lr/overlap.js";
import type { Fingers } from "../resampling/fingers.js";
import { normalInterval, twoSidedP, unseenShare } from "../resampling/intervals.js";
import { dependentVariance, type Test } from "./evidence.js";

/** Rows, each with the model's chance that it is genuine, given the numbers of pairs in the two classes. */
export interface JudgedRows {
  scores: Float64Array;
  genuine: Uint8Array;
  chances: Float64Array;
  weights?: Float64Array;
  fingers?: Fingers;
}

/** The pairs with scores from `from` to `to`: the ratio that their counts give, and the one that the model gives them. */
export interface CountedRatio {
  from: number;
  to: number;
  genuine: number;
  impostor: number;
  /** The log10 of the share of the genuine pairs that lie here, over that of the impostor pairs. */
  observed: Estimate;
  /** The model's log10 ratio for the same pairs together, before any bound. */
  model: number;
}

/** The chance of being genuine, from a log10 ratio and the odds of the classes. */
export const chanceOf = (log10Lr: number, priorOdds: number): number => 1 / (1 + 10 ** -log10Lr / priorOdds);

/** A ratio that is out by less than a tenth changes no statement of the evidence. */
export const LEAST_GAP = 0.1;

/** Compares the counts with the model among those of `rows` whose scores lie in the range. */
export function countRatio(
  { scores, genuine: labels, chances, weights, fingers }: JudgedRows,
  rows: Int32Array,
  [from, to]: readonly number[],
  { priorOdds, level, where = " with" }: { priorOdds: number; level: number; where?: string },
): { counted: CountedRatio; test: Test } {
  const inside = rows.filter((i) => scores[i] >= from && scores[i] <= to);
  let [genuine, impostor, expected, others, spread] = [0, 0, 0, 0, 0];
  for (const i of inside) {
    const weight = weights ? weights[i] : 1;
    genuine += weight * labels[i];
    impostor += weight * (1 - labels[i]);
    expected += weight * chances[i];
    others += weight * (1 - chances[i]);
    spread += weight * chances[i] * (1 - chances[i]);
  }
  const misses = Float64Array.from(fingers ? inside : [], (i) => (weights ? weights[i] : 1) * (labels[i] - chances[i]));
  const dependent = fingers && dependentVariance(inside, misses, fingers);
  const unweighted = dependent && weights ? spread : dependent?.independent;
  const inflation = dependent && unweighted ? Math.max(1, dependent.variance / unweighted) : 1;
  const counts = { genuine, impostor, fingers: dependent && Math.max(3, dependent.count) };

  // The rarer class is nearly Poisson, and the root of its deviance is nearly normal even where few are expected.
  const [seen, due] = expected < others ? [genuine, expected] : [impostor, others];
  const deviance = 2 * ((seen && seen * Math.log(seen / Math.max(due, Number.MIN_VALUE))) - (seen - due));
  const deviate = Math.sqrt((Math.max(0, deviance) * (spread > 0 ? due / spread : 1)) / inflation);
  const pValue = Math.abs(seen - due) > LEAST_GAP * spread ? twoSidedP(deviate, counts.fingers) : 1;

  const log10Ratio = (above: number, below: number): number => Math.log10(above / below / priorOdds) || 0;
  const sd = Math.sqrt(inflation * (1 / (genuine + 0.5) + 1 / (impostor + 0.5))) * Math.LOG10E;
  const { lower, upper } = normalInterval(log10Ratio(genuine + 0.5, impostor + 0.5), sd, { level, counts });
  const value = log10Ratio(genuine, impostor);
  const observed = { value, lower: Math.min(lower, value), upper: Math.max(upper, value) };
  // A class with no pair here has no variance to measure, but an exact limit on its share.
  const unseen = unseenShare(Math.max(1, (genuine + impostor) / inflation), level);
  if (genuine === 0 && impostor > 0) observed.upper = log10Ratio(unseen, 1 - unseen);
  if (impostor === 0 && genuine > 0) observed.lower = log10Ratio(1 - unseen, unseen);
  const range = from === to ? `of ${formatNumber(from)}` : `from ${formatNumber(from)} to ${formatNumber(to)}`;
  const words = `of the ${formatCount(Math.round(genuine + impostor))} pairs${where} scores ${range}, ${formatCount(Math.round(seen))} are ${expected < others ? "genuine" : "impostors"}, but the model expects ${formatNumber(due)}`;
  return {
    counted: { from, to, genuine, impostor, observed, model: log10Ratio(expected, others) },
    test: { pValue, words },
  };
}

/** Cells whose `edges` are their lowest scores, or a tally of the scores themselves. */
type Ranged = Tally & { edges?: Float64Array };

function rangeOf({ values, edges = values }: Ranged, first: number, last: number): number[] {
  const isSingle = edges[last] === values[last];
  // A merged cell reaches to just under the next.
  return [edges[first], isSingle ? values[last] : edges[last + 1] - 1e-9 * (edges[last + 1] - edges[last])];
}

/** Ranges that cover the scores: each spike alone, and the rest cut at these shares of the overlap. */
export function rangesOf(cells: Ranged, spikes: readonly number[], shares: readonly number[]): number[][] {
  const overlap = overlapOf(without(cells, spikes));
  const cuts = overlap.values.length > 0 ? shares.map((share) => valueAtShare(overlap, share)) : [];
  const ranges: number[][] = [];
  const { values } = cells;
  for (let first = 0, j = 0; j < values.length; j++) {
    // A cut falls on the side of its score that is nearer the middle, so that a tail keeps the pair that marks it.
    const isCut = cuts.some((cut, k) => cut === values[shares[k] > 0.5 ? j + 1 : j]);
    if (j + 1 < values.length && !isCut && !spikes.includes(values[j]) && !spikes.includes(values[j + 1])) continue;
    ranges.push(rangeOf(cells, first, j));
    first = j + 1;
  }
  return ranges;
}

// Ten pairs of the rarer class give a ratio to a factor of about 2. A range stops short of them at a tenth of the
// scores, and on large tables it holds at least a hundredth.
const NEARBY = { pairs: 10, most: 0.1, least: 0.01 };

/** The shortest range about a score that has enough pairs of both classes to count a ratio. */
export function rangeNear(cells: Ranged, spikes: readonly number[], score: number): number[] {
  if (spikes.includes(score)) return [score, score];
  const { values, genuine, impostor } = cells;
  const [m, n] = classSizes(cells);
  const gap = (j: number): number =>
    j < 0 || j >= values.length || spikes.includes(values[j]) ? Infinity : Math.abs(values[j] - score);
  let last = values.findLastIndex((value) => value < score);
  let first = last + 1;
  for (let [genuines, impostors] = [0, 0]; Math.min(gap(first - 1), gap(last + 1)) < Infinity; ) {
    const j = gap(first - 1) < gap(last + 1) ? --first : ++last;
    genuines += genuine[j];
    impostors += impostor[j];
    const share = (genuines / m + impostors / n) / 2;
    const isEnough = share >= NEARBY.most || (share >= NEARBY.least && Math.min(genuines, impostors) >= NEARBY.pairs);
    if (isEnough && Math.min(gap(first - 1), gap(last + 1)) > gap(j)) break;
  }
  return first > last ? [score, score] : rangeOf(cells, first, last);
}
