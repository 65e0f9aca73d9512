import kernels from "#wasm/ridges";
import type { Mask } from "../../src/core/types.js";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

/** Lines one pixel wide, and the index of each pixel where one of them ends. */
export interface Skeleton extends Mask {
  tips: Int32Array;
}

/** The skeletons of the plane's positive parts and of its negative parts. */
export function skeletonise({ width, height, values }: Plane): Skeleton[] {
  return withKernels(kernels, (wasm, heap) => {
    const plane = heap.copy(Float32Array, values);
    // Tips are densest in rows of two-pixel dashes: one to three pixels.
    const tips = heap.allocate(Int32Array, Math.ceil(values.length / 3));
    return [1, -1].map((sign) => {
      const lines = heap.allocate(Uint8Array, values.length);
      wasm.binarise(plane.pointer, sign, lines.pointer, width, height);
      wasm.thin(lines.pointer, width, height);
      const count = wasm.findTips(lines.pointer, width, height, tips.pointer);
      return { width, height, values: lines.read(), tips: tips.read(count) };
    });
  });
}
