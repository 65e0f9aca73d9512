const FINGERS = ["thumb", "index finger", "middle finger", "ring finger", "little finger"];
const PLAIN = ["plain right thumb", "plain left thumb", "right four fingers", "left four fingers", "both thumbs"];
const UNUSED = 255;

/** As in "27 minutiae". */
export const describeCount = (count: number): string => `${count} ${count === 1 ? "minutia" : "minutiae"}`;

/** Joins the name of a finger position, by its code in ANSI/NIST-ITL and ISO/IEC 19794, to the rest of a description. */
export function describePosition(code: number, rest: string): string {
  if (code >= 1 && code <= 10) return `${code <= 5 ? "right" : "left"} ${FINGERS[(code - 1) % 5]}, ${rest}`;
  return code > 0 && code < UNUSED ? `${PLAIN[code - 11] ?? `position ${code}`}, ${rest}` : rest;
}
