// The Netpbm formats: PBM, PGM and PPM, as text or bytes, and PAM.
import { ascii, Cursor, damaged } from "../content/bytes.js";
import { type Page, type Raster, type Samples, unpackSamples } from "./raster.js";

const FORMAT = "PGM";
const HASH = 35;
const ZERO = 48;
const PAM_HEADER_BYTES = 4096;

interface Header {
  width: number;
  height: number;
  channels: number;
  maximum: number;
}

/** The first image of a Netpbm file. */
export function pnmPage(bytes: Uint8Array): Page {
  const kind = bytes[1] - ZERO;
  const isBitmap = kind === 1 || kind === 4;
  const cursor = new Cursor(bytes, FORMAT).skip(2);
  const header = kind === 7 ? pamHeader(cursor) : plainHeader(cursor, kind % 3 === 0 ? 3 : 1, isBitmap);
  const { width, height, channels, maximum } = header;
  if (!(maximum >= 1 && maximum <= 0xffff && channels >= 1 && channels <= 4)) {
    throw damaged(FORMAT, `it has ${channels} channels with values up to ${maximum}`);
  }
  const start = cursor.offset;
  const decode = (): Raster => ({
    ...header,
    samples: (kind <= 3 ? textSamples : packedSamples)(cursor.seek(start), header, isBitmap),
    colour: isBitmap ? "min-is-white" : channels < 3 ? "grey" : "rgb",
    alpha: channels % 2 === 0 ? "straight" : undefined,
  });
  return { width, height, decode };
}

function plainHeader(cursor: Cursor, channels: number, isBitmap: boolean): Header {
  return {
    width: nextNumber(cursor),
    height: nextNumber(cursor),
    maximum: isBitmap ? 1 : nextNumber(cursor),
    channels,
  };
}

function pamHeader(cursor: Cursor): Header {
  const [text = ""] = /^.*?^ENDHDR/ms.exec(ascii(cursor.bytes.subarray(0, PAM_HEADER_BYTES))) ?? [];
  const field = (name: string): number => Number(new RegExp(`^${name}\\s+(\\d+)`, "m").exec(text)?.[1] ?? 0);
  cursor.seek(text.length);
  return { width: field("WIDTH"), height: field("HEIGHT"), channels: field("DEPTH"), maximum: field("MAXVAL") };
}

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Passes over white space and comments. The pixels of a bitmap need no space between them. */
function nextNumber(cursor: Cursor, oneDigit = false): number {
  let byte = cursor.u8();
  for (let inComment = false; inComment || !isDigit(byte); byte = cursor.u8()) {
    inComment = byte === HASH || (inComment && byte !== 10 && byte !== 13);
    if (!inComment && byte > 32) throw damaged(FORMAT, "it has other text where a number should be");
  }
  let value = byte - ZERO;
  while (!oneDigit && isDigit(cursor.bytes[cursor.offset])) value = 10 * value + cursor.u8() - ZERO;
  return value;
}

function textSamples(cursor: Cursor, { width, height, channels, maximum }: Header, isBitmap: boolean): Samples {
  const count = width * height * channels;
  if (count > cursor.remaining) throw damaged(FORMAT, "it ends too early");
  const samples = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    const value = nextNumber(cursor, isBitmap);
    if (value > maximum) throw damaged(FORMAT, `it holds the value ${value}, above its maximum of ${maximum}`);
    samples[i] = value;
  }
  return samples;
}

function packedSamples(cursor: Cursor, { width, height, channels, maximum }: Header, isBitmap: boolean): Samples {
  const depth = isBitmap ? 1 : maximum > 255 ? 16 : 8;
  const rowBytes = Math.ceil((width * channels * depth) / 8);
  // One byte ends the header, but programs on Windows write two.
  const hasTwo = cursor.u8() === 13 && cursor.bytes[cursor.offset] === 10 && cursor.remaining > rowBytes * height;
  return unpackSamples(cursor.skip(hasTwo ? 1 : 0).take(rowBytes * height), width * channels, height, depth, rowBytes);
}
