// The parts of a gallery file as bytes. docs/search.md has the layout.
import { checksum, type IndexedPrints } from "../../bindings/search/scan.js";
import { sum } from "../core/summary.js";
import { type Entry, encodeEntry, viewOf } from "./entry.js";
import { RECORD_BYTES, recordsOf } from "./records.js";

export const GALLERY_FORMAT = "ridgestat-gallery";
export const GALLERY_VERSION = 1;
export const HEAD_BYTES = 24;
/** An interruption loses at most this many, which is a few seconds of extraction. */
export const BLOCK_PRINTS = 256;
// "BLCK", as a little-endian word.
const BLOCK_TAG = 0x4b434c42;

/** A block's head. A block of no prints ends an enrolment. */
export interface Head {
  count: number;
  indexBytes: number;
  entryBytes: number;
  indexChecksum: number;
}

/** Part `index` of `count`, from 1, of the job that has this digest. */
export interface JobShard {
  job: string;
  index: number;
  count: number;
}

/** A print that is ready to be written. */
export interface PackedPrint {
  records: Uint8Array;
  entry: Uint8Array;
}

export const packPrint = (entry: Entry): PackedPrint => ({
  records: recordsOf(entry.template),
  entry: encodeEntry(entry),
});

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** The first line of a gallery. */
export function encodeHeader(shard?: JobShard): Uint8Array {
  const part = shard ? ` shard ${shard.index}/${shard.count} ${shard.job}` : "";
  return new TextEncoder().encode(`${GALLERY_FORMAT} ${GALLERY_VERSION}${part}\n`);
}

export function wordsOf(values: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (const [k, value] of values.entries()) view.setUint32(4 * k, value, true);
  return new Uint8Array(view.buffer);
}

/** A head, an index, and the entries. The index has where each entry ends, each print's count, and all the records. */
export function encodeBlock(prints: readonly PackedPrint[]): Uint8Array {
  const ends: number[] = [];
  for (const { entry } of prints) ends.push((ends.at(-1) ?? 0) + entry.length);
  const counts = Uint8Array.from(prints, ({ records }) => records.length / RECORD_BYTES);
  const index = joinBytes([wordsOf(ends), counts, ...prints.map(({ records }) => records)]);
  const head = wordsOf([BLOCK_TAG, prints.length, index.length, ends.at(-1) ?? 0, checksum(index)]);
  return joinBytes([head, wordsOf([checksum(head)]), index, ...prints.map(({ entry }) => entry)]);
}

/** The head that these bytes hold, if they hold a whole one. */
export function decodeHead(bytes: Uint8Array): Head | undefined {
  if (bytes.length < HEAD_BYTES) return undefined;
  const view = viewOf(bytes);
  const [tag, count, indexBytes, entryBytes, indexChecksum, own] = [0, 4, 8, 12, 16, 20].map((at) =>
    view.getUint32(at, true),
  );
  const isWhole = tag === BLOCK_TAG && own === checksum(bytes.subarray(0, HEAD_BYTES - 4));
  return isWhole ? { count, indexBytes, entryBytes, indexChecksum } : undefined;
}

export interface BlockIndex extends IndexedPrints {
  /** Where the entry of the print at a place starts and ends, from the start of the block's entries. */
  spanOf(place: number): [number, number];
}

/** The index of a block, unless it is damaged. */
export function decodeIndex({ count, indexChecksum }: Head, bytes: Uint8Array): BlockIndex | undefined {
  if (checksum(bytes) !== indexChecksum) return undefined;
  const [counts, records] = [bytes.subarray(4 * count, 5 * count), bytes.subarray(5 * count)];
  if (counts.length < count || RECORD_BYTES * sum(counts) !== records.length) return undefined;
  const view = viewOf(bytes);
  const endOf = (place: number): number => (place < 0 ? 0 : view.getUint32(4 * place, true));
  return { counts, records, spanOf: (place) => [endOf(place - 1), endOf(place)] };
}
