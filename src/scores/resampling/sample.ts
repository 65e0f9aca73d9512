import { locate } from "../../../bindings/scores/sort.js";
import { createRandom } from "../../core/random.js";
import { sum } from "../../core/summary.js";
import type { Cells } from "../input/cells.js";
import type { Labelled, Tally } from "../input/tally.js";
import { randomMultinomial } from "./binomial.js";
import { drawFingers, type Fingers, fingersBySet, MAX_DRAWS, pairWeight } from "./fingers.js";

/** What a bootstrap of a tally needs. */
export interface TallySample {
  cells: Tally;
  seed: number;
  /** Where fingers are resampled: the rows, each with its cell, counted from the number of cells if it is genuine. */
  rows?: SampleRows;
  /** The sets of fingers to draw from, where they are not just those of these rows. */
  lists?: number[][];
}

/** Rows by their fingers, with their places in a tally. */
export type SampleRows = Fingers & { slots: Int32Array; weights?: Float64Array };

/** Prepares a table, whose scores lie in `cells`, for resampling. */
export function sampleOf(table: Labelled & { fingers?: Fingers }, cells: Cells, seed: number): TallySample {
  const { scores, genuine, fingers, weights } = table;
  if (!fingers) return { cells, seed };
  const slots = locate(cells.edges, scores);
  for (let i = 0; i < slots.length; i++) slots[i] += genuine[i] * cells.values.length;
  return { cells, seed, rows: { ...fingers, slots, weights } };
}

/** Roughly the nanoseconds that drawing one replicate takes. */
export function drawCost({ cells, rows }: TallySample): number {
  return rows ? 3 * rows.slots.length : 60 * cells.values.length;
}

/** Returns the tally of any bootstrap replicate, by its number. */
export function createTallyResampler({ cells, seed, rows, lists: given }: TallySample): (replicate: number) => Tally {
  const { values } = cells;
  const lists = given ?? (rows ? fingersBySet(rows) : []);
  return (replicate) => {
    const random = createRandom(seed, replicate);
    if (!rows) {
      const redraw = (counts: Float64Array): Float64Array => randomMultinomial(random, sum(counts), counts);
      return { values, genuine: redraw(cells.genuine), impostor: redraw(cells.impostor) };
    }
    for (let draws = 1; ; draws++) {
      const weights = weighRows(rows, drawFingers(lists, random), 2 * values.length);
      const tally = { values, impostor: weights.subarray(0, values.length), genuine: weights.subarray(values.length) };
      if (draws === MAX_DRAWS || (sum(tally.genuine) > 0 && sum(tally.impostor) > 0)) return tally;
    }
  };
}

function weighRows(rows: SampleRows, counts: Float64Array, size: number): Float64Array {
  const { probe, gallery, slots } = rows;
  const weights = new Float64Array(size);
  const own = rows.weights;
  for (let i = 0; i < slots.length; i++) {
    weights[slots[i]] += pairWeight(counts, probe[i], gallery[i]) * (own ? own[i] : 1);
  }
  return weights;
}
