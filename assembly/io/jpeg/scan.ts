// One scan of a JPEG file, sequential or progressive.
import { Span } from "../../core/span";
import { bitsAt, endLength, leading, QUICK_BITS, SLACK_BYTES, unstuff, wholeEntry } from "./bits";
import { Band, placeOf, readBand, readSequential, refineBand, UNKNOWN_CODE } from "./blocks";
import { writeBlock, writeFlat } from "./cosines";

const DAMAGED = 1;
const ENDS_EARLY = 2;

/** One channel of a scan. The caller fills all but the last field. */
@unmanaged
export class Part {
  /** Its blocks in each unit of the scan. */
  across: i32;
  down: i32;
  /** The blocks in a row of its plane. */
  pitch: i32;
  plane: Span<u8>;
  /** Null in a sequential file, whose blocks become pixels at once. */
  coefficients: usize;
  steps: Span<i16>;
  firstTable: Span<i32>;
  restTable: Span<i32>;
  /** The first coefficient of its last block. */
  level: i32;
}

const BLOCK = memory.data(2 * 64, 16);
const BAND = memory.data(offsetof<Band>(), 4);

function partAt(parts: Part, index: i32): Part {
  return changetype<Part>(changetype<usize>(parts) + index * offsetof<Part>());
}

/** Puts a segment's steps in the order of a block. */
export function arrangeSteps(inTurn: Span<u16>, steps: Span<i16>): void {
  for (let k = 0; k < 64; k++) steps[placeOf(k)] = inTurn[k];
}

function readProgressive(top: usize, position: u32, part: Part, x: i32, y: i32, band: Band, refines: bool): u32 {
  const block = changetype<Span<i16>>(part.coefficients + 128 * <usize>(y * part.pitch + x));
  if (band.first > 0) {
    if (refines) return refineBand(top, position, part.restTable, block, band);
    return readBand(top, position, part.restTable, block, band);
  }
  if (refines) {
    block[0] |= <i16>(leading(bitsAt(top, position), 1) << band.bit);
    return position + 1;
  }
  const entry = wholeEntry(part.firstTable, bitsAt(top, position));
  part.level += entry >> 16;
  block[0] = <i16>(part.level << band.bit);
  return entry === 0 ? UNKNOWN_CODE : position + (entry & 255);
}

function readWhole(top: usize, position: u32, part: Part, x: i32, y: i32): u32 {
  const bits = bitsAt(top, position);
  let entry = part.firstTable[leading(bits, QUICK_BITS)];
  if (entry >> 16 === 0 && endLength(entry) === 0) entry = wholeEntry(part.firstTable, bits);
  if (entry === 0) return UNKNOWN_CODE;
  part.level += entry >> 16;
  position += entry & 255;
  const pixels = part.plane.from(64 * y * part.pitch + 8 * x);
  // Most blocks of paper and of chroma end here.
  const end = endLength(part.restTable[leading(bits << (entry & 255), QUICK_BITS)]);
  if (end > 0) {
    writeFlat(part.level * part.steps[0], pixels, 8 * part.pitch);
    return position + end;
  }
  const block = changetype<Span<i16>>(BLOCK);
  block[0] = <i16>part.level;
  position = readSequential(top, position, part.restTable, block);
  writeBlock(block, part.steps, pixels, 8 * part.pitch);
  return position;
}

/** Decodes `across` by `down` units, with a restart marker after every `interval`. Returns 0, or the fault. */
export function decodeScan(
  bytes: Span<u8>,
  length: i32,
  parts: Part,
  count: i32,
  across: i32,
  down: i32,
  interval: i32,
  first: i32,
  last: i32,
  bit: i32,
  refines: bool,
): i32 {
  const plain = Span.allocate<u8>(SLACK_BYTES + length + 4);
  const top = plain.address(SLACK_BYTES + length);
  const band = changetype<Band>(BAND);
  band.first = first;
  band.last = last;
  band.bit = bit;
  let position: u32 = 0;
  for (let unit = 0, from = 0; unit < across * down; unit++) {
    if (unit % interval === 0) {
      if (unit > 0) {
        while (from < length && bytes[from] === 0xff) from++;
        if (from === length) return ENDS_EARLY;
        if (<i32>bytes[from++] !== 0xd0 + ((unit / interval - 1) & 7)) return DAMAGED;
      }
      from = unstuff(bytes, from, length, top);
      position = 0;
      band.emptyBlocks = 0;
      for (let k = 0; k < count; k++) partAt(parts, k).level = 0;
    }
    const row = unit / across;
    for (let k = 0; k < count; k++) {
      const part = partAt(parts, k);
      const left = (unit - row * across) * part.across;
      for (let y = row * part.down; y < (row + 1) * part.down; y++) {
        for (let x = left; x < left + part.across; x++) {
          if (part.coefficients === 0) position = readWhole(top, position, part, x, y);
          else position = readProgressive(top, position, part, x, y, band, refines);
          if (position > load<u32>(top)) return position === UNKNOWN_CODE ? DAMAGED : ENDS_EARLY;
        }
      }
    }
  }
  plain.free();
  return 0;
}

/** The pixels of a progressive channel, after its last scan. */
export function finishPlane(coefficients: Span<i16>, steps: Span<i16>, across: i32, down: i32, plane: Span<u8>): void {
  for (let y = 0; y < down; y++)
    for (let x = 0; x < across; x++)
      writeBlock(coefficients.from(64 * (y * across + x)), steps, plane.from(64 * y * across + 8 * x), 8 * across);
}
