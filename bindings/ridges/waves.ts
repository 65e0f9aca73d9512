import kernels from "#wasm/ridges";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

/** A Gabor filter for each cell. A cell whose sigma and frequency are 0 comes out as 0. */
export interface GaborBank {
  /** The unit direction of the ridge, y down. */
  dx: Float32Array;
  dy: Float32Array;
  /** The Gaussian along the ridge, in pixels. */
  sigmas: Float32Array;
  frequencies: Float32Array;
  /** The weights across the ridge, six to a period: an odd number of them. */
  taps: readonly number[];
}

export function gaborFilter({ width, height, values }: Plane, bank: GaborBank): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const [source, dx, dy, sigmas, frequencies, taps] = [
      values,
      bank.dx,
      bank.dy,
      bank.sigmas,
      bank.frequencies,
      bank.taps,
    ].map((array) => heap.copy(Float32Array, array).pointer);
    const smooth = heap.allocate(Float32Array, values.length);
    const out = heap.allocate(Float32Array, values.length);
    wasm.smoothAlong(source, dx, dy, sigmas, smooth.pointer, width, height);
    wasm.filterAcross(
      smooth.pointer,
      dx,
      dy,
      frequencies,
      taps,
      (bank.taps.length - 1) / 2,
      out.pointer,
      width,
      height,
    );
    return { width, height, values: out.read() };
  });
}

/** For each site (x, y, dx, dy), the (frequency, share of the power) of the strongest wave in its x-signature. */
export function signaturePeaks(
  plane: Plane,
  sites: readonly number[],
  search: { lowest: number; highest: number; bands: number },
): Float32Array {
  const count = sites.length / 4;
  return withKernels(kernels, (wasm, heap) => {
    const out = heap.allocate(Float32Array, 2 * count);
    const source = heap.copy(Float32Array, plane.values);
    wasm.signaturePeaks(
      source.pointer,
      plane.width,
      plane.height,
      heap.copy(Float32Array, sites).pointer,
      count,
      search.lowest,
      search.highest,
      search.bands,
      out.pointer,
    );
    return out.read();
  });
}
