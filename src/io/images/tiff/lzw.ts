import { BitReader } from "../../bits.js";
import { damaged } from "../../bytes.js";

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;

/** The first `length` bytes of TIFF's LZW. Each string of the table is kept as a place in the output. */
export function expandLzw(packed: Uint8Array, length: number): Uint8Array {
  const bits = new BitReader(packed);
  const bytes = new Uint8Array(length);
  // A string runs from where one code's output starts to one byte into the next code's.
  const starts: number[] = [];
  let free = FIRST_FREE;
  for (let filled = 0; filled < length; ) {
    const code = bits.read(Math.min(12, 32 - Math.clz32(free)));
    if (bits.remaining < 0 || code === END) throw damaged("TIFF", "its data ends too early");
    if (code === CLEAR) {
      free = FIRST_FREE;
      continue;
    }
    if (code >= free) throw damaged("TIFF", "its LZW data holds a code that is not yet defined");
    if (free <= TABLE_SIZE) starts[free++ - FIRST_FREE] = filled;
    if (code < CLEAR) bytes[filled++] = code;
    else {
      const end = starts[code - FIRST_FREE + 1];
      for (let from = starts[code - FIRST_FREE]; from <= end && filled < length; ) bytes[filled++] = bytes[from++];
    }
  }
  return bytes;
}
