import { Gunzip } from "fflate";
import { RidgestatError } from "../../core/error.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { type Bytes, bytesOf, concatenate, decoding, hasSignature } from "./bytes.js";
import { STEP_BYTES } from "./inflate.js";

/** A file whole, as bytes or text, or its bytes in successive chunks, which are read once and not kept. */
export type Content = Bytes | string | Iterable<Uint8Array>;

const CHUNK_BYTES = 2 ** 18;

/** The first items of a stream, at least `length` long together where there are enough, and the stream again in full. */
export function peek<Item>(
  items: Iterable<Item>,
  length: number,
  lengthOf: (item: Item) => number = () => 1,
): [head: Item[], all: Iterable<Item>] {
  const rest = items[Symbol.iterator]();
  const head: Item[] = [];
  for (let held = 0; held < length; ) {
    const next = rest.next();
    if (next.done) break;
    head.push(next.value);
    held += lengthOf(next.value);
  }
  let given = 0;
  const all: IterableIterator<Item> = {
    next: () => (given < head.length ? { value: head[given++], done: false } : rest.next()),
    [Symbol.iterator]: () => all,
  };
  return [head, all];
}

function* chunksOf(content: Content, size: number): Generator<Uint8Array> {
  const whole = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const isStream = !ArrayBuffer.isView(whole) && Symbol.iterator in Object(whole);
  for (const part of (isStream ? whole : [whole]) as Iterable<Bytes>) {
    const bytes = bytesOf(part);
    // A caller may fill one buffer again and again, so its chunks are copied.
    for (let at = 0; at < bytes.length; at += size)
      yield isStream ? bytes.slice(at, at + size) : bytes.subarray(at, at + size);
  }
}

function* gunzip(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = new Gunzip((piece) => ready.push(piece));
  for (const chunk of chunksOf(chunks, STEP_BYTES)) {
    decoding("gzip", () => stream.push(chunk));
    yield* ready.splice(0);
  }
  decoding("gzip", () => stream.push(new Uint8Array(0), true));
  yield* ready;
}

/** The content in chunks of a bounded size, unpacked if it is gzip, and enough of its start to tell its format. */
export function openContent(content: Content, unpack = true): { head: Uint8Array; chunks: Iterable<Uint8Array> } {
  const [first, chunks] = peek(chunksOf(content, CHUNK_BYTES), 1024, (chunk) => chunk.length);
  const head = concatenate(first);
  if (head.length === 0) throw new RidgestatError("invalid-input", "the file is empty.");
  return unpack && hasSignature(head, "\x1f\x8b") ? openContent(gunzip(chunks), false) : { head, chunks };
}

/** All of a stream that cannot be read in pieces. Text gets a quarter of the limit, since parsing it multiplies it. */
export function gather<Piece extends Uint8Array | string>(pieces: Iterable<Piece>): Piece[] {
  const all: Piece[] = [];
  let length = 0;
  for (const piece of pieces) {
    const limit = typeof piece === "string" ? MAX_FILE_BYTES / 4 : MAX_FILE_BYTES;
    length += piece.length;
    if (length > limit)
      throw new RidgestatError(
        "too-large",
        `a file of this kind is read whole, and the limit is ${limit / 2 ** 20} MB. Save it as CSV, which is streamed.`,
      );
    all.push(piece);
  }
  return all;
}
