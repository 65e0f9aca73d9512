import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import type { Template } from "../../core/types.js";
import { TWO_PI } from "../../core/units.js";
import { csvRow } from "../tables/write.js";
import { jsonTemplate, TEMPLATE_FORMAT, TEMPLATE_VERSION } from "./json.js";
import { INCITS_STEPS, ISO_STEPS } from "./records.js";
import { MINUTIA_TYPES } from "./types.js";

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
 * A template as the bytes of a file. JSON keeps everything. The others round positions to pixels and angles to their
 * own steps, but for CSV; xyt keeps no types, and neither xyt nor CSV the size or the resolution.
 */
export function writeTemplate(template: Template, format: TemplateFormat = "json"): Uint8Array {
  requireChoice("format", format, TEMPLATE_FORMATS);
  const checked = jsonTemplate({ ...template, format: TEMPLATE_FORMAT, version: TEMPLATE_VERSION }, {}, []);
  return format === "iso" || format === "ansi"
    ? binaryRecord(checked, format)
    : new TextEncoder().encode(textOf(checked, format));
}

function textOf({ width, height, dpi, minutiae }: Template, format: TemplateFormat): string {
  if (format === "json") {
    const head = JSON.stringify({ format: TEMPLATE_FORMAT, version: TEMPLATE_VERSION, width, height, dpi }).slice(
      0,
      -1,
    );
    return `${head},"minutiae":[\n${minutiae.map((minutia) => JSON.stringify(minutia)).join(",\n")}\n]}\n`;
  }
  if (format === "csv") {
    return [
      ["x", "y", "angle (radians)", "type", "quality"],
      ...minutiae.map(({ x, y, angle, type, quality }) => [x, y, angle, type, quality]),
    ]
      .map(csvRow)
      .join("");
  }
  const lines = minutiae.map(({ x, y, angle, quality }) => {
    const [row, step] =
      format === "xyt"
        ? [height - Math.round(y), stepOf(angle + Math.PI, 360)]
        : [Math.round(y), stepOf(angle, INCITS_STEPS)];
    return `${Math.round(x)} ${row} ${step} ${Math.round(quality)}\n`;
  });
  return lines.join("");
}

function binaryRecord({ width, height, dpi, minutiae }: Template, format: "iso" | "ansi"): Uint8Array {
  const refuse = (rule: string): RidgestatError =>
    new RidgestatError("invalid-input", `An ${format.toUpperCase()} record ${rule}. Write JSON instead.`);
  if (minutiae.length > MAX_IN_VIEW)
    throw refuse(`holds at most ${MAX_IN_VIEW} minutiae, and the print has ${minutiae.length}`);
  const dots = Math.round(dpi / 2.54);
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
