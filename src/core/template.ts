import { RidgestatError } from "./error.js";
import { requireMinutiaCount } from "./limits.js";
import type { Print, Template } from "./types.js";

/** The fewest minutiae that are compared. Any two prints have five that can be laid over each other. */
export const MIN_MINUTIAE = 6;
/** The fewest where both prints have their ridges too. */
export const LEAST_WITH_RIDGES = 3;

// No finger is this many inches across, and the matcher's floats would lose whole pixels beyond it.
const MAX_INCHES = 200;

export const isTemplate = (print: Print): print is Template =>
  typeof print === "object" && print !== null && "minutiae" in print;

/** Throws unless the template is well formed and has enough minutiae to compare. */
export function requireComparable(template: Template, least = MIN_MINUTIAE): void {
  if (!Array.isArray(template?.minutiae) || !(template.dpi > 0 && Number.isFinite(template.dpi))) {
    throw new RidgestatError(
      "invalid-input",
      "this is not a template; expected { width, height, dpi, minutiae } with a dpi above 0.",
    );
  }
  const count = template.minutiae.length;
  requireMinutiaCount(count);
  const isCoordinate = (value: number): boolean =>
    Number.isFinite(value) && Math.abs(value) <= MAX_INCHES * template.dpi;
  const bad = template.minutiae.findIndex(
    (minutia) => !(minutia && isCoordinate(minutia.x) && isCoordinate(minutia.y) && Number.isFinite(minutia.angle)),
  );
  if (bad >= 0) {
    throw new RidgestatError(
      "invalid-input",
      `minutia ${bad + 1} is ${JSON.stringify(template.minutiae[bad])}; expected x and y in pixels and an angle in radians.`,
    );
  }
  if (count < least) {
    const found = `the print has ${count} ${count === 1 ? "minutia" : "minutiae"}`;
    throw new RidgestatError(
      "too-few-minutiae",
      `${found}; a comparison needs at least ${least}. Use a larger or clearer print.`,
    );
  }
}
