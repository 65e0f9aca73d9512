// Which pairs a validation compares: the marks as they were given, and some of them again, spoiled or cut down.
import { RidgestatError } from "../../core/error.js";
import { createRandom, type Random } from "../../core/random.js";
import { median, sum } from "../../core/summary.js";
import { onEvery, overPairs, type Steps } from "../collections/steps.js";
import { cropWithRidges } from "../reference/crop.js";
import { countPairs, pairsOf } from "../reference/pairing.js";
import type { Settings } from "../stages.js";
import type { PairBlock } from "../tasks.js";
import type { Entry } from "./intake.js";
import { SPOILINGS, type Spoiling } from "./spoil.js";
import { type Attempt, isRefusal, type Judged } from "./tasks.js";

export interface Pair {
  mark: Entry;
  print: Entry;
  genuine: boolean;
}

/** Some pairs with their results, in the same order. */
export interface Trial extends Judged {
  pairs: Pair[];
}

/** The same for changed marks. `rows` are the places of its pairs among those of the marks as they were given. */
export interface ChangedTrial extends Trial {
  rows: number[];
}

export interface Trials {
  given: Trial;
  strangerPairs: number;
  spoiled: [Spoiling, ChangedTrial][];
  /** By their number of minutiae, the most first. All have the same pairs. */
  cut: [number, ChangedTrial][];
}

// A small set beside large ones keeps enough strangers for figures of its own.
const LEAST_OF_A_SET = 1000;
// A change to a mark shows in its true pairs first. This many strangers show whether it does in theirs.
const CHANGED_STRANGERS = 1000;
const CUT_SIZES = [24, 12, 6];
// About 50 ms of comparing.
const BLOCK_PAIRS = 32;
const STREAMS = { pairs: -2, changed: -3, cuts: -4 };

/** Every pair of one finger, and about `most` of the others. */
export function choosePairs(entries: readonly Entry[], most: number, random: Random): { pairs: Pair[]; all: number } {
  const designs = [...new Set(entries.map(({ set }) => set))].map((set) => {
    const [marks, prints] = ["print", "mark"].map((other) =>
      entries.filter((entry) => entry.set === set && entry.role !== other),
    );
    return { marks, prints, count: countPairs(marks, prints).impostor };
  });
  const all = Math.round(sum(designs.map(({ count }) => count)));
  const pairs = designs.flatMap(({ marks, prints, count }) => {
    const share = Math.max(most / all, Math.min(most, LEAST_OF_A_SET) / count);
    const chosen = pairsOf(marks, prints, share, random);
    return Array.from(chosen, ([mark, print]) => ({ mark, print, genuine: mark.finger === print.finger }));
  });
  return { pairs, all };
}

export const blockOf = (pairs: readonly Pair[], placeOf = ({ index }: Entry): number => index): PairBlock => ({
  probes: Int32Array.from(pairs, ({ mark }) => placeOf(mark)),
  galleries: Int32Array.from(pairs, ({ print }) => print.index),
});

function requireBothClasses(pairs: readonly Pair[]): void {
  const genuine = pairs.filter((pair) => pair.genuine).length;
  if (genuine > 0 && genuine < pairs.length) return;
  const message = `These prints make no pair of ${genuine === 0 ? "one finger" : "different fingers"}. A validation needs a set with several fingers, each with two impressions, or a mark and a print.`;
  throw new RidgestatError("too-little-data", message);
}

type Change = (mark: Entry) => Attempt | undefined;

function cuttingTo(size: number, seed: number): Change {
  return ({ examined, index }) => {
    if (isRefusal(examined)) return examined;
    // Each size is cut round the same minutia.
    const { print, ridges } = cropWithRidges(examined, size, createRandom(seed + index, STREAMS.cuts));
    return { ...examined, print: print as typeof examined.print, ridges };
  };
}

export function* runTrials(entries: readonly Entry[], most: number, settings: Settings): Steps<Trials> {
  const { pairs, all: strangerPairs } = choosePairs(entries, most, createRandom(settings.seed, STREAMS.pairs));
  requireBothClasses(pairs);
  const tried = entries.filter(({ isTried }) => isTried);
  const counts = tried.flatMap(({ examined }) => (isRefusal(examined) ? [] : examined.print.minutiae.length));
  const sizes = CUT_SIZES.filter((size) => size < median(counts));
  const spoilings = Object.keys(SPOILINGS) as Spoiling[];
  const changes: Change[] = [
    ...spoilings.map(
      (kind): Change =>
        (mark) =>
          mark.spoiled?.[kind],
    ),
    ...sizes.map((size) => cuttingTo(size, settings.seed)),
  ];
  const attempts = entries.map(({ examined }) => examined);
  const places = changes.map((change) => {
    const changed = tried.flatMap((mark) => [change(mark) ?? []].flat().map((attempt) => ({ mark, attempt })));
    return new Map(changed.map(({ mark, attempt }) => [mark, attempts.push(attempt) - 1]));
  });
  yield* onEvery("loadAttempts", attempts, settings);
  const given = { pairs, ...(yield* overPairs("judge", blockOf(pairs), "Comparing", BLOCK_PAIRS)) };

  const random = createRandom(settings.seed, STREAMS.changed);
  const share = CHANGED_STRANGERS / pairs.filter(({ mark, genuine }) => mark.isTried && !genuine).length;
  const sampled = [...pairs.keys()].filter(
    (row) => pairs[row].mark.isTried && (pairs[row].genuine || random() < share),
  );
  const trials: ChangedTrial[] = [];
  for (const [k, placeOf] of places.entries()) {
    const rows = sampled.filter((row) => placeOf.has(pairs[row].mark));
    const some = rows.map((row) => pairs[row]);
    const block = blockOf(some, (mark) => placeOf.get(mark) as number);
    const stage = `Comparing changed marks, ${k + 1} of ${places.length}`;
    trials.push({ pairs: some, rows, ...(yield* overPairs("judge", block, stage, BLOCK_PAIRS)) });
  }
  const spoiled = spoilings.map((kind, k): [Spoiling, ChangedTrial] => [kind, trials[k]]);
  return { given, strangerPairs, spoiled, cut: sizes.map((size, k) => [size, trials[spoilings.length + k]]) };
}
