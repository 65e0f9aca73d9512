import { RidgestatError } from "../../core/error.js";
import type { Content } from "../content/stream.js";
import { columnsWhere, isNumeric, isRowIndex } from "../tables/columns.js";
import { openTable, type Table } from "../tables/table.js";
import { expectationOf } from "./layout.js";
import type { ScoreColumns, ScoreFile, ScoreOptions } from "./options.js";
import { pairsOf } from "./read.js";

/** The start of a table, from which a user can choose its columns. */
export interface TablePreview {
  /** `name` chooses the column in the options of `readScores`: its header, or its number where that would not do. */
  columns: { name: string; header: string; numeric: boolean }[];
  /** Up to 20 rows of data, with a cell for each column. */
  rows: string[][];
  /** The columns that `readScores` would use. Empty where it could not tell, for a matrix, or where two lists stand side by side. */
  chosen: ScoreColumns;
  /** The names of the columns that have no part in that, and could be covariates or other systems. */
  spare: string[];
  /** Why `readScores` could not tell. */
  problem?: string;
  /** The sheets of a workbook. */
  sheets: string[];
}

const PREVIEW_ROWS = 20;

function choiceOf({ columns }: Table, column: number): string {
  const header = columns[column];
  return header !== "" && columns.indexOf(header) === columns.lastIndexOf(header) ? header : String(column + 1);
}

/** The columns and first rows of a score table. Of delimited text, only the start is read. `holds` is as in a `ScoreFile`. */
export function previewTable(content: Content, options: ScoreOptions = {}, holds?: ScoreFile["holds"]): TablePreview {
  const table = openTable(content, options, expectationOf(options, holds));
  const preview = {
    columns: table.columns.map((header, column) => ({
      name: choiceOf(table, column),
      header,
      numeric: isNumeric(table, column),
    })),
    rows: table.sample.slice(0, PREVIEW_ROWS).map(({ cells }) => table.columns.map((_, column) => cells[column] ?? "")),
    sheets: table.sheets ?? [],
    spare: [],
  };
  try {
    const pairs = pairsOf(table, options, { holds });
    if (pairs.table !== table) return { ...preview, chosen: {} };
    const { scores, label, names, subjects, weight, mated, shard } = pairs.layout;
    const used = [
      ...scores.map(({ column }) => column),
      label,
      names?.probe,
      names?.gallery,
      subjects?.probe,
      subjects?.gallery,
      weight?.column,
      mated,
      shard,
    ];
    // Of two lists side by side, a row is no one pair.
    const spare = columnsWhere(
      table,
      (column) => scores.length === 1 && !used.includes(column) && !isRowIndex(table, column),
    );
    const roles = Object.entries({ score: scores.length === 1 ? scores[0].column : undefined, label, ...names });
    return {
      ...preview,
      spare: spare.map((column) => choiceOf(table, column)),
      chosen: Object.fromEntries(
        roles.flatMap(([role, column]) => (column === undefined ? [] : [[role, choiceOf(table, column)]])),
      ),
    };
  } catch (error) {
    if (!(error instanceof RidgestatError)) throw error;
    return { ...preview, chosen: {}, problem: error.message };
  }
}
