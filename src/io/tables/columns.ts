import { RidgestatError } from "../../core/error.js";
import { quote } from "../content/text.js";
import { nameKey } from "./header.js";
import { isMissing, isNumeral } from "./numerals.js";
import { hasHeader, type Table } from "./table.js";

const LISTED_COLUMNS = 20;

/** How a column is found: by the user's choice, or else by the first of the patterns that some header fits. */
export interface Role {
  /** The flag that chooses it. */
  flag?: string;
  /** Each is tested on a header as `nameKey` gives it. */
  names: RegExp[];
}

/** The test of whether a header is the usual name of one of the roles, or one that the user chose. */
export const knows =
  (roles: readonly Role[], chosen: readonly (string | undefined)[]) =>
  (key: string): boolean =>
    key !== "" &&
    (chosen.some((name) => name !== undefined && !/^\d+$/.test(name) && nameKey(name) === key) ||
      roles.some(({ names }) => names[0].test(key)));

/** A column as a message names it. */
export const columnName = ({ columns }: Table, column: number): string =>
  columns[column] ? quote(columns[column]) : `column ${column + 1}`;

/** A sentence that tells the user what there is to choose from. */
export function listColumns(table: Table): string {
  const { columns } = table;
  if (!hasHeader(table))
    return `The table has ${columns.length === 1 ? "1 column" : `${columns.length} columns`} and no header.`;
  const names = columns.slice(0, LISTED_COLUMNS).map((_, column) => columnName(table, column));
  return `The columns are ${names.join(", ")}${columns.length > LISTED_COLUMNS ? ", ..." : ""}.`;
}

/** The indices of the columns that pass a test. */
export const columnsWhere = ({ columns }: Table, test: (column: number) => boolean): number[] =>
  [...columns.keys()].filter(test);

/** The share of a column's first values that pass a test; 0 if it has none. */
export function shareOf({ sample }: Table, column: number, test: (cell: string) => boolean): number {
  const values = sample.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
  return values.length === 0 ? 0 : values.filter(test).length / values.length;
}

/** Whether at least half of a column's first values are numbers. */
export const isNumeric = (table: Table, column: number): boolean => shareOf(table, column, isNumeral) >= 0.5;

/** Whether a column is the unnamed row index that R and pandas write first. */
export function isRowIndex(table: Table, column: number): boolean {
  if (column > 0 || table.columns.length < 2) return false;
  if (hasHeader(table)) return /^(|unnamed0|index|row|id|no|nr)$/.test(nameKey(table.columns[0]));
  return (
    table.sample.length > 2 &&
    table.sample.every(({ cells }, i) => Number(cells[0]) === i + Number(table.sample[0].cells[0]))
  );
}

function only(table: Table, columns: number[], flag: string | undefined): number | undefined {
  if (columns.length <= 1) return columns[0];
  const names = columns.map((column) => `${columnName(table, column)} (column ${column + 1})`).join(" and ");
  const remedy = flag ? `Choose one with ${flag}, by name or number.` : "Rename all but one.";
  throw new RidgestatError("ambiguous-input", `${names} could each be the column that is meant. ${remedy}`);
}

/** The column with this header, in any case, or with this number from 1. */
export function chosenColumn(table: Table, choice: string, flag?: string): number {
  const exact = columnsWhere(table, (column) => table.columns[column] === choice);
  const alike = columnsWhere(
    table,
    (column) => nameKey(choice) !== "" && nameKey(table.columns[column]) === nameKey(choice),
  );
  const byNumber = /^[1-9]\d*$/.test(choice) && Number(choice) <= table.columns.length ? Number(choice) - 1 : undefined;
  const column = only(table, exact.length > 0 ? exact : alike, flag) ?? byNumber;
  if (column !== undefined) return column;
  throw new RidgestatError("invalid-option", `there is no column ${quote(choice)}. ${listColumns(table)}`);
}

/** The column that plays a role, if there is one. `fits` rules out columns by their content. */
export function findColumn(
  table: Table,
  { flag, names }: Role,
  choice?: string,
  fits: (column: number) => boolean = () => true,
): number | undefined {
  if (choice !== undefined) return chosenColumn(table, String(choice), flag);
  const matches = names.map((name) =>
    columnsWhere(table, (column) => name.test(nameKey(table.columns[column])) && fits(column)),
  );
  return only(table, matches.find((columns) => columns.length > 0) ?? [], flag);
}
