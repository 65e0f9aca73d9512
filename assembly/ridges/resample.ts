import { addProduct } from "../core/lanes";
import { Span } from "../core/span";
import { loadPixels } from "./blur";

function catmullRom(distance: f64): f64 {
  const d = abs(distance);
  if (d >= 2) return 0;
  return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 - d * (4 - d * (2.5 - 0.5 * d));
}

/** For each of `count` new pixels, `taps` source indices and weights. Shrinking widens the filter, so nothing aliases. */
function planAxis(count: i32, sourceCount: i32, scale: f64, taps: i32, indices: Span<i32>, weights: Span<f32>): void {
  const stretch = max(1.0, 1 / scale);
  for (let i = 0; i < count; i++) {
    const centre = (i + 0.5) / scale - 0.5;
    const first = <i32>Math.ceil(centre - 2 * stretch);
    let total: f32 = 0;
    for (let k = 0; k < taps; k++) {
      indices[i * taps + k] = min(max(first + k, 0), sourceCount - 1);
      weights[i * taps + k] = <f32>catmullRom((first + k - centre) / stretch);
      total += weights[i * taps + k];
    }
    for (let k = 0; k < taps; k++) weights[i * taps + k] /= total;
  }
}

/** Bicubic resampling by `scale`, with the top left corners of the two images aligned. */
export function resample(
  source: Span<u8>,
  sourceWidth: i32,
  sourceHeight: i32,
  out: Span<u8>,
  width: i32,
  height: i32,
  scale: f64,
): void {
  const taps = <i32>Math.ceil(4 * max(1.0, 1 / scale));
  const columns = Span.allocate<i32>(width * taps);
  const columnWeights = Span.allocate<f32>(width * taps);
  const rows = Span.allocate<i32>(height * taps);
  const rowWeights = Span.allocate<f32>(height * taps);
  const line = Span.allocate<f32>(sourceWidth);
  planAxis(width, sourceWidth, scale, taps, columns, columnWeights);
  planAxis(height, sourceHeight, scale, taps, rows, rowWeights);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < sourceWidth; x += 4) {
      let total = f32x4.splat(0);
      for (let k = y * taps; k < (y + 1) * taps; k++) {
        total = addProduct(total, f32x4.splat(rowWeights[k]), loadPixels(source, rows[k] * sourceWidth + x));
      }
      line.setVector(x, total);
    }
    for (let x = 0; x < width; x++) {
      let total: f32 = 0.5;
      for (let k = x * taps; k < (x + 1) * taps; k++) total += columnWeights[k] * line[columns[k]];
      out[y * width + x] = <u8>min(max(<i32>total, 0), 255);
    }
  }
}
