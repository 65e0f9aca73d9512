import kernels from "#wasm/io";
import { withKernels } from "../scope.js";

// Small enough to stay in the cache, and to add nothing to the memory that a large image takes.
const BAND_PIXELS = 2 ** 15;

/** The grey of pixels of 3 or 4 bytes that start with red, green and blue, and whether any has a colour. */
export function lumaOf(
  samples: Uint8Array | Uint8ClampedArray,
  step: number,
  count: number,
): { pixels: Uint8Array; isColoured: boolean } {
  const pixels = new Uint8Array(count);
  let isColoured = false;
  withKernels(kernels, (wasm, heap) => {
    const most = Math.min(count, BAND_PIXELS);
    const [band, grey] = [heap.allocate(Uint8Array, step * (most + 4)), heap.allocate(Uint8Array, most)];
    for (let start = 0; start < count; start += most) {
      const length = Math.min(most, count - start);
      band.view().set(samples.subarray(step * start, step * (start + length)));
      band.view().fill(0, step * length);
      if (wasm.toLuma(band.pointer, step, length, grey.pointer)) isColoured = true;
      pixels.set(grey.view().subarray(0, length), start);
    }
  });
  return { pixels, isColoured };
}
