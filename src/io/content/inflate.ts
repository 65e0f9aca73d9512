import { Inflate } from "fflate";
import { nativeZlib } from "../../../bindings/io/zlib.js";

/** Deflate expands at most about a thousandfold, so a step of this size yields at most 16 MB. */
export const STEP_BYTES = 2 ** 14;

/** The most bytes that one byte of deflate can unpack to. */
export const DEFLATE_RATIO = 1040;

/** The pieces of a raw deflate stream, a little at a time, so that the caller can stop one that runs on. */
export function* inflatePieces(packed: Uint8Array): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = new Inflate((piece) => ready.push(piece));
  for (let start = 0; start < packed.length; start += STEP_BYTES) {
    stream.push(packed.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= packed.length);
    yield* ready.splice(0);
  }
}

/** All of a sound stream of exactly `length` bytes, where Node's zlib is at hand. Any other is left to fflate, in every runtime. */
function inflateNatively(packed: Uint8Array, length: number): Uint8Array | undefined {
  try {
    // One chunk with room to spare is never copied.
    const bytes = nativeZlib()?.inflateRawSync(packed, { chunkSize: length + 64, maxOutputLength: length });
    return bytes?.length === length ? new Uint8Array(bytes.buffer, bytes.byteOffset, length) : undefined;
  } catch {
    return undefined;
  }
}

/** The first `length` bytes of a zlib stream. */
export function inflateZlib(packed: Uint8Array, length: number): Uint8Array {
  if (length > DEFLATE_RATIO * packed.length) throw new Error("there is too little data for the stated size");
  const whole = inflateNatively(packed.subarray(2), length);
  if (whole) return whole;
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (const piece of inflatePieces(packed.subarray(2))) {
    bytes.set(piece.subarray(0, length - filled), filled);
    filled += piece.length;
    if (filled >= length) return bytes;
  }
  throw new Error("the data ends too early");
}
