import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import type { Minutia, Template, Warning } from "../../core/types.js";
import { MODEL_DPI, wrapAngle } from "../../core/units.js";
import { isRecord } from "../content/json.js";
import { quote } from "../content/text.js";
import { radiansPerUnit } from "../patterns/angles.js";
import type { PrintOptions } from "../prints/source.js";
import { templateOf } from "./template.js";
import { typeNamed } from "./types.js";

/** The `format` field of our own templates. */
export const TEMPLATE_FORMAT = "ridgestat-template";
/** The version that we write, and the newest that we read. */
export const TEMPLATE_VERSION = 1;

const shown = (value: unknown): string =>
  value === undefined
    ? "missing"
    : typeof value === "string"
      ? quote(value)
      : typeof value === "object" && value
        ? "a list or an object"
        : String(value);

function numberAt(
  owner: Record<string, unknown>,
  field: string,
  where: string,
  least = -Infinity,
  most = Infinity,
): number {
  const value = owner[field];
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, at least ${least}` : "";
  throw new RidgestatError("invalid-input", `${where}${field} is ${shown(value)}; expected a number${range}.`);
}

function minutiaOf(item: unknown, index: number, angleField: string): Minutia {
  const where = `minutia ${index + 1}: `;
  if (!isRecord(item)) throw new RidgestatError("invalid-input", `${where}expected an object with x, y and angle.`);
  const stated = item.type ?? "";
  const type = typeof stated === "object" ? undefined : typeNamed(String(stated));
  if (!type)
    throw new RidgestatError(
      "invalid-input",
      `${where}type is ${shown(item.type)}; expected ending, bifurcation or other.`,
    );
  const [x, y, angle] = ["x", "y", angleField].map((field) => numberAt(item, field, where));
  return {
    x,
    y,
    angle,
    type,
    quality: (item.quality ?? undefined) === undefined ? 0 : numberAt(item, "quality", where, 0, 100),
  };
}

/** Checks a template that was parsed from JSON, or that a caller made. */
export function jsonTemplate(value: unknown, options: PrintOptions, warnings: Warning[]): Template {
  const { format, version, minutiae: items } = isRecord(value) ? value : ({} as Record<string, unknown>);
  if (!isRecord(value) || !Array.isArray(items)) {
    const found = typeof format === "string" ? `a ${quote(format)} file` : "not a template";
    throw new RidgestatError(
      "unknown-format",
      `this is ${found}; expected width, height, dpi and a list of minutiae, as extract writes them.`,
    );
  }
  if (format === TEMPLATE_FORMAT && typeof version === "number" && version > TEMPLATE_VERSION) {
    throw new RidgestatError(
      "newer-version",
      `this is a ${TEMPLATE_FORMAT} of version ${version}, and this ridgestat reads up to version ${TEMPLATE_VERSION}. Update ridgestat.`,
    );
  }
  requireMinutiaCount(items.length);
  // SourceAFIS calls the angle `direction`, and turns it clockwise.
  const isSourceAfis = isRecord(items[0]) && "direction" in items[0] && !("angle" in items[0]);
  const minutiae = items.map((item, index) => minutiaOf(item, index, isSourceAfis ? "direction" : "angle"));
  const [width, height, dpi] = ["width", "height", "dpi"].map((field) =>
    value[field] === undefined ? undefined : numberAt(value, field, "", 1),
  );
  const scale = radiansPerUnit(
    "",
    minutiae.map(({ angle }) => angle),
    format === TEMPLATE_FORMAT ? "radians" : options.angles,
    warnings,
  );
  const sense = (options.clockwise || isSourceAfis) && format !== TEMPLATE_FORMAT ? -1 : 1;
  for (const minutia of minutiae) minutia.angle = wrapAngle(sense * scale * minutia.angle);
  // JSON may state any resolution, as a caller may.
  const frame = { width, height, ...(width ? {} : options.size), dpi: dpi && MODEL_DPI };
  const template = templateOf(minutiae, frame, warnings);
  return dpi === undefined ? template : { ...template, dpi };
}
