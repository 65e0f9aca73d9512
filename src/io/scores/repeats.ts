// Files that hold the same pairs are several systems' scores, and pooling them makes figures that describe none.
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import type { Sides } from "./options.js";

/** The rows that one file gave: from `start` up to `end`. */
export interface Part {
  name: string;
  start: number;
  end: number;
}

/** A number for a pair that is the same in either order, times two, plus 1 if its higher print comes first. */
export const pairCode = (probe: number, gallery: number, prints: number): number =>
  probe <= gallery ? 2 * (probe * prints + gallery) : 2 * (gallery * prints + probe) + 1;

// Where more of a file's rows than this repeat its own names, those name sources and not pairs, and a repeat says nothing.
const NAMES_NO_PAIR = 0.05;

/** Warns if a pair of `count` prints occurs in more than one file. */
export function repeatWarnings(
  { probe, gallery }: Sides<Int32Array>,
  count: number,
  parts: readonly Part[],
): Warning[] {
  const { length: files } = parts;
  if (files < 2) return [];
  const codes = new Float64Array(probe.length);
  for (const [file, { start, end }] of parts.entries())
    for (let i = start; i < end; i++) codes[i] = pairCode(probe[i], gallery[i], count) * files + file;
  codes.sort();
  // Repeats in one order, and in opposite orders. Those count only if no file tells the two orders apart.
  const [same, opposite] = [0, 1].map(() => ({ pairs: 0, example: [0, 0] }));
  let [hasBothOrders, withinFiles, counted] = [false, 0, -1];
  for (let i = 1; i < codes.length; i++) {
    const [before, code] = [Math.floor(codes[i - 1] / files), Math.floor(codes[i] / files)];
    if (Math.floor(before / 2) !== Math.floor(code / 2)) continue;
    const example = [codes[i - 1] % files, codes[i] % files];
    const found = before === code ? same : opposite;
    if (example[0] === example[1]) {
      if (before === code) withinFiles++;
      else hasBothOrders = true;
    } else if (found === opposite || code !== counted) {
      Object.assign(found, { pairs: found.pairs + 1, example });
      if (found === same) counted = code;
    }
  }
  if (withinFiles > NAMES_NO_PAIR * codes.length) return [];
  const { pairs, example } = same.pairs > 0 || hasBothOrders ? same : opposite;
  const [first, second] = example.toSorted((a, b) => a - b).map((file) => parts[file].name);
  const message = `${formatCount(pairs)} ${pairs === 1 ? "pair occurs" : "pairs occur"} in more than one file, such as ${first} and ${second}, and all the rows are pooled as one system's. If the files are different systems, these figures describe none of them: pass --fuse, or give one file at a time. If they are different sets of prints with the same names, add a column that names each set.`;
  return pairs > 0 ? [{ code: "pairs-repeated", message }] : [];
}
