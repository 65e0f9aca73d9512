import { type LentTally, mergedCells } from "../../../bindings/scores/tally.js";
import { classSizes, copyOf, type Tally } from "./tally.js";

/** A tally whose neighbouring scores are merged into cells, each at its mean. `edges` has each cell's lowest score. */
export interface Cells extends Tally {
  edges: Float64Array;
}

// Up to this many scores for each unit of resolution, merging would save too little to be worth any error.
const KEEP_ALL = 40;

/**
 * Merges scores so that no cell holds more than 1 / `resolution` of the nearer tail of either class. Every error rate
 * keeps that relative precision, the extreme scores stay as they are, and the size grows as the logarithm of the count.
 * The cells are always new arrays.
 */
export function coarsen(tally: Tally, resolution: number): Cells {
  return unmerged(tally, resolution) ?? mergedCells(tally, classSizes(tally), resolution);
}

/** `coarsen`, for a tally that is in the kernels' memory already. */
export function coarsenLent(lent: LentTally, resolution: number): Cells {
  return unmerged(lent.view(), resolution) ?? lent.cells(resolution);
}

function unmerged(tally: Tally, resolution: number): Cells | undefined {
  if (tally.values.length > KEEP_ALL * resolution) return undefined;
  const copy = copyOf(tally);
  return { ...copy, edges: copy.values };
}
