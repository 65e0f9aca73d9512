// Where the ridges agree and where they do not, as the page and the report both draw it.
import { boundsOf, cornersOf } from "../../core/plane.js";
import type { Point } from "../../core/types.js";
import type { RidgeGrid } from "../../match/types.js";
import { ringPath } from "./glyphs.js";

// A square that leans less than this either way says nothing worth a sign.
const LEAST_SHOWN = 0.1;

// Half the width of a sign, in squares. The ridges still show between two of the largest.
const LARGEST_SIGN = 0.28;

export const RIDGES_EXPLAINED =
  "A blue disc is where the ridges of the two agree, and an orange square is where they do not. The larger it is, the more so. Where there is neither, they could not be compared or say nothing.";

function squarePath({ x, y }: Point, half: number): string {
  const [left, top, side] = [x - half, y - half, 2 * half].map((value) => Number(value.toFixed(1)));
  return `M${left} ${top}h${side}v${side}h${-side}z`;
}

const centreOf = ({ x, y, step, width }: RidgeGrid, place: number): Point => ({
  x: x + step * (place % width),
  y: y + step * Math.floor(place / width),
});

/** The points that a drawing must hold to show every square that was compared. */
export const comparedPart = (grid: RidgeGrid): Point[] =>
  grid.values.flatMap((value, place) =>
    value === null ? [] : cornersOf(boundsOf([centreOf(grid, place)], grid.step)),
  );

/** The commands of two paths, in the pixels of the mark as it was compared. A sign's area is in proportion to its value. */
export function ridgePaths(grid: RidgeGrid): { agree: string; disagree: string } {
  const paths = { agree: "", disagree: "" };
  for (const [place, value] of grid.values.entries()) {
    if (value === null || Math.abs(value) < LEAST_SHOWN) continue;
    const centre = centreOf(grid, place);
    const size = Number((LARGEST_SIGN * grid.step * Math.sqrt(Math.abs(value))).toFixed(1));
    if (value > 0) paths.agree += ringPath(centre, size);
    else paths.disagree += squarePath(centre, size);
  }
  return paths;
}
