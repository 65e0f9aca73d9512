import type { Scale } from "../prints/square.js";

/** The numbers of an image, in whatever type holds them. */
export type Samples =
  Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** An image as its codec gives it: one array element for each channel of each pixel. */
export interface Raster extends Scale {
  width: number;
  height: number;
  samples: Samples;
  /** Any channel after those of the colour and the alpha is passed over. */
  channels: number;
  colour: "grey" | "min-is-white" | "rgb" | "cmyk";
  alpha?: "straight" | "premultiplied";
  /** The sample at full intensity. Absent where the format fixes none, as for real numbers. */
  maximum?: number;
  /** Whether nothing else holds the samples, so that they need not be copied. */
  isFresh?: boolean;
  /** EXIF's code, 1 to 8. */
  orientation?: number;
}

/** One image of a file, with its size known and its pixels not yet decoded. */
export interface Page {
  width: number;
  height: number;
  decode(): Raster;
}

/** PNG and BMP state their resolution in dots per metre. */
export const METRES_PER_INCH = 0.0254;

/** How many channels each kind of colour takes. */
export const COLOUR_CHANNELS = { grey: 1, "min-is-white": 1, rgb: 3, cmyk: 4 };

/** Luma by ITU-R BT.601, which leaves a grey pixel as it is. */
export const luma = (red: number, green: number, blue: number): number => 0.299 * red + 0.587 * green + 0.114 * blue;

/** Red, green and blue for each pixel in turn, with one plane held at a time. */
export function interleaved(make: (channel: number) => Uint8Array): Uint8Array {
  let rgb = new Uint8Array();
  for (let channel = 0; channel < 3; channel++) {
    const plane = make(channel);
    if (channel === 0) rgb = new Uint8Array(3 * plane.length);
    for (let pixel = 0; pixel < plane.length; pixel++) rgb[3 * pixel + channel] = plane[pixel];
  }
  return rgb;
}

/** Rows of `depth`-bit numbers, most significant bit first, each row starting `rowBytes` after the last. */
export function unpackSamples(
  bytes: Uint8Array,
  perRow: number,
  rows: number,
  depth: number,
  rowBytes: number,
): Uint8Array | Uint16Array {
  if (depth === 8 && rowBytes === perRow) return bytes.subarray(0, perRow * rows);
  if (depth === 16) return wordSamples(bytes, perRow, rows, rowBytes);
  const samples = depth > 8 ? new Uint16Array(perRow * rows) : new Uint8Array(perRow * rows);
  const mask = 2 ** depth - 1;
  for (let row = 0, index = 0; row < rows; row++) {
    for (let at = row * rowBytes, held = 0, bits = 0, end = index + perRow; index < end; index++) {
      for (; bits < depth; bits += 8) held = (held << 8) | bytes[at++];
      bits -= depth;
      samples[index] = (held >>> bits) & mask;
    }
  }
  return samples;
}

function wordSamples(bytes: Uint8Array, perRow: number, rows: number, rowBytes: number): Uint16Array {
  const samples = new Uint16Array(perRow * rows);
  for (let row = 0, index = 0; row < rows; row++) {
    for (let at = row * rowBytes, end = index + perRow; index < end; at += 2)
      samples[index++] = (bytes[at] << 8) | bytes[at + 1];
  }
  return samples;
}

/** A palette's entry, from 0 to 255. */
export type Colour = [red: number, green: number, blue: number];

/** Indices into a palette, as the colours of its entries, or their grey levels if none has a colour. */
export function applyPalette(
  indices: Samples,
  palette: readonly Colour[],
): Pick<Raster, "samples" | "channels" | "colour" | "maximum"> {
  function lookUp(channel: number): Uint8Array {
    const table = Uint8ClampedArray.from(palette, (entry) => entry[channel]);
    const plane = new Uint8Array(indices.length);
    for (let i = 0; i < plane.length; i++) plane[i] = table[indices[i]];
    return plane;
  }
  return palette.every(([red, green, blue]) => red === green && red === blue)
    ? { samples: lookUp(0), channels: 1, colour: "grey", maximum: 255 }
    : { samples: interleaved(lookUp), channels: 3, colour: "rgb", maximum: 255 };
}
