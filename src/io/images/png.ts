// PNG (ISO/IEC 15948). fast-png misreads interlaced images of under 8 bits and inflates without a bound, so only
// the inflating is left to a library.
import { ascii, Cursor, concatenate, damaged, decoding } from "../content/bytes.js";
import { crc32 } from "../content/crc.js";
import { inflateZlib } from "../content/inflate.js";
import type { Scale } from "../prints/square.js";
import { type PngLayout, samplesOfScanlines, scanlineBytes } from "./png-scanlines.js";
import { applyPalette, type Colour, METRES_PER_INCH, type Page, type Raster, type Samples } from "./raster.js";
import { exifViewing } from "./tags.js";

const CHANNELS_OF_TYPE = [1, 0, 3, 1, 2, 0, 4];
const PALETTE_TYPE = 3;
const USED_CHUNKS = ["IHDR", "PLTE", "tRNS", "pHYs", "eXIf", "IDAT"];

type Chunks = Record<string, Uint8Array[] | undefined>;

/** The image of a PNG file. */
export function pngPage(bytes: Uint8Array): Page {
  const header = new Cursor(bytes, "PNG").seek(16);
  const [width, height, depth, type] = [header.u32(), header.u32(), header.u8(), header.u8()];
  const layout = { width, height, depth, channels: CHANNELS_OF_TYPE[type], interlaced: header.skip(2).u8() === 1 };
  if (!layout.channels || ![1, 2, 4, 8, 16].includes(depth))
    throw damaged("PNG", "its colour type or bit depth does not exist");
  return { width, height, decode: () => decodePng(bytes, layout, type === PALETTE_TYPE) };
}

function decodePng(bytes: Uint8Array, layout: PngLayout, indexed: boolean): Raster {
  const { width, height, depth, channels } = layout;
  const chunks = readChunks(bytes);
  const scanlines = decoding("PNG", () => inflateZlib(concatenate(chunks.IDAT ?? []), scanlineBytes(layout)));
  const samples = samplesOfScanlines(scanlines, layout);
  const exif = exifViewing(chunks.eXIf?.[0]);
  const common = { width, height, isFresh: true, ...exif, ...scaleOf(chunks) };
  if (indexed) return { ...common, ...applyPalette(samples, paletteOf(chunks)) };
  const maximum = 2 ** depth - 1;
  const alpha = channels % 2 === 0 ? "straight" : undefined;
  if (chunks.tRNS && !alpha) whitenColour(samples, channels, chunks.tRNS[0], maximum);
  return { ...common, samples, channels, maximum, alpha, colour: channels < 3 ? "grey" : "rgb" };
}

function readChunks(bytes: Uint8Array): Chunks {
  const cursor = new Cursor(bytes, "PNG").seek(8);
  const chunks: Chunks = {};
  while (cursor.remaining > 0) {
    const named = cursor.take(cursor.u32() + 4);
    const name = ascii(named.subarray(0, 4));
    if (name === "IEND") break;
    const checksum = cursor.u32();
    if (!USED_CHUNKS.includes(name)) continue;
    if (checksum !== crc32(named)) throw damaged("PNG", `its ${name} chunk fails its checksum`);
    chunks[name] ??= [];
    chunks[name].push(named.subarray(4));
  }
  return chunks;
}

function scaleOf({ pHYs }: Chunks): Scale {
  if (!pHYs || pHYs[0].length < 9) return {};
  const cursor = new Cursor(pHYs[0], "PNG");
  const [x, y] = [cursor.u32(), cursor.u32()];
  return cursor.u8() === 1 ? { resolution: [x * METRES_PER_INCH, y * METRES_PER_INCH] } : { aspect: [x, y] };
}

function paletteOf({ PLTE, tRNS }: Chunks): Colour[] {
  if (!PLTE) throw damaged("PNG", "its palette is missing");
  const [colours] = PLTE;
  return Array.from({ length: Math.min(256, colours.length / 3) }, (_, i) => {
    const opacity = (tRNS?.[0][i] ?? 255) / 255;
    return [0, 1, 2].map((k) => opacity * colours[3 * i + k] + 255 * (1 - opacity)) as Colour;
  });
}

/** An image without alpha may name one colour as transparent. */
function whitenColour(samples: Samples, channels: number, chunk: Uint8Array, white: number): void {
  const cursor = new Cursor(chunk, "PNG");
  const colour = Array.from({ length: channels }, () => cursor.u16());
  for (let at = 0; at < samples.length; at += channels) {
    if (colour.every((value, channel) => samples[at + channel] === value)) samples.fill(white, at, at + channels);
  }
}
