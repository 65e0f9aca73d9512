import kernels from "#wasm/network";
import type { GreyImage } from "../../src/core/types.js";
import { cellsOf } from "../ridges/cells.js";
import type { Plane } from "../ridges/filters.js";
import { withKernels } from "../scope.js";

/** What the ridge network reads in an image. All but `ridges` has a value for each cell. */
export interface NetworkOutput {
  /** The ridges alone: about 1 on a dark line, -1 on a light one, and near 0 where it cannot tell. */
  ridges: Plane;
  /** The log odds that the cell lies on a finger. */
  finger: Plane;
  /** A vector at twice the ridges' angle, of length 1 where that is sure. */
  cosines: Plane;
  sines: Plane;
  /** The log of the ridge period over 9 pixels. */
  logPeriod: Plane;
  /** The log odds that a line, a letter or some other marking covers the cell. */
  clutter: Plane;
  /** The log odds that a second pattern of like strength lies under or over the ridges. */
  overlap: Plane;
}

/** `detail` is the image at even contrast, and `strength` the contrast that each cell had. */
export function runNetwork(image: GreyImage, detail: Plane, strength: Plane): NetworkOutput {
  const { width, height, pixels } = image;
  const cells = cellsOf(image);
  const count = cells.width * cells.height;
  return withKernels(kernels, (wasm, heap) => {
    const ridges = heap.allocate(Float32Array, pixels.length);
    const fields = heap.allocate(Float32Array, 6 * count);
    wasm.runNetwork(
      heap.copy(Uint8Array, pixels).pointer,
      heap.copy(Float32Array, detail.values).pointer,
      heap.copy(Float32Array, strength.values).pointer,
      width,
      height,
      ridges.pointer,
      fields.pointer,
    );
    const [finger, cosines, sines, logPeriod, clutter, overlap] = [0, 1, 2, 3, 4, 5].map((k) => ({
      ...cells,
      values: fields.view().slice(k * count, (k + 1) * count),
    }));
    return { ridges: { width, height, values: ridges.read() }, finger, cosines, sines, logPeriod, clutter, overlap };
  });
}
