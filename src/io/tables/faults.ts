import { type ErrorCode, RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { quote } from "../content/text.js";
import type { Row } from "./split.js";

const LISTED_ROWS = 5;

/** As much of a table as its faults need. */
interface Table {
  columns: string[];
  warnings: Warning[];
}

/** As in: row 14: score is "n/a" */
function describeCell({ columns }: Table, row: Row, column: number): string {
  return `row ${row.number}: ${columns[column] || `column ${column + 1}`} is ${quote(row.cells[column] ?? "")}`;
}

/** The error for a cell that breaks `rule`, naming its row and column. */
export function cellError(
  table: Table,
  row: Row,
  column: number,
  rule: string,
  code: ErrorCode = "invalid-input",
): RidgestatError {
  return new RidgestatError(code, `${describeCell(table, row, column)}; ${rule}`);
}

/** Counts rows of one kind, and keeps one warning about them up to date. */
export function rowTally(warnings: Warning[], code: string, words: (rows: string) => string): (row: Row) => void {
  const numbers: number[] = [];
  let count = 0;
  const warning = { code, message: "" };
  return (row) => {
    if (count++ === 0) warnings.push(warning);
    if (count <= LISTED_ROWS) numbers.push(row.number);
    const list = `${numbers.join(", ")}${count > LISTED_ROWS ? ", ..." : ""}`;
    warning.message = words(count === 1 ? `1 row (row ${list})` : `${formatCount(count)} rows (rows ${list})`);
  };
}

/** What becomes of a row whose cell is not what was `expected`: an error, or with `skipMissing` a warning. */
export type Reject = (row: Row, column: number, expected: string) => undefined;

/** The `Reject` of one table. */
export function rejecter(table: Table, skipMissing: boolean | undefined): Reject {
  let first: string | undefined;
  const skip = rowTally(
    table.warnings,
    "rows-skipped",
    (rows) => `Skipped ${rows} without a usable value. The first is ${first}.`,
  );
  return (row, column, expected) => {
    if (!skipMissing)
      throw cellError(table, row, column, `expected ${expected}. Remove the row or pass --skip-missing.`);
    first ??= describeCell(table, row, column);
    skip(row);
  };
}
