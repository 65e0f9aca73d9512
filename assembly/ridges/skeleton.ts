// Images of bytes that are 0 or 1, sixteen neighbouring pixels to a vector. The outermost pixels must be 0.
import { Span } from "../core/span";

/** 1 where the plane, times `sign`, is above zero. */
export function binarise(plane: Span<f32>, sign: f32, out: Span<u8>, width: i32, height: i32): void {
  const signs = f32x4.splat(sign);
  for (let i = width; i < width * (height - 1); i += 16) {
    const low = i16x8.narrow_i32x4_s(isPositive(plane, i, signs), isPositive(plane, i + 4, signs));
    const high = i16x8.narrow_i32x4_s(isPositive(plane, i + 8, signs), isPositive(plane, i + 12, signs));
    out.setVector(i, i8x16.neg(i8x16.narrow_i16x8_s(low, high)));
  }
  out.from(width * (height - 1)).clear(width + 16);
  for (let i = width; i < width * height; i += width) out[i - 1] = out[i] = 0;
}

/** -1 in each lane that is above zero, and 0 in the others. */
function isPositive(plane: Span<f32>, index: i32, signs: v128): v128 {
  return f32x4.gt(f32x4.mul(plane.vector(index), signs), f32x4.splat(0));
}

/** One sub-iteration of Guo and Hall (1989), from `image` to `out`, on some pixels. Returns whether it removed one. */
function peel(image: Span<u8>, out: Span<u8>, width: i32, start: i32, end: i32, fromEast: bool): bool {
  const one = i8x16.splat(1);
  let removed = i8x16.splat(0);
  for (let i = start; i < end; i += 16) {
    const centre = image.vector(i);
    if (!v128.any_true(centre)) {
      out.setVector(i, centre);
      continue;
    }
    const n = image.vector(i - width);
    const ne = image.vector(i - width + 1);
    const e = image.vector(i + 1);
    const se = image.vector(i + width + 1);
    const s = image.vector(i + width);
    const sw = image.vector(i + width - 1);
    const w = image.vector(i - 1);
    const nw = image.vector(i - width - 1);
    const northEast = v128.or(ne, e);
    const southEast = v128.or(se, s);
    const southWest = v128.or(sw, w);
    const northWest = v128.or(nw, n);
    const components = sumOfFour(
      v128.andnot(northEast, n),
      v128.andnot(southEast, e),
      v128.andnot(southWest, s),
      v128.andnot(northWest, w),
    );
    const neighbours = i8x16.min_u(
      sumOfFour(northEast, southEast, southWest, northWest),
      sumOfFour(v128.or(n, ne), v128.or(e, se), v128.or(s, sw), v128.or(w, nw)),
    );
    const sheltered = fromEast
      ? v128.and(v128.or(v128.or(n, ne), v128.xor(se, one)), e)
      : v128.and(v128.or(v128.or(s, sw), v128.xor(nw, one)), w);
    const twoOrThree = i8x16.eq(v128.or(neighbours, one), i8x16.splat(3));
    const removable = v128.and(v128.andnot(centre, sheltered), v128.and(i8x16.eq(components, one), twoOrThree));
    out.setVector(i, v128.xor(centre, removable));
    removed = v128.or(removed, removable);
  }
  return v128.any_true(removed);
}

function sumOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.add(i8x16.add(a, b), i8x16.add(c, d));
}

/** Thins every shape, in place, to a connected line one pixel wide. */
export function thin(image: Span<u8>, width: i32, height: i32): void {
  const halfway = Span.allocate<u8>(width * height);
  // A band is a little longer than a row, so that a pixel's neighbours lie in its own band or in the next.
  const band = (width + 16) & ~15;
  const end = width * (height - 1) - 1;
  // The last round in which each band lost a pixel. Where none nearby has in two rounds, both images are final.
  const changes = Span.allocate<i32>(height + 2);
  for (let round = 1, last = 0; round <= last + 2; round++) {
    const fromEast = (round & 1) === 1;
    for (let k = 1, start = width + 1; start < end; k++, start += band) {
      if (max(changes[k], max(changes[k - 1], changes[k + 1])) < round - 2) continue;
      const stop = min(start + band, end);
      if (peel(fromEast ? image : halfway, fromEast ? halfway : image, width, start, stop, fromEast))
        changes[k] = last = round;
    }
  }
  changes.free();
  halfway.free();
}

/** Writes the index of each pixel that has exactly one neighbour, and returns their number. */
export function findTips(skeleton: Span<u8>, width: i32, height: i32, tips: Span<i32>): i32 {
  let count = 0;
  for (let i = width + 1; i < width * (height - 1) - 1; i += 16) {
    const above = skeleton.from(i - width);
    const below = skeleton.from(i + width);
    const neighbours = i8x16.add(
      sumOfFour(above.vector(-1), above.vector(0), above.vector(1), skeleton.vector(i - 1)),
      sumOfFour(below.vector(-1), below.vector(0), below.vector(1), skeleton.vector(i + 1)),
    );
    const one = i8x16.splat(1);
    let lanes = i8x16.bitmask(v128.and(i8x16.eq(neighbours, one), i8x16.eq(skeleton.vector(i), one)));
    for (; lanes !== 0; lanes &= lanes - 1) tips[count++] = i + ctz(lanes);
  }
  return count;
}
