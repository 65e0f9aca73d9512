import kernels from "#wasm/match";
import { withKernels } from "../scope.js";

/** The matcher's form of minutiae given as rows of (x, y, angle, reliability, kind), at 500 dpi with y up. */
export function encode(rows: readonly number[]): Int32Array {
  const count = rows.length / 5;
  return withKernels(kernels, (wasm, heap) => {
    const code = heap.allocate(Int32Array, wasm.preparedLength(count));
    wasm.prepare(heap.copy(Float32Array, rows).pointer, count, code.pointer);
    wasm.buildCylinders(code.pointer);
    return code.read();
  });
}

export interface CodeMatch {
  score: number;
  /** For each minutia of the mark: its partner or -1, and the chance that the pair is true. */
  partners: Int32Array;
  weights: Float32Array;
  /** The rigid map from mark to print: cos, sin, shift x, shift y. */
  map: Float32Array;
}

export function matchCodes(mark: Int32Array, print: Int32Array): CodeMatch {
  return withKernels(kernels, (wasm, heap) => {
    const count = mark[0];
    const partners = heap.allocate(Int32Array, count);
    const weights = heap.allocate(Float32Array, count);
    const map = heap.allocate(Float32Array, 4);
    const score = wasm.match(
      heap.copy(Int32Array, mark).pointer,
      heap.copy(Int32Array, print).pointer,
      partners.pointer,
      weights.pointer,
      map.pointer,
    );
    return { score, partners: partners.read(), weights: weights.read(), map: map.read() };
  });
}
