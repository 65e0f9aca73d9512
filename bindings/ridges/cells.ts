import kernels from "#wasm/ridges";
import type { Grid } from "../../src/core/types.js";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

/** The side of a cell in pixels: the width of a vector of floats. */
export const CELL = 4;

export const cellsOf = (plane: { width: number; height: number }): { width: number; height: number } => ({
  width: Math.floor(plane.width / CELL),
  height: Math.floor(plane.height / CELL),
});

/** The mean of a x b in each cell. */
export function poolProducts(a: Plane, b: Plane): Plane {
  const { width, height } = cellsOf(a);
  return withKernels(kernels, (wasm, heap) => {
    const first = heap.copy(Float32Array, a.values);
    const second = a === b ? first : heap.copy(Float32Array, b.values);
    const cells = heap.allocate(Float32Array, width * height);
    wasm.poolProducts(first.pointer, second.pointer, cells.pointer, a.width, a.height);
    return { width, height, values: cells.read() };
  });
}

/** The means of a x a, a x b and b x b in each cell. */
export function poolMoments(a: Plane, b: Plane): Plane[] {
  const { width, height } = cellsOf(a);
  return withKernels(kernels, (wasm, heap) => {
    const [first, second] = [a, b].map(({ values }) => heap.copy(Float32Array, values).pointer);
    const cells = heap.allocate(Float32Array, width * height);
    return [0, 1, 2].map((k) => {
      wasm.poolProducts(k < 2 ? first : second, k < 1 ? first : second, cells.pointer, a.width, a.height);
      return { width, height, values: cells.read() };
    });
  });
}

/** The plane times each cell's gain, limited softly to (-1, 1). */
export function scaleCells({ width, height, values }: Plane, gains: Float32Array): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const plane = heap.copy(Float32Array, values);
    wasm.scaleCells(plane.pointer, heap.copy(Float32Array, gains).pointer, plane.pointer, width, height);
    return { width, height, values: plane.read() };
  });
}

/** Each cell's squared gradients: a vector at twice the ridge angle, and the length it would have without noise. */
export function poolSquaredGradients(plane: Plane): { cosines: Plane; sines: Plane; energies: Plane } {
  const { width, height } = cellsOf(plane);
  return withKernels(kernels, (wasm, heap) => {
    const sums = [0, 1, 2].map(() => heap.allocate(Float32Array, width * height));
    const source = heap.copy(Float32Array, plane.values);
    wasm.poolSquaredGradients(
      source.pointer,
      sums[0].pointer,
      sums[1].pointer,
      sums[2].pointer,
      plane.width,
      plane.height,
    );
    const [cosines, sines, energies] = sums.map((sum) => ({ width, height, values: sum.read() }));
    return { cosines, sines, energies };
  });
}

/** The cells of an image of this size, interpolated to a value for each pixel. */
export function spreadCells(cells: Grid<ArrayLike<number>>, width: number, height: number): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const out = heap.allocate(Float32Array, width * height);
    wasm.spreadCells(heap.copy(Float32Array, cells.values).pointer, out.pointer, width, height);
    return { width, height, values: out.read() };
  });
}

/** The plane plus the other times each cell's gain. */
export function addScaledCells({ width, height, values }: Plane, other: Plane, gains: Float32Array): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const [sum, added, factors] = [values, other.values, gains].map((array) => heap.copy(Float32Array, array));
    wasm.addScaledCells(sum.pointer, added.pointer, factors.pointer, width, height);
    return { width, height, values: sum.read() };
  });
}
