// JPEG's inverse cosine transform of 8 by 8, in whole numbers, on all eight rows or columns at once.
import { Span } from "../../core/span";

// Half the cosine of k sixteenths of pi, in 16,384ths.
const C1: i16 = 8035;
const C2: i16 = 7568;
const C3: i16 = 6811;
const C4: i16 = 5793;
const C5: i16 = 4551;
const C6: i16 = 3135;
const C7: i16 = 1598;
// Pairs of factors: for the lines 0 and 4, for 2 and 6, and then for 1 and 3 and for 5 and 7 of each output in turn.
const FACTORS = memory.data<i16>([
  C4,
  C4,
  C4,
  -C4,
  C2,
  C6,
  C6,
  -C2,
  C1,
  C3,
  C5,
  C7,
  C3,
  -C7,
  -C1,
  -C5,
  C5,
  -C1,
  C7,
  C3,
  C7,
  -C5,
  C3,
  -C1,
]);
// The first pass keeps four bits after the point.
const FIRST_SHIFT = 14 - 4;
const SECOND_SHIFT = 14 + 4;

const WORK = memory.data(2 * 64, 16);

/** Each 32-bit lane of `pairs` holds a number from each of two lines. */
function weighted(pairs: v128, index: i32): v128 {
  return i32x4.dot_i16x8_s(pairs, v128.load32_splat(FACTORS + 4 * index));
}

function lowPairs(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function highPairs(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

function writeLines(lines: Span<i16>, k: i32, shift: i32, even: v128, evenHigh: v128, odd: v128, oddHigh: v128): void {
  const sum = i32x4.shr_s(i32x4.add(even, odd), shift);
  const difference = i32x4.shr_s(i32x4.sub(even, odd), shift);
  lines.setVector(8 * k, i16x8.narrow_i32x4_s(sum, i32x4.shr_s(i32x4.add(evenHigh, oddHigh), shift)));
  lines.setVector(56 - 8 * k, i16x8.narrow_i32x4_s(difference, i32x4.shr_s(i32x4.sub(evenHigh, oddHigh), shift)));
}

function oddPart(k: i32, early: v128, late: v128): v128 {
  return i32x4.add(weighted(early, 4 + 2 * k), weighted(late, 5 + 2 * k));
}

/** In place, from line to line. `bias` rounds the result. */
function transformLines(lines: Span<i16>, shift: i32, bias: v128): void {
  const low04 = lowPairs(lines.vector(0), lines.vector(32));
  const high04 = highPairs(lines.vector(0), lines.vector(32));
  const low26 = lowPairs(lines.vector(16), lines.vector(48));
  const high26 = highPairs(lines.vector(16), lines.vector(48));
  const low13 = lowPairs(lines.vector(8), lines.vector(24));
  const high13 = highPairs(lines.vector(8), lines.vector(24));
  const low57 = lowPairs(lines.vector(40), lines.vector(56));
  const high57 = highPairs(lines.vector(40), lines.vector(56));
  for (let k = 0; k < 2; k++) {
    const low = i32x4.add(weighted(low04, k), bias);
    const high = i32x4.add(weighted(high04, k), bias);
    const lowTurn = weighted(low26, 2 + k);
    const highTurn = weighted(high26, 2 + k);
    const outer = inline.always(oddPart(k, low13, low57));
    const outerHigh = inline.always(oddPart(k, high13, high57));
    inline.always(writeLines(lines, k, shift, i32x4.add(low, lowTurn), i32x4.add(high, highTurn), outer, outerHigh));
    const inner = inline.always(oddPart(3 - k, low13, low57));
    const innerHigh = inline.always(oddPart(3 - k, high13, high57));
    inline.always(
      writeLines(lines, 3 - k, shift, i32x4.sub(low, lowTurn), i32x4.sub(high, highTurn), inner, innerHigh),
    );
  }
}

/** Deals the first four lines into the last four, as a pack of cards is shuffled. Three times make a transposition. */
function riffle(from: Span<i16>, to: Span<i16>): void {
  for (let at = 0; at < 32; at += 8) {
    const early = from.vector(at);
    const late = from.vector(32 + at);
    to.setVector(2 * at, lowPairs(early, late));
    to.setVector(2 * at + 8, highPairs(early, late));
  }
}

/** The pixels of a block that has only its first coefficient, which is given times its step. */
export function writeFlat(level: i32, pixels: Span<u8>, pitch: i32): void {
  const flat = 0x0101010101010101 * <u64>max(0, min(255, ((level + 4) >> 3) + 128));
  for (let y = 0; y < 8; y += 4) {
    const at = pixels.address(y * pitch);
    store<u64>(at, flat);
    store<u64>(at + pitch, flat);
    store<u64>(at + 2 * pitch, flat);
    store<u64>(at + 3 * pitch, flat);
  }
}

/** The pixels of a block whose coefficients and steps lie column by column. It clears the block. */
export function writeBlock(block: Span<i16>, steps: Span<i16>, pixels: Span<u8>, pitch: i32): void {
  const lines = changetype<Span<i16>>(WORK);
  for (let at = 0; at < 64; at += 8) lines.setVector(at, i16x8.mul(block.vector(at), steps.vector(at)));
  inline.always(transformLines(lines, FIRST_SHIFT, i32x4.splat(1 << (FIRST_SHIFT - 1))));
  inline.always(riffle(lines, block));
  inline.always(riffle(block, lines));
  inline.always(riffle(lines, block));
  // JPEG's levels count from 128.
  inline.always(transformLines(block, SECOND_SHIFT, i32x4.splat(257 << (SECOND_SHIFT - 1))));
  for (let y = 0; y < 8; y += 2) {
    const two = i8x16.narrow_i16x8_u(block.vector(8 * y), block.vector(8 * y + 8));
    v128.store64_lane(pixels.address(y * pitch), two, 0);
    v128.store64_lane(pixels.address((y + 1) * pitch), two, 1);
    block.setVector(8 * y, i32x4.splat(0));
    block.setVector(8 * y + 8, i32x4.splat(0));
  }
}
