// The coefficients of one block of a JPEG scan (ITU-T T.81, F.2.2 and G.1.2). Each function returns the next position.
import { Span } from "../../core/span";
import { bitsAt, endLength, leading, QUICK_BITS, wholeEntry } from "./bits";

/** A position past any end. */
export const UNKNOWN_CODE: u32 = 0xffffffff;
const SIXTEEN_ZEROS = 15;

// The place in a block, column by column, of each coefficient in turn. A damaged run may pass the last by 15.
const PLACES = memory.data<u8>([
  0, 8, 1, 2, 9, 16, 24, 17, 10, 3, 4, 11, 18, 25, 32, 40, 33, 26, 19, 12, 5, 6, 13, 20, 27, 34, 41, 48, 56, 49, 42, 35,
  28, 21, 14, 7, 15, 22, 29, 36, 43, 50, 57, 58, 51, 44, 37, 30, 23, 31, 38, 45, 52, 59, 60, 53, 46, 39, 47, 54, 61, 62,
  55, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63,
]);

export function placeOf(k: i32): i32 {
  return load<u8>(k, PLACES);
}

/** All but the first coefficient of a sequential block. */
export function readSequential(top: usize, position: u32, table: Span<i32>, block: Span<i16>): u32 {
  let bits = inline.always(bitsAt(top, position));
  for (let k = 1; k < 64; k++) {
    // `bits` is loaded a word ahead, so that finding the next entry need not wait for the memory.
    const fresh = inline.always(bitsAt(top, position));
    let entry = table[<i32>(bits >> (64 - QUICK_BITS))];
    if (entry >> 16 === 0) {
      if (endLength(entry) > 0) return position + entry;
      entry = inline.always(wholeEntry(table, fresh));
      if (entry === 0) return UNKNOWN_CODE;
      if (entry >> 16 === 0 && entry >> 12 !== SIXTEEN_ZEROS) return position + (entry & 255);
    }
    position += entry & 255;
    bits = fresh << (<u64>entry);
    k += (entry >> 12) & 15;
    block[inline.always(placeOf(k))] = <i16>(entry >> 16);
  }
  return position;
}

/** The coefficients `first` to `last` of a progressive scan, and the bit that it carries. */
@unmanaged
export class Band {
  first: i32;
  last: i32;
  bit: i32;
  /** How many more blocks have no new coefficient. */
  emptyBlocks: i32;
}

/** A band's first scan. */
export function readBand(top: usize, position: u32, table: Span<i32>, block: Span<i16>, band: Band): u32 {
  for (let k = band.first; k <= band.last && band.emptyBlocks === 0; k++) {
    const entry = inline.always(wholeEntry(table, bitsAt(top, position)));
    const run = (entry >> 12) & 15;
    if (entry === 0) return UNKNOWN_CODE;
    position += entry & 255;
    k += run;
    if (entry >> 16 !== 0) block[placeOf(k)] = <i16>((entry >> 16) << band.bit);
    else if (run !== SIXTEEN_ZEROS) {
      band.emptyBlocks = (1 << run) + leading(bitsAt(top, position), run);
      position += run;
    }
  }
  if (band.emptyBlocks > 0) band.emptyBlocks--;
  return position;
}

/** A later scan, with one more bit of each coefficient. */
export function refineBand(top: usize, position: u32, table: Span<i32>, block: Span<i16>, band: Band): u32 {
  const step = 1 << band.bit;
  for (let k = band.first; k <= band.last; k++) {
    let run = 64;
    let value = 0;
    if (band.emptyBlocks === 0) {
      const entry = inline.always(wholeEntry(table, bitsAt(top, position)));
      if (entry === 0) return UNKNOWN_CODE;
      position += entry & 255;
      run = (entry >> 12) & 15;
      value = (entry >> 16) * step;
      if (value === 0 && run !== SIXTEEN_ZEROS) {
        band.emptyBlocks = (1 << run) + leading(bitsAt(top, position), run);
        position += run;
        run = 64;
      }
    }
    // The run counts only zeros. Each coefficient on its way has a bit of its own.
    for (; k <= band.last; k++) {
      const place = placeOf(k);
      const known = <i32>block[place];
      if (known !== 0)
        block[place] = <i16>(known + leading(bitsAt(top, position++), 1) * select(step, -step, known > 0));
      else if (run-- === 0) {
        block[place] = <i16>value;
        break;
      }
    }
  }
  if (band.emptyBlocks > 0) band.emptyBlocks--;
  return position;
}
