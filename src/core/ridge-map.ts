import type { Point } from "./types.js";

/**
 * The ridges of an image as the matcher reads them: a plane wave in each square cell, about half a ridge period wide.
 * Places and lengths are in the image's own pixels. It may be sent to a worker, but is not for saving.
 */
export interface RidgeMap extends Point {
  /** The side of a cell. The centre of the first is at (x, y). */
  step: number;
  /** In cells. */
  width: number;
  height: number;
  imageWidth: number;
  /**
   * Four bytes a cell, row by row. The first is the phase at its centre, in 256ths of a period from a ridge's crest.
   * The next two are signed: the phase gained in half a cell along x and along y. The last says how clear the ridges
   * are, and is 0 off the finger.
   */
  cells: Uint8Array;
}

const BYTES = 4;
const [WAVE_X, CLARITY] = [1, 3];

/** How clear each cell is, from 0 to 1. */
export const clarityOf = ({ cells }: RidgeMap): Float32Array =>
  Float32Array.from({ length: cells.length / BYTES }, (_, cell) => cells[BYTES * cell + CLARITY] / 255);

/** The map without the rows and columns at its sides that are off the finger. */
export function trimmedRidges(map: RidgeMap): RidgeMap {
  let [left, top, right, bottom] = [map.width, map.height, 0, 0];
  for (let row = 0, at = CLARITY; row < map.height; row++) {
    for (let column = 0; column < map.width; column++, at += BYTES) {
      if (map.cells[at] === 0) continue;
      left = Math.min(left, column);
      right = Math.max(right, column + 1);
      top = Math.min(top, row);
      bottom = row + 1;
    }
  }
  const [width, height] = [Math.max(right - left, 0), Math.max(bottom - top, 0)];
  const cells = new Uint8Array(BYTES * width * height);
  for (let row = 0; row < height; row++) {
    const start = BYTES * ((top + row) * map.width + left);
    cells.set(map.cells.subarray(start, start + BYTES * width), BYTES * row * width);
  }
  return { ...map, x: map.x + left * map.step, y: map.y + top * map.step, width, height, cells };
}

/** Only the ridges within a disc. */
export function croppedRidges(map: RidgeMap, centre: Point, radius: number): RidgeMap {
  const cells = new Uint8Array(map.cells.length);
  for (let row = 0; row < map.height; row++) {
    const reach = Math.sqrt(radius ** 2 - (map.y + row * map.step - centre.y) ** 2);
    const from = Math.max(Math.ceil((centre.x - reach - map.x) / map.step), 0);
    const to = Math.min(Math.floor((centre.x + reach - map.x) / map.step) + 1, map.width);
    const start = BYTES * (row * map.width + from);
    if (from < to) cells.set(map.cells.subarray(start, start + BYTES * (to - from)), start);
  }
  return trimmedRidges({ ...map, cells });
}

/** The ridges as they lie in the image turned over from left to right. */
export function mirroredRidges(map: RidgeMap): RidgeMap {
  const cells = map.cells.slice();
  const words = new Uint32Array(cells.buffer);
  for (let start = 0; start < words.length; start += map.width) words.subarray(start, start + map.width).reverse();
  for (let at = WAVE_X; at < cells.length; at += BYTES) cells[at] = -cells[at];
  return { ...map, x: map.imageWidth - 1 - map.x - (map.width - 1) * map.step, cells };
}
