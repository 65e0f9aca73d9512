import { locate, sorted } from "../../../bindings/scores/sort.js";
import { lendTally } from "../../../bindings/scores/tally.js";
import type { ScoreTable } from "../../core/types.js";

/**
 * The distinct scores in ascending order, with the weight of each class at each. Everything that ignores covariates
 * is computed from one, so ties are exact, and a bootstrap replicate is the same scores with other weights.
 */
export interface Tally {
  values: Float64Array;
  genuine: Float64Array;
  impostor: Float64Array;
}

/** Scores with their classes. */
export type Labelled = Pick<ScoreTable, "scores" | "genuine"> & { weights?: Float64Array };

/** The classes, each at the place of its label. */
export const CLASSES = ["impostor", "genuine"] as const;
/** The name of a class, and of its column in a tally. */
export type ClassName = (typeof CLASSES)[number];

/** A tally with no weight at any of the values. */
export function emptyTally(values: Float64Array): Tally {
  return { values, genuine: new Float64Array(values.length), impostor: new Float64Array(values.length) };
}

/** The total weight of the genuine class, then of the impostor class: m and n. */
export function classSizes({ genuine, impostor }: Pick<Tally, ClassName>): [number, number] {
  let m = 0;
  let n = 0;
  for (let j = 0; j < genuine.length; j++) {
    m += genuine[j];
    n += impostor[j];
  }
  return [m, n];
}

/** The first `count` scores of a tally that was allocated for more. */
export function truncated({ values, genuine, impostor }: Tally, count: number): Tally {
  const cut = (array: Float64Array): Float64Array =>
    2 * count > array.length ? array.subarray(0, count) : array.slice(0, count);
  return { values: cut(values), genuine: cut(genuine), impostor: cut(impostor) };
}

/** The same tally, in memory of its own. */
export const copyOf = ({ values, genuine, impostor }: Tally): Tally => ({
  values: values.slice(),
  genuine: genuine.slice(),
  impostor: impostor.slice(),
});

/** Tallies labelled scores, which may be infinite but not NaN. */
export function tallyOf(table: Labelled, weights?: ArrayLike<number>): Tally {
  const { scores, genuine } = table;
  if (table.weights && !weights) return pooled([tallyOf({ scores, genuine }, table.weights)]);
  const tally = lendTally(scores, genuine, (lent) => copyOf(lent.view()));
  return weights ? recount(tally.values, locate(tally.values, scores), genuine, weights) : tally;
}

/** The tally of weighted rows, given the place of each row among `values`. */
export function recount(
  values: Float64Array,
  places: Int32Array,
  genuine: Uint8Array,
  weights: ArrayLike<number>,
): Tally {
  const tally = emptyTally(values);
  for (let i = 0; i < places.length; i++) (genuine[i] ? tally.genuine : tally.impostor)[places[i]] += weights[i];
  return tally;
}

/** One tally from parts whose values are in any order and may repeat. Values with no weight are left out. */
export function pooled(parts: readonly Tally[]): Tally {
  const present = new Float64Array(parts.reduce((total, { values }) => total + values.length, 0));
  let count = 0;
  for (const { values, genuine, impostor } of parts) {
    for (let j = 0; j < values.length; j++) if (genuine[j] + impostor[j] > 0) present[count++] = values[j];
  }
  const inOrder = sorted(present.subarray(0, count));
  let distinct = Math.min(1, count);
  for (let j = 1; j < count; j++) if (inOrder[j] !== inOrder[j - 1]) inOrder[distinct++] = inOrder[j];
  const tally = emptyTally(inOrder.slice(0, distinct));
  for (const part of parts) {
    const places = locate(tally.values, part.values);
    for (let j = 0; j < places.length; j++) {
      tally.genuine[places[j]] += part.genuine[j];
      tally.impostor[places[j]] += part.impostor[j];
    }
  }
  return tally;
}
