import { RidgestatError } from "../../core/error.js";
import { naming } from "../../core/naming.js";
import { isRecord, parseJson } from "../content/json.js";
import { gather, peek } from "../content/stream.js";
import { SAMPLE_ROWS } from "./delimiter.js";
import type { Sheet } from "./sheet.js";
import type { Row } from "./split.js";

const cellOf = (value: unknown): string =>
  typeof value === "object" ? (value === null ? "null" : "[nested]") : String(value ?? "").trim();

/** A table in JSON: a list of objects, lists or numbers; an object of columns or round such a list; or JSON Lines. */
export function jsonSheet(pieces: Iterable<string>, start: string): Sheet {
  const isLines = /^\s*\{.*\}[ \t]*[\r\n]\s*\{/.test(start);
  return isLines ? recordSheet(jsonLines(pieces)) : sheetOf(parseJson(gather(pieces).join("").trim()));
}

function* jsonLines(pieces: Iterable<string>): Generator<unknown> {
  let rest = "";
  let number = 0;
  const parse = (line: string): unknown => naming(`row ${++number}`, () => parseJson(line));
  for (const piece of pieces) {
    const lines = piece.split(/[\r\n]/);
    [lines[0]] = gather([rest + lines[0]]);
    rest = lines.pop() as string;
    for (const line of lines) if (line.trim()) yield parse(line);
  }
  if (rest.trim()) yield parse(rest);
}

function* numbered<Item>(items: Iterable<Item>, cellsOf: (item: Item) => unknown[]): Generator<Row> {
  let number = 0;
  for (const item of items) {
    const values = cellsOf(item);
    const stored = values.map((value) => (typeof value === "number" ? value : undefined));
    yield { number: ++number, cells: values.map(cellOf), stored };
  }
}

function recordSheet(items: Iterable<unknown>): Sheet {
  const [head, all] = peek(items, SAMPLE_ROWS);
  const columns = [...new Set(head.flatMap((item) => (isRecord(item) ? Object.keys(item) : [])))];
  // An absent value is spelt out, so that a record with none of the columns is not taken for an empty row.
  const rows = numbered(all, (item) => columns.map((name) => (isRecord(item) ? item[name] : null) ?? null));
  return { format: "json", columns, rows };
}

function sheetOf(value: unknown): Sheet {
  if (Array.isArray(value)) {
    if (value.some(isRecord)) return recordSheet(value);
    const rows = numbered(value, (item) => (Array.isArray(item) ? item : [item]));
    return { format: "json", rows, columns: value.some(Array.isArray) ? undefined : [""] };
  }
  const { warnings: _ours, ...fields } = value as Record<string, unknown>;
  // The "split" form of pandas.
  if (Array.isArray(fields.columns) && Array.isArray(fields.data))
    return { ...sheetOf(fields.data), columns: fields.columns.map(cellOf) };
  const lists = Object.entries(fields).flatMap(([name, field]): [string, unknown[]][] => {
    if (Array.isArray(field)) return [[name, field]];
    // pandas, and JSON.stringify on a typed array, write a column as an object keyed by row.
    return isRecord(field) && /^\d+$/.test(Object.keys(field)[0]) ? [[name, Object.values(field)]] : [];
  });
  const nested = lists.filter(([, list]) => typeof list[0] === "object" && list[0] !== null);
  if (nested.length === 1) return sheetOf(nested[0][1]);
  if (nested.length > 1 || lists.length === 0) {
    const found = nested.length > 1 ? `several tables (${nested.map(([name]) => name).join(", ")})` : "no table";
    throw new RidgestatError(
      "invalid-input",
      `the JSON holds ${found}; expected one list of rows, or a list for each column.`,
    );
  }
  const [, longest] = lists.reduce((a, b) => (b[1].length > a[1].length ? b : a));
  const rows = numbered(longest.keys(), (index) => lists.map(([, list]) => list[index]));
  return { format: "json", columns: lists.map(([name]) => name), rows };
}
