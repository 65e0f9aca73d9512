// The marked segments of a WSQ file.
import type { PrefixCode } from "../../content/bits.js";
import { ascii, Cursor, damaged } from "../../content/bytes.js";
import { readHuffmanTable } from "./huffman.js";

const END = 0xa1;
const FRAME = 0xa2;
const BLOCK = 0xa3;
const FILTERS = 0xa4;
const QUANTISERS = 0xa5;
const HUFFMAN_TABLES = 0xa6;
const RESTART_INTERVAL = 0xa7;
const COMMENT = 0xa8;
const MAX_TAPS = 32;
// An encoder writes three blocks and two tables, and the format allows eight of each.
const MAX_TABLES = 64;

interface Frame {
  width: number;
  height: number;
  shift: number;
  scale: number;
}

interface Quantisers {
  /** Where in its bin a value is put back, from the outer edge. */
  centre: number;
  /** For each subband. One whose bins have no width is not coded. */
  bins: { width: number; zeroWidth: number }[];
}

/** What a file holds, with its data still coded. */
export interface WsqFile {
  frame: Frame;
  filters: { lowFilter: number[]; highFilter: number[] };
  quantisers: Quantisers;
  runs: { bytes: Uint8Array; code: PrefixCode }[];
  dpi?: number;
}

/** A number as a count of decimal places and then its digits. */
function scaled(cursor: Cursor, bytes = 2): number {
  const places = cursor.u8();
  return cursor.unsigned(bytes) / 10 ** places;
}

/** Reads the segments up to the end of the image. */
export function readSegments(bytes: Uint8Array): WsqFile {
  const cursor = new Cursor(bytes, "WSQ").skip(2);
  const file: Partial<WsqFile> = {};
  const runs: WsqFile["runs"] = [];
  const codes = new Map<number, PrefixCode>();
  let tables = 0;
  for (let marker = nextMarker(cursor); marker !== END; marker = nextMarker(cursor)) {
    const segment = new Cursor(cursor.take(cursor.u16() - 2), "WSQ");
    if (marker === FRAME) file.frame ??= readFrame(segment);
    else if (marker === FILTERS) file.filters = readFilters(segment);
    else if (marker === QUANTISERS) file.quantisers = readQuantisers(segment);
    else if (marker === COMMENT) file.dpi ??= dpiOfComment(ascii(segment.bytes));
    else if (marker === HUFFMAN_TABLES) {
      while (segment.remaining > 0) {
        if (++tables > MAX_TABLES) throw damaged("WSQ", "it has too many Huffman tables");
        codes.set(segment.u8(), readHuffmanTable(segment));
      }
    } else if (marker === BLOCK) {
      const code = codes.get(segment.u8());
      if (!code) throw damaged("WSQ", "a block's Huffman table is missing");
      do runs.push({ bytes: codedBytes(cursor), code });
      while (skipRestart(cursor));
    } else if (marker !== RESTART_INTERVAL) throw damaged("WSQ", `it has the unknown marker ${marker.toString(16)}`);
  }
  const { frame, filters, quantisers, dpi } = file;
  if (!frame || !filters || !quantisers) throw damaged("WSQ", "its frame header or one of its tables is missing");
  return { frame, filters, quantisers, runs, dpi };
}

function nextMarker(cursor: Cursor): number {
  if (cursor.u8() !== 0xff) throw damaged("WSQ", "a marker is missing");
  let marker = cursor.u8();
  while (marker === 0xff) marker = cursor.u8();
  return marker;
}

function skipRestart(cursor: Cursor): boolean {
  const isRestart = (cursor.bytes[cursor.offset + 1] & 0xf8) === 0xb0;
  if (isRestart) cursor.skip(2);
  return isRestart;
}

/** The bytes up to the next marker, without the zero that follows each 255 among them. */
function codedBytes(cursor: Cursor): Uint8Array {
  const { bytes, offset } = cursor;
  let end = bytes.indexOf(0xff, offset);
  while (end >= 0 && bytes[end + 1] === 0) end = bytes.indexOf(0xff, end + 2);
  const stuffed = cursor.take(end - offset);
  const plain = new Uint8Array(stuffed.length);
  let length = 0;
  for (let i = 0; i < stuffed.length; i += stuffed[i] === 0xff ? 2 : 1) plain[length++] = stuffed[i];
  return plain.subarray(0, length);
}

function readFrame(cursor: Cursor): Frame {
  const [height, width] = [cursor.skip(2).u16(), cursor.u16()];
  return { width, height, shift: scaled(cursor), scale: scaled(cursor) };
}

function readQuantisers(cursor: Cursor): Quantisers {
  const centre = scaled(cursor);
  return { centre, bins: Array.from({ length: 64 }, () => ({ width: scaled(cursor), zeroWidth: scaled(cursor) })) };
}

/** The file holds the right half of each analysis filter. Each synthesis filter is the other one with alternate signs. */
function readFilters(cursor: Cursor): WsqFile["filters"] {
  const lengths = [cursor.u8(), cursor.u8()];
  if (lengths.some((length) => length < 1 || length > MAX_TAPS || length % 2 !== lengths[0] % 2)) {
    throw damaged("WSQ", `its filters have ${lengths.join(" and ")} taps`);
  }
  const [high, low] = lengths.map((length) =>
    Array.from({ length: (length + 1) >> 1 }, (_, tap) => (cursor.u8() ? -1 : 1) * scaled(cursor, 4) * (-1) ** tap),
  );
  const negated = (taps: number[]): number[] => taps.map((tap) => -tap);
  if (lengths[0] % 2 === 1) {
    return { lowFilter: [...low.slice(1).reverse(), ...low], highFilter: [...high.slice(1).reverse(), ...high] };
  }
  return { lowFilter: negated([...low.toReversed(), ...low]), highFilter: [...high.toReversed(), ...negated(high)] };
}

/** The format has no field for the resolution. NIST's encoder writes it in a comment. */
function dpiOfComment(comment: string): number | undefined {
  const stated = /^NIST_COM\b.*?^PPI (\d+)/ms.exec(comment.slice(0, 1000));
  return stated ? Number(stated[1]) : undefined;
}
