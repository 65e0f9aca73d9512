// From a JPEG's planes to red, green and blue, and from those to grey.
import { Span } from "../core/span";

/** A row of `width` samples from one that has `share` of them for every `whole`. */
export function widenRow(row: Span<u8>, share: i32, whole: i32, width: i32, wide: Span<u8>): void {
  if (share === whole) wide.copy(row, width);
  else if (2 * share === whole) {
    for (let x = 0; x < width; x += 16) {
      const eight = row.vector(x >> 1);
      wide.setVector(x, i8x16.shuffle(eight, eight, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7));
    }
  } else for (let x = 0; x < width; x++) wide[x] = row[(x * share) / whole];
}

/** Whether a plane of chroma, of whole blocks, has no colour at all. */
export function isNeutral(plane: Span<u8>, length: i32): bool {
  for (let at = 0; at < length; at += 16)
    if (v128.any_true(v128.xor(plane.vector(at), i8x16.splat(-128)))) return false;
  return true;
}

function eightAt(samples: Span<u8>, at: i32): v128 {
  return v128.load8x8_u(samples.address(at));
}

/** Twice each difference from 128, times half a factor, to the nearest whole number. */
function times(doubled: v128, factor: f32): v128 {
  return i16x8.q15mulr_sat_s(doubled, i16x8.splat(<i16>(16384 * factor + 0.5)));
}

function withBlack(levels: v128, isInk: bool, black: v128): v128 {
  const held = i16x8.max_s(i16x8.min_s(levels, i16x8.splat(255)), i16x8.splat(0));
  const light = isInk ? i16x8.sub(i16x8.splat(255), held) : held;
  return i16x8.q15mulr_sat_s(light, i16x8.add(i16x8.shl(black, 7), i16x8.shr_u(black, 1)));
}

/**
 * Interleaves `count` pixels from planes that lie `gap` apart. `isYcc` says that the first three are luma and chroma. A
 * fourth is Adobe's inverted black, and makes them inks.
 */
export function toRgb(planes: Span<u8>, gap: i32, channels: i32, isYcc: bool, count: i32, rgb: Span<u8>): void {
  for (let at = 0; at < count; at += 8) {
    let red = eightAt(planes, at);
    let green = eightAt(planes, gap + at);
    let blue = eightAt(planes, 2 * gap + at);
    if (isYcc) {
      const luma = red;
      const toBlue = i16x8.shl(i16x8.sub(green, i16x8.splat(128)), 1);
      const toRed = i16x8.shl(i16x8.sub(blue, i16x8.splat(128)), 1);
      red = i16x8.add(luma, times(toRed, 1.402));
      green = i16x8.sub(luma, i16x8.add(times(toBlue, 0.344136), times(toRed, 0.714136)));
      blue = i16x8.add(luma, times(toBlue, 1.772));
    }
    if (channels === 4) {
      const black = eightAt(planes, 3 * gap + at);
      red = withBlack(red, isYcc, black);
      green = withBlack(green, isYcc, black);
      blue = withBlack(blue, isYcc, black);
    }
    // Lanes 0 to 7 are the reds, 8 to 15 the greens, and 16 to 23 the blues.
    const two = i8x16.narrow_i16x8_u(red, green);
    const third = i8x16.narrow_i16x8_u(blue, blue);
    rgb.setVector(3 * at, i8x16.shuffle(two, third, 0, 8, 16, 1, 9, 17, 2, 10, 18, 3, 11, 19, 4, 12, 20, 5));
    rgb.setVector(3 * at + 16, i8x16.shuffle(two, third, 13, 21, 6, 14, 22, 7, 15, 23, 0, 0, 0, 0, 0, 0, 0, 0));
  }
}

/**
 * Luma by ITU-R BT.601, in 65,536ths, of pixels that are `step` bytes apart. Zeros must follow the last. Returns whether
 * any pixel is not grey.
 */
export function toLuma(samples: Span<u8>, step: i32, count: i32, pixels: Span<u8>): bool {
  // Each 32-bit lane takes a pixel's red and green, and in the second vector its green and blue, as two 16-bit numbers.
  const firsts = i32x4.add(i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(0x10001 * step)), i32x4.splat(0x80018000));
  const seconds = i32x4.add(firsts, i32x4.splat(0x10001));
  let tinted = i32x4.splat(0);
  for (let at = 0; at < count; at += 4) {
    const four = samples.vector(step * at);
    const redGreen = i8x16.swizzle(four, firsts);
    const greenBlue = i8x16.swizzle(four, seconds);
    tinted = v128.or(tinted, v128.xor(redGreen, greenBlue));
    // The weight of green, 38,470, is split between the two.
    const sums = i32x4.add(
      i32x4.dot_i16x8_s(redGreen, i32x4.splat((19_235 << 16) | 19_595)),
      i32x4.dot_i16x8_s(greenBlue, i32x4.splat((7471 << 16) | 19_235)),
    );
    const rounded = i32x4.add(sums, i32x4.splat(32_768));
    v128.store32_lane(pixels.address(at), i8x16.swizzle(rounded, i32x4.splat(0x0e0a0602)), 0);
  }
  return v128.any_true(tinted);
}
