// Copies of a mark as it might have reached the laboratory: in part, at a wrong scale, compressed, or marked up anew.
import { cropped } from "../../core/crop.js";
import { type Random, randomIndex, randomNormal } from "../../core/random.js";
import { clamp, median } from "../../core/summary.js";
import { isTemplate } from "../../core/template.js";
import type { GreyImage, Minutia, Print, Template } from "../../core/types.js";
import { MODEL_DPI, TWO_PI } from "../../core/units.js";
import { hasColours, mixed, mixNamed } from "../../ridges/colour/mix.js";

/** What was done to a mark, as a report says it. */
export const SPOILINGS = {
  crop: "Half of it cut away",
  scale: "Scale 5% out",
  compression: "Compressed hard",
  markup: "Another markup",
} as const;

export type Spoiling = keyof typeof SPOILINGS;

/** A print, and what to tell its examination. */
export interface Spoiled {
  print: Print;
  dpi?: number;
  minutiae?: Minutia[];
}

const SCALE_ERROR = 0.05;
// A second examiner: the shares of minutiae that are missed and added, and the spread of places (in pixels at 500 dpi)
// and of directions. They are judgements.
const MARKUP = { missed: 0.2, added: 0.1, place: 2.5, direction: 0.12, addedWithin: 25 };
const BLOCK = 8;
// The step to which each cosine is rounded, by its frequency: a little coarser than a JPEG of quality 25.
const stepAt = (u: number, v: number): number => 16 + 13 * (u + v);

function half(print: Print, { minutiae }: Template, random: Random): Print {
  const [axis, isFirst] = [random() < 0.5 ? "x" : "y", random() < 0.5] as const;
  const middle = median(minutiae.map((minutia) => minutia[axis]));
  if (isTemplate(print)) return { ...print, minutiae: minutiae.filter((one) => one[axis] < middle === isFirst) };
  const whole = { x: 0, y: 0, width: print.width, height: print.height };
  const { width, height, pixels } = cropped(print, {
    ...whole,
    [isFirst ? (axis === "x" ? "width" : "height") : axis]: middle,
  });
  return { ...print, width, height, pixels };
}

/** The image as JPEG's method leaves it. */
export function compressed(image: GreyImage): GreyImage {
  const { width, height } = image;
  const basis = Float64Array.from({ length: BLOCK * BLOCK }, (_, i) => {
    const [frequency, place] = [Math.floor(i / BLOCK), i % BLOCK];
    return Math.sqrt((frequency ? 2 : 1) / BLOCK) * Math.cos((Math.PI * frequency * (place + 0.5)) / BLOCK);
  });
  const [block, turned] = [new Float64Array(BLOCK * BLOCK), new Float64Array(BLOCK * BLOCK)];
  /** Transforms the rows and transposes, so that two passes do both directions. */
  function pass(from: Float64Array, to: Float64Array, across: number, along: number): void {
    for (let row = 0; row < BLOCK; row++) {
      for (let k = 0; k < BLOCK; k++) {
        let total = 0;
        for (let j = 0; j < BLOCK; j++) total += from[row * BLOCK + j] * basis[k * across + j * along];
        to[k * BLOCK + row] = total;
      }
    }
  }
  const steps = block.map((_, i) => stepAt(i % BLOCK, Math.floor(i / BLOCK)));
  const pixels = new Uint8Array(width * height);
  for (let top = 0; top < height; top += BLOCK) {
    for (let left = 0; left < width; left += BLOCK) {
      const placeOf = (i: number): number =>
        Math.min(top + Math.floor(i / BLOCK), height - 1) * width + Math.min(left + (i % BLOCK), width - 1);
      for (let i = 0; i < block.length; i++) block[i] = image.pixels[placeOf(i)] - 128;
      pass(block, turned, BLOCK, 1);
      pass(turned, block, BLOCK, 1);
      for (let i = 0; i < block.length; i++) block[i] = steps[i] * Math.round(block[i] / steps[i]);
      pass(block, turned, 1, BLOCK);
      pass(turned, block, 1, BLOCK);
      // Backwards, so that a pixel at the edge is written last from its own place.
      for (let i = block.length - 1; i >= 0; i--) pixels[placeOf(i)] = clamp(Math.round(block[i] + 128), 0, 255);
    }
  }
  return { ...image, pixels };
}

function markedAgain({ minutiae, width, height, dpi }: Template, random: Random): Minutia[] {
  const moved = ({ x, y, angle, type, quality }: Minutia, spread: number): Minutia => {
    const near = (value: number, size: number): number =>
      clamp(Math.round(value + (spread * randomNormal(random) * dpi) / MODEL_DPI), 0, Math.max(size - 1, value));
    const turned = (angle + MARKUP.direction * randomNormal(random) + TWO_PI) % TWO_PI;
    return { x: near(x, width), y: near(y, height), angle: turned, type, quality };
  };
  const kept = minutiae.filter(() => random() >= MARKUP.missed).map((minutia) => moved(minutia, MARKUP.place));
  // A false minutia follows the flow, as a true one near it does.
  const added = minutiae
    .filter(() => random() < MARKUP.added)
    .map(() => moved(minutiae[randomIndex(random, minutiae.length)], MARKUP.addedWithin));
  return [...kept, ...added];
}

/** What was read of an image, without its colours. */
function greyOf(image: GreyImage, channel = "grey"): GreyImage {
  const mix = mixNamed(channel);
  return mix && hasColours(image) ? mixed(image, mix) : { ...image, rgb: undefined };
}

/** `found` is what the examination of the unspoiled print gave. A template cannot be compressed. */
export function spoil(
  print: Print,
  found: Template & { channel?: string },
  random: Random,
): Partial<Record<Spoiling, Spoiled>> {
  const dpi = found.dpi * (1 + (random() < 0.5 ? SCALE_ERROR : -SCALE_ERROR));
  const plain = isTemplate(print) ? print : greyOf(print, found.channel);
  const [crop, minutiae] = [{ print: half(plain, found, random) }, markedAgain(found, random)];
  const scale = { print, dpi };
  if (isTemplate(plain)) return { crop, scale, markup: { print: { ...plain, minutiae } } };
  return { crop, scale, compression: { print: compressed(plain) }, markup: { print, minutiae } };
}
