// How far apart the minutiae of a print lie, which is all that a list of them shows of its scale.
import { median } from "./summary.js";
import type { Point, Template } from "./types.js";
import { MODEL_DPI } from "./units.js";

// The two nearest are often the other ends of one short ridge or lake.
const NEIGHBOUR = 3;
// The median distance to that neighbour, in pixels at 500 dpi: 43 for our minutiae in the public prints, 39 for NBIS's.
const USUAL_SPACING = 42;
// The closest six minutiae of any public print are at a third of the usual spacing.
const LEAST_SPACING = 0.25;

/** The `count` points nearest to one of them, the nearest first. */
export function nearestOthers<Item extends Point>(points: readonly Item[], from: Item, count: number): Item[] {
  const squared = ({ x, y }: Point): number => (x - from.x) ** 2 + (y - from.y) ** 2;
  const nearest: Item[] = [];
  for (const point of points) {
    if (point === from || (nearest.length === count && squared(point) >= squared(nearest[count - 1]))) continue;
    nearest[Math.min(nearest.length, count - 1)] = point;
    nearest.sort((a, b) => squared(a) - squared(b));
  }
  return nearest;
}

/** The distance from each point to its third nearest, or to the furthest of fewer. */
function neighbourDistances(points: readonly Point[]): number[] {
  const [xs, ys] = [new Float64Array(points.map(({ x }) => x)), new Float64Array(points.map(({ y }) => y))];
  const squares = new Float64Array(Math.min(NEIGHBOUR + 1, points.length));
  const last = squares.length - 1;
  return points.map(({ x, y }) => {
    squares.fill(Infinity);
    for (let other = 0; other < xs.length; other++) {
      const square = (xs[other] - x) * (xs[other] - x) + (ys[other] - y) * (ys[other] - y);
      if (square >= squares[last]) continue;
      let slot = last;
      for (; slot > 0 && squares[slot - 1] > square; slot--) squares[slot] = squares[slot - 1];
      squares[slot] = square;
    }
    return Math.sqrt(squares[last]);
  });
}

/** The spacing of the minutiae at the template's resolution, as a multiple of the usual one. */
export function relativeSpacing({ minutiae, dpi }: Pick<Template, "minutiae" | "dpi">): number {
  return (median(neighbourDistances(minutiae)) * MODEL_DPI) / dpi / USUAL_SPACING;
}

// The spacing of fewer minutiae than this varies threefold between the parts of one finger.
const TELLING_COUNT = 10;
// Within this factor of the usual spacing lie 99 in 100 whole prints.
const LARGEST_FACTOR = 1.8;

/** Why the minutiae do not bear out their resolution, if they do not. One that a file states is believed further. */
export function spacingDoubt(template: Pick<Template, "minutiae" | "dpi">, isStated: boolean): string | undefined {
  if (template.minutiae.length < TELLING_COUNT) return isStated ? undefined : "its minutiae are too few to check that";
  const spacing = relativeSpacing(template);
  if (Math.max(spacing, 1 / spacing) <= LARGEST_FACTOR * (isStated ? 1.2 : 1)) return undefined;
  return `its minutiae lie ${spacing > 1 ? "far apart" : "close together"} for that`;
}

/** Whether minutiae of this `relativeSpacing` lie closer together than skin allows. */
export const isCrowded = (spacing: number): boolean => spacing < LEAST_SPACING;
