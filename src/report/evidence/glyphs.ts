// How a minutia is drawn, on the web page and in reports alike. Sizes are in pixels of the drawing, whatever its zoom.
import type { Minutia, Point } from "../../core/types.js";

/** A minutia where it lies in a drawing. */
export type Glyph = Pick<Minutia, "x" | "y" | "angle" | "type">;

export const GLYPH_RADIUS = 5;
export const TAIL_LENGTH = 15;

/** The point at a distance from a glyph, in its direction. */
export const along = ({ x, y, angle }: Omit<Glyph, "type">, length: number): Point => ({
  x: x + length * Math.cos(angle),
  y: y - length * Math.sin(angle),
});

const figures = (...values: number[]): string => values.map((value) => Number(value.toFixed(1))).join(" ");

/** A line between two points, as the commands of a path. */
export const linePath = (from: Point, to: Point): string => `M${figures(from.x, from.y)}L${figures(to.x, to.y)}`;

/** A circle, as the commands of a path. */
export const ringPath = ({ x, y }: Point, r: number): string =>
  `M${figures(x - r, y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

function outline(glyph: Glyph): string {
  const { x, y, angle, type } = glyph;
  const r = GLYPH_RADIUS;
  if (type === "ending") return ringPath(glyph, r);
  const [sides, start] = type === "bifurcation" ? [4, Math.PI / 4] : [3, 0];
  const corners = Array.from({ length: sides }, (_, k) =>
    along({ x, y, angle: angle + start + (2 * Math.PI * k) / sides }, 1.3 * r),
  );
  return `M${corners.map((corner) => figures(corner.x, corner.y)).join("L")}z`;
}

/** A ring for an ending, a square for a bifurcation, a triangle for either, with a tail: the commands of a path. */
export const glyphPath = (glyph: Glyph, tail = TAIL_LENGTH): string =>
  outline(glyph) + linePath(along(glyph, GLYPH_RADIUS), along(glyph, tail));

/** The cross over a minutia that speaks against one source. */
export function crossPath({ x, y }: Point): string {
  const arm = 1.4 * GLYPH_RADIUS;
  return [1, -1].map((way) => linePath({ x: x - arm, y: y - way * arm }, { x: x + arm, y: y + way * arm })).join("");
}

export const SHAPES_EXPLAINED =
  "A ring is a ridge ending, a square is a bifurcation, and a triangle may be either. The tail gives the direction.";
