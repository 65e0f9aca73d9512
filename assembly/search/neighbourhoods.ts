// Compares the neighbourhood of each minutia of a print with those of all the mark's at once.
import { Span } from "../core/span";
import { MOST_MARK_MINUTIAE, Work } from "./work";

/** A minutia's record: the keys of 6 neighbours, then its place in two more 16-bit words. */
export const RECORD = 8;
const PLACE = 6;
// Masking keeps a key from a damaged file inside the table.
const KEY_MASK = 0x3fff;

function rowOf(table: Span<u8>, width: i32, key: u16): usize {
  return table.address((<i32>key & KEY_MASK) * width);
}

/** Of two vectors that each hold the running maxima of some rows: half as many maxima for each row, and all the rows. */
function halved(a: v128, b: v128): v128 {
  return i8x16.max_u(i32x4.shuffle(a, b, 0, 2, 4, 6), i32x4.shuffle(a, b, 1, 3, 5, 7));
}

/** Fills `peaks` from `tops`, eight rows at a time. */
function findPeaks(work: Work): void {
  const count = work.count;
  work.tops.from(16 * count).clear(16 * 7);
  let numbers = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  for (let j = 0; j < count; j += 8) {
    const tops = work.tops.from(16 * j);
    // Lane k holds four bytes of row j + k, or of row j + 4 + k.
    let low = halved(halved(tops.vector(0), tops.vector(16)), halved(tops.vector(32), tops.vector(48)));
    let high = halved(halved(tops.vector(64), tops.vector(80)), halved(tops.vector(96), tops.vector(112)));
    low = i32x4.shr_u(i8x16.max_u(low, i32x4.shl(low, 16)), 16);
    high = i32x4.shr_u(i8x16.max_u(high, i32x4.shl(high, 16)), 16);
    const pairs = i16x8.narrow_i32x4_u(low, high);
    const peaks = v128.and(i8x16.max_u(pairs, i16x8.shl(pairs, 8)), i16x8.splat(-256));
    work.peaks.setVector(j, v128.or(peaks, numbers));
    numbers = i16x8.add(numbers, i16x8.splat(8));
  }
}

/** Takes a print in hand: fills `likeness`, `peaks` and `places`. */
export function takePrint(work: Work, records: Span<u16>, count: i32): void {
  work.count = count;
  const places = work.places;
  const table = work.table;
  const width = work.width;
  const likeness = work.likeness;
  const tops = work.tops;
  for (let j = 0; j < count; j++) {
    const keys = records.address(j * RECORD);
    const a = rowOf(table, width, load<u16>(keys));
    const b = rowOf(table, width, load<u16>(keys, 2));
    const c = rowOf(table, width, load<u16>(keys, 4));
    const d = rowOf(table, width, load<u16>(keys, 6));
    const e = rowOf(table, width, load<u16>(keys, 8));
    const f = rowOf(table, width, load<u16>(keys, 10));
    const row = likeness.address(j * MOST_MARK_MINUTIAE);
    // A lane holds a minutia of the mark. A loop over the three vectors would add six pointers at each turn.
    let top = i8x16.add_sat_u(v128.load(a), v128.load(b));
    top = i8x16.add_sat_u(top, i8x16.add_sat_u(v128.load(c), v128.load(d)));
    top = i8x16.add_sat_u(top, i8x16.add_sat_u(v128.load(e), v128.load(f)));
    v128.store(row, top);
    if (width > 16) {
      let sum = i8x16.add_sat_u(v128.load(a, 16), v128.load(b, 16));
      sum = i8x16.add_sat_u(sum, i8x16.add_sat_u(v128.load(c, 16), v128.load(d, 16)));
      sum = i8x16.add_sat_u(sum, i8x16.add_sat_u(v128.load(e, 16), v128.load(f, 16)));
      v128.store(row, sum, 16);
      top = i8x16.max_u(top, sum);
    }
    if (width > 32) {
      let sum = i8x16.add_sat_u(v128.load(a, 32), v128.load(b, 32));
      sum = i8x16.add_sat_u(sum, i8x16.add_sat_u(v128.load(c, 32), v128.load(d, 32)));
      sum = i8x16.add_sat_u(sum, i8x16.add_sat_u(v128.load(e, 32), v128.load(f, 32)));
      v128.store(row, sum, 32);
      top = i8x16.max_u(top, sum);
    }
    tops.setVector(16 * j, top);
    places[j] = load<i32>(keys, 2 * PLACE);
  }
  findPeaks(work);
}

/** Unpacks the print for `overlay`. */
export function unpack(work: Work): void {
  // From the lowest bit: 11 of x and 11 of y, each plus 1024; 8 of the angle; 2 of quality.
  const elevenBits = i32x4.splat(2047);
  const origin = i32x4.splat(1024);
  for (let j = 0; j < work.count; j += 4) {
    const place = work.places.vector(j);
    work.xs.setVector(j, f32x4.convert_i32x4_s(i32x4.sub(v128.and(place, elevenBits), origin)));
    work.ys.setVector(j, f32x4.convert_i32x4_s(i32x4.sub(v128.and(i32x4.shr_u(place, 11), elevenBits), origin)));
    work.angles.setVector(j, v128.and(i32x4.shr_u(place, 22), i32x4.splat(255)));
    work.trusts.setVector(j, i32x4.add(i32x4.shr_u(place, 30), i32x4.splat(1)));
  }
}

/** The likest pair of neighbourhoods that is left, as its likeness << 16 | the print's minutia << 8 | the mark's. */
export function nextStart(work: Work): i32 {
  const peaks = work.peaks;
  let top = peaks.vector(0);
  for (let j = 8, count = work.count; j < count; j += 8) top = i16x8.max_u(top, peaks.vector(j));
  top = i16x8.max_u(top, i32x4.shuffle(top, top, 2, 3, 0, 1));
  top = i16x8.max_u(top, i64x2.shr_u(top, 32));
  const peak = <i32>i16x8.extract_lane_u(i16x8.max_u(top, i32x4.shr_u(top, 16)), 0);
  const j = peak & 255;
  // A whole vector is stored, since the next call could not load one at once after a store to a part of it.
  const group = peaks.vector(j & ~7);
  peaks.setVector(j & ~7, v128.andnot(group, i16x8.eq(group, i16x8.splat(<i16>peak))));
  const row = work.likeness.from(j * MOST_MARK_MINUTIAE);
  const wanted = i8x16.splat(<i8>(peak >> 8));
  const low = i8x16.bitmask(i8x16.eq(row.vector(0), wanted)) | (i8x16.bitmask(i8x16.eq(row.vector(16), wanted)) << 16);
  const lanes = ((<u64>i8x16.bitmask(i8x16.eq(row.vector(32), wanted))) << 32) | <u64>(<u32>low);
  return (peak << 8) | <i32>ctz(lanes);
}
