// How clear a mark's ridges are, from place to place.
import { clarityOf, type RidgeMap } from "../../core/ridge-map.js";
import type { Point } from "../../core/types.js";

/** Squares over a mark. The centre of the first is at (x, y), in the mark's pixels. */
export interface QualityMap extends Point {
  /** The side of a square. */
  step: number;
  /** In squares. */
  width: number;
  height: number;
  /** Row by row: from 0, where there are no ridges, to 1, where they are perfectly clear. */
  values: number[];
}

/** From this clarity the ridges are called clear, and from the second debatable. */
export const CLARITY = { clear: 0.6, debatable: 0.3 };

// A square is so many cells of the ridge map across, which is 0.6 mm, or a little over one ridge and its valley.
const CELLS = 3;

export function qualityMapOf(ridges: RidgeMap): QualityMap {
  const [width, height] = [Math.ceil(ridges.width / CELLS), Math.ceil(ridges.height / CELLS)];
  const sums = new Array<number>(width * height).fill(0);
  for (const [cell, clarity] of clarityOf(ridges).entries())
    sums[Math.floor(cell / ridges.width / CELLS) * width + Math.floor((cell % ridges.width) / CELLS)] += clarity;
  const inset = (ridges.step * (CELLS - 1)) / 2;
  const values = sums.map((sum) => Number((sum / CELLS ** 2).toFixed(2)));
  return { x: ridges.x + inset, y: ridges.y + inset, step: CELLS * ridges.step, width, height, values };
}

/** In square millimetres. */
export const clearAreaOf = (ridges: RidgeMap, dpi: number): number =>
  Math.round(
    clarityOf(ridges).filter((clarity) => clarity >= CLARITY.clear).length * ((25.4 * ridges.step) / dpi) ** 2,
  );
