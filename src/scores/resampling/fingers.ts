import { createRandom, type Random, randomIndex } from "../../core/random.js";
import type { ScoreTable } from "../../core/types.js";

/** The number of the finger on each side of each pair. */
export type Fingers = NonNullable<ScoreTable["fingers"]>;

/** The fingers that occur in some pair, ascending: one list for each set, given the set of each finger. */
export function fingersBySet({ probe, gallery }: Fingers, sets?: ArrayLike<number>): number[][] {
  let highest = -1;
  for (let i = 0; i < probe.length; i++) highest = Math.max(highest, probe[i], gallery[i]);
  const occurs = new Uint8Array(highest + 1);
  for (let i = 0; i < probe.length; i++) occurs[probe[i]] = occurs[gallery[i]] = 1;
  const lists: number[][] = [];
  for (let finger = 0; finger <= highest; finger++) {
    if (!occurs[finger]) continue;
    const set = sets ? sets[finger] : 0;
    lists[set] ??= [];
    lists[set].push(finger);
  }
  return lists.filter(Boolean);
}

/**
 * How often each finger is drawn, with replacement and within its set. Of n fingers n - 1 are drawn and scaled up,
 * which removes the bootstrap's shortfall in variance when n is small (Rao and Wu 1988).
 */
export function drawFingers(lists: readonly (readonly number[])[], random: Random): Float64Array {
  const counts = new Float64Array(1 + lists.reduce((highest, list) => Math.max(highest, list[list.length - 1]), 0));
  for (const list of lists) {
    // A set of two must be able to draw both, or it would never have an impostor pair.
    const draws = list.length > 2 ? list.length - 1 : list.length;
    for (let draw = 0; draw < draws; draw++) counts[list[randomIndex(random, list.length)]] += list.length / draws;
  }
  return counts;
}

/** A pair counts once for each way of forming it from the drawn fingers. */
export function pairWeight(counts: Float64Array, probe: number, gallery: number): number {
  return probe === gallery ? counts[probe] : counts[probe] * counts[gallery];
}

function drawRows(rowsByClass: readonly number[][], weights: Float64Array, random: Random): void {
  for (const rows of rowsByClass) for (const _ of rows) weights[rows[randomIndex(random, rows.length)]]++;
}

/** The rows of the impostor class, then those of the genuine class. */
function rowsByClass(genuine: Uint8Array): [number[], number[]] {
  const rows: [number[], number[]] = [[], []];
  for (let i = 0; i < genuine.length; i++) rows[genuine[i]].push(i);
  return rows;
}

// A draw of very few fingers may leave a class empty; it is drawn again, but not for ever.
export const MAX_DRAWS = 100;

/**
 * Returns the row weights of any bootstrap replicate, by its number. Fingers are resampled, on both sides of an
 * impostor pair, within the sets that `sets` gives for each finger. Without fingers, rows are, within their class.
 */
export function createResampler(
  { genuine, fingers }: Pick<ScoreTable, "genuine" | "fingers">,
  seed: number,
  sets?: ArrayLike<number>,
): (replicate: number) => Float64Array {
  const lists = fingers ? fingersBySet(fingers, sets) : rowsByClass(genuine);
  return (replicate) => {
    const random = createRandom(seed, replicate);
    const weights = new Float64Array(genuine.length);
    if (!fingers) drawRows(lists, weights, random);
    for (let draws = 0, classes = 0; fingers && classes !== 0b11 && draws < MAX_DRAWS; draws++) {
      const counts = drawFingers(lists, random);
      classes = 0;
      for (let i = 0; i < weights.length; i++) {
        weights[i] = pairWeight(counts, fingers.probe[i], fingers.gallery[i]);
        if (weights[i] > 0) classes |= 1 << genuine[i];
      }
    }
    return weights;
  };
}
