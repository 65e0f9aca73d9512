// From the numbers that a codec gives to the image that is viewed.
import { lumaOf } from "../../../bindings/io/colour.js";
import type { GreyImage, Warning } from "../../core/types.js";
import { type Resolution, stretchedImage, stretchOfImage } from "../prints/square.js";
import { upright } from "./orientation.js";
import { COLOUR_CHANNELS, interleaved, luma, type Raster, type Samples } from "./raster.js";

/**
 * The image in 8-bit grey, the right way up, in square pixels, and on a white ground where it is transparent. It keeps
 * its colours too, if it has any.
 */
export function greyImage(raster: Raster, warnings: Warning[]): GreyImage {
  let stored = tonesOf(raster, 255);
  // White ridges on a transparent ground would vanish on white.
  if (raster.alpha && stored.pixels.every((pixel) => pixel === 255)) stored = tonesOf(raster, 0);
  const resolution = statedResolution(raster);
  const aspect = raster.aspect && asViewed(raster.aspect, raster.orientation);
  const stretch = stretchOfImage({ resolution, aspect }, warnings);
  function viewed(plane: Uint8Array): GreyImage {
    const { width, height, values } = upright(
      { width: raster.width, height: raster.height, values: plane },
      raster.orientation,
    );
    const image = { width, height, pixels: values, ...(resolution && { dpi: resolution[0] }) };
    return stretch ? stretchedImage(image, stretch) : image;
  }
  const image = viewed(stored.pixels);
  if (!stored.rgb) return image;
  if (image.pixels === stored.pixels) return { ...image, rgb: stored.rgb };
  return { ...image, rgb: interleaved((channel) => viewed(planeOf(stored.rgb as Uint8Array, 3, channel)).pixels) };
}

function planeOf(samples: Samples, channels: number, channel: number): Uint8Array {
  const plane = new Uint8Array(samples.length / channels);
  for (let pixel = 0; pixel < plane.length; pixel++) plane[pixel] = samples[channels * pixel + channel];
  return plane;
}

function tonesOf(raster: Raster, ground: number): Pick<GreyImage, "pixels" | "rgb"> {
  const { samples, channels, colour, alpha, maximum, isFresh } = raster;
  const count = raster.width * raster.height;
  const isBytes = maximum === 255 && (samples instanceof Uint8Array || samples instanceof Uint8ClampedArray);
  // Programs may take the buffer of `pixels` for the pixels, so only the colours may have spare bytes behind them.
  const own = (length: number, spare = 0): Uint8Array =>
    isFresh && samples.buffer.byteLength <= length + spare
      ? new Uint8Array(samples.buffer, samples.byteOffset, length)
      : new Uint8Array(samples.subarray(0, length));
  if (isBytes && channels === 1 && colour === "grey") return { pixels: own(count) };
  if (isBytes && colour === "rgb" && channels <= 4 && (!alpha || isOpaque(raster))) {
    const { pixels, isColoured } = lumaOf(samples, channels, count);
    if (!isColoured) return { pixels };
    return { pixels, rgb: channels === 3 ? own(3 * count, count) : interleaved((k) => planeOf(samples, channels, k)) };
  }
  const pixels = tonePixels(raster, ground);
  return isColoured(raster)
    ? { pixels, rgb: interleaved((channel) => tonePixels(raster, ground, channel)) }
    : { pixels };
}

/** The grey of any raster, or one of its three colours. */
function tonePixels(raster: Raster, ground: number, channel?: number): Uint8Array {
  const { samples, channels, colour, alpha, maximum = 1 } = raster;
  const count = raster.width * raster.height;
  const [low, high] = sampleRange(raster);
  const scale = 255 / (high - low || 1);
  if (channels === 1 && colour === "grey" && samples instanceof Uint16Array) return scaledPixels(samples, scale, count);
  const colours = COLOUR_CHANNELS[colour];
  const alone = colours === 1 ? 0 : channel;
  const pixels = new Uint8ClampedArray(count);
  for (let pixel = 0, at = 0; pixel < count; pixel++, at += channels) {
    const sample = alone === undefined ? luma(samples[at], samples[at + 1], samples[at + 2]) : samples[at + alone];
    let grey = scale * (sample - low);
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

function isColoured({ samples, channels, colour }: Raster): boolean {
  for (let at = 0; at < samples.length && COLOUR_CHANNELS[colour] > 1; at += channels)
    if (samples[at] !== samples[at + 1] || samples[at] !== samples[at + 2]) return true;
  return false;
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
const asViewed = ([x, y]: Resolution, orientation = 1): Resolution =>
  orientation >= 5 && orientation <= 8 ? [y, x] : [x, y];

function statedResolution({ resolution, orientation }: Raster): Resolution | undefined {
  if (!resolution?.every((dpi) => dpi > 1 && dpi < Infinity)) return undefined;
  // Dots per metre cannot hold a whole number of dots per inch, and miss it by up to 0.013.
  const [x, y] = resolution.map((dpi) => (Math.abs(dpi - Math.round(dpi)) < 0.03 ? Math.round(dpi) : dpi));
  return asViewed([x, y], orientation);
}
