// Text that announces its count of minutiae and then gives one to a line: MiSeal's, .mnt, and the .min of NBIS.
import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import { clamp } from "../../core/summary.js";
import type { Minutia, Template, Warning } from "../../core/types.js";
import { wrapAngle } from "../../core/units.js";
import { quote } from "../content/text.js";
import type { MinutiaeFormat, PrintOptions } from "../prints/source.js";
import { valueWith } from "../tables/numerals.js";
import { templateOf, toRadians } from "./template.js";

interface Line {
  text: string;
  number: number;
}

type Reader = (lines: Line[], options: PrintOptions, warnings: Warning[]) => Template;

// mindtct has 32 directions, clockwise from straight up.
const MIN_STEP_DEGREES = 11.25;

const STARTS: [format: MinutiaeFormat, start: RegExp, read: Reader][] = [
  ["miseal", /^\s*(\d+[ \t]*[\r\n]\s*){4}([\d.,-]+[ \t]+[\d.,-]+[ \t]+\S|(?<=\s0\s+)(0\s*)?$)/, misealTemplate],
  ["min", /^\s*(Image \(w,h\) +\d+ +\d+\s+)?\d+ Minutiae Detected/, minTemplate],
  // A name, three whole numbers, and a row whose angle is not whole. A title above an xyt file has no such row.
  ["mnt", /^\s*\S+[ \t]*[\r\n]\s*\d+[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]\s*([\d.]+[ \t]+){2}-?\d[.,]\d/, mntTemplate],
];

/** The format of a text and its reader, if it starts as one of these does. */
export function countedText(
  text: string,
  options: PrintOptions,
): { format: MinutiaeFormat; read(warnings: Warning[]): Template } | undefined {
  const [format, , read] = STARTS.find(([, start]) => start.test(text.slice(0, 400))) ?? [];
  if (!format || !read) return undefined;
  const lines = text
    .split(/\r\n|\r|\n/)
    .flatMap((line, i) => (line.trim() ? { text: line.trim(), number: i + 1 } : []));
  return { format, read: (warnings) => read(lines, options, warnings) };
}

/** The `count` minutiae that start `lines`. Other lines may follow them, such as MiSeal's descriptors. */
function announced(lines: Line[], count: number, parse: (text: string) => Minutia | undefined): Minutia[] {
  requireMinutiaCount(count);
  const refuse = (fault: string): RidgestatError => new RidgestatError("malformed-file", fault);
  if (lines.length < count)
    throw refuse(`the file announces ${count} minutiae and has ${lines.length}. It may be cut short.`);
  const minutiae = lines.slice(0, count).map(({ text, number }) => {
    const minutia = parse(text);
    if (minutia) return minutia;
    throw refuse(
      `row ${number} is ${quote(text)}; expected x, y and an angle, for each of the ${count} minutiae announced.`,
    );
  });
  const after = lines[count];
  if (after && /^[\d.,-]+\s+[\d.,-]+\s+[\d.,e+-]+$|:\s*(RIG|BIF)/.test(after.text))
    throw refuse(`row ${after.number} is a minutia beyond the ${count} announced. Correct the count.`);
  return minutiae;
}

function radiansRow(text: string): Minutia | undefined {
  const [x, y, angle] = text.split(/\s+/, 3).map((word) => valueWith(word.replace(",", "."), "point"));
  return [x, y, angle].every(Number.isFinite)
    ? { x, y, angle: wrapAngle(angle), type: "other", quality: 0 }
    : undefined;
}

/** Wieditz's: width, height, dpi and count on a line each. */
function misealTemplate(lines: Line[], _: PrintOptions, warnings: Warning[]): Template {
  const [width, height, dpi, count] = lines.slice(0, 4).map(({ text }) => Number(text));
  return templateOf(announced(lines.slice(4), count, radiansRow), { width, height, dpi }, warnings);
}

/** A name; then the count and the two sides, which some writers give height first. */
function mntTemplate(lines: Line[], { clockwise }: PrintOptions, warnings: Warning[]): Template {
  const [count, ...sides] = lines[1].text.split(/\s+/).map(Number);
  const minutiae = announced(lines.slice(2), count, radiansRow);
  const fits = ([width, height]: number[]): boolean => minutiae.every(({ x, y }) => x <= width && y <= height);
  const [width, height] = fits(sides) || !fits(sides.toReversed()) ? sides : sides.toReversed();
  if (clockwise === undefined) {
    const message =
      "A .mnt file does not say which way its angles turn, and counter-clockwise was taken. If they turn clockwise, pass --clockwise.";
    warnings.push({ code: "convention-assumed", message });
  }
  if (clockwise) for (const minutia of minutiae) minutia.angle = wrapAngle(-minutia.angle);
  return templateOf(minutiae, { width, height }, warnings);
}

/** Rows of "index : x, y : direction : reliability : type", then features that are passed over. */
function minTemplate(lines: Line[], { size }: PrintOptions, warnings: Warning[]): Template {
  const [width, height] = /^Image \(w,h\) +(\d+) +(\d+)/.exec(lines[0].text)?.slice(1).map(Number) ?? [];
  const [{ text: count }, ...rows] = lines.slice(width === undefined ? 0 : 1);
  const minutiae = announced(rows, Number.parseInt(count, 10), (text) => {
    const row = /^\d+ *: *(\d+), *(\d+) *: *(\d+) *: *(\d\.\d+) *: *(RIG|BIF)/.exec(text);
    if (!row) return undefined;
    const [x, y, step, reliability] = row.slice(1, 5).map(Number);
    const [angle, quality] = [toRadians(90 - MIN_STEP_DEGREES * step), clamp(Math.round(100 * reliability), 0, 100)];
    return { x, y, angle, type: row[5] === "RIG" ? "ending" : "bifurcation", quality };
  });
  return templateOf(minutiae, width === undefined ? { ...size } : { width, height }, warnings);
}
