// A grey image from a mix of an image's colours, and the text that names the mix.
import { RidgestatError } from "../../core/error.js";
import { quantileOfSorted } from "../../core/summary.js";
import type { GreyImage } from "../../core/types.js";

export type Triple = [red: number, green: number, blue: number];

/** Inks multiply the light, so they come apart in its logarithm. A glow adds to it, and comes apart in the levels. */
export interface Mix {
  weights: Triple;
  isLog: boolean;
}

export type ColourImage = GreyImage & { rgb: Uint8Array };

/** The usual grey, by ITU-R BT.601. */
export const LUMA: Triple = [0.299, 0.587, 0.114];
export const PRIMARIES: Record<string, Triple> = { red: [1, 0, 0], green: [0, 1, 0], blue: [0, 0, 1] };

// Keeps the noise of nearly black pixels from swamping their logarithms.
const FLARE = 16;
// So small a share of the pixels may be cut off at black or white, so that a glint does not set the scale.
const CUT_SHARE = 0.0005;
const SAMPLED_PIXELS = 50_000;
// Rounding in a reader moves a grey level by less than this.
const GREY_SLACK = 2;

/** What each level of a colour counts for, on about the scale of the levels. */
export const levelsOf = (isLog: boolean): Float64Array =>
  new Float64Array(256).map((_, level) => (isLog ? 128 * Math.log(level + FLARE) : level));

/** Whether the image has colours that its grey pixels still stand for. A program may have changed those alone. */
export function hasColours(image: GreyImage): image is ColourImage {
  const { pixels, rgb } = image;
  if (rgb?.length !== 3 * pixels.length) return false;
  const [red, green, blue] = LUMA;
  for (let i = 0; i < pixels.length; i++)
    if (Math.abs(red * rgb[3 * i] + green * rgb[3 * i + 1] + blue * rgb[3 * i + 2] - pixels[i]) > GREY_SLACK)
      return false;
  return true;
}

/** As in "green", "1,-0.4,0.2" or "log:1,-0.4,0.2". */
export function nameOfMix({ weights, isLog }: Mix): string {
  const primary = Object.keys(PRIMARIES).find((name) => PRIMARIES[name].join() === weights.join());
  return primary && !isLog ? primary : `${isLog ? "log:" : ""}${weights.join(",")}`;
}

/** The mix of such a name. Nothing for "grey". */
export function mixNamed(name: string): Mix | undefined {
  if (name === "grey" || name === "gray") return undefined;
  if (Object.hasOwn(PRIMARIES, name)) return { weights: PRIMARIES[name], isLog: false };
  const parts = /^(log:)?([-+.\d ]+),([-+.\d ]+),([-+.\d ]+)$/.exec(String(name));
  const weights = (parts?.slice(2).map(Number) ?? []) as Triple;
  if (parts && weights.every(Number.isFinite) && weights.some(Boolean)) return { weights, isLog: !!parts[1] };
  const expected = 'auto, grey, red, green, blue, or weights of the three such as "1,-0.5,0" or "log:1,-0.5,0"';
  throw new RidgestatError("invalid-option", `channel is ${JSON.stringify(name)}; expected ${expected}.`);
}

/** One colour is taken as it is. Any other mix is spread from black to white. */
export function mixed({ rgb, ...image }: ColourImage, mix: Mix): GreyImage {
  const count = image.pixels.length;
  const [red, green, blue] = mix.weights.map((weight) => levelsOf(mix.isLog).map((level) => weight * level));
  const at = (i: number): number => red[rgb[3 * i]] + green[rgb[3 * i + 1]] + blue[rgb[3 * i + 2]];
  let [low, high] = [0, 255];
  if (!Object.hasOwn(PRIMARIES, nameOfMix(mix))) {
    const taken = Math.min(count, SAMPLED_PIXELS);
    const sample = new Float64Array(taken).map((_, k) => at(Math.floor((k * count) / taken))).sort();
    [low, high] = [CUT_SHARE, 1 - CUT_SHARE].map((share) => quantileOfSorted(sample, share));
  }
  const [pixels, gain] = [new Uint8ClampedArray(count), 255 / (high - low || 1)];
  for (let i = 0; i < count; i++) pixels[i] = gain * (at(i) - low);
  return { ...image, pixels: new Uint8Array(pixels.buffer) };
}
