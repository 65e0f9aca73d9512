// From the bytes of a strip or tile to its numbers.
import { RidgestatError } from "../../../core/error.js";
import { undecodable } from "../../content/bytes.js";
import { type Samples, unpackSamples } from "../raster.js";
import type { Directory } from "../tags.js";
import { type Layout, type Piece, TAG } from "./layout.js";

const [UNSIGNED, SIGNED, REAL] = [1, 2, 3];
const [DIFFERENCES, REAL_DIFFERENCES] = [2, 3];

/** How the numbers of an image are coded. */
export interface Coding {
  /** The sample at full intensity, where the coding fixes one. */
  maximum?: number;
  create(count: number): Samples;
  read(bytes: Uint8Array, piece: Piece): Samples;
}

/** Each row of a piece starts on a byte. */
export const rowBytesOf = ({ width, channels }: Piece, depth: number): number =>
  Math.ceil((width * channels * depth) / 8);

/** Whole numbers of up to 16 bits or of 32, and real numbers of 32 or 64. */
export function codingOf(directory: Directory, { depth, littleEndian }: Layout): Coding {
  const [[format = UNSIGNED], [predictor]] = [directory(TAG.sampleFormat), directory(TAG.predictor)];
  if (format === REAL ? depth !== 32 && depth !== 64 : depth > 16 && depth !== 32) {
    const kind = `${depth}-bit ${format === REAL ? "real" : "whole"} numbers`;
    throw new RidgestatError(
      "unsupported",
      `ridgestat does not read TIFF images of ${kind}. Save it with whole numbers of 8 or 16 bits.`,
    );
  }
  const fits = predictor === REAL_DIFFERENCES ? format === REAL : predictor !== DIFFERENCES || depth % 8 === 0;
  if (predictor > REAL_DIFFERENCES || !fits)
    throw undecodable("TIFF", `predictor ${predictor} on these ${depth}-bit samples`);
  const whole = (bytes: Uint8Array, piece: Piece): Uint8Array | Uint16Array | Uint32Array => {
    const perRow = piece.width * piece.channels;
    const samples =
      depth === 16 || depth === 32
        ? new (depth === 16 ? Uint16Array : Uint32Array)(inOurOrder(bytes, depth / 8, littleEndian))
        : unpackSamples(bytes, perRow, piece.height, depth, rowBytesOf(piece, depth));
    return predictor === DIFFERENCES ? accumulated(samples, perRow, piece.channels) : samples;
  };
  if (format === REAL) {
    const Reals = depth === 32 ? Float32Array : Float64Array;
    const read: Coding["read"] = (bytes, piece) => {
      if (predictor === REAL_DIFFERENCES) return new Reals(regrouped(bytes, piece, depth / 8));
      if (depth === 32) return new Reals(whole(bytes, piece).buffer as ArrayBuffer);
      // This predictor takes differences of the bits, as if they were whole numbers.
      const bits = new BigUint64Array(inOurOrder(bytes, 8, littleEndian));
      for (let at = 0; predictor === DIFFERENCES && at < bits.length; at++)
        if (at % (piece.width * piece.channels) >= piece.channels) bits[at] += bits[at - piece.channels];
      return new Reals(bits.buffer);
    };
    return { create: (count) => new Reals(count), read };
  }
  if (format === SIGNED) {
    const signed = (value: number): number => (value << (32 - depth)) >> (32 - depth);
    const read: Coding["read"] = (bytes, piece) => new Int32Array(whole(bytes, piece)).map(signed);
    return { create: (count) => new Int32Array(count), read };
  }
  const Numbers = depth <= 8 ? Uint8Array : depth <= 16 ? Uint16Array : Uint32Array;
  return { maximum: 2 ** depth - 1, create: (count) => new Numbers(count), read: whole };
}

/** A copy with the least significant byte of each number first, as in every engine that runs WebAssembly. */
function inOurOrder(bytes: Uint8Array, size: number, littleEndian: boolean): ArrayBuffer {
  const copy = bytes.slice();
  if (!littleEndian) for (let i = 0; i < copy.length; i++) copy[i] = bytes[i ^ (size - 1)];
  return copy.buffer;
}

/** Each sample was stored as its difference from the one to its left. */
function accumulated<Values extends Samples>(differences: Values, perRow: number, channels: number): Values {
  const samples = differences.slice() as Values;
  for (let start = 0; start < samples.length; start += perRow) {
    for (let at = start + channels; at < start + perRow; at++) samples[at] += samples[at - channels];
  }
  return samples;
}

/** The predictor for real numbers stores a row's most significant bytes first, then the next, and all as differences. */
function regrouped(differences: Uint8Array, { width, channels }: Piece, size: number): ArrayBuffer {
  const perRow = width * channels;
  const planes = accumulated(differences, perRow * size, channels);
  const bytes = new Uint8Array(planes.length);
  for (let start = 0, from = 0; start < bytes.length; start += perRow * size) {
    for (let byte = size - 1; byte >= 0; byte--) {
      for (let i = 0; i < perRow; i++) bytes[start + i * size + byte] = planes[from++];
    }
  }
  return bytes.buffer;
}
