import { escapeFormula } from "./formulas.js";

/** True and false are written as 1 and 0, and undefined as an empty cell. */
export type CsvCell = string | number | boolean | undefined;

function csvCell(cell: CsvCell): string {
  if (typeof cell !== "string") {
    // "-Infinity" is no number to a spreadsheet, which would run it. R, Python and we all read this as the same.
    return cell === -Infinity ? "-1e999" : String(typeof cell === "boolean" ? Number(cell) : (cell ?? ""));
  }
  const text = escapeFormula(cell);
  // Control characters are quoted too, since the reader trims them.
  return /[",;|\p{Cc}]|^[\s#\u200b]|[\s\u200b]$/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line feed. Text cannot become a formula in a spreadsheet, and our readers restore it. */
export function csvRow(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}
