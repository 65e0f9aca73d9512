import { createRandom, type Random, randomIndex, shuffled } from "../../core/random.js";
import type { ScoreTable } from "../../core/types.js";
import { fingersBySet } from "./fingers.js";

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
