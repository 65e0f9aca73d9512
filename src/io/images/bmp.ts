// Windows and OS/2 bitmaps.
import { Cursor, damaged, undecodable } from "../content/bytes.js";
import { applyPalette, type Colour, METRES_PER_INCH, type Page, type Raster, unpackSamples } from "./raster.js";

const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;
const OS2_LONG_HEADER_BYTES = 64;
// OS/2 may end its longer header after the bit depth.
const OS2_CUT_HEADER_BYTES = 16;
const MASKS_AT = 54;
const HEADER_WITH_ALPHA_BYTES = 56;
const [PLAIN, RLE8, RLE4, MASKED, MASKED_WITH_ALPHA] = [0, 1, 2, 3, 6];
const BOTTOM_UP = 4;

interface Header {
  size: number;
  width: number;
  height: number;
  depth: number;
  compression: number;
  dataAt: number;
}

const open = (bytes: Uint8Array, offset: number): Cursor => new Cursor(bytes, "BMP", true).seek(offset);

/** The image of a BMP file. */
export function bmpPage(bytes: Uint8Array): Page {
  const cursor = open(bytes, 10);
  const [dataAt, size] = [cursor.u32(), cursor.u32()];
  const isOs2 = size === OS2_HEADER_BYTES;
  const [width, signedHeight] = isOs2 ? [cursor.u16(), cursor.u16()] : [cursor.u32() | 0, cursor.u32() | 0];
  const isShort = size <= OS2_CUT_HEADER_BYTES;
  const [depth, compression] = [cursor.skip(2).u16(), isShort ? PLAIN : cursor.u32()];
  const resolution: Raster["resolution"] = isShort
    ? undefined
    : [cursor.skip(4).u32() * METRES_PER_INCH, cursor.u32() * METRES_PER_INCH];
  const height = Math.abs(signedHeight);
  const decode = (): Raster => ({
    width,
    height,
    ...pixelsOf(bytes, { size, width, height, depth, compression, dataAt }),
    resolution,
    orientation: signedHeight > 0 ? BOTTOM_UP : undefined,
  });
  return { width, height, decode };
}

function pixelsOf(bytes: Uint8Array, header: Header): Omit<Raster, "width" | "height"> {
  const { size, width, height, depth, compression } = header;
  // OS/2 gives these two codes other meanings than Windows does.
  if (compression === MASKED && depth === 1) throw undecodable("BMP", "OS/2's Huffman coding");
  if (compression === 4 && size === OS2_LONG_HEADER_BYTES) throw undecodable("BMP", "OS/2's 24-bit run lengths");
  if (![PLAIN, RLE8, RLE4, MASKED, MASKED_WITH_ALPHA].includes(compression)) {
    throw undecodable("BMP", { 4: "JPEG", 5: "PNG" }[compression] ?? `method ${compression}`);
  }
  if (depth === 64) throw undecodable("BMP", "64 bits a pixel");
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth)) throw damaged("BMP", `it has ${depth} bits a pixel`);
  const data = open(bytes, header.dataAt);
  if (compression === RLE8 || compression === RLE4) {
    return applyPalette(expandRuns(data, header), paletteOf(bytes, header));
  }
  const rowBytes = 4 * Math.ceil((width * depth) / 32);
  // Some writers do not pad the last row.
  const rows = data.take(rowBytes * (height - 1) + Math.ceil((width * depth) / 8));
  if (depth <= 8) return applyPalette(unpackSamples(rows, width, height, depth, rowBytes), paletteOf(bytes, header));
  const masks = masksOf(bytes, header);
  const samples = new Uint8ClampedArray(width * height * masks.length);
  for (const [channel, mask] of masks.entries()) {
    const [scale, step] = [255 / mask, depth / 8];
    for (let row = 0, to = channel; row < height; row++) {
      for (let at = row * rowBytes, end = at + width * step; at < end; at += step, to += masks.length) {
        const pixel = rows[at] | (rows[at + 1] << 8) | (rows[at + 2] << 16) | (rows[at + 3] << 24);
        samples[to] = scale * ((pixel & mask) >>> 0);
      }
    }
  }
  // Many writers declare an alpha channel and leave it zero.
  const hasAlpha = masks.length === 4 && samples.some((sample, i) => i % 4 === 3 && sample > 0);
  return { samples, channels: masks.length, colour: "rgb", maximum: 255, alpha: hasAlpha ? "straight" : undefined };
}

/** The bits of a pixel that hold red, green, blue and perhaps alpha. */
function masksOf(bytes: Uint8Array, { size, depth, compression }: Header): number[] {
  if (compression === PLAIN) return depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const cursor = open(bytes, MASKS_AT);
  const colours = [cursor.u32(), cursor.u32(), cursor.u32()];
  const alpha = size >= HEADER_WITH_ALPHA_BYTES || compression === MASKED_WITH_ALPHA ? cursor.u32() : 0;
  return alpha ? [...colours, alpha] : colours;
}

function paletteOf(bytes: Uint8Array, { size, depth, dataAt }: Header): Colour[] {
  const entries = bytes.subarray(FILE_HEADER_BYTES + size, dataAt);
  const step = size === OS2_HEADER_BYTES ? 3 : 4;
  const count = Math.min(256, Math.floor(entries.length / step));
  // Some scanners write grey levels with no palette.
  if (count === 0)
    return Array.from({ length: 256 }, (_, level) => Array(3).fill((255 * level) / (2 ** depth - 1)) as Colour);
  return Array.from({ length: count }, (_, i) => [entries[step * i + 2], entries[step * i + 1], entries[step * i]]);
}

/** The palette indices of run-length data. The first pass writes nothing, so that damaged data takes no memory. */
function expandRuns(data: Cursor, { width, height, compression, dataAt }: Header): Uint8Array {
  const perByte = compression === RLE4 ? 2 : 1;
  const indexOf = (byte: number, i: number): number => (perByte === 1 ? byte : i % 2 ? byte & 15 : byte >> 4);
  const expand = (indices?: Uint8Array): void => {
    data.seek(dataAt);
    for (let x = 0, y = 0; y < height; ) {
      const [count, code] = [data.u8(), data.u8()];
      if (count > 0 || code > 2) {
        const literal = count > 0 ? undefined : data.take(2 * Math.ceil(code / perByte / 2));
        const length = count || code;
        for (let i = 0; indices && i < length && x + i < width; i++) {
          indices[y * width + x + i] = indexOf(literal ? literal[Math.floor(i / perByte)] : code, i);
        }
        x += length;
      } else if (code === 0) [x, y] = [0, y + 1];
      else if (code === 2) [x, y] = [x + data.u8(), y + data.u8()];
      else return;
    }
  };
  expand();
  const indices = new Uint8Array(width * height);
  expand(indices);
  return indices;
}
