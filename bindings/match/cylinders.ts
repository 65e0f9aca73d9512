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

/** A turn and then a shift: cos, sin, shift x, shift y. */
type RigidMap = [number, number, number, number];

export interface CodeMatch {
  score: number;
  /** The places of the paired minutiae, in the order of the mark's. */
  pairs: { mark: number; print: number }[];
  /** From the mark to the print. */
  map: RigidMap;
}

export function matchCodes(mark: Int32Array, print: Int32Array): CodeMatch {
  return withKernels(kernels, (wasm, heap) => {
    const count = mark[0];
    const out = heap.allocate(Float32Array, 4 + count);
    const score = wasm.match(heap.copy(Int32Array, mark).pointer, heap.copy(Int32Array, print).pointer, out.pointer);
    const values = out.view();
    const pairs: CodeMatch["pairs"] = [];
    for (let i = 0; i < count; i++) if (values[4 + i] >= 0) pairs.push({ mark: i, print: values[4 + i] });
    return { score, pairs, map: [values[0], values[1], values[2], values[3]] };
  });
}
