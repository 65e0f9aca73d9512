// Where the ridges agree and where they do not, as the page and the report both draw it.
import type { Point } from "../../core/types.js";
import type { RidgeGrid } from "../../match/types.js";
import { ringPath } from "./glyphs.js";

// A square that leans less than this either way says nothing worth a sign.
const LEAST_SHOWN = 0.1;

export const RIDGES_EXPLAINED =
  "A blue disc is where the ridges of the two agree, and an orange square is where they do not. The larger it is, the more so. Where there is neither, they could not be compared or say nothing.";

function squarePath({ x, y }: Point, half: number): string {
  const [left, top, side] = [x - half, y - half, 2 * half].map((value) => Number(value.toFixed(1)));
  return `M${left} ${top}h${side}v${side}h${-side}z`;
}

/** The commands of two paths, in the pixels of the mark as it was compared. A sign's area is in proportion to its value. */
export function ridgePaths({ x, y, step, width, values }: RidgeGrid): { agree: string; disagree: string } {
  const paths = { agree: "", disagree: "" };
  for (const [place, value] of values.entries()) {
    if (value === null || Math.abs(value) < LEAST_SHOWN) continue;
    const centre = { x: x + step * (place % width), y: y + step * Math.floor(place / width) };
    const size = Number((0.4 * step * Math.sqrt(Math.abs(value))).toFixed(1));
    if (value > 0) paths.agree += ringPath(centre, size);
    else paths.disagree += squarePath(centre, size);
  }
  return paths;
}
