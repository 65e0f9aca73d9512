import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { type Content, peek } from "../content/stream.js";
import { SAMPLE_CELLS, SAMPLE_ROWS } from "./delimiter.js";
import { rowTally } from "./faults.js";
import { filledWidth, findHeader, headerCells, isComment, nameKey } from "./header.js";
import { type DecimalMark, isNumeral } from "./numerals.js";
import { openSheet } from "./open-sheet.js";
import type { Sheet } from "./sheet.js";
import type { Row } from "./split.js";

/** What a table may leave unsaid. */
export interface TableOptions {
  /** The decimal mark, for numbers such as 1,234 that can be read in two ways. */
  decimal?: DecimalMark;
  /** The sheet of a workbook, by name or by number from 1. */
  sheet?: string;
  /** Leaves out rows that lack a usable value, with a warning, where they would be refused. */
  skipMissing?: boolean;
}

/** What a reader expects of its table. */
export interface Expectation {
  /** Whether a header, as `nameKey` gives it, is one that the reader looks for. */
  isKnown(key: string): boolean;
  /** Lines such as 0,25 are one number and not two. */
  oneColumn?: boolean;
  /** A row of empty cells is data. */
  keepBlank?: boolean;
}

/** A table whose header has been found, and whose rows are still to be read. */
export interface Table extends Omit<Sheet, "rows" | "columns"> {
  /** The header's cells; empty text where a column has none. */
  columns: string[];
  decimal?: DecimalMark;
  /** The first rows of data. */
  sample: Row[];
  /** All the rows of data. They can be gone through once. */
  rows: Iterable<Row>;
  /** Grows as the rows are read. */
  warnings: Warning[];
}

/** Whether any column has a name. */
export const hasHeader = ({ columns }: Table): boolean => columns.some((name) => name !== "");

/** Finds the header and the data of a table in delimited text, xlsx or JSON. */
export function openTable(content: Content, options: TableOptions, expectation: Expectation): Table {
  if (options.decimal !== undefined) requireChoice("decimal", options.decimal, ["point", "comma"]);
  const warnings: Warning[] = [];
  return tableOf(
    openSheet(content, options.sheet, expectation.oneColumn ?? false, warnings),
    options,
    expectation,
    warnings,
  );
}

/** The same for a sheet that is open. */
export function tableOf(
  sheet: Sheet,
  options: TableOptions,
  expectation: Expectation,
  warnings: Warning[] = [],
): Table {
  const weight = ({ cells }: Row): number => Math.max(cells.length, SAMPLE_CELLS / SAMPLE_ROWS);
  // The cap on one row's weight keeps a few rows in the sample of a very wide table.
  const [head, all] = peek(withoutBlanks(sheet.rows, expectation.keepBlank), SAMPLE_CELLS, (row) =>
    Math.min(weight(row), SAMPLE_CELLS / 4),
  );
  const found = sheet.columns ? { dataStart: 0, width: sheet.columns.length } : findHeader(head, expectation.isKnown);
  const { header, dataStart, width } = { header: undefined, ...found };
  const names = sheet.columns ?? (header ? headerCells(header, width) : []);
  const columns = columnsOf(names, width, sheet.delimiter, head.slice(dataStart), warnings);

  const title = rowTally(
    warnings,
    "title-rows",
    (rows) => `Took ${rows} above the table for a title, and left out the numbers there.`,
  );
  for (const row of head.slice(0, dataStart))
    if (row !== header && !isComment(row) && row.cells.some(isNumeral)) title(row);
  if (header && !names.some((name) => expectation.isKnown(nameKey(name))) && names.some(holdsNumber)) {
    const message = `Took row ${header.number} for the header, though it holds a number. If it is data, correct it.`;
    warnings.push({ code: "title-rows", message });
  }
  const table: Table = { ...sheet, columns, decimal: options.decimal, sample: [], rows: [], warnings };
  const isRepeat = repeatTest(header);
  table.sample = head.slice(dataStart).filter((row) => !isRepeat(row) && !isRemark(row, columns.length));
  if (table.sample.length === 0) throw new RidgestatError("invalid-input", "the table has no rows of data.");
  table.rows = dataRows(table, all, head[dataStart].number, isRepeat, options);
  return table;
}

const holdsNumber = (cell: string): boolean => /\d[.,]\d/.test(cell) || cell.split(/\s+/).some(isNumeral);

