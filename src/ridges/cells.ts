// The smooth fields of a print are kept on a grid of cells, a sixteenth as many as there are pixels.
import { over, plus, roots, times, total } from "../../bindings/ridges/arithmetic.js";
import { CELL } from "../../bindings/ridges/cells.js";
import { blur, type Plane } from "../../bindings/ridges/filters.js";
import { clamp } from "../core/summary.js";
import type { Grid, Mask } from "../core/types.js";

export { cellsOf } from "../../bindings/ridges/cells.js";

type Cells = Grid<ArrayLike<number>>;

export const zerosLike = ({ width, height }: { width: number; height: number }): Plane => ({
  width,
  height,
  values: new Float32Array(width * height),
});

/** A Gaussian blur of cells, with `sigma` in pixels. Beyond 2.5 sigmas lies only 1% of its weight. */
export const smooth = (cells: Cells, sigma: number): Plane => blur(cells, sigma / CELL, 2.5);

/** The pixel coordinate of the centre of a column or row of cells. */
export const cellCentre = (index: number): number => CELL * index + (CELL - 1) / 2;

/** The bilinear value between a grid's entries, with its edges repeated outwards. */
export function interpolate({ width, height, values }: Cells, x: number, y: number): number {
  const column = clamp(x, 0, width - 1);
  const row = clamp(y, 0, height - 1);
  const left = Math.min(Math.floor(column), width - 2);
  const top = Math.min(Math.floor(row), height - 2);
  const i = top * width + left;
  const upper = values[i] + (column - left) * (values[i + 1] - values[i]);
  const lower = values[i + width] + (column - left) * (values[i + width + 1] - values[i + width]);
  return upper + (row - top) * (lower - upper);
}

/** The value of the cells at a pixel position. */
export function valueAt(cells: Cells, x: number, y: number): number {
  return interpolate(cells, (x - cellCentre(0)) / CELL, (y - cellCentre(0)) / CELL);
}

export const meanInside = (mask: Mask, cells: Cells): number => total(times(cells, mask)) / total(mask);

/** The chance at these log odds: within 0.03 of the logistic curve, with no exponential to pay for in every cell. */
export const logistic = (logOdds: Plane): Plane =>
  plus(times(over(logOdds, roots(plus(times(logOdds, logOdds), 2.7))), 0.5), 0.5);
