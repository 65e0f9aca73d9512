import kernels from "#wasm/ridges";
import type { Mask } from "../../src/core/types.js";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

/** Lines one pixel wide, and the index of each pixel where one of them ends. */
export interface Skeleton extends Mask {
  tips: Int32Array;
}

/** The skeleton of the plane's positive parts (sign 1) or negative parts (sign -1). */
export function skeletonise({ width, height, values }: Plane, sign: 1 | -1): Skeleton {
  return withKernels(kernels, (wasm, heap) => {
    const lines = heap.allocate(Uint8Array, values.length);
    // Tips are densest in rows of two-pixel dashes: one to three pixels.
    const tips = heap.allocate(Int32Array, Math.ceil(values.length / 3));
    wasm.binarise(heap.copy(Float32Array, values).pointer, sign, lines.pointer, width, height);
    wasm.thin(lines.pointer, width, height);
    const count = wasm.findTips(lines.pointer, width, height, tips.pointer);
    return { width, height, values: lines.read(), tips: tips.read(count) };
  });
}