function* withoutBlanks(rows: Iterable<Row>, keepBlank = false): Generator<Row> {
  for (const row of rows)
    if (row.cells[0] || filledWidth(row.cells) > 0 || (keepBlank && row.cells.length > 1)) yield row;
}

function columnsOf(
  names: string[],
  width: number,
  delimiter: string | undefined,
  data: Row[],
  warnings: Warning[],
): string[] {
  const isOneShort = delimiter !== undefined && names.length > 0 && names.length === width - 1;
  if (isOneShort && data.some(({ cells }) => cells[width - 1]) && hasRowNames(data, delimiter, warnings))
    return ["", ...names];
  return names.length > 0 && delimiter !== undefined
    ? names
    : Array.from({ length: Math.max(width, names.length) }, (_, i) => names[i] ?? "");
}

/** R's write.table puts row names under no header. They are all different, and quoted unless it is told otherwise. */
function hasRowNames(rows: Row[], delimiter: string, warnings: Warning[]): boolean {
  if (rows.every(({ cells }, i) => cells[0] === String(i + 1))) return true;
  const isEven = rows.every(({ cells }) => cells.length === rows[0].cells.length);
  if (!isEven || new Set(rows.map(({ cells }) => cells[0])).size < rows.length) return false;
  if (rows.every(({ isQuoted }) => isQuoted)) return true;
  // Between commas, the extra cell may as well be the fraction of a number with a decimal comma.
  if (delimiter === ",") return false;
  const message =
    "The header is one cell short, so the first column was taken for row names, as R writes them. If that is wrong, give every column a name.";
  warnings.push({ code: "column-inferred", message });
  return true;
}

/** Files that were joined end to end repeat their header. */
function repeatTest(header: Row | undefined): (row: Row) => boolean {
  if (!header) return () => false;
  const last = filledWidth(header.cells) - 1;
  return ({ cells }) =>
    cells[last] === header.cells[last] && cells.every((cell, i) => nameKey(cell) === nameKey(header.cells[i] ?? ""));
}

/** A name may start with #, so a comment must also lack the shape of a row. */
const isRemark = (row: Row, width: number): boolean =>
  isComment(row) && (width === 1 || row.cells.length !== width || row.cells[0] === "#");

// A row that a spreadsheet's user has added would otherwise pass for a print or a pair.
const TOTALS = /^((grand |sub)?totals?|sum):?$/i;

function* dataRows(
  table: Table,
  rows: Iterable<Row>,
  first: number,
  isRepeat: (row: Row) => boolean,
  options: TableOptions,
): Generator<Row> {
  const { columns, delimiter, warnings } = table;
  const comment = rowTally(warnings, "comment-rows", (rows) => `Left out ${rows} marked as a comment.`);
  const short = rowTally(
    warnings,
    "short-rows",
    (rows) => `Found fewer cells than columns in ${rows}. Check that the file is whole.`,
  );
  const skipped = rowTally(warnings, "rows-skipped", (rows) => `Skipped ${rows} with too few cells.`);
  const totals = rowTally(warnings, "rows-skipped", (rows) => `Skipped ${rows} of totals.`);
  const width = columns.length;
  const filled = filledWidth(columns) || width;
  for (const row of rows) {
    const { cells } = row;
    if (row.number < first || isRepeat(row)) continue;
    if (cells[0].charCodeAt(0) < 48 && isRemark(row, width)) {
      comment(row);
    } else if (cells[0].charCodeAt(0) > 64 && TOTALS.test(cells[0])) {
      if (!options.skipMissing)
        throw new RidgestatError("invalid-input", `row ${row.number} holds totals. Remove it or pass --skip-missing.`);
      totals(row);
    } else if (cells.length === width || delimiter === undefined) {
      yield row;
    } else if (filledWidth(cells) > width) {
      const remedy =
        delimiter === ","
          ? "Put quotation marks round a cell that holds a comma, or separate the cells with semicolons"
          : "Give every row the same columns";
      throw new RidgestatError(
        "malformed-file",
        `row ${row.number} has ${filledWidth(cells)} cells, and the table has ${width}. ${remedy}.`,
      );
    } else if (delimiter !== " " || cells.length >= filled) {
      if (cells.length < filled) short(row);
      yield row;
    } else if (options.skipMissing) {
      skipped(row);
    } else {
      // Between spaces an empty cell leaves no trace, so the others cannot be given their columns.
      throw new RidgestatError(
        "malformed-file",
        `row ${row.number} has ${cells.length} of the table's ${width} cells. Complete the row or pass --skip-missing.`,
      );
    }
  }
}
