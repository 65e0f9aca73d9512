import { sumDiscs } from "../../../bindings/intensity/kernels.js";
import { CELL } from "../../../bindings/ridges/cells.js";
import type { Plane } from "../../../bindings/ridges/filters.js";
import type { Mask } from "../../core/types.js";
import { zerosLike } from "../cells.js";
import type { CellFields } from "./fields.js";

/** The two terms of div(phi F) in each cell, for the direction (dx, dy) of that cell. */
export interface CellDivergences {
  ofOrientation: Plane;
  ofFrequency: Plane;
}

/** Each term times F, which makes it a vector that is the same whichever way F points: four numbers for a cell. */
function divergenceVectors(cells: CellFields, window: Mask): Float32Array {
  const { width } = window;
  const [dx, dy, frequency] = [cells.dx.values, cells.dy.values, cells.frequency.values];
  const vectors = new Float32Array(4 * dx.length);
  // Turning each neighbour to agree with the centre takes the place of unwrapping in patches.
  const agree = (cell: number, other: number): number => (dx[cell] * dx[other] + dy[cell] * dy[other] < 0 ? -1 : 1);
  for (let i = 0; i < dx.length; i++) {
    if (!window.values[i]) continue;
    const left = i - 1;
    const right = i + 1;
    const up = i - width;
    const down = i + width;
    const spread =
      agree(i, right) * dx[right] - agree(i, left) * dx[left] + agree(i, down) * dy[down] - agree(i, up) * dy[up];
    const ofOrientation = (frequency[i] * spread) / (2 * CELL);
    const rise = (frequency[right] - frequency[left]) * dx[i] + (frequency[down] - frequency[up]) * dy[i];
    const ofFrequency = rise / (2 * CELL);
    vectors[4 * i] = ofOrientation * dx[i];
    vectors[4 * i + 1] = ofOrientation * dy[i];
    vectors[4 * i + 2] = ofFrequency * dx[i];
    vectors[4 * i + 3] = ofFrequency * dy[i];
  }
  return vectors;
}

/**
 * Equations 3.15 and 3.16 of Wieditz (2021), averaged with their signs over the window's part of a disc, whose radius
 * is in pixels. Every cell of the window must have four known neighbours.
 */
export function cellDivergences(cells: CellFields, window: Mask, radius: number): CellDivergences {
  const { width, height } = window;
  const discSums = (values: Float32Array): Float32Array => sumDiscs({ width, height, values }, radius / CELL);
  const inside = new Float32Array(4 * width * height);
  for (let i = 0; i < window.values.length; i++) inside[4 * i] = window.values[i];
  const counts = discSums(inside);
  const sums = discSums(divergenceVectors(cells, window));
  const [ofOrientation, ofFrequency] = [zerosLike(window), zerosLike(window)];
  for (let i = 0; i < window.values.length; i++) {
    if (counts[4 * i] === 0) continue;
    const x = cells.dx.values[i] / counts[4 * i];
    const y = cells.dy.values[i] / counts[4 * i];
    ofOrientation.values[i] = sums[4 * i] * x + sums[4 * i + 1] * y;
    ofFrequency.values[i] = sums[4 * i + 2] * x + sums[4 * i + 3] * y;
  }
  return { ofOrientation, ofFrequency };
}
