import { expandLzw } from "../../../../bindings/io/unpack.js";
import { Cursor, damaged, decoding, undecodable } from "../../content/bytes.js";
import { DEFLATE_RATIO, inflateZlib } from "../../content/inflate.js";
import type { Directory } from "../tags.js";
import { expandFax } from "./fax.js";
import { type Piece, TAG } from "./layout.js";

interface Method {
  /** The most bytes that one byte can unpack to. */
  ratio: number;
  expand(packed: Uint8Array, length: number, piece: Piece, directory: Directory): Uint8Array;
}

const DEFLATE: Method = {
  ratio: DEFLATE_RATIO,
  expand: (packed, length) => decoding("TIFF", () => inflateZlib(packed, length)),
};

const METHODS: Record<number, Method | undefined> = {
  1: { ratio: 1, expand: (packed, length) => packed.subarray(0, length) },
  // A fax row of any width may take a single bit.
  2: { ratio: Infinity, expand: (packed, _, piece) => expandFax(packed, piece, "runs") },
  3: {
    ratio: Infinity,
    expand: (packed, _, piece, tags) => expandFax(packed, piece, tags(TAG.faxOptions)[0] & 1 ? "group3-2d" : "group3"),
  },
  4: { ratio: Infinity, expand: (packed, _, piece) => expandFax(packed, piece, "group4") },
  // A code of 12 bits stands for under 4,096 bytes.
  5: { ratio: 2731, expand: lzwBytes },
  8: DEFLATE,
  32773: { ratio: 64, expand: expandPackBits },
  32946: DEFLATE,
};

const NOT_DECODED: Record<number, string | undefined> = {
  6: "old-style JPEG",
  33003: "JPEG 2000",
  33005: "JPEG 2000",
  34661: "JBIG",
  34712: "JPEG 2000",
  34925: "LZMA",
  50000: "Zstandard",
  50001: "WebP",
};

/** Checks that each piece can fill its `bytesOf`, and returns what unpacks one. */
export function expander(
  directory: Directory,
  pieces: readonly Piece[],
  bytesOf: (piece: Piece) => number,
): (piece: Piece) => Uint8Array {
  const [code = 1] = directory(TAG.compression);
  const method = METHODS[code];
  if (!method) throw undecodable("TIFF", NOT_DECODED[code] ?? `method ${code}`);
  if (method.ratio === Infinity && (directory(TAG.bitsPerSample)[0] > 1 || pieces[0].channels > 1)) {
    throw damaged("TIFF", "it has fax coding, and is not black and white");
  }
  if (!pieces.every((piece) => bytesOf(piece) <= method.ratio * piece.packed.length)) {
    throw damaged("TIFF", "it holds too little data for its size");
  }
  const isReversed = directory(TAG.fillOrder)[0] === 2;
  return (piece) =>
    method.expand(isReversed ? piece.packed.map(reverseBits) : piece.packed, bytesOf(piece), piece, directory);
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}

function lzwBytes(packed: Uint8Array, length: number): Uint8Array {
  // Before TIFF 6.0 some writers packed the codes from the low bit, which turns the first code into these bytes.
  if (packed[0] === 0 && packed[1] & 1) throw undecodable("TIFF", "old-style LZW");
  const bytes = expandLzw(packed, length);
  if (typeof bytes !== "string") return bytes;
  throw damaged(
    "TIFF",
    bytes === "short" ? "its data ends too early" : "its LZW data holds a code that is not yet defined",
  );
}

function expandPackBits(packed: Uint8Array, length: number): Uint8Array {
  const cursor = new Cursor(packed, "TIFF");
  const bytes = new Uint8Array(length);
  for (let filled = 0; filled < length; ) {
    const code = cursor.u8();
    if (code === 128) continue;
    const count = code < 128 ? code + 1 : 257 - code;
    if (code < 128) bytes.set(cursor.take(count).subarray(0, length - filled), filled);
    else bytes.fill(cursor.u8(), filled, filled + count);
    filled += count;
  }
  return bytes;
}
