import kernels from "#wasm/ridges";
import type { Mask } from "../../src/core/types.js";
import type { Block, Heap } from "../heap.js";
import { withKernels } from "../scope.js";
import type { Plane } from "./filters.js";

/** A vector at twice the orientation in each cell, on which opposite directions agree. */
export interface Doubled {
  cosines: Plane;
  sines: Plane;
}

const copies = (heap: Heap, ...planes: Plane[]): Block<Float32Array>[] =>
  planes.map(({ values }) => heap.copy(Float32Array, values));

const readAs = ({ width, height }: Plane, block: Block<Float32Array>): Plane => ({
  width,
  height,
  values: block.read(),
});

/** Each vector's length over its energy plus `floor`, and the vectors with the square of that as their lengths. */
export function weighByCoherence(
  { cosines, sines }: Doubled,
  energies: Plane,
  floor: number,
): Doubled & { coherence: Plane } {
  return withKernels(kernels, (wasm, heap) => {
    const [x, y, coherence] = copies(heap, cosines, sines, energies);
    wasm.weighByCoherence(x.pointer, y.pointer, coherence.pointer, floor, x.length);
    return { cosines: readAs(cosines, x), sines: readAs(sines, y), coherence: readAs(energies, coherence) };
  });
}

/** The unit vectors along the sum of two fields. */
export function unitSum({ cosines, sines }: Doubled, other: Doubled): Doubled {
  return withKernels(kernels, (wasm, heap) => {
    const [x, y, otherX, otherY] = copies(heap, cosines, sines, other.cosines, other.sines);
    wasm.addToUnit(x.pointer, y.pointer, otherX.pointer, otherY.pointer, x.length);
    return { cosines: readAs(cosines, x), sines: readAs(sines, y) };
  });
}

export function lengthsOf({ cosines, sines }: Doubled): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const [x, y] = copies(heap, cosines, sines);
    wasm.measureVectors(x.pointer, y.pointer, x.length);
    return readAs(cosines, x);
  });
}

/** One of the two unit vectors along the ridge in each cell, y down. The doubled vectors must be of unit length. */
export function directionsOf({ cosines, sines }: Doubled): { dx: Float32Array; dy: Float32Array } {
  return withKernels(kernels, (wasm, heap) => {
    const [x, y] = copies(heap, cosines, sines);
    wasm.halveVectors(x.pointer, y.pointer, x.length);
    return { dx: x.read(), dy: y.read() };
  });
}

/** The orientations: radians in [0, pi), counter-clockwise as viewed, and NaN outside the mask. */
export function anglesWithin({ cosines, sines }: Doubled, mask: Mask): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const [x, y] = copies(heap, cosines, sines);
    wasm.halveAngles(x.pointer, y.pointer, heap.copy(Uint8Array, mask.values).pointer, x.length);
    return readAs(cosines, x);
  });
}
