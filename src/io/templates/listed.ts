// Minutiae in a table: CSV and its kin in our own conventions, and the bare columns of NBIS's xyt.
import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import type { Minutia, Warning } from "../../core/types.js";
import { MODEL_DPI, wrapAngle } from "../../core/units.js";
import { quote } from "../content/text.js";
import { ANGLE, radiansPerUnit } from "../patterns/angles.js";
import { PRINT, positionColumns, X, Y } from "../patterns/points.js";
import type { PrintOptions, PrintSource } from "../prints/source.js";
import { findColumn, isNumeric, knows, listColumns, type Role } from "../tables/columns.js";
import { cellError } from "../tables/faults.js";
import { nameKey } from "../tables/header.js";
import { numberReader } from "../tables/numbers.js";
import { isMissing } from "../tables/numerals.js";
import type { Row } from "../tables/split.js";
import { hasHeader, openTable, type Table } from "../tables/table.js";
import { describeCount } from "./describe.js";
import { type Frame, LEAST_TOP_QUALITY, templateOf } from "./template.js";
import { typeNamed } from "./types.js";
import { plainXyt, xytTemplate } from "./xyt.js";

// The units of length that a header may name after x or y, each in inches.
const UNITS: [name: string, inches: number][] = [
  ["mm|millimet(re|er)s?", 1 / 25.4],
  ["cm|centimet(re|er)s?", 1 / 2.54],
  ["001mm", 1 / 2540],
  ["[uµμ]m|microns?|micromet(re|er)s?", 1 / 25_400],
  ["in|inch(es)?", 1],
];
const inUnit = (axis: string, name: string): RegExp => new RegExp(`^${axis}(in)?(${name})$`);
const [X_MEASURED, Y_MEASURED] = ["x", "y"].map(
  (axis): Role => ({ names: [inUnit(axis, UNITS.map(([name]) => name).join("|"))] }),
);
const TYPE: Role = { names: [/^(minutia)?(type|kind)$/] };
const QUALITY: Role = { names: [/^(quality|qual|q|reliability)$/] };
const FRAME: Record<"width" | "height" | "dpi", Role> = {
  width: { names: [/^imagewidth$/] },
  height: { names: [/^imageheight$/] },
  dpi: { names: [/^(dpi|ppi)$/] },
};
// x, y, angle, quality and two more. A wider table with no header is something else, such as a map of the image.
const MOST_BARE_COLUMNS = 6;

/** The prints of a table of minutiae: one, or one for each name in a column of prints. */
export function listedSources(
  bytes: Uint8Array,
  options: PrintOptions,
): { format: "xyt" | "csv"; sources: PrintSource[] } {
  const plain = options.angles || options.clockwise || options.decimal ? undefined : plainXyt(bytes);
  if (plain?.some(({ quality }) => quality > LEAST_TOP_QUALITY)) {
    requireMinutiaCount(plain.length);
    const read: PrintSource["read"] = (warnings) => xytTemplate(plain, options, warnings);
    return { format: "xyt", sources: [{ kind: "minutiae", description: describeCount(plain.length), read }] };
  }
  const table = openTable(bytes, options, { isKnown: knows([X, Y, X_MEASURED, Y_MEASURED, ANGLE, TYPE, QUALITY], []) });
  const isBare = !hasHeader(table);
  if (isBare && table.columns.length > MOST_BARE_COLUMNS)
    throw new RidgestatError(
      "unknown-format",
      `this is a table of ${table.columns.length} columns with no header, and not a list of minutiae. If it is one, head its columns x, y and angle.`,
    );
  const { x, y, inches } = placeColumns(table);
  const angle = isBare ? (y === 1 && isNumeric(table, 2) ? 2 : undefined) : findColumn(table, ANGLE);
  if (angle === undefined)
    throw new RidgestatError("invalid-input", `minutiae need the columns x, y and angle. ${listColumns(table)}`);
  const quality = isBare ? (isNumeric(table, 3) ? 3 : undefined) : findColumn(table, QUALITY);
  const readMinutia = minutiaReader(table, { x, y, angle, quality, type: findColumn(table, TYPE) });

  const print = findColumn(table, PRINT);
  const prints = new Map<string, Minutia[]>();
  const frames = new Map<string, Frame>();
  const readFrame = frameReader(table);
  for (const row of table.rows) {
    const name = print === undefined ? "" : (row.cells[print] ?? "");
    if (!prints.has(name)) prints.set(name, []);
    frames.set(name, readFrame(row, frames.get(name)));
    requireMinutiaCount(prints.get(name)?.push(readMinutia(row)) ?? 0);
  }
  const all = [...prints.values()].flat();
  // A table with a resolution is one of ours.
  if (findColumn(table, FRAME.dpi) === undefined) settleQualities(all, isBare, options, table.warnings);
  const angles = all.map((minutia) => minutia.angle);
  const isXyt =
    options.xyt !== undefined ||
    (isBare &&
      options.angles === undefined &&
      !options.clockwise &&
      table.delimiter !== undefined &&
      /[ \t]/.test(table.delimiter) &&
      angles.every(Number.isInteger));
  const scale = isXyt ? 1 : radiansPerUnit(table.columns[angle], angles, options.angles, table.warnings);
  if (isBare && !isXyt) {
    const message =
      "The columns have no header, and were read as x, y and angle, with y down and ISO directions. For NBIS's conventions pass --xyt nbis.";
    table.warnings.push({ code: "convention-assumed", message });
  }
  const sources = Array.from(
    prints,
    ([name, minutiae]): PrintSource => ({
      kind: "minutiae",
      description: `${name && `${quote(name)}, `}${describeCount(minutiae.length)}`,
      read(warnings) {
        warnings.push(...table.warnings);
        if (isXyt) return xytTemplate(minutiae, options, warnings);
        const { dpi: imageDpi = MODEL_DPI, ...size } = options.size ?? { dpi: undefined };
        const frame = { ...frames.get(name), ...size };
        if (inches) frame.dpi = options.dpi ?? frame.dpi ?? imageDpi;
        const [across, down] = inches?.map((unit) => unit * (frame.dpi as number)) ?? [1, 1];
        return templateOf(
          minutiae.map((minutia) => ({
            ...minutia,
            x: across * minutia.x,
            y: down * minutia.y,
            angle: wrapAngle((options.clockwise ? -scale : scale) * minutia.angle),
          })),
          frame,
          warnings,
        );
      },
    }),
  );
  return { format: isXyt ? "xyt" : "csv", sources };
}

