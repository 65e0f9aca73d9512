// A gallery print by print, and a copy of it with some prints left out and others added.
import { BLOCK_PRINTS, decodeIndex, encodeBlock, encodeHeader, type PackedPrint } from "./blocks.js";
import { isWholeEntry } from "./entry.js";
import { type Block, damaged, type Gallery, readIndex } from "./gallery.js";
import { RECORD_BYTES } from "./records.js";

/** The prints of a block, unless it is damaged. */
export function readBlock(block: Block): PackedPrint[] | undefined {
  const index = decodeIndex(block, readIndex(block));
  if (!index) return undefined;
  const entries = block.reader.read(block.offset + block.indexBytes, block.entryBytes);
  let end = 0;
  const prints = Array.from(index.counts, (count, place) => {
    end += RECORD_BYTES * count;
    return {
      records: index.records.subarray(end - RECORD_BYTES * count, end),
      entry: entries.subarray(...index.spanOf(place)),
    };
  });
  return prints.every(({ entry }) => isWholeEntry(entry)) ? prints : undefined;
}

/** Every print of some blocks, checked, with one block in memory at a time. */
export function* packedPrints(blocks: readonly Block[]): Generator<PackedPrint> {
  for (const block of blocks) {
    const prints = readBlock(block);
    if (!prints) throw damaged(block.reader, block.offset);
    yield* prints;
  }
}

/**
 * The pieces of a new file in place of `gallery`. Only the prints that are kept are copied, so nothing is left of the
 * others, or of a block that an interruption cut short. Small blocks are joined, which makes a search quicker.
 */
export function* rewritten(
  gallery: Gallery,
  keep: (print: PackedPrint) => boolean,
  added: readonly PackedPrint[] = [],
): Generator<Uint8Array> {
  yield encodeHeader(gallery.shard);
  function* prints(): Generator<PackedPrint> {
    for (const print of packedPrints(gallery.blocks)) if (keep(print)) yield print;
    yield* added;
  }
  const waiting: PackedPrint[] = [];
  for (const print of prints()) if (waiting.push(print) === BLOCK_PRINTS) yield encodeBlock(waiting.splice(0));
  if (waiting.length > 0) yield encodeBlock(waiting);
  if (gallery.isFinished) yield encodeBlock([]);
}
