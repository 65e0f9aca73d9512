// Finds the blocks of a gallery without reading them.
import { RidgestatError } from "../core/error.js";
import { formatCount } from "../core/format.js";
import { decodeHead, GALLERY_FORMAT, GALLERY_VERSION, HEAD_BYTES, type Head, type JobShard } from "./blocks.js";
import { isWholeEntry } from "./entry.js";

/** A gallery that is read in pieces, so that it need not fit in memory. */
export interface GalleryReader {
  /** What messages call it. */
  name?: string;
  /** Its length in bytes. */
  size: number;
  read(offset: number, length: number): Uint8Array;
}

/** The bytes of a gallery, or a way to read them. */
export type GallerySource = Uint8Array | ArrayBuffer | GalleryReader;

export interface Block extends Head {
  reader: Required<GalleryReader>;
  /** Where its index starts. The entries follow that. */
  offset: number;
}

export interface Gallery {
  name: string;
  shard?: JobShard;
  blocks: Block[];
  /** How many prints it holds. */
  size: number;
  /** Where its last whole block ends, and where its last finished enrolment does. */
  end: number;
  finishedEnd: number;
  /** False if an enrolment is running or was interrupted, or the file was cut short. */
  isFinished: boolean;
  /** Whether the start of a block follows the last whole one. */
  isCutShort: boolean;
}

// Longer than any first line that we write.
const HEADER_BYTES = 128;

export function damaged({ name }: { name: string }, offset: number): RidgestatError {
  const message = `${name}: the gallery is damaged near byte ${formatCount(offset)}. Copy it again from its source, or enrol its prints into a new one.`;
  return new RidgestatError("malformed-file", message);
}

export function readerOf(source: GallerySource, name: string): Required<GalleryReader> {
  if (source instanceof ArrayBuffer || source instanceof Uint8Array) {
    const bytes = source instanceof Uint8Array ? source : new Uint8Array(source);
    return { name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
  }
  if (typeof source?.read !== "function" || !(source.size >= 0))
    throw new RidgestatError(
      "invalid-input",
      `${name}: expected the bytes of a gallery, or { size, read(offset, length) }.`,
    );
  return { name: source.name ?? name, size: source.size, read: (offset, length) => source.read(offset, length) };
}

function readHeader({ name, size, read }: Required<GalleryReader>): { length: number; shard?: JobShard } {
  const start = String.fromCharCode(...read(0, Math.min(size, HEADER_BYTES)));
  if (!start.startsWith(`${GALLERY_FORMAT} `))
    throw new RidgestatError("unknown-format", `${name}: this is not a gallery. Make one with enrol.`);
  const version = Number.parseInt(start.slice(GALLERY_FORMAT.length), 10);
  if (version > GALLERY_VERSION) {
    const message = `${name}: this is version ${version} of ${GALLERY_FORMAT}; this program reads version ${GALLERY_VERSION}. Update ridgestat.`;
    throw new RidgestatError("newer-version", message);
  }
  const [line, index, count, job] = /^\S+ 1(?: shard (\d+)\/(\d+) (\w+))?\n/.exec(start) ?? [];
  if (line === undefined) throw damaged({ name }, 0);
  return {
    length: line.length,
    shard: job === undefined ? undefined : { job, index: Number(index), count: Number(count) },
  };
}

/** Walks the heads of the blocks. What an interruption left at the end is passed over; other damage is an error. */
export function openGallery(source: GallerySource, fallbackName = "the gallery"): Gallery {
  const reader = readerOf(source, fallbackName);
  const { name, size: length, read } = reader;
  const headAt = (offset: number): Head | undefined => decodeHead(read(offset, Math.min(HEAD_BYTES, length - offset)));
  const { length: start, shard } = readHeader(reader);
  const blocks: Block[] = [];
  let [end, finishedEnd, size] = [start, start, 0];
  for (let head = headAt(end); head; head = headAt(end)) {
    const next = end + HEAD_BYTES + head.indexBytes + head.entryBytes;
    if (next > length) break;
    if (head.count > 0) blocks.push({ ...head, reader, offset: end + HEAD_BYTES });
    else finishedEnd = next;
    size += head.count;
    end = next;
  }
  // An interruption leaves the start of a block, or after a power cut perhaps zeros. Anything else hides later prints.
  if (length - end >= HEAD_BYTES) {
    const isCutShort = headAt(end) !== undefined || read(end, HEAD_BYTES).every((byte) => byte === 0);
    if (!isCutShort || headAt(length - HEAD_BYTES)?.count === 0) throw damaged(reader, end);
  }
  const isFinished = finishedEnd === length && length > start;
  return { name, shard, blocks, size, end, finishedEnd, isFinished, isCutShort: end < length };
}

export const readIndex = ({ reader, offset, indexBytes }: Block): Uint8Array => reader.read(offset, indexBytes);

/** The bytes of one entry, checked. */
export function readEntry({ reader, offset, indexBytes, entryBytes }: Block, [from, to]: [number, number]): Uint8Array {
  const bytes = from < to && to <= entryBytes ? reader.read(offset + indexBytes + from, to - from) : new Uint8Array();
  if (!isWholeEntry(bytes)) throw damaged(reader, offset + indexBytes + from);
  return bytes;
}
