import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import { type Page, type Raster, unpackSamples } from "./raster.js";

const SAMPLED_PIXELS = 20_000;
// The root of the most that one side of a print exceeds the other by.
const MOST_ASPECT = 2;
const LEAST_SIDE = 32;

/** Bare rows of pixels, from the top left: grey of 4, 8 or 16 bits, RGB or RGBA, as the length shows. */
export function rawPage(
  bytes: Uint8Array | Uint8ClampedArray,
  { width, height }: { width: number; height: number },
): Page {
  requireImageSize(width, height);
  const size = bytes.length / (width * height);
  if (![0.5, 1, 2, 3, 4].includes(size)) {
    throw new RidgestatError(
      "invalid-input",
      `there are ${bytes.length} bytes, and a raw grey image of ${width} x ${height} pixels has ${width * height}. Check the size.`,
    );
  }
  const decode = (): Raster => {
    if (size === 0.5)
      return { width, height, samples: halves(bytes as Uint8Array), channels: 1, colour: "grey", maximum: 15 };
    if (size === 2)
      return { width, height, samples: words(bytes as Uint8Array), channels: 1, colour: "grey", maximum: 0xffff };
    return {
      width,
      height,
      samples: bytes,
      channels: size,
      colour: size === 1 ? "grey" : "rgb",
      alpha: size === 4 ? "straight" : undefined,
      maximum: 255,
    };
  };
  return { width, height, decode };
}

/** Small sensors send two pixels in a byte, the high half first. */
const halves = (bytes: Uint8Array): Uint8Array =>
  unpackSamples(bytes, 2 * bytes.length, 1, 4, bytes.length) as Uint8Array;

/** A low half that is a pixel lies between the high halves on either side. That of an 8-bit pixel is noise. */
function isPacked(bytes: Uint8Array): boolean {
  let [fromLow, fromHigh] = [0, 0];
  for (let at = 0; at + 1 < bytes.length; at += Math.ceil(bytes.length / SAMPLED_PIXELS)) {
    fromLow += Math.abs((bytes[at] & 15) - (bytes[at + 1] >> 4));
    fromHigh += Math.abs((bytes[at] >> 4) - (bytes[at + 1] >> 4));
  }
  return fromLow < 0.9 * fromHigh;
}

/** The size at which bytes make a grey image, if there is one: each row is then much like the next. */
export function likelySize(file: Uint8Array): { width: number; height: number } | undefined {
  const bytes = isPacked(file) ? halves(file) : file;
  const step = Math.ceil(bytes.length / SAMPLED_PIXELS);
  const roughness = (gap: number): number => {
    let sum = 0;
    for (let at = 0; at + gap < bytes.length; at += step) sum += Math.abs(bytes[at] - bytes[at + gap]);
    return sum / (bytes.length - gap);
  };
  const side = Math.sqrt(bytes.length);
  const widths = Array.from({ length: Math.floor(MOST_ASPECT * side) }, (_, width) => width).filter(
    (width) => width >= Math.max(LEAST_SIDE, side / MOST_ASPECT) && bytes.length % width === 0,
  );
  const [width] = widths.sort((a, b) => roughness(a) - roughness(b));
  // Pixels a third of a row apart are unrelated.
  return width && roughness(width) < 0.7 * roughness(Math.round(width / 3))
    ? { width, height: bytes.length / width }
    : undefined;
}

/** Nothing states the byte order, but the wrong one turns an image into noise. */
function words(bytes: Uint8Array): Uint16Array {
  const roughness = [0, 0];
  for (let i = 2; i < bytes.length; i++) roughness[i % 2] += Math.abs(bytes[i] - bytes[i - 2]);
  const samples = unpackSamples(bytes, bytes.length / 2, 1, 16, bytes.length) as Uint16Array;
  return roughness[0] <= roughness[1] ? samples : samples.map((sample) => (sample >> 8) | (sample << 8));
}
