// Office Open XML workbooks (ECMA-376): the stored value of each cell, without its format.
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { damaged } from "../content/bytes.js";
import { quote } from "../content/text.js";
import { isNumeral } from "./numerals.js";
import { openPackage, resolvePart } from "./package.js";
import type { Sheet } from "./sheet.js";
import type { Row } from "./split.js";
import { attribute, elements, unescapeXml, type XmlElement } from "./xml.js";

const MAX_COLUMNS = 16_384;
const PROBED_ROWS = 50;

/** The sheet that is `wanted`, or else the first visible one that holds numbers. */
export function workbookSheet(bytes: Uint8Array, wanted: string | undefined, warnings: Warning[]): Sheet {
  const parts = openPackage(bytes);
  const main = parts.linksOf("").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const listed = main.endsWith(".xml") && parts.has(main) ? [...parts.read(main, "sheet")] : [];
  if (listed.length === 0)
    throw new RidgestatError(
      "unsupported",
      "this is a ZIP archive but not an xlsx workbook. Unpack it, or save it as CSV or xlsx.",
    );
  const links = parts.linksOf(main);
  const usualStrings = resolvePart(main, "sharedStrings.xml");
  const stringsPath =
    links.find(({ type }) => type === "sharedStrings")?.path ?? (parts.has(usualStrings) ? usualStrings : undefined);
  const strings = stringsPath ? Array.from(parts.read(stringsPath, "si"), ({ inner }) => textOf(inner)) : [];
  const sheets = listed.map((sheet) => ({
    name: attribute(sheet, "name") ?? "",
    visible: (attribute(sheet, "state") ?? "visible") === "visible",
    rows: () => rowsOf(parts.read(links.find(({ id }) => id === attribute(sheet, "id"))?.path ?? "", "row"), strings),
  }));
  const names = sheets.map(({ name }) => name);
  const candidates =
    wanted === undefined
      ? sheets.filter(({ visible, rows }) => visible && (sheets.length === 1 || holdsNumbers(rows())))
      : [sheets.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase()) ?? sheets[Number(wanted) - 1]];
  if (!candidates[0]) {
    const fault =
      wanted === undefined ? "no visible sheet holds numbers" : `there is no sheet ${quote(String(wanted))}`;
    throw new RidgestatError("invalid-input", `${fault}. Choose one of ${names.map(quote).join(", ")} with --sheet.`);
  }
  if (candidates.length > 1) {
    const [chosen, ...others] = candidates.map(({ name }) => quote(name));
    warnings.push({
      code: "several-sheets",
      message: `Read the sheet ${chosen}, and not ${others.join(", ")}. Choose with --sheet.`,
    });
  }
  const opened = ({ rows }: (typeof sheets)[number]): Sheet => ({
    format: "xlsx",
    sheets: names,
    rows: rows(),
    open: (name) => opened(sheets[names.indexOf(name)]),
  });
  return opened(candidates[0]);
}

function holdsNumbers(rows: Iterable<Row>): boolean {
  let seen = 0;
  for (const { cells } of rows) {
    if (cells.some(isNumeral)) return true;
    if (cells.length > 0 && ++seen === PROBED_ROWS) break;
  }
  return false;
}

/** The runs of a string, without their phonetic guides. */
function textOf(xml: string): string {
  const [spoken] = xml.split(/<(?:\w+:)?rPh\b/);
  const text = Array.from(elements([spoken], "t"), ({ inner }) => unescapeXml(inner)).join("");
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))).trim();
}

function* rowsOf(rows: Iterable<XmlElement>, strings: string[]): Generator<Row> {
  let number = 0;
  for (const row of rows) {
    number = Math.max(number + 1, Number(attribute(row, "r")) || 0);
    const cells: string[] = [];
    const stored: Row["stored"] = [];
    let column = -1;
    for (const cell of elements([row.inner], "c")) {
      column = columnOf(attribute(cell, "r")) ?? column + 1;
      if (column >= MAX_COLUMNS) throw damaged("xlsx", `row ${number} has a cell beyond the last column`);
      const value = valueOfCell(cell, strings);
      if (value === "") continue;
      while (cells.length < column) cells.push("");
      cells[column] = value;
      if ((attribute(cell, "t") ?? "n") === "n" && Number.isFinite(Number(value))) stored[column] = Number(value);
    }
    yield { number, cells, stored };
  }
}

function columnOf(reference = ""): number | undefined {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + reference.charCodeAt(i) - 64;
  return column > 0 ? column - 1 : undefined;
}

function valueOfCell(cell: XmlElement, strings: string[]): string {
  const type = attribute(cell, "t");
  if (type === "inlineStr") return textOf(cell.inner);
  const value = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]*)/.exec(cell.inner)?.[1];
  // A formula that no spreadsheet has worked out yet has no stored value, and must not pass for an empty cell.
  if (!value) return type !== "str" && /<(\w+:)?f\b/.test(cell.inner) ? "#FORMULA!" : "";
  if (type === "s") return strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  return unescapeXml(value).trim();
}
