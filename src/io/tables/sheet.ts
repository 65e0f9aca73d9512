import type { Delimiter, Row } from "./split.js";

/** Rows of cells, before the header is told from the data. */
export interface Sheet {
  format: "text" | "xlsx" | "json";
  rows: Iterable<Row>;
  /** Of text. */
  delimiter?: Delimiter;
  /** Of JSON, whose names are not in a row. */
  columns?: string[];
  /** Of a workbook. */
  sheets?: string[];
  /** Of a workbook: opens another of its sheets. */
  open?(name: string): Sheet;
}
