// How the colours of an image change from place to place, summed so that any mix of them can be judged at once.
import type { Area } from "../../core/region.js";
import { type ColourImage, levelsOf, type Triple } from "./mix.js";

/**
 * For each tile, three quadratic forms in the weights of a mix: its slopes' sums of xx + yy, of xx - yy and of 2 xy. A
 * form is the factors of rr, gg, bb, rg, gb and br.
 */
export type Slopes = Float64Array;

const FORM = 6;
const TILE_LENGTH = 3 * FORM;
// In cells. At four or five cells to a ridge, a tile holds two ridges, which run one way.
const TILE = 8;
// Enough for a mark that fills a twentieth of a photograph.
const MOST_TILES = 1500;
// In squared levels for each slope: what rounding leaves in a mix that cancels everything else.
const NOISE = 0.3;

/** The mean colours of a tile's cells, with one more row and column. */
function readCells(
  { rgb, width }: ColourImage,
  levels: Float64Array,
  corner: number,
  cell: number,
  means: Float64Array,
): void {
  means.fill(0);
  for (let y = 0; y < (TILE + 1) * cell; y++) {
    for (let x = 0, from = 3 * (corner + y * width); x < (TILE + 1) * cell; x++) {
      const to = 3 * (Math.floor(y / cell) * (TILE + 1) + Math.floor(x / cell));
      for (let k = 0; k < 3; k++) means[to + k] += levels[rgb[from++]] / (cell * cell);
    }
  }
}

function addForms(means: Float64Array, forms: Float64Array): void {
  const below = 3 * (TILE + 1);
  for (let at = 0; at < TILE * below; at += at % below === below - 6 ? 6 : 3) {
    for (let a = 0; a < 3; a++) {
      // The two diagonals of four cells are a pair of axes as good as any.
      const [p, q] = [at + a, at + ((a + 1) % 3)];
      const [xa, ya] = [means[p + below + 3] - means[p], means[p + below] - means[p + 3]];
      const [xb, yb] = [means[q + below + 3] - means[q], means[q + below] - means[q + 3]];
      forms[a] += xa * xa + ya * ya + NOISE;
      forms[3 + a] += 2 * (xa * xb + ya * yb);
      forms[FORM + a] += xa * xa - ya * ya;
      forms[FORM + 3 + a] += 2 * (xa * xb - ya * yb);
      forms[2 * FORM + a] += 2 * xa * ya;
      forms[2 * FORM + 3 + a] += 2 * (xa * yb + xb * ya);
    }
  }
}

/** The slopes between cells of `cell` pixels a side, in tiles spread evenly over the image or its area. */
export function slopesOf(image: ColourImage, isLog: boolean, cell: number, area?: Area): Slopes {
  const { x, y, width, height } = area?.bounds ?? { ...image, x: 0, y: 0 };
  const side = (TILE + 1) * cell;
  const stride = Math.max(side, Math.ceil(Math.sqrt((width * height) / MOST_TILES)));
  const corners: number[] = [];
  for (let top = Math.max(0, Math.ceil(y)); top + side <= Math.min(image.height, y + height); top += stride)
    for (let left = Math.max(0, Math.ceil(x)); left + side <= Math.min(image.width, x + width); left += stride)
      if (area?.contains(left + side / 2, top + side / 2) ?? true) corners.push(top * image.width + left);
  const [levels, means] = [levelsOf(isLog), new Float64Array(3 * (TILE + 1) ** 2)];
  const slopes = new Float64Array(TILE_LENGTH * corners.length);
  for (const [k, corner] of corners.entries()) {
    readCells(image, levels, corner, cell, means);
    addForms(means, slopes.subarray(TILE_LENGTH * k));
  }
  return slopes;
}

function formAt(forms: Float64Array, at: number, r: number, g: number, b: number): number {
  return (
    r * (forms[at] * r + forms[at + 3] * g) +
    g * (forms[at + 1] * g + forms[at + 4] * b) +
    b * (forms[at + 2] * b + forms[at + 5] * r)
  );
}

/** The share of a mix's slopes that runs one way within each tile: near 1 for one set of lines, and less for two or none. */
export function coherenceOf(slopes: Slopes, [r, g, b]: Triple): number {
  let [aligned, all] = [0, 0];
  for (let at = 0; at < slopes.length; at += TILE_LENGTH) {
    all += formAt(slopes, at, r, g, b);
    aligned += Math.sqrt(formAt(slopes, at + FORM, r, g, b) ** 2 + formAt(slopes, at + 2 * FORM, r, g, b) ** 2);
  }
  return aligned / all;
}

/** The covariance of the slopes of any two mixes. */
export function covarianceOf(slopes: Slopes): (a: Triple, b: Triple) => number {
  const total = new Float64Array(FORM);
  for (let at = 0; at < slopes.length; at += TILE_LENGTH) for (let k = 0; k < FORM; k++) total[k] += slopes[at + k];
  const variance = (a: Triple, b: Triple, sign: number): number =>
    formAt(total, 0, a[0] + sign * b[0], a[1] + sign * b[1], a[2] + sign * b[2]);
  return (a, b) => (variance(a, b, 1) - variance(a, b, -1)) / (4 * TILE ** 2 * (slopes.length / TILE_LENGTH));
}