/** Columns in pixels, or else in a unit of length that their headers name. */
function placeColumns(table: Table): { x: number; y: number; inches?: number[] } {
  const [x, y] =
    findColumn(table, X) === undefined ? [X_MEASURED, Y_MEASURED].map((role) => findColumn(table, role)) : [];
  if (x === undefined || y === undefined) {
    const [across, down] = positionColumns(table);
    return { x: across, y: down };
  }
  const inchesOf = (column: number): number[] =>
    UNITS.flatMap(([name, inches]) => (inUnit("[xy]", name).test(nameKey(table.columns[column])) ? inches : []));
  return { x, y, inches: [x, y].flatMap(inchesOf) };
}

function minutiaReader(
  table: Table,
  columns: { x: number; y: number; angle: number; quality?: number; type?: number },
): (row: Row) => Minutia {
  const numeric = (
    column: number,
    expected = "a number",
    fits: (value: number) => boolean = Number.isFinite,
  ): ((row: Row) => number) => {
    const read = numberReader(table, [column]);
    return (row) => {
      const value = read(row, column);
      if (!fits(value)) throw cellError(table, row, column, `expected ${expected}. Correct or remove the row.`);
      return value;
    };
  };
  const [x, y, angle] = [columns.x, columns.y, columns.angle].map((column) => numeric(column));
  const { quality: qualityAt = -1, type: typeAt = -1 } = columns;
  const quality = numeric(qualityAt, "a quality from 0 to 100", (value) => value >= 0 && value <= 100);
  const type = (row: Row): Minutia["type"] => {
    const found = typeNamed(row.cells[typeAt] ?? "");
    if (!found) throw cellError(table, row, typeAt, "expected ending, bifurcation or other.");
    return found;
  };
  return (row) => ({
    x: x(row),
    y: y(row),
    angle: angle(row),
    type: type(row),
    quality: isMissing(row.cells[qualityAt] ?? "") ? 0 : quality(row),
  });
}

/** Reads the size and the resolution, which must be the same in every row of a print. */
function frameReader(table: Table): (row: Row, earlier?: Frame) => Frame {
  const columns = Object.entries(FRAME).flatMap(([key, role]) => {
    const column = findColumn(table, role);
    return column === undefined ? [] : { key: key as keyof typeof FRAME, column, read: numberReader(table, [column]) };
  });
  return (row, earlier) => {
    const frame = { ...earlier };
    for (const { key, column, read } of columns) {
      if (isMissing(row.cells[column] ?? "")) continue;
      const value = read(row, column);
      frame[key] ??= value;
      if (!(value > 0 && value === frame[key]))
        throw cellError(table, row, column, "expected a number above 0, the same in every row of a print.");
    }
    return frame;
  };
}

/** Taken as they stand, such qualities would make every minutia count for little. */
function settleQualities(minutiae: Minutia[], isBare: boolean, { xyt }: PrintOptions, warnings: Warning[]): void {
  const top = minutiae.reduce((most, { quality }) => Math.max(most, quality), 0);
  const areShares = top <= 1 && minutiae.some(({ quality }) => !Number.isInteger(quality));
  if (top === 0 || !(areShares || (isBare && !xyt && top <= LEAST_TOP_QUALITY))) return;
  for (const minutia of minutiae) minutia.quality *= areShares ? 100 : 0;
  const message = areShares
    ? "No quality passes 1, so they were taken for shares and multiplied by 100."
    : `The fourth column never passes ${top}, so it was not taken for qualities from 0 to 100. To use it, give the columns a header.`;
  warnings.push({ code: "quality-unit", message });
}
