// The minutiae files of MiSeal (Wieditz): width, height, dpi and count on a line each, then "x y radians" for each minutia.
import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import type { Minutia, Template, Warning } from "../../core/types.js";
import { wrapAngle } from "../../core/units.js";
import { valueWith } from "../tables/numerals.js";
import { quote } from "../text.js";
import { templateOf } from "./template.js";

const HEADER_LINES = 4;

/** Whether text starts with MiSeal's four numbers and a minutia. */
export const isMiseal = (text: string): boolean =>
  /^\s*(\d+[ \t]*[\r\n]\s*){4}([\d.,-]+[ \t]+[\d.,-]+[ \t]+\S|(?<=\s0\s+)(0\s*)?$)/.test(text.slice(0, 400));

/** The descriptors that follow the minutiae are passed over. */
export function misealTemplate(text: string, warnings: Warning[]): Template {
  const lines = text
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => (line.trim() ? { line: line.trim(), number: index + 1 } : []));
  const [width, height, dpi, count] = lines.slice(0, HEADER_LINES).map(({ line }) => Number(line));
  requireMinutiaCount(count);
  const listed = lines.slice(HEADER_LINES, HEADER_LINES + count);
  if (listed.length < count)
    throw new RidgestatError(
      "malformed-file",
      `the file announces ${count} minutiae and has ${listed.length}. It may be cut short.`,
    );
  const minutiae = listed.map(({ line, number }): Minutia => {
    const [x, y, angle] = line.split(/\s+/, 3).map((word) => valueWith(word.replace(",", "."), "point"));
    if (![x, y, angle].every(Number.isFinite)) {
      throw new RidgestatError(
        "malformed-file",
        `row ${number} is ${quote(line)}; expected x, y and an angle, for each of the ${count} minutiae announced.`,
      );
    }
    return { x, y, angle: wrapAngle(angle), type: "other", quality: 0 };
  });
  const after = lines[HEADER_LINES + count];
  if (after && /^[\d.,-]+\s+[\d.,-]+\s+[\d.,-]+$/.test(after.line)) {
    throw new RidgestatError(
      "malformed-file",
      `row ${after.number} is a minutia beyond the ${count} announced. Correct the count.`,
    );
  }
  return templateOf(minutiae, { width, height, dpi }, warnings);
}
