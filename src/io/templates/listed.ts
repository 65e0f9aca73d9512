// Minutiae in a table: CSV and its kin in our own conventions, and the bare columns of NBIS's xyt.
import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import type { Minutia, Template, Warning } from "../../core/types.js";
import { wrapAngle } from "../../core/units.js";
import { ANGLE, radiansPerUnit } from "../patterns/angles.js";
import { PRINT, positionColumns, X, Y } from "../patterns/points.js";
import type { PrintOptions, PrintSource } from "../source.js";
import { findColumn, isNumeric, knows, listColumns, type Role } from "../tables/columns.js";
import { cellError } from "../tables/faults.js";
import { numberReader } from "../tables/numbers.js";
import { isMissing } from "../tables/numerals.js";
import type { Row } from "../tables/split.js";
import { hasHeader, openTable, type Table } from "../tables/table.js";
import { quote } from "../text.js";
import { describeCount } from "./describe.js";
import { heightWithEqualMargins, templateOf, toRadians } from "./template.js";
import { typeNamed } from "./types.js";

const TYPE: Role = { names: [/^(minutia)?(type|kind)$/] };
const QUALITY: Role = { names: [/^(quality|qual|q|reliability)$/] };
// Angles spread round the circle stay under 180 this many times running less than once in a thousand.
const TELLING_COUNT = 10;

/** The prints of a table of minutiae: one, or one for each name in a column of prints. */
export function listedSources(
  bytes: Uint8Array,
  options: PrintOptions,
): { format: "xyt" | "csv"; sources: PrintSource[] } {
  const table = openTable(bytes, options, { isKnown: knows([X, Y, ANGLE, TYPE, QUALITY], []) });
  const isBare = !hasHeader(table);
  const [x, y] = positionColumns(table);
  const angle = isBare ? (y === 1 && isNumeric(table, 2) ? 2 : undefined) : findColumn(table, ANGLE);
  if (angle === undefined)
    throw new RidgestatError("invalid-input", `minutiae need the columns x, y and angle. ${listColumns(table)}`);
  const quality = isBare ? (isNumeric(table, 3) ? 3 : undefined) : findColumn(table, QUALITY);
  const readMinutia = minutiaReader(table, { x, y, angle, quality, type: findColumn(table, TYPE) });

  const print = findColumn(table, PRINT);
  const prints = new Map<string, Minutia[]>();
  for (const row of table.rows) {
    const name = print === undefined ? "" : (row.cells[print] ?? "");
    if (!prints.has(name)) prints.set(name, []);
    requireMinutiaCount(prints.get(name)?.push(readMinutia(row)) ?? 0);
  }
  const angles = [...prints.values()].flat().map((minutia) => minutia.angle);
  const isXyt =
    options.xyt !== undefined ||
    (isBare &&
      options.angles === undefined &&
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
        return templateOf(
          minutiae.map((minutia) => ({ ...minutia, angle: wrapAngle(scale * minutia.angle) })),
          options.size ?? {},
          warnings,
        );
      },
    }),
  );
  return { format: isXyt ? "xyt" : "csv", sources };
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

/** NBIS counts y up from the bottom and points the other way. With -m1 it follows INCITS 378, in steps of 2 degrees. */
function xytTemplate(listed: Minutia[], { xyt, size }: PrintOptions, warnings: Warning[]): Template {
  const largest = Math.max(...listed.map(({ angle }) => angle));
  if (xyt === "m1" && largest > 180)
    throw new RidgestatError(
      "invalid-option",
      `an angle is ${largest}, and those of mindtct -m1 stay under 180. Pass --xyt nbis.`,
    );
  const isM1 = xyt ? xyt === "m1" : largest < 180 && listed.length >= TELLING_COUNT;
  if (!xyt && largest < 180) {
    const [taken, other] = isM1 ? ["that of mindtct -m1", "nbis"] : ["NBIS's default", "m1"];
    warnings.push({
      code: "convention-assumed",
      message: `No angle reaches 180, so either xyt convention fits; ${taken} was taken. If that is wrong, pass --xyt ${other}.`,
    });
  }
  if (isM1)
    return templateOf(
      listed.map((minutia) => ({ ...minutia, angle: toRadians(2 * minutia.angle) })),
      size ?? {},
      warnings,
    );
  const height = size?.height ?? heightWithEqualMargins(listed);
  const minutiae = listed.map((minutia) => ({
    ...minutia,
    y: height - minutia.y,
    angle: toRadians((minutia.angle + 180) % 360),
  }));
  return templateOf(minutiae, { width: size?.width, height }, warnings);
}
