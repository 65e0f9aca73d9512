import { createRandom, type Random, randomIndex, shuffled } from "../../core/random.js";
import type { ScoreTable } from "../../core/types.js";
import { emptyTally, type Tally } from "../input/tally.js";
import { randomBinomial } from "./binomial.js";
import { fingersBySet } from "./fingers.js";
import type { TallySample } from "./sample.js";

/** One fit of a cross-validation: 1 for each row that it may learn from, and 1 for each row that it is tested on. */
export interface Split {
  train: Uint8Array;
  test: Uint8Array;
}

// The streams from 0 up belong to the bootstrap replicates.
const FOLD_STREAM = -1;

/**
 * Cross-validation in which each row is tested exactly once, by a fit that saw neither of its fingers. An impostor
 * pair may join two folds, so every two folds are also left out together: 5 folds make 15 splits. `sets` gives the set
 * of each finger, and each set is spread evenly over the folds. Without fingers, the rows of each class are.
 */
export function* splitsByFinger(
  { genuine, fingers }: Pick<ScoreTable, "genuine" | "fingers">,
  folds: number,
  seed: number,
  sets?: ArrayLike<number>,
): Generator<Split> {
  const random = createRandom(seed, FOLD_STREAM);
  let first: Uint8Array;
  let second: Uint8Array;
  if (fingers) {
    const foldOf: number[] = [];
    const order = fingersBySet(fingers, sets).flatMap((list) => shuffled(random, list));
    for (const [place, finger] of order.entries()) foldOf[finger] = place % folds;
    first = genuine.map((_, i) => foldOf[fingers.probe[i]]);
    second = genuine.map((_, i) => foldOf[fingers.gallery[i]]);
  } else {
    first = second = dealRows(genuine, folds, random);
  }
  for (let a = 0; a < folds; a++) {
    for (let b = a; b < (fingers ? folds : a + 1); b++) {
      const split = leaveOut(first, second, a, b);
      if (split.test.includes(1)) yield split;
    }
  }
}

function leaveOut(first: Uint8Array, second: Uint8Array, a: number, b: number): Split {
  const [train, test] = [new Uint8Array(first.length), new Uint8Array(first.length)];
  for (let i = 0; i < first.length; i++) {
    const one = first[i];
    const other = second[i];
    train[i] = +(one !== a) & +(one !== b) & +(other !== a) & +(other !== b);
    test[i] = (+(one === a) & +(other === b)) | (+(one === b) & +(other === a));
  }
  return { train, test };
}

/** Deals the rows of each class from a pack that is shuffled as it goes, so that the folds are of one size. */
function dealRows(genuine: Uint8Array, folds: number, random: Random): Uint8Array {
  const packs = [0, 1].map(() => ({ cards: Uint8Array.from({ length: folds }, (_, fold) => fold), dealt: 0 }));
  return genuine.map((label) => {
    const { cards } = packs[label];
    const top = packs[label].dealt++ % folds;
    const pick = top + randomIndex(random, folds - top);
    const card = cards[pick];
    cards[pick] = cards[top];
    cards[top] = card;
    return card;
  });
}

/** Deals whole-number counts at random into `folds` parts. */
function dealCounts(counts: Float64Array, folds: number, random: Random): Float64Array[] {
  const left = counts.slice();
  return Array.from({ length: folds }, (_, fold) =>
    counts.map((_, j) => {
      const dealt = randomBinomial(random, left[j], 1 / (folds - fold));
      left[j] -= dealt;
      return dealt;
    }),
  );
}

/** The splits of a table as weights of its rows. Independent pairs that share a row are dealt out one by one. */
export function* weightedSplits(
  table: Pick<ScoreTable, "genuine" | "fingers"> & { weights?: Float64Array },
  folds: number,
  seed: number,
): Generator<Record<keyof Split, Uint8Array | Float64Array>> {
  const { weights } = table;
  if (!weights) return yield* splitsByFinger(table, folds, seed);
  if (!table.fingers) {
    for (const test of dealCounts(weights, folds, createRandom(seed, FOLD_STREAM))) {
      yield { train: weights.map((weight, i) => weight - test[i]), test };
    }
    return;
  }
  for (const { train, test } of splitsByFinger(table, folds, seed)) {
    yield { train: weights.map((weight, i) => weight * train[i]), test: weights.map((weight, i) => weight * test[i]) };
  }
}

/** One fit of a cross-validation, as two tallies of the same scores. */
export type Fold = Record<keyof Split, Tally>;

const CHOICE_FOLDS = 5;
// A model is chosen on other folds than those that validate it.
const CHOICE_STREAM = -2;

/** Folds for choosing among models. Each pair is tested once, by a fit that saw no pair with its probe's finger. */
export function foldsOf({ cells, seed, rows }: TallySample): Fold[] {
  const random = createRandom(seed, CHOICE_STREAM);
  const { values } = cells;
  if (!rows) {
    const [genuine, impostor] = [cells.genuine, cells.impostor].map((all) => dealCounts(all, CHOICE_FOLDS, random));
    const less = (all: Float64Array, part: Float64Array): Float64Array => all.map((count, j) => count - part[j]);
    return genuine.map((_, k) => ({
      train: { values, genuine: less(cells.genuine, genuine[k]), impostor: less(cells.impostor, impostor[k]) },
      test: { values, genuine: genuine[k], impostor: impostor[k] },
    }));
  }
  const foldOf: number[] = [];
  for (const [place, finger] of shuffled(random, fingersBySet(rows)[0]).entries())
    foldOf[finger] = place % CHOICE_FOLDS;
  const folds = Array.from({ length: CHOICE_FOLDS }, () => ({ train: emptyTally(values), test: emptyTally(values) }));
  const { probe, gallery, slots, weights } = rows;
  for (let i = 0; i < slots.length; i++) {
    const [name, cell] = [slots[i] < values.length ? "impostor" : "genuine", slots[i] % values.length] as const;
    const weight = weights ? weights[i] : 1;
    folds[foldOf[probe[i]]].test[name][cell] += weight;
    for (let k = 0; k < CHOICE_FOLDS; k++) {
      if (k !== foldOf[probe[i]] && k !== foldOf[gallery[i]]) folds[k].train[name][cell] += weight;
    }
  }
  return folds;
}
