import kernels from "#wasm/ridges";
import type { GreyImage, Grid } from "../../src/core/types.js";
import { withKernels } from "../scope.js";

/** A float for each pixel, or for each cell. */
export type Plane = Grid<Float32Array>;

/** A Gaussian blur with the edges repeated outwards. It is cut off at `reach` sigmas. */
export function blur({ width, height, values }: Grid<ArrayLike<number>>, sigma: number, reach = 4): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const out = heap.allocate(Float32Array, values.length);
    wasm.blur(heap.copy(Float32Array, values).pointer, out.pointer, width, height, sigma, reach);
    return { width, height, values: out.read() };
  });
}

/** The detail between two blurs, with dark positive. */
export function bandPass({ width, height, pixels }: GreyImage, fine: number, coarse: number): Plane {
  return withKernels(kernels, (wasm, heap) => {
    const out = heap.allocate(Float32Array, pixels.length);
    wasm.bandPass(heap.copy(Uint8Array, pixels).pointer, out.pointer, width, height, fine, coarse);
    return { width, height, values: out.read() };
  });
}

/** The image at `scale` times its size. */
export function resample(image: GreyImage, scale: number): GreyImage {
  const width = Math.round(image.width * scale);
  const height = Math.round(image.height * scale);
  return withKernels(kernels, (wasm, heap) => {
    const out = heap.allocate(Uint8Array, width * height);
    wasm.resample(
      heap.copy(Uint8Array, image.pixels).pointer,
      image.width,
      image.height,
      out.pointer,
      width,
      height,
      scale,
    );
    return { width, height, pixels: out.read() };
  });
}
