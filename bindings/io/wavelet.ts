import kernels from "#wasm/io";
import { withKernels } from "../scope.js";

/** A rectangle of the plane of coefficients. */
export interface Region {
  left: number;
  top: number;
  width: number;
  height: number;
  /** Whether its own split puts the high-pass part first, across and down. */
  inverted: { across: boolean; down: boolean };
}

/** All that the inverse transform needs besides the coefficients. */
export interface Synthesis {
  width: number;
  height: number;
  /** The regions whose four quarters are to be merged, each after those within it. Each side is at least 2. */
  merges: readonly Region[];
  lowFilter: readonly number[];
  highFilter: readonly number[];
  /** A pixel is `scale` times its value plus `shift`. */
  scale: number;
  shift: number;
}

/** The pixels of an image. `fill` is lent the zeroed plane of coefficients, and must not keep it. */
export function inverseWavelet(synthesis: Synthesis, fill: (plane: Float32Array) => void): Uint8Array {
  const { width: stride, merges, scale, shift } = synthesis;
  const count = stride * synthesis.height;
  return withKernels(kernels, (wasm, heap) => {
    const [plane, turned] = [heap.allocate(Float32Array, count), heap.allocate(Float32Array, count)];
    const [low, high] = [heap.copy(Float32Array, synthesis.lowFilter), heap.copy(Float32Array, synthesis.highFilter)];
    const filters = [low.pointer, low.length, high.pointer, high.length] as const;
    fill(plane.view());
    for (const { left, top, width, height, inverted } of merges) {
      const corner = plane.pointer + (top * stride + left) * Float32Array.BYTES_PER_ELEMENT;
      wasm.synthesize(corner, stride, height, width, inverted.down, ...filters, turned.pointer, height);
      wasm.synthesize(turned.pointer, height, width, height, inverted.across, ...filters, corner, stride);
    }
    wasm.toGrey(plane.pointer, count, scale, shift, turned.pointer);
    return new Uint8Array(turned.view().buffer, turned.pointer, count).slice();
  });
}
