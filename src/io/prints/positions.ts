// The codes of finger positions and impressions, which ANSI/NIST-ITL, ISO/IEC 19794 and INCITS share.
import { fingerName } from "../../core/fingers.js";

export { fingerName };

const PLAIN = ["plain right thumb", "plain left thumb", "right four fingers", "left four fingers", "both thumbs"];
const PLAIN_THUMBS: Record<number, number | undefined> = { 11: 1, 12: 6 };
const UNUSED = 255;
const UNKNOWN = 0;
// The fingers of each code for several, from the left of an upright image.
const SLAPS: Record<number, number[] | undefined> = {
  13: [2, 3, 4, 5],
  14: [10, 9, 8, 7],
  15: [6, 1],
  40: [2, 3],
  41: [3, 4],
  42: [4, 5],
  43: [8, 7],
  44: [9, 8],
  45: [10, 9],
  46: [7, 2],
  47: [2, 3, 4],
  48: [3, 4, 5],
  49: [9, 8, 7],
  50: [10, 9, 8],
  51: [2, 3, 4, 5],
  52: [10, 9, 8, 7],
  53: [1, 2, 3, 4, 5],
  54: [10, 9, 8, 7, 6],
  55: [UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN],
};

/** How an impression was taken. */
export type Capture = "rolled" | "plain";

/** The one finger that a code stands for: 1 to 5 from the right thumb, and 6 to 10 from the left. */
export const fingerOfCode = (code = UNKNOWN): number | undefined =>
  Number.isInteger(code) && code >= 1 && code <= 10 ? code : PLAIN_THUMBS[code];

/** The fingers of a code for several, from the left. A 0 is a finger that the code does not name. */
export const fingersOfSlap = (code = UNKNOWN): number[] | undefined => SLAPS[code];

/** Palms have the codes 20 to 38 and 81 to 86, and soles 60 to 79. */
export const isPalmOrSole = (code = UNKNOWN): boolean => (code >= 20 && code <= 38) || (code >= 60 && code <= 86);

/** Live and inked impressions have the codes 0 to 3, and the kinds of live scan 20 to 27. The odd ones are rolled. */
export function captureOf(impression: number, position?: number): Capture | undefined {
  if (PLAIN_THUMBS[position ?? UNKNOWN] || fingersOfSlap(position)) return "plain";
  if (!((impression >= 0 && impression <= 3) || (impression >= 20 && impression <= 27))) return undefined;
  return impression % 2 === 1 ? "rolled" : "plain";
}

/** Joins the name of a position to the rest of a description. */
export function describePosition(code: number, rest: string): string {
  if (fingerOfCode(code) === code) return `${fingerName(code)}, ${rest}`;
  return code > 0 && code < UNUSED ? `${PLAIN[code - 11] ?? `position ${code}`}, ${rest}` : rest;
}
