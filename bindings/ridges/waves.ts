import kernels from "#wasm/ridges";
import type { Grid } from "../../src/core/types.js";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

/** The weights across a ridge: an odd number of them, `perPeriod` to each ridge period. */
export interface Taps {
  weights: readonly number[];
  perPeriod: number;
}

/** A Gabor filter for each cell. A cell whose sigma and frequency are 0 comes out as 0. */
export interface GaborBank {
  /** The unit direction of the ridge, y down. */
  dx: Float32Array;
  dy: Float32Array;
  /** The Gaussian along the ridge, in pixels. */
  sigmas: Float32Array;
  frequencies: Float32Array;
  taps: Taps;
}

export function gaborFilter({ width, height, values }: Plane, bank: GaborBank): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const floats = (array: ArrayLike<number>): number => heap.copy(Float32Array, array).pointer;
    const [dx, dy, sigmas, frequencies] = [bank.dx, bank.dy, bank.sigmas, bank.frequencies].map(floats);
    const { weights, perPeriod } = bank.taps;
    const radius = (weights.length - 1) / 2;
    const smooth = heap.allocate(Float32Array, values.length).pointer;
    const out = heap.allocate(Float32Array, values.length);
    wasm.smoothAlong(floats(values), dx, dy, sigmas, smooth, width, height);
    wasm.filterAcross(smooth, dx, dy, frequencies, floats(weights), radius, perPeriod, out.pointer, width, height);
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

/** The first half of a Gabor filter alone: what is left of the plane when it is smoothed along the ridges. */
export function smoothedAlong(
  { width, height, values }: Grid<ArrayLike<number>>,
  bank: Pick<GaborBank, "dx" | "dy" | "sigmas">,
): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const [plane, dx, dy, sigmas] = [values, bank.dx, bank.dy, bank.sigmas].map(
      (array) => heap.copy(Float32Array, array).pointer,
    );
    const out = heap.allocate(Float32Array, values.length);
    wasm.smoothAlong(plane, dx, dy, sigmas, out.pointer, width, height);
    return { width, height, values: out.read() };
  });
}
