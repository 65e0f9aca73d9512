import type { GreyImage, Warning } from "../../core/types.js";
import { type Resolution, stretchedImage, stretchOf } from "../prints/square.js";
import { upright } from "./orientation.js";

/** The numbers of an image, in whatever type holds them. */
export type Samples =
  Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** An image as its codec gives it: one array element for each channel of each pixel. */
export interface Raster {
  width: number;
  height: number;
  samples: Samples;
  /** Any channel after those of the colour and the alpha is passed over. */
  channels: number;
  colour: "grey" | "min-is-white" | "rgb" | "cmyk";
  alpha?: "straight" | "premultiplied";
  /** The sample at full intensity. Absent where the format fixes none, as for real numbers. */
  maximum?: number;
  /** Dots per inch across and down, where the file states them. */
  resolution?: Resolution;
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

/** The image in 8-bit grey, the right way up, in square pixels, and on a white ground where it is transparent. */
export function greyImage(raster: Raster, warnings: Warning[]): GreyImage {
  let pixels = greyPixels(raster, 255);
  // White ridges on a transparent ground would vanish on white.
  if (raster.alpha && pixels.every((pixel) => pixel === 255)) pixels = greyPixels(raster, 0);
  const { width, height, values } = upright(
    { width: raster.width, height: raster.height, values: pixels },
    raster.orientation,
  );
  const resolution = statedResolution(raster);
  const image = { width, height, pixels: values, ...(resolution && { dpi: resolution[0] }) };
  const stretch = resolution && stretchOf(resolution, warnings);
  return stretch ? stretchedImage(image, stretch) : image;
}

function greyPixels(raster: Raster, ground: number): Uint8Array {
  const { samples, channels, colour, alpha, maximum = 1 } = raster;
  const count = raster.width * raster.height;
  if (channels === 1 && colour === "grey" && maximum === 255 && samples instanceof Uint8Array)
    return samples.slice(0, count);
  if (colour === "rgb" && maximum === 255 && (!alpha || isOpaque(raster))) return lumaPixels(samples, channels, count);
  const [low, high] = sampleRange(raster);
  const scale = 255 / (high - low || 1);
  if (channels === 1 && colour === "grey" && samples instanceof Uint16Array) return scaledPixels(samples, scale, count);
  const colours = COLOUR_CHANNELS[colour];
  const pixels = new Uint8ClampedArray(count);
  for (let pixel = 0, at = 0; pixel < count; pixel++, at += channels) {
    let grey = scale * ((colours === 1 ? samples[at] : luma(samples[at], samples[at + 1], samples[at + 2])) - low);
    if (colour === "min-is-white") grey = 255 - grey;
    else if (colour === "cmyk") grey = (255 - grey) * (1 - samples[at + 3] / maximum);
    if (alpha) {
      const opacity = samples[at + colours] / maximum;
      grey = (alpha === "straight" ? grey * opacity : grey) + ground * (1 - opacity);
    }
    pixels[pixel] = Number.isNaN(grey) ? ground : grey;
  }
  return new Uint8Array(pixels.buffer);
}

function isOpaque({ samples, channels }: Raster): boolean {
  for (let at = COLOUR_CHANNELS.rgb; at < samples.length; at += channels) if (samples[at] !== 255) return false;
  return true;
}

/** The usual colour image, in whole numbers: the weights are those of `luma`, in 65,536ths. */
function lumaPixels(samples: Samples, channels: number, count: number): Uint8Array {
  const pixels = new Uint8Array(count);
  for (let pixel = 0, at = 0; pixel < count; pixel++, at += channels) {
    pixels[pixel] = (19_595 * samples[at] + 38_470 * samples[at + 1] + 7471 * samples[at + 2] + 32_768) >> 16;
  }
  return pixels;
}

/** The usual image of a scanner or a scientific camera, in a loop that meets only one type of array. */
function scaledPixels(samples: Uint16Array, scale: number, count: number): Uint8Array {
  const pixels = new Uint8ClampedArray(count);
  for (let pixel = 0; pixel < count; pixel++) pixels[pixel] = scale * samples[pixel];
  return new Uint8Array(pixels.buffer);
}

/** The samples that become 0 and 255. Cameras often fill only 10 or 12 of 16 bits, which would leave few grey levels. */
function sampleRange({ samples, channels, colour, maximum }: Raster): [low: number, high: number] {
  if (maximum !== undefined && (maximum <= 255 || colour === "cmyk")) return [0, maximum];
  let low = 0;
  let high = 0;
  for (let channel = 0; channel < COLOUR_CHANNELS[colour]; channel++) {
    for (let at = channel; at < samples.length; at += channels) {
      const sample = samples[at];
      if (sample > high && sample < Infinity) high = sample;
      if (sample < low && sample > -Infinity) low = sample;
      // One whole number in the upper half of the range settles the scale.
      if (maximum !== undefined && samples instanceof Uint16Array && 2 * high > maximum + 1) return [0, maximum];
    }
  }
  const fullScale = high <= 1 ? 1 : Math.max(255, 2 ** Math.ceil(Math.log2(high + 1)) - 1);
  return low < 0 ? [low, high] : [0, Math.min(fullScale, maximum ?? Infinity)];
}

/** Across and down as the image is viewed. */
function statedResolution({ resolution, orientation = 1 }: Raster): Resolution | undefined {
  if (!resolution?.every((dpi) => dpi > 1 && dpi < Infinity)) return undefined;
  // Dots per metre cannot hold a whole number of dots per inch, and miss it by up to 0.013.
  const [x, y] = resolution.map((dpi) => (Math.abs(dpi - Math.round(dpi)) < 0.03 ? Math.round(dpi) : dpi));
  return orientation >= 5 && orientation <= 8 ? [y, x] : [x, y];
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

/** Indices into a palette, as the grey levels of its entries. */
export function applyPalette(
  indices: Samples,
  greys: ArrayLike<number>,
): Pick<Raster, "samples" | "channels" | "colour" | "maximum"> {
  const table = Uint8ClampedArray.from(greys);
  const samples = new Uint8Array(indices.length);
  for (let i = 0; i < samples.length; i++) samples[i] = table[indices[i]];
  return { samples, channels: 1, colour: "grey", maximum: 255 };
}
