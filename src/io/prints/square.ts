// Pixels that are not square. Images and minutiae are stretched by one rule, so that they still lie on each other.
import { requireImageSize } from "../../core/limits.js";
import type { GreyImage, Point, Warning } from "../../core/types.js";
import { rescale } from "../../core/units.js";

/** Dots per inch across and down. */
export type Resolution = [x: number, y: number];

/** What a file states of the size of its pixels. */
export interface Scale {
  resolution?: Resolution;
  /** Dots across and down in one length that is not named. */
  aspect?: Resolution;
}

/** The factors, one of them 1, that make the pixels square at the finer resolution, `dpi`. */
export interface Stretch extends Point {
  /** Unknown where the file states only the shape of its pixels. */
  dpi?: number;
}

// ANSI/NIST-ITL lets a scanner miss its resolution by this share, and whole dots per centimetre miss it by less.
const TOLERANCE = 0.01;
// No sensor is coarser, or more lopsided. Such a figure is a screen's or a placeholder.
const LEAST_DPI = 100;
const MOST_STRETCH = 4;

/** Nothing where the pixels are square, or the figures cannot be believed. The second case gets a warning. */
export function stretchOf([across, down]: Resolution, warnings: Warning[] = []): Stretch | undefined {
  const [coarse, dpi] = [Math.min(across, down), Math.max(across, down)];
  if (!(coarse > 0 && dpi / coarse > 1 + TOLERANCE)) return undefined;
  const isBelievable = coarse >= LEAST_DPI && dpi / coarse <= MOST_STRETCH;
  const outcome = isBelievable
    ? `so it was stretched to square pixels at ${dpi} dpi. All positions are in those pixels.`
    : "which cannot be right, so its pixels are taken to be square. If they are not, resample it.";
  warnings.push({
    code: "pixels-not-square",
    message: `The file states ${across} dpi across and ${down} dpi down, ${outcome}`,
  });
  return isBelievable ? { x: dpi / across, y: dpi / down, dpi } : undefined;
}

/** The stretch of an image, by its resolution or else by the ratio that its file states with no unit. */
export function stretchOfImage({ resolution, aspect }: Scale, warnings: Warning[] = []): Stretch | undefined {
  if (resolution || !aspect) return resolution && stretchOf(resolution, warnings);
  const [coarse, fine] = [Math.min(...aspect), Math.max(...aspect)];
  if (!(coarse > 0 && fine / coarse > 1 + TOLERANCE && fine / coarse <= MOST_STRETCH)) return undefined;
  const message = `The file states ${aspect[0]} pixels across to ${aspect[1]} down, so it was stretched to square pixels. All positions are in those pixels.`;
  warnings.push({ code: "pixels-not-square", message });
  return { x: fine / aspect[0], y: fine / aspect[1] };
}

export const stretchedPoint = ({ x, y }: Point, stretch: Point): Point => ({
  x: stretch.x === 1 ? x : rescale(x, stretch.x),
  y: stretch.y === 1 ? y : rescale(y, stretch.y),
});

/** A side that is not known stays so. */
export const stretchedSide = (side: number | undefined, factor: number): number | undefined =>
  side && Math.round(side * factor);

/** The four pixels about each new one, and their weights in the cubic of Catmull and Rom, which keeps ridges sharp. */
function cubicTaps(stored: number, stretched: number, factor: number): { places: Int32Array; weights: Float32Array } {
  const [places, weights] = [new Int32Array(4 * stretched), new Float32Array(4 * stretched)];
  for (let i = 0; i < stretched; i++) {
    const from = rescale(i, 1 / factor);
    const [first, t] = [Math.floor(from) - 1, from - Math.floor(from)];
    const u = 1 - t;
    weights.set([(-t * u * u) / 2, 1 + t * t * (1.5 * t - 2.5), 1 + u * u * (1.5 * u - 2.5), (-u * t * t) / 2], 4 * i);
    for (let k = 0; k < 4; k++) places[4 * i + k] = Math.min(stored - 1, Math.max(0, first + k));
  }
  return { places, weights };
}

export function stretchedImage(image: GreyImage, stretch: Stretch): GreyImage {
  const [width, height] = [Math.round(image.width * stretch.x), Math.round(image.height * stretch.y)];
  requireImageSize(width, height);
  const isAcross = stretch.x > 1;
  const { places, weights } = isAcross
    ? cubicTaps(image.width, width, stretch.x)
    : cubicTaps(image.height, height, stretch.y);
  const step = isAcross ? 1 : width;
  const pixels = new Uint8ClampedArray(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const line = isAcross ? y * image.width : x;
      let sum = 0;
      for (let k = 4 * (isAcross ? x : y), end = k + 4; k < end; k++)
        sum += weights[k] * image.pixels[line + step * places[k]];
      pixels[y * width + x] = sum;
    }
  }
  return { width, height, pixels: new Uint8Array(pixels.buffer), ...(stretch.dpi && { dpi: stretch.dpi }) };
}
