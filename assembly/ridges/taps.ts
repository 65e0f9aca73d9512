// Weighted sums of blocks of 4 x 4 pixels, interpolated at any place. A block's row is one vector.
import { addProduct } from "../core/lanes";
import { Span } from "../core/span";

/** The most taps that a sum may have. */
export const MOST_TAPS = 64;

/** The corner and the weight of each tap. `sumTaps` spoils them. */
export const XS = changetype<Span<f32>>(memory.data(4 * MOST_TAPS, 16));
export const YS = changetype<Span<f32>>(memory.data(4 * MOST_TAPS, 16));
export const WEIGHTS = changetype<Span<f32>>(memory.data(4 * MOST_TAPS, 16));
const CORNERS = changetype<Span<i32>>(memory.data(4 * MOST_TAPS, 16));

/** Whole floats as integers: adding 2^23 leaves them in a float's low bits. */
function whole(lanes: v128): v128 {
  const offset = f32x4.splat(8388608);
  return i32x4.sub(f32x4.add(lanes, offset), offset);
}

function within(lanes: v128, limit: i32): v128 {
  return v128.and(f32x4.ge(lanes, f32x4.splat(0)), f32x4.lt(lanes, f32x4.splat(<f32>limit)));
}

/**
 * Turns four taps, one to a lane, into the index of a first pixel, the share of the way to the next column, and the
 * weights of that pixel's row and of the next. A tap that leaves the image gets zeros.
 */
function locate(k: i32, width: i32, height: i32): void {
  const xs = XS.vector(k);
  const ys = YS.vector(k);
  const inside = v128.and(inline.always(within(xs, width - 4)), inline.always(within(ys, height - 4)));
  const lefts = f32x4.floor(xs);
  const tops = f32x4.floor(ys);
  const lowers = f32x4.mul(WEIGHTS.vector(k), f32x4.sub(ys, tops));
  CORNERS.setVector(k, v128.and(i32x4.add(i32x4.mul(whole(tops), i32x4.splat(width)), whole(lefts)), inside));
  XS.setVector(k, v128.and(f32x4.sub(xs, lefts), inside));
  YS.setVector(k, v128.and(lowers, inside));
  WEIGHTS.setVector(k, v128.and(f32x4.sub(WEIGHTS.vector(k), lowers), inside));
}

function between(line: usize, share: v128): v128 {
  const left = v128.load(line);
  return addProduct(left, share, f32x4.sub(v128.load(line, 4), left));
}

/** Writes the sum of the first `count` taps, times `gain`, to the block at `out`. */
export function sumTaps(plane: Span<f32>, width: i32, height: i32, count: i32, gain: f32, out: Span<f32>): void {
  for (let k = 0; k < count; k += 4) inline.always(locate(k, width, height));
  const pitch = <usize>(4 * width);
  let row0 = f32x4.splat(0);
  let row1 = row0;
  let row2 = row0;
  let row3 = row0;
  for (let k = 0; k < count; k++) {
    const corner = plane.address(CORNERS[k]);
    const across = XS.splat(k);
    const upper = WEIGHTS.splat(k);
    const lower = YS.splat(k);
    const line0 = inline.always(between(corner, across));
    const line1 = inline.always(between(corner + pitch, across));
    const line2 = inline.always(between(corner + 2 * pitch, across));
    const line3 = inline.always(between(corner + 3 * pitch, across));
    const line4 = inline.always(between(corner + 4 * pitch, across));
    row0 = f32x4.add(row0, addProduct(f32x4.mul(upper, line0), lower, line1));
    row1 = f32x4.add(row1, addProduct(f32x4.mul(upper, line1), lower, line2));
    row2 = f32x4.add(row2, addProduct(f32x4.mul(upper, line2), lower, line3));
    row3 = f32x4.add(row3, addProduct(f32x4.mul(upper, line3), lower, line4));
  }
  const factor = f32x4.splat(gain);
  out.setVector(0, f32x4.mul(row0, factor));
  out.setVector(width, f32x4.mul(row1, factor));
  out.setVector(2 * width, f32x4.mul(row2, factor));
  out.setVector(3 * width, f32x4.mul(row3, factor));
}
