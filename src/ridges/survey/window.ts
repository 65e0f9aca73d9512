// The rectangle of an image that is worth reading. All later stages work within it.
import { CELL } from "../../../bindings/ridges/cells.js";
import { blur } from "../../../bindings/ridges/filters.js";
import { above } from "../../../bindings/ridges/masks.js";
import type { GreyImage, Grid, Rectangle } from "../../core/types.js";
import { boundsOf } from "./parts.js";

type Size = Pick<GreyImage, "width" | "height">;

// Pixels kept round what is read, so that the network sees where the print ends.
const MARGIN = 12;
// A block of this many pixels a side is blank if it varies by no more than this many grey levels.
const BLOCK = 8;
const BLANK_RANGE = 2;
// A print fills this share of a window of this many blocks. A line that is two blocks wide does not.
const LEAST_INK = 0.4;
const INK_SIGMA = 2;

/** The rectangle with a margin, in whole cells, within an image of this size. */
export function widened({ x, y, width, height }: Rectangle, size: Size): Rectangle {
  const start = (from: number): number => Math.max(0, CELL * Math.floor((from - MARGIN) / CELL));
  const end = (to: number, limit: number): number =>
    CELL * Math.min(Math.ceil((to + MARGIN) / CELL), Math.floor(limit / CELL));
  const [left, top] = [start(x), start(y)];
  return { x: left, y: top, width: end(x + width, size.width) - left, height: end(y + height, size.height) - top };
}

/** Whether the block's two diagonals vary. Ridges cannot run along both. */
function isInked({ width, pixels }: GreyImage, corner: number): boolean {
  const first = pixels[corner];
  for (let k = 0, row = corner; k < BLOCK; k++, row += width)
    if (Math.abs(pixels[row + k] - first) > BLANK_RANGE || Math.abs(pixels[row + BLOCK - 1 - k] - first) > BLANK_RANGE)
      return true;
  return false;
}

/** The rectangle without its blank sides, and without the specks and the frame's lines in them. */
export function trimmed(image: GreyImage, { x, y, width, height }: Rectangle): Rectangle | undefined {
  // With a blank block on every side, so that a line at the very edge counts as thin.
  const [columns, rows] = [width, height].map((side) => Math.floor(side / BLOCK) + 2);
  const values = new Uint8Array(columns * rows);
  for (let row = 1; row < rows - 1; row++) {
    const start = (y + BLOCK * (row - 1)) * image.width + x - BLOCK;
    for (let column = 1; column < columns - 1; column++)
      values[row * columns + column] = Number(isInked(image, start + BLOCK * column));
  }
  const blocks = boundsOf(above(blur({ width: columns, height: rows, values }, INK_SIGMA), LEAST_INK));
  if (!blocks) return undefined;
  // A rounded print's ends fall short of that share, so one more block is kept each way.
  const [left, top] = [Math.max(0, BLOCK * (blocks.x - 2)), Math.max(0, BLOCK * (blocks.y - 2))];
  const right = Math.min(width, BLOCK * (blocks.x + blocks.width));
  const bottom = Math.min(height, BLOCK * (blocks.y + blocks.height));
  return { x: x + left, y: y + top, width: right - left, height: bottom - top };
}

export function cropped(image: GreyImage, { x, y, width, height }: Rectangle): GreyImage {
  const pixels = new Uint8Array(width * height);
  for (let row = 0, from = y * image.width + x; row < height; row++, from += image.width)
    pixels.set(image.pixels.subarray(from, from + width), row * width);
  return { width, height, pixels };
}

/** Copies a grid into a larger one, with its corner at (x, y). */
export function pasted<Values extends Uint8Array | Float32Array>(
  part: Grid<Values>,
  whole: Grid<Values>,
  x: number,
  y: number,
): Grid<Values> {
  for (let row = 0; row < part.height; row++)
    whole.values.set(part.values.subarray(row * part.width, (row + 1) * part.width), (y + row) * whole.width + x);
  return whole;
}
