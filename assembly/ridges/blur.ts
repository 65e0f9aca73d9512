import { Span } from "../core/span";

/**
 * out[x] = sum over k of weights[k] (before[k][x] + after[k][x]), where `taps` holds the addresses before[0], after[0],
 * before[1], ... Sixteen neighbouring pixels go at once, four to a vector, so it writes up to 15 past `length`.
 */
function convolve(out: Span<f32>, taps: Span<usize>, weights: Span<f32>, radius: i32, length: i32): void {
  for (let x = 0; x < length; x += 16) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k = 0; k <= radius; k++) {
      const weight = weights.splat(k);
      const before = taps[2 * k] + (x << 2);
      const after = taps[2 * k + 1] + (x << 2);
      a = f32x4.add(a, f32x4.mul(weight, f32x4.add(v128.load(before), v128.load(after))));
      b = f32x4.add(b, f32x4.mul(weight, f32x4.add(v128.load(before, 16), v128.load(after, 16))));
      c = f32x4.add(c, f32x4.mul(weight, f32x4.add(v128.load(before, 32), v128.load(after, 32))));
      d = f32x4.add(d, f32x4.mul(weight, f32x4.add(v128.load(before, 48), v128.load(after, 48))));
    }
    out.setVector(x, a);
    out.setVector(x + 4, b);
    out.setVector(x + 8, c);
    out.setVector(x + 12, d);
  }
}

/** Half a Gaussian, with the centre weight halved because `convolve` counts the centre twice. */
function gaussianWeights(sigma: f64, radius: i32): Span<f32> {
  const weights = Span.allocate<f32>(radius + 1);
  let total: f32 = 0;
  for (let k = 0; k <= radius; k++) {
    weights[k] = k === 0 ? 0.5 : <f32>Math.exp((-0.5 * k * k) / (sigma * sigma));
    total += 2 * weights[k];
  }
  for (let k = 0; k <= radius; k++) weights[k] /= total;
  return weights;
}

/** A Gaussian blur, cut off at `reach` sigmas, with the edge pixels repeated outwards. */
export function blur(source: Span<f32>, out: Span<f32>, width: i32, height: i32, sigma: f64, reach: f64): void {
  const radius = <i32>Math.ceil(reach * sigma);
  const weights = gaussianWeights(sigma, radius);
  const padded = Span.allocate<f32>(width + 2 * radius);
  const rowTaps = Span.allocate<usize>(2 * radius + 2);
  const columnTaps = Span.allocate<usize>(2 * radius + 2);
  const row = padded.from(radius);
  for (let k = 0; k <= radius; k++) {
    rowTaps[2 * k] = row.address(-k);
    rowTaps[2 * k + 1] = row.address(k);
  }
  for (let y = 0; y < height; y++) {
    for (let k = 0; k <= radius; k++) {
      columnTaps[2 * k] = source.address(max(y - k, 0) * width);
      columnTaps[2 * k + 1] = source.address(min(y + k, height - 1) * width);
    }
    convolve(row, columnTaps, weights, radius, width);
    for (let k = 1; k <= radius; k++) {
      row[-k] = row[0];
      row[width - 1 + k] = row[width - 1];
    }
    convolve(out.from(y * width), rowTaps, weights, radius, width);
  }
  columnTaps.free();
  rowTaps.free();
  padded.free();
  weights.free();
}

/** Four neighbouring bytes as four floats. */
export function loadPixels(pixels: Span<u8>, index: i32): v128 {
  const bytes = v128.load32_zero(pixels.address(index));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
}

/** The coarse blur of an image minus its fine blur: dark ridges come out positive. */
export function bandPass(pixels: Span<u8>, out: Span<f32>, width: i32, height: i32, fine: f64, coarse: f64): void {
  const size = width * height;
  const grey = Span.allocate<f32>(size);
  const detail = Span.allocate<f32>(size);
  for (let i = 0; i < size; i += 4) grey.setVector(i, loadPixels(pixels, i));
  blur(grey, detail, width, height, fine, 3);
  blur(grey, out, width, height, coarse, 3);
  for (let i = 0; i < size; i += 4) out.setVector(i, f32x4.sub(out.vector(i), detail.vector(i)));
  detail.free();
  grey.free();
}
