import { randomTemplate, retake } from "../support/prints.js";

/** The minutiae of one finger of one made-up person. */
export const fingerOf = (person, position) => randomTemplate(100 * person + position);

/** A person with one impression of each of these fingers. */
export const personOf = (person, positions = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) => ({
  name: `P${person}`,
  prints: positions.map((position) => ({
    position,
    print: retake(fingerOf(person, position), 1, { kept: 0.95, jitter: 2 }),
  })),
});

/** The `count` minutiae that lie nearest to a corner of a finger. */
export function markOf(person, position, { count = 9, take = 2, jitter = 5, corner = 60 } = {}) {
  const whole = retake(fingerOf(person, position), take, { kept: 1, jitter });
  const reach = ({ x, y }) => Math.hypot(x - corner, y - corner);
  return { ...whole, minutiae: whole.minutiae.toSorted((a, b) => reach(a) - reach(b)).slice(0, count) };
}

export const BLANK = { width: 200, height: 200, pixels: new Uint8Array(200 * 200).fill(255) };

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
