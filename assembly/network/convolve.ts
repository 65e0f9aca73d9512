import { Span } from "../core/span";
import { Features, Layer } from "./layer";
import { activated, BLOCK_SUMS, sumBlock } from "./products";
import { convolveInTiles } from "./winograd";

/** For a layer whose windows do not overlap. */
function convolveDirectly(layer: Layer, input: Features, out: Features, least: v128): void {
  const count = layer.weightCount;
  const size = layer.size;
  const step = <usize>(2 * layer.stride * layer.inputs);
  const rowBytes = <usize>(2 * size * layer.inputs);
  const pitch = <usize>(2 * input.pitch);
  const weights = Span.allocate<i16>(count);
  const sums = Span.allocate<i32>(BLOCK_SUMS);
  for (let i = 0; i < count; i += 8) weights.setVector(i, v128.load8x8_s(layer.weights.address(i)));
  for (let y = 0; y < out.height; y++) {
    for (let first = 0; first < layer.outputs; first += 8) {
      const block = weights.address(first * size * size * layer.inputs);
      const scales = layer.scales.from(first);
      const biases = scales.from(layer.outputs);
      for (let x = 0; x < out.width; x += 4) {
        const corner = input.at(x * size, y * size).address(0);
        inline.always(sumBlock(block, corner, step, rowBytes, size, pitch, sums));
        for (let k = 0; k < 4; k++) {
          const low = sums.vector(8 * k);
          const high = sums.vector(8 * k + 4);
          const eight = inline.always(activated(low, high, scales, biases, least));
          out.at(x + k, y).setVector(first, eight);
        }
      }
    }
  }
  sums.free();
  weights.free();
}

/** Applies the layer, with a rectifier unless it is the last. `out` must have the size that the stride gives. */
export function convolve(layer: Layer, input: Features, out: Features, rectify: bool): void {
  const least = i16x8.splat(rectify ? 0 : i16.MIN_VALUE);
  if (layer.size === 3) convolveInTiles(layer, input, out, least);
  else convolveDirectly(layer, input, out, least);
  // The last block of a row, or the last row of tiles, may have written over the border.
  for (let y = 0; y < out.height; y++) out.at(out.width, y).clear(out.channels);
  out.at(-1, out.height).clear(out.pitch);
}
