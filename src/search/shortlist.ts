// The prints of a gallery that the prefilter finds likest.
import { type Query, scanPrints } from "../../bindings/search/scan.js";
import { type BlockIndex, decodeIndex, type Head } from "./blocks.js";

/** A print that may be worth the matcher's time. */
export interface Hit {
  /** The prefilter's score. */
  likeness: number;
  /** The place of the reading of the mark that it is likest to. */
  mark: number;
  /** Its block's number in the search, and where its entry lies in that block. */
  block: number;
  span: [number, number];
}

/** Blocks that are scanned in one go. They are numbered from `first`. */
export interface Batch {
  first: number;
  blocks: { head: Head; index: Uint8Array }[];
  /** The most hits that are wanted, and the likeness that they must pass. */
  most: number;
  floor: number;
}

/** The likest of some items. Of equals the earlier wins, so the choice does not depend on how they were batched. */
export function likest<Item extends { likeness: number }>(items: readonly Item[], most: number): Item[] {
  return [...items].sort((a, b) => b.likeness - a.likeness).slice(0, most);
}

/** The hits of a batch, or the number of a block that is damaged. */
export function scanBatch(
  queries: readonly Query[],
  { first, blocks, most, floor }: Batch,
): Hit[] | { damaged: number } {
  const indexes = blocks.map(({ head, index }) => decodeIndex(head, index));
  if (indexes.includes(undefined)) return { damaged: first + indexes.indexOf(undefined) };
  const hits: Hit[] = [];
  const scans = queries.map((query) => scanPrints(query, indexes as BlockIndex[]));
  for (const [k, { counts, spanOf }] of (indexes as BlockIndex[]).entries()) {
    for (let place = 0; place < counts.length; place++) {
      let mark = 0;
      for (let other = 1; other < scans.length; other++)
        if (scans[other][k][place] > scans[mark][k][place]) mark = other;
      const likeness = scans[mark][k][place];
      if (likeness > floor) hits.push({ likeness, mark, block: first + k, span: spanOf(place) });
    }
  }
  return likest(hits, most);
}
