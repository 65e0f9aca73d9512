// The bits of a JPEG scan, and their Huffman codes (ITU-T T.81, annexes C and F.2.2).
import { Span } from "../../core/span";

/** Code words of up to this many bits are found in one step. */
export const QUICK_BITS = 10;
/** A table has an entry for every string of QUICK_BITS, then the end and the first symbol of each length, then the symbols. */
export const TABLE_LENGTH: i32 = (1 << QUICK_BITS) + 2 * 17 + 256;
const ENDS: i32 = 1 << QUICK_BITS;
const FIRSTS: i32 = ENDS + 17;
const SYMBOLS: i32 = FIRSTS + 17;
/** More than the codes of one block can take, so a run past the end is noticed before it leaves the memory. */
export const SLACK_BYTES = 512;

/**
 * Copies the bytes up to the next marker, without their stuffed zeros, downwards from `top`. One load of eight bytes then
 * has the bits in their order. Returns where the marker starts, and leaves the number of bits in the word at `top`.
 */
export function unstuff(bytes: Span<u8>, from: i32, length: i32, top: usize): i32 {
  let to = top;
  while (from < length) {
    const sixteen = bytes.vector(from);
    v128.store(to - 16, i8x16.shuffle(sixteen, sixteen, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    const plain = min(ctz(i8x16.bitmask(i8x16.eq(sixteen, i8x16.splat(-1))) | 0x10000), length - from);
    to -= plain;
    from += plain;
    if (plain === 16 || from === length) continue;
    if (from + 1 === length || bytes[from + 1] !== 0) break;
    to--;
    from += 2;
  }
  store<u64>(to - 8, 0);
  store<u32>(top, 8 * <u32>(top - to));
  return from;
}

/** The 57 or more bits from `position` on, at the top of a word. */
export function bitsAt(top: usize, position: u32): u64 {
  return load<u64>(top - 8 - (position >> 3)) << (position & 7);
}

/** The first `count` bits, from 0 to 16, as a whole number. */
export function leading(bits: u64, count: i32): i32 {
  return <i32>((bits >> 1) >> (63 - count));
}

/** The same as a coefficient, which is negative if it starts with 0. */
export function signed(bits: u64, count: i32): i32 {
  return leading(bits, count) - (~(<i32>(<i64>bits >> 63)) & ((1 << count) - 1));
}

// An entry has, from its low end, 8 bits for the length of a word with the number after it, 4 for the length of that
// number, and 4 for the run of zeros. The high 16 hold the number, if it is short enough to be known. 0 is no word.
function entryOf(symbol: i32, length: i32): i32 {
  return (symbol << 8) | (length + (symbol & 15));
}

/** The length of the word that ends a block, if `entry` is of that word, and else 0. */
export function endLength(entry: i32): i32 {
  return select(entry, 0, <u32>entry < 256);
}

/** Fills a zeroed table from a segment's 16 counts and its symbols. False if there are more words than the lengths allow. */
export function buildTable(definition: Span<u8>, table: Span<i32>): bool {
  for (let length = 1, code = 0, index = 0; length <= 16; length++, code <<= 1) {
    const count = <i32>definition[length - 1];
    if (code + count > 1 << length || index + count > 256) return false;
    table[FIRSTS + length] = index - code;
    for (const last = index + count; index < last; index++, code++) {
      const symbol = <i32>definition[16 + index];
      const spare = QUICK_BITS - length;
      table[SYMBOLS + index] = symbol;
      for (let rest = 0; spare >= 0 && rest < 1 << spare; rest++) {
        const number = (symbol & 15) <= spare ? signed((<u64>rest) << (64 - spare), symbol & 15) : 0;
        table[(code << spare) | rest] = (number << 16) | entryOf(symbol, length);
      }
    }
    table[ENDS + length] = code;
  }
  return true;
}

/** The entry of the word that `bits` start with, with its number. */
export function wholeEntry(table: Span<i32>, bits: u64): i32 {
  let entry = table[leading(bits, QUICK_BITS)];
  for (let length = QUICK_BITS + 1; entry === 0 && length <= 16; length++) {
    const code = leading(bits, length);
    if (code < table[ENDS + length]) entry = entryOf(table[SYMBOLS + table[FIRSTS + length] + code], length);
  }
  const size = (entry >> 8) & 15;
  return (signed(bits << ((entry & 255) - size), size) << 16) | (entry & 0xffff);
}
