import type { Lattice } from "../../../bindings/points/process.js";
import { clamp } from "../../core/summary.js";
import type { Mask } from "../../core/types.js";
import type { RgbaImage } from "../../io/images/encode.js";

/** From pale to deep blue, darker at each step so that it reads in grey too. Each band doubles the intensity. */
export const BANDS = ["#f7fbe6", "#dcf0c8", "#aedcc0", "#74c3c5", "#45a0c6", "#3478b8", "#3553a0"];
// The mean intensity lies in the middle of this band.
const MEAN_BAND = 3;
// More pixels than this on a side would swell the page and show nothing more.
const MOST_PIXELS = 900;
// Ridges are drawn this much darker than the valleys beside them.
const RIDGE_SHADE = 0.86;

/** The intensity at which a band begins. */
export function bandStart({ mass, area }: Lattice, band: number): number {
  return (mass / area) * 2 ** (band - MEAN_BAND - 0.5);
}

/** The trend in bands of colour, with the ridges showing through. It is white outside the window. */
export function heatImage(lattice: Lattice, ridges?: Mask): RgbaImage {
  const { columns, rows, trend } = lattice;
  const step = Math.max(1, Math.max(columns, rows) / MOST_PIXELS);
  const [width, height] = [Math.ceil(columns / step), Math.ceil(rows / step)];
  const palette = [...BANDS, "#ffffff"].map((colour) =>
    [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)),
  );
  const lowest = bandStart(lattice, 0) || 1;
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) {
    const cell =
      Math.floor((Math.floor(i / width) * rows) / height) * columns + Math.floor(((i % width) * columns) / width);
    const band = clamp(Math.floor(Math.log2(trend[cell] / lowest)), 0, BANDS.length - 1);
    const colour = palette[Number.isNaN(band) ? BANDS.length : band];
    const shade = ridges?.values[cell] ? RIDGE_SHADE : 1;
    for (let channel = 0; channel < 3; channel++) data[4 * i + channel] = shade * colour[channel];
  }
  return { width, height, data };
}
