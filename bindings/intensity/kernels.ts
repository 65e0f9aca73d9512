import kernels from "#wasm/intensity";
import type { Grid, Mask } from "../../src/core/types.js";
import { withKernels } from "../scope.js";

/**
 * Ridges a pixel at each site, or 0 where its window holds fewer than two. A site is the x and y of a pixel's lower
 * right corner, and an orientation.
 */
export function countPeaks({ width, height, values }: Mask, sites: Float32Array): Float32Array {
  return withKernels(kernels, (wasm, heap) => {
    const frequencies = heap.allocate(Float32Array, sites.length / 3);
    const [ridges, places] = [heap.copy(Uint8Array, values), heap.copy(Float32Array, sites)];
    wasm.countPeaks(ridges.pointer, width, height, places.pointer, frequencies.length, frequencies.pointer);
    return frequencies.read();
  });
}

/** The sums over a disc around each cell, for cells of four numbers each. */
export function sumDiscs({ width, height, values }: Grid<Float32Array>, radius: number): Float32Array {
  return withKernels(kernels, (wasm, heap) => {
    const sums = heap.allocate(Float32Array, values.length);
    wasm.sumDiscs(heap.copy(Float32Array, values).pointer, width, height, radius, sums.pointer);
    return sums.read();
  });
}

/** The length of each vector, or NaN where `inside` is at most a half. */
export function vectorLengths(xs: Float32Array, ys: Float32Array, inside: Float32Array): Float32Array {
  return withKernels(kernels, (wasm, heap) => {
    const [x, y, weights] = [xs, ys, inside].map((values) => heap.copy(Float32Array, values));
    wasm.vectorLengths(x.pointer, y.pointer, weights.pointer, xs.length);
    return x.read();
  });
}
