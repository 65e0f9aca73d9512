import { RidgestatError } from "../../core/error.js";
import { requireRowCount } from "../../core/limits.js";
import type { Point, Warning } from "../../core/types.js";
import { wrapAngle } from "../../core/units.js";
import { detached } from "../content/growing.js";
import type { Content } from "../content/stream.js";
import {
  chosenColumn,
  columnName,
  columnsWhere,
  findColumn,
  isNumeric,
  isRowIndex,
  knows,
  listColumns,
  type Role,
} from "../tables/columns.js";
import { rejecter } from "../tables/faults.js";
import { numberReader } from "../tables/numbers.js";
import { hasHeader, openTable, type Table, type TableOptions } from "../tables/table.js";
import { ANGLE, type AngleUnit, radiansPerUnit } from "./angles.js";

/** The column of a point's position across. */
export const X: Role = {
  names: [/^x(px|pixels?|pos|position|coord|coordinate)?$|^(pos|position)x$/, /^(x1|col|column)$/],
};
/** The column of a point's position down. */
export const Y: Role = { names: [/^y(px|pixels?|pos|position|coord|coordinate)?$|^(pos|position)y$/, /^(x2|row)$/] };
/** The column that names a point's print. */
export const PRINT: Role = {
  flag: "--print-column",
  names: [/^print(id|name)?$/, /^(pattern|image|file|object|finger|fingerprint|subject)(id|name)?$/],
};

/** How to read a table of point patterns. */
export interface PatternOptions extends TableOptions {
  /** The column that names each point's print, by header or by number from 1. */
  printColumn?: string;
  /** Columns to read as further coordinates, after x and y; "all" for every column of numbers but the angle. None by default. */
  further?: readonly string[] | "all";
  /** The unit of the angles. By default the header or the values tell. */
  angles?: AngleUnit;
}

/** A point of a pattern. */
export interface PatternPoint extends Point {
  /** Radians in [0, 2 pi), where the table has a column of angles. */
  angle?: number;
  /** The further coordinates, where any were asked for. */
  further?: number[];
}

/** The point patterns of a table. */
export interface Patterns {
  /** In the order of their first rows. */
  prints: { name: string; points: PatternPoint[] }[];
  /** The headers of the further coordinates. */
  further: string[];
  /** The headers of the columns of numbers that were not read. */
  unused: string[];
  warnings: Warning[];
}

/** The columns x and y. Without a header they come first, or after the print's if `named`. */
export function positionColumns(table: Table, named = false): [x: number, y: number] {
  const [x, y] = [findColumn(table, X), findColumn(table, Y)];
  if (x !== undefined && y !== undefined) return [x, y];
  const numeric = columnsWhere(
    table,
    (column) => (column > 0 || !named) && isNumeric(table, column) && !(hasHeader(table) && isRowIndex(table, column)),
  );
  // R names the columns of a bare matrix V1, V2.
  const isUnnamed = numeric.every((column) => /^(V\d+)?$/.test(table.columns[column]));
  if (numeric.length >= 2 && isUnnamed) return [numeric[0], numeric[1]];
  throw new RidgestatError(
    "invalid-input",
    `expected the columns ${named ? "print, " : ""}x and y. ${listColumns(table)}`,
  );
}

function readRows(content: Content, options: PatternOptions, named: boolean): Patterns {
  const asked = options.further === "all" ? [] : (options.further ?? []);
  const table = openTable(content, options, { isKnown: knows([X, Y, PRINT, ANGLE], [options.printColumn, ...asked]) });
  const position = positionColumns(table, named);
  let print = findColumn(table, PRINT, options.printColumn);
  if (named && print === undefined) {
    if (position[0] !== 1)
      throw new RidgestatError(
        "invalid-input",
        `no column names the prints. ${listColumns(table)} Choose one with --print-column.`,
      );
    print = 0;
    if (table.columns[0])
      table.warnings.push({
        code: "column-inferred",
        message: `Took ${columnName(table, 0)} for the names of the prints. Choose with --print-column.`,
      });
  }
  const angle = named ? findColumn(table, ANGLE) : undefined;
  const spare = columnsWhere(
    table,
    (column) => ![print, angle, ...position].includes(column) && isNumeric(table, column) && !isRowIndex(table, column),
  );
  const further = options.further === "all" ? spare : asked.map((name) => chosenColumn(table, name));
  const columns = [...position, ...further, ...(angle === undefined ? [] : [angle])];
  const readers = columns.map((column) => numberReader(table, [column]));
  const reject = rejecter(table, options.skipMissing);

  const prints = new Map<string, PatternPoint[]>();
  let count = 0;
  for (const row of table.rows) {
    const values = columns.map((column, i) => readers[i](row, column));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    const name = print === undefined ? "" : (row.cells[print] ?? "");
    if (bad >= 0) reject(row, columns[bad], "a number");
    else if (print !== undefined && name === "") reject(row, print, "the name of a print");
    else {
      requireRowCount(++count, "points");
      const point: PatternPoint = { x: values[0], y: values[1] };
      if (angle !== undefined) point.angle = values.at(-1);
      if (further.length > 0) point.further = values.slice(2, 2 + further.length);
      if (!prints.get(name)?.push(point)) prints.set(detached(name), [point]);
    }
  }
  if (angle !== undefined) {
    const points = [...prints.values()].flat() as Required<PatternPoint>[];
    const scale = radiansPerUnit(
      table.columns[angle],
      points.map((point) => point.angle),
      options.angles,
      table.warnings,
    );
    for (const point of points) point.angle = wrapAngle(scale * point.angle);
  }
  const nameOf = (column: number): string => table.columns[column] || `column ${column + 1}`;
  return {
    prints: Array.from(prints, ([name, points]) => ({ name, points })),
    further: further.map(nameOf),
    unused: spare.filter((column) => !further.includes(column)).map(nameOf),
    warnings: table.warnings,
  };
}

/** Reads the point patterns of several prints from a table with the columns print, x, y and perhaps angle. */
export function readPatterns(content: Content, options: PatternOptions = {}): Patterns {
  return readRows(content, options, true);
}

/** Reads one point pattern from a table with the columns x and y. */
export function readPoints(content: Content, options: TableOptions = {}): { points: Point[]; warnings: Warning[] } {
  const { prints, warnings } = readRows(content, options, false);
  if (prints.length > 1)
    throw new RidgestatError(
      "ambiguous-input",
      `the table holds the points of ${prints.length} prints; expected one. Keep the rows of one print.`,
    );
  return { points: prints[0]?.points ?? [], warnings };
}
