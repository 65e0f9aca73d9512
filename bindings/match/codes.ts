import kernels from "#wasm/match";
import { withKernels } from "../scope.js";

/** The matcher's form of minutiae given as rows of (x, y, angle, reliability, kind), at 500 dpi with y up. */
export function encode(rows: Float32Array, model: Float32Array): Int32Array {
  const count = rows.length / 5;
  return withKernels(kernels, (wasm, heap) => {
    const code = heap.allocate(Int32Array, wasm.preparedRoom(count));
    const [input, numbers] = [heap.copy(Float32Array, rows), heap.copy(Float32Array, model)];
    return code.read(wasm.prepare(input.pointer, count, numbers.pointer, code.pointer));
  });
}

/** The likeliest pairing of two codes. The columns are over the first one's minutiae, but for the last. */
export interface CodeMatch {
  /** From the first to the second, a turn and then a shift: cos, sin, shift x, shift y. */
  map: [number, number, number, number];
  /** The sum of the columns of shares, less `looseCost`. */
  evidence: number;
  looseCost: number;
  typicality: number;
  /** -1 where there is none. */
  partners: Float32Array;
  pairShares: Float32Array;
  firstUnpaired: Float32Array;
  secondUnpaired: Float32Array;
}

// The words of the kernel's `Best` before its columns.
const HEADER = 8;

/** The words of the kernel's `Best`, with its columns. */
export const bestLength = (first: Int32Array, second: Int32Array): number => HEADER + 3 * first[1] + second[1];

export function readBest(out: Float32Array, first: Int32Array, second: Int32Array): CodeMatch {
  const column = (k: number, length = first[0]): Float32Array =>
    out.subarray(HEADER + k * first[1], HEADER + k * first[1] + length);
  return {
    map: [out[0], out[1], out[2], out[3]],
    evidence: out[4],
    looseCost: out[5],
    typicality: out[6],
    partners: column(0),
    pairShares: column(1),
    firstUnpaired: column(2),
    secondUnpaired: column(3, second[0]),
  };
}

/** Lends `read` the match in the kernels' memory, so it must not keep the columns. */
export function matchCodes<Result>(
  first: Int32Array,
  second: Int32Array,
  model: Float32Array,
  read: (match: CodeMatch) => Result,
): Result {
  return withKernels(kernels, (wasm, heap) => {
    // A match is so quick that each further block or view would show, above all before the engine has compiled this.
    const [firstAt, secondAt] = [model.length, model.length + first.length];
    const bestAt = secondAt + second.length;
    const length = bestLength(first, second);
    const { pointer } = heap.allocate(Float32Array, bestAt + length);
    const words = new Int32Array(wasm.memory.buffer, pointer, bestAt);
    words.set(first, firstAt);
    words.set(second, secondAt);
    new Float32Array(wasm.memory.buffer, pointer, firstAt).set(model);
    wasm.match(pointer + 4 * firstAt, pointer + 4 * secondAt, pointer, pointer + 4 * bestAt);
    return read(readBest(new Float32Array(wasm.memory.buffer, pointer + 4 * bestAt, length), first, second));
  });
}
