// A fitted fusion, and the ratios that it gives.
import { formatCount } from "../../core/format.js";
import { clamp } from "../../core/summary.js";
import type { Digest, Warning } from "../../core/types.js";
import { bounded, type LrBounds } from "../check/elub.js";
import { type Spline, splineLogLrs } from "../lr/spline/curve.js";

/** The weights of some systems, for pairs that all of them scored. */
export interface Combination {
  /** Places in the model's list of systems, ascending. */
  systems: number[];
  /** The natural log ratio is this, plus each system's own times its weight. */
  intercept: number;
  weights: number[];
  /** What the pairs can support for these systems. */
  bounds?: LrBounds;
}

/** A fitted way from several systems' scores to one likelihood ratio. It survives JSON. */
export interface FusionModel {
  format: "ridgestat-fusion";
  version: 1;
  /** Each with the lowest and highest finite score that was seen, and its own natural log ratio. */
  systems: { name: string; range: [number, number]; spline: Spline }[];
  /** A pair takes the first of these whose systems all scored it. */
  combinations: Combination[];
  digest?: Digest;
}

/** A set of systems, with one bit for each. */
export type SystemSet = number;

/** The set of the systems at these places. */
export const setOf = (systems: readonly number[]): SystemSet => systems.reduce((set, k) => set | (1 << k), 0);

/** For each pair, the systems that scored it. */
export function scoredBy(columns: readonly Float64Array[]): Int32Array {
  const sets = new Int32Array(columns[0].length);
  for (const [k, scores] of columns.entries())
    for (let i = 0; i < sets.length; i++) sets[i] |= +!Number.isNaN(scores[i]) << k;
  return sets;
}

/** Returns the place of the first of `choices` that lies within a set; -1 if none does. */
export function chooser(choices: readonly SystemSet[]): (set: SystemSet) => number {
  const known: number[] = [];
  return (set) => (known[set] ??= choices.findIndex((choice) => (choice & set) === choice));
}

// A ratio of 500 million. No table supports more, and one wild score must not outvote every other system.
const STRONGEST = 20;

/** One system's natural log ratios, as they enter the sum. */
export const votesOf = (spline: Spline, scores: Float64Array): Float64Array =>
  splineLogLrs(spline, scores).map((value) => clamp(value, -STRONGEST, STRONGEST));

/** The log10 ratio of a combination, given each system's natural log ratio. */
export function combined({ systems, intercept, weights }: Combination, voteOf: (system: number) => number): number {
  let total = intercept;
  for (let j = 0; j < systems.length; j++) total += weights[j] * voteOf(systems[j]);
  return total * Math.LOG10E;
}

/** A model's ratios for some pairs. */
export interface FusedRatios {
  unbounded: Float64Array;
  log10Lrs: Float64Array;
  /** The combination that weighed each pair. One that no system scored has none, and a ratio of 1. */
  used: (Combination | undefined)[];
  warnings: Warning[];
}

/** The ratios of pairs, from a column of scores for each of the model's systems. NaN is a missing score. */
export function fusedRatios({ systems, combinations }: FusionModel, columns: readonly Float64Array[]): FusedRatios {
  const votes = systems.map(({ spline }, k) => votesOf(spline, columns[k]));
  const [sets, choices] = [scoredBy(columns), combinations.map((own) => setOf(own.systems))];
  const choose = chooser(choices);
  const used = Array.from(sets, (set): Combination | undefined => combinations[choose(set)]);
  const unbounded = Float64Array.from(used, (own, i) => (own ? combined(own, (k) => votes[k][i]) : 0));
  const warn = (code: string, applies: (set: SystemSet) => boolean, words: string): Warning[] => {
    const count = sets.reduce((total, set) => total + +applies(set), 0);
    return count > 0
      ? [{ code, message: `For ${formatCount(count)} of the ${formatCount(sets.length)} pairs, ${words}` }]
      : [];
  };
  const warnings = [
    ...warn("unscored-pairs", (set) => set === 0, "no system has a score, so the ratio is 1."),
    ...warn(
      "systems-unused",
      (set) => set > 0 && choices[choose(set)] !== set,
      "the ratio leaves out a score, because too few of the model's pairs were scored by just those systems.",
    ),
  ];
  return { unbounded, log10Lrs: unbounded.map((value, i) => bounded(value, used[i]?.bounds)), used, warnings };
}
