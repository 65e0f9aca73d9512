// The ways in which other programs and people write down the place and the direction of a minutia.
import { requireChoice } from "./check.js";
import { RidgestatError } from "./error.js";
import type { Template } from "./types.js";
import { wrapAngle } from "./units.js";

/** Each departure from ridgestat's own convention, and what it says of a list of minutiae. */
export const CONVENTIONS = {
  clockwise: "angles turn clockwise",
  north: "an angle of 0 points up",
  west: "an angle of 0 points left",
  south: "an angle of 0 points down",
  "256-steps": "a full turn is 256",
  "180-steps": "a full turn is 180",
  "y-up": "y counts up from the bottom",
  "swap-axes": "x and y are swapped",
  mm: "places are in millimetres",
} as const;

type Word = keyof typeof CONVENTIONS;

const ZEROS: readonly Word[] = ["north", "west", "south"];
const MILLIMETRES_AN_INCH = 25.4;

/** The words of a convention such as "clockwise,y-up". */
export function wordsOf(convention: string): Word[] {
  const known = Object.keys(CONVENTIONS) as Word[];
  const words = String(convention)
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => requireChoice("convention", word as Word, known));
  for (const group of [ZEROS, ["256-steps", "180-steps"]]) {
    const given = group.filter((word) => words.includes(word as Word));
    if (given.length > 1)
      throw new RidgestatError("invalid-option", `the convention has ${given.join(" and ")}; expected one of them.`);
  }
  return words;
}

/** Every convention that takes one choice from each list, where "" is no departure. */
export const combined = (...choices: readonly (readonly string[])[]): string[] =>
  choices.reduce<string[]>(
    (sofar, words) => sofar.flatMap((start) => words.map((word) => [start, word].filter(Boolean).join(","))),
    [""],
  );

/**
 * The minutiae in ridgestat's convention, if they were written in another and read as they stood. `frame` is their
 * image, where that is known.
 */
export function reread<Kind extends Template>(
  template: Kind,
  convention: string,
  frame?: Omit<Template, "minutiae">,
): Kind {
  const words = wordsOf(convention);
  const has = (word: Word): boolean => words.includes(word);
  const unit = has("mm") ? (frame ?? template).dpi / MILLIMETRES_AN_INCH : 1;
  const sides = [template.width, template.height].map((side) => Math.ceil(unit * side));
  const [width, height] = frame ? [frame.width, frame.height] : has("swap-axes") ? sides.reverse() : sides;
  const zero = (Math.PI / 2) * (1 + ZEROS.findIndex(has));
  const step = (has("clockwise") ? -1 : 1) * (has("256-steps") ? 360 / 256 : has("180-steps") ? 2 : 1);
  const minutiae = template.minutiae.map((minutia) => {
    const [x, y] = has("swap-axes") ? [minutia.y, minutia.x] : [minutia.x, minutia.y];
    const angle = wrapAngle(zero + step * minutia.angle);
    return { ...minutia, x: unit * x, y: has("y-up") ? height - 1 - unit * y : unit * y, angle };
  });
  return { ...template, width, height, minutiae };
}
