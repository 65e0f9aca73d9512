// The fax codings of black-and-white images, ITU-T T.4 and T.6.
import { BitReader } from "../../content/bits.js";
import { damaged } from "../../content/bytes.js";
import { type FaxCodes, faxCodes, HORIZONTAL, PASS, VERTICAL_REACH } from "./fax-codes.js";

/** "runs" has rows of run lengths that each start on a byte. Group 3 marks the start of each row. */
type Scheme = "runs" | "group3" | "group3-2d" | "group4";

const LEAST_MAKE_UP = 64;
const END_OF_LINE_ZEROS = 11;

const broken = (): Error => damaged("TIFF", "its fax data is not valid");

/** Rows of packed bits, with 1 for black. */
export function expandFax(packed: Uint8Array, size: { width: number; height: number }, scheme: Scheme): Uint8Array {
  const { width, height } = size;
  const bits = new BitReader(packed);
  if (bits.remaining < height) throw broken();
  const codes = faxCodes();
  const rowBytes = Math.ceil(width / 8);
  const bytes = new Uint8Array(rowBytes * height);
  // A row is the columns at which its colour changes, starting from white.
  let changes: number[] = [];
  for (let row = 0; row < height; row++) {
    if (scheme === "runs") bits.align();
    else if (scheme !== "group4") skipEndOfLine(bits);
    const isRelative = scheme === "group4" || (scheme === "group3-2d" && bits.read(1) === 0);
    changes = isRelative ? relativeRow(bits, codes, width, changes) : plainRow(bits, codes, width);
    if (bits.remaining < 0) throw broken();
    for (let i = 0; i < changes.length; i += 2) {
      const end = Math.min(width, changes[i + 1] ?? width);
      for (let x = changes[i]; x < end; x++) bytes[row * rowBytes + (x >> 3)] |= 128 >> (x & 7);
    }
  }
  return bytes;
}

function skipEndOfLine(bits: BitReader): void {
  if (bits.peek(END_OF_LINE_ZEROS) !== 0) return;
  while (bits.read(1) === 0) if (bits.remaining <= 0) throw broken();
}

/** The length of the run that follows `changes` changes of colour. */
function readRun(bits: BitReader, codes: FaxCodes, changes: number): number {
  for (let length = 0; ; ) {
    const part = bits.symbol(changes % 2 === 0 ? codes.white : codes.black);
    if (part < 0) throw broken();
    length += part;
    if (part < LEAST_MAKE_UP) return length;
  }
}

function plainRow(bits: BitReader, codes: FaxCodes, width: number): number[] {
  const changes: number[] = [];
  for (let x = 0; x < width; changes.push(x)) x += readRun(bits, codes, changes.length);
  return changes;
}

/** A row coded by how its changes differ from those of the row above. */
function relativeRow(bits: BitReader, codes: FaxCodes, width: number, above: number[]): number[] {
  const changes: number[] = [];
  let passed = 0;
  for (let x = -1; x < width; ) {
    while (above[passed] <= x) passed++;
    // The first change above that is to the right of x, and to the other colour.
    const next = passed + ((passed + changes.length) % 2);
    const mode = bits.symbol(codes.modes);
    if (mode < 0) throw broken();
    if (mode === PASS) x = above[next + 1] ?? width;
    else if (mode === HORIZONTAL) {
      x = Math.max(0, x);
      for (let run = 0; run < 2; run++, changes.push(x)) x += readRun(bits, codes, changes.length);
    } else {
      const change = (above[next] ?? width) + mode - VERTICAL_REACH;
      if (change < Math.max(0, x)) throw broken();
      x = change;
      changes.push(x);
    }
  }
  return changes;
}
