// A laboratory's marks of known fingers, for the studies of a reference's strangers.
import type { PrintSet } from "../src/index.js";
import type { RealPrint } from "./galleries.js";

/** So many MINEX III fingers, as templates: the first card's print is the mark, and the second's its known print. */
export function knownMarks(prints: readonly RealPrint[], count: number): PrintSet[] {
  const minex = prints.filter(({ set, template }) => set === "MINEX III" && template);
  const cards = minex.filter(({ finger }) => minex.filter((other) => other.finger === finger).length === 2);
  const impressions = cards.slice(0, 2 * count).flatMap(({ name, finger, template }) => {
    const role = name.endsWith("_1") ? "mark" : "print";
    return template ? ({ name, finger, subject: finger.split("-")[0], role, print: template } as const) : [];
  });
  return [{ name: "MINEX III", prints: impressions }];
}
