// A digest of an image that survives compression and resampling: the signs of random sums of its fine detail
// (Charikar 2002). No picture can be made from so few bits.
import { createRandom } from "../../core/random.js";
import type { GreyImage } from "../../core/types.js";

export const SKETCH_BYTES = 8;
// Cells along each side. In a flat print a cell is a little under a ridge period, so two impressions differ in most.
const CELLS = 64;
// The share of the sums, by size, whose sign may have changed. In the public prints, a JPEG of quality 25 or resampling
// changed at most 0.02, and no two impressions came within 0.1.
const MOST_CHANGED = 0.03;

/** The mean grey round each cell's centre, with weights that fall to 0 at the next centre. */
function shrunk({ width, height, pixels }: GreyImage): Float64Array {
  const placeOf = (at: number, size: number): number => ((at + 0.5) * (CELLS - 1)) / size;
  const [totals, row] = [new Float64Array(CELLS * CELLS), new Float64Array(CELLS)];
  const [across, down] = [new Float64Array(CELLS), new Float64Array(CELLS)];
  const spread = (into: Float64Array, place: number, value: number, stride = 1, offset = 0): void => {
    const cell = Math.floor(place);
    into[cell * stride + offset] += value * (cell + 1 - place);
    into[(cell + 1) * stride + offset] += value * (place - cell);
  };
  for (let x = 0; x < width; x++) spread(across, placeOf(x, width), 1);
  for (let y = 0; y < height; y++) {
    row.fill(0);
    for (let x = 0; x < width; x++) spread(row, placeOf(x, width), pixels[y * width + x]);
    for (let cell = 0; cell < CELLS; cell++) spread(totals, placeOf(y, height), row[cell], CELLS, cell);
    spread(down, placeOf(y, height), 1);
  }
  return totals.map((total, i) => total / (across[i % CELLS] * down[Math.floor(i / CELLS)]) || 0);
}

/** The sums whose signs are the sketch. Anything but an image with some detail has none. */
export function sumsOf(print: unknown): Float64Array | undefined {
  const image = print as GreyImage | undefined;
  if (!image?.pixels || image.pixels.length !== image.width * image.height) return undefined;
  const [grey, random, sums] = [shrunk(image), createRandom(0), new Float64Array(8 * SKETCH_BYTES)];
  for (let y = 2; y < CELLS - 2; y++) {
    for (let i = y * CELLS + 2; i < (y + 1) * CELLS - 2; i++) {
      const detail = 4 * grey[i] - grey[i - 1] - grey[i + 1] - grey[i - CELLS] - grey[i + CELLS];
      for (let k = 0, signs = 0; k < sums.length; k++, signs >>>= 1) {
        if (k % 32 === 0) signs = (random() * 2 ** 32) >>> 0;
        sums[k] += detail * (2 * (signs & 1) - 1);
      }
    }
  }
  return sums.some((value) => Math.abs(value) > 1) ? sums : undefined;
}

export function sketchOf(sums: Float64Array): Uint8Array {
  const sketch = new Uint8Array(SKETCH_BYTES);
  for (const [k, value] of sums.entries()) sketch[k >> 3] |= Number(value > 0) << (k & 7);
  return sketch;
}

/** Whether some sketches, laid end to end, hold that of this image. Saving it again can only turn the smallest sums. */
export function holdsSketch(sketches: Uint8Array, sums: Float64Array): boolean {
  const allowed = MOST_CHANGED * sums.reduce((total, value) => total + Math.abs(value), 0);
  for (let at = 0; at < sketches.length; at += SKETCH_BYTES) {
    let changed = 0;
    for (let k = 0; k < sums.length && changed <= allowed; k++)
      if (((sketches[at + (k >> 3)] >> (k & 7)) & 1) !== Number(sums[k] > 0)) changed += Math.abs(sums[k]);
    if (changed <= allowed) return true;
  }
  return false;
}
