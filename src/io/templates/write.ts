import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { MIN_MINUTIAE } from "../../core/template.js";
import type { Template } from "../../core/types.js";
import { MODEL_DPI, TWO_PI } from "../../core/units.js";
import { csvRow } from "../tables/write.js";
import { jsonTemplate, TEMPLATE_FORMAT, TEMPLATE_VERSION } from "./json.js";
import { DOTS_TAKEN_FOR_DPI, INCITS_STEPS, ISO_STEPS } from "./records.js";
import { isBelievable, isSparse, LEAST_TOP_QUALITY } from "./template.js";
import { MINUTIA_TYPES } from "./types.js";
import { likelierConvention, provesDefault, xytNote } from "./xyt.js";

/** "iso" is ISO/IEC 19794-2:2005, "ansi" is INCITS 378-2004, "xyt" is NBIS's default and "xyt-m1" that of `mindtct -m1`. */
export type TemplateFormat = (typeof TEMPLATE_FORMATS)[number];

/** The formats that `writeTemplate` writes. */
export const TEMPLATE_FORMATS = ["json", "xyt", "xyt-m1", "iso", "ansi", "csv"] as const;

const MAX_IN_VIEW = 255;
const MAX_COORDINATE = 0x3fff;
// INCITS 378 wants a vendor that is not zero. This is the registered code for "unknown".
const UNKNOWN_VENDOR = 0x0103;

const stepOf = (angle: number, steps: number): number => Math.round((angle * steps) / TWO_PI) % steps;
const u16 = (value: number): number[] => [value >> 8, value & 255];

/**
 * A template as the bytes of a file, which `readPrint` reads back with no options. JSON and CSV keep everything. The
 * others round positions to pixels and angles to their own steps, and xyt keeps no types.
 */
export function writeTemplate(template: Template, format: TemplateFormat = "json"): Uint8Array {
  requireChoice("format", format, TEMPLATE_FORMATS);
  const checked = jsonTemplate({ ...template, format: TEMPLATE_FORMAT, version: TEMPLATE_VERSION }, {}, []);
  if (format !== "json" && !isBelievable(checked.dpi)) {
    const message = `At ${checked.dpi} dpi, a file in the format ${format} would not be believed when it is read. Write JSON instead.`;
    throw new RidgestatError("invalid-input", message);
  }
  return format === "iso" || format === "ansi"
    ? binaryRecord(checked, format)
    : new TextEncoder().encode(textOf(checked, format));
}

function textOf(template: Template, format: TemplateFormat): string {
  const { width, height, dpi, minutiae } = template;
  if (format === "json") {
    const head = JSON.stringify({ format: TEMPLATE_FORMAT, version: TEMPLATE_VERSION, width, height, dpi }).slice(
      0,
      -1,
    );
    return `${head},"minutiae":[\n${minutiae.map((minutia) => JSON.stringify(minutia)).join(",\n")}\n]}\n`;
  }
  if (format === "csv") {
    return [
      ["x", "y", "angle (radians)", "type", "quality", "image width", "image height", "dpi"],
      ...minutiae.map(({ x, y, angle, type, quality }) => [x, y, angle, type, quality, width, height, dpi]),
    ]
      .map(csvRow)
      .join("");
  }
  return xytText(template, format === "xyt" ? "nbis" : "m1");
}

/** A file that would be read rightly as it is gets no note, for the sake of programs that want four columns and no more. */
function xytText(template: Template, convention: "nbis" | "m1"): string {
  const rows = template.minutiae.map(({ x, y, angle, quality }) => ({
    x: Math.round(x),
    y: convention === "nbis" ? template.height - Math.round(y) : Math.round(y),
    angle: convention === "nbis" ? stepOf(angle + Math.PI, 360) : stepOf(angle, INCITS_STEPS),
    quality: Math.round(quality),
  }));
  const isTold =
    convention === "nbis" ? provesDefault(rows.map(({ angle }) => angle)) : likelierConvention(rows) === "m1";
  const top = Math.max(...rows.map(({ quality }) => quality));
  const isDoubted = !isTold || (top > 0 && top <= LEAST_TOP_QUALITY) || isSparse(rows);
  const note =
    template.dpi !== MODEL_DPI || (isDoubted && rows.length >= MIN_MINUTIAE) ? xytNote(convention, template) : "";
  return rows.map(({ x, y, angle, quality }, i) => `${x} ${y} ${angle} ${quality}${i === 0 ? note : ""}\n`).join("");
}

function binaryRecord({ width, height, dpi, minutiae }: Template, format: "iso" | "ansi"): Uint8Array {
  const refuse = (rule: string): RidgestatError =>
    new RidgestatError("invalid-input", `An ${format.toUpperCase()} record ${rule}. Write JSON instead.`);
  if (minutiae.length > MAX_IN_VIEW)
    throw refuse(`holds at most ${MAX_IN_VIEW} minutiae, and the print has ${minutiae.length}`);
  const nearest = Math.round(dpi / 2.54);
  const dots = DOTS_TAKEN_FOR_DPI.includes(nearest) ? nearest + 1 : nearest;
  if (Math.max(width, height, dots) > 0xffff) throw refuse("holds sizes and resolutions up to 65,535");
  const body = minutiae.flatMap(({ x, y, angle, type, quality }) => {
    const [column, row] = [Math.round(x), Math.round(y)];
    if (Math.min(column, row) < 0 || Math.max(column, row) > MAX_COORDINATE)
      throw refuse(`holds positions from 0 to ${MAX_COORDINATE}, and a minutia is at (${x}, ${y})`);
    return [
      ...u16((MINUTIA_TYPES.indexOf(type) << 14) | column),
      ...u16(row),
      stepOf(angle, format === "iso" ? ISO_STEPS : INCITS_STEPS),
      Math.round(quality),
    ];
  });
  const length = body.length + (format === "iso" ? 30 : 32);
  const sized = format === "iso" ? [0, length] : [length, UNKNOWN_VENDOR, 0];
  const header = [...sized, 0, width, height, dots, dots].flatMap(u16);
  // One view, of an unknown finger, as a plain live scan of unstated quality; no extended data.
  return Uint8Array.from([
    ...new TextEncoder().encode("FMR\0 20\0"),
    ...header,
    1,
    0,
    0,
    0,
    0,
    minutiae.length,
    ...body,
    0,
    0,
  ]);
}
