import kernels from "#wasm/ridges";
import type { Grid, Mask } from "../../src/core/types.js";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

export function above({ width, height, values }: Grid<ArrayLike<number>>, threshold: number): Mask {
  return withKernels(kernels, (wasm, heap) => {
    const mask = heap.allocate(Uint8Array, values.length);
    wasm.markAbove(heap.copy(Float32Array, values).pointer, threshold, mask.pointer, mask.length);
    return { width, height, values: mask.read() };
  });
}

export function both({ width, height, values }: Mask, other: Mask): Mask {
  return withKernels(kernels, (wasm, heap) => {
    const mask = heap.copy(Uint8Array, values);
    wasm.intersect(mask.pointer, heap.copy(Uint8Array, other.values).pointer, mask.length);
    return { width, height, values: mask.read() };
  });
}

/** Puts NaN in the plane wherever the mask has 0, and returns that plane. */
export function blankOutside(plane: Plane, mask: Mask): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const values = heap.copy(Float32Array, plane.values);
    wasm.blankOutside(values.pointer, heap.copy(Uint8Array, mask.values).pointer, values.length);
    plane.values.set(values.view());
    return plane;
  });
}

/** Each cell's distance, in cells, to the outside of the region or of the image (a chamfer distance). */
export function depthInside({ width, height, values }: Mask): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const depths = heap.allocate(Float32Array, values.length);
    wasm.measureDepths(heap.copy(Uint8Array, values).pointer, depths.pointer, width, height);
    return { width, height, values: depths.read() };
  });
}
