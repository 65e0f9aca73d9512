import { RidgestatError } from "./error.js";
import { requireMinutiaCount } from "./limits.js";
import { isCrowded, relativeSpacing } from "./spacing.js";
import type { Print, Template } from "./types.js";
import { TWO_PI } from "./units.js";

/** The fewest minutiae that are compared. Any two prints have five that can be laid over each other. */
export const MIN_MINUTIAE = 6;
/** The fewest where both prints have their ridges too. */
export const LEAST_WITH_RIDGES = 3;
/** The most that one finger shows, rolled from nail to nail. */
export const MOST_OF_A_FINGER = 250;

// No finger is this many inches across, and the matcher's floats would lose whole pixels beyond it.
const MAX_INCHES = 200;

export const isTemplate = (print: Print): print is Template =>
  typeof print === "object" && print !== null && "minutiae" in print;

// Other programs and people round a direction: to a step of a turn, which divides this many, or to decimals of a radian.
const STEPS = [288_000 / TWO_PI, 10_000];
const isRounded = (angle: number): boolean => STEPS.some((steps) => Math.abs(Math.sin(Math.PI * steps * angle)) < 1e-3);

/** No format says who found its minutiae. Ours lie on whole pixels, have whole qualities, and point as they were measured. */
export function looksExtracted({ minutiae }: Pick<Template, "minutiae">): boolean {
  const isOurs = minutiae.every(({ x, y, quality }) => quality > 0 && [x, y, quality].every(Number.isInteger));
  return isOurs && 2 * minutiae.filter(({ angle }) => isRounded(angle)).length < minutiae.length;
}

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
  // The matcher would take minutes over them.
  if (count > MOST_OF_A_FINGER && isCrowded(relativeSpacing(template))) {
    const message = `the print's ${count} minutiae lie closer together than skin allows. Check their unit and their resolution.`;
    throw new RidgestatError("invalid-input", message);
  }
  if (count < least) {
    const found = `the print has ${count} ${count === 1 ? "minutia" : "minutiae"}`;
    throw new RidgestatError(
      "too-few-minutiae",
      `${found}; a comparison needs at least ${least}. Use a larger or clearer print.`,
    );
  }
}
