import { type CsvCell, csvRow } from "../io/tables/write.js";
import { streamOutput } from "./files.js";
import { printNote } from "./terminal.js";

/** Writes rows as CSV, if a file was named. */
export async function saveCsv(path: string | undefined, rows: () => Iterable<CsvCell[]>): Promise<void> {
  if (path === undefined) return;
  await streamOutput(path, (write) => {
    for (const row of rows()) write(csvRow(row));
  });
  printNote(`Wrote ${path}`);
}
