// Office Open XML workbooks (ECMA-376): the stored value of each cell, without its format.
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { damaged } from "../bytes.js";
import { openContent } from "../stream.js";
import { decodeText, quote } from "../text.js";
import { isNumeral } from "./numerals.js";
import type { Sheet } from "./sheet.js";
import type { Row } from "./split.js";
import { attribute, elements, unescapeXml, type XmlElement } from "./xml.js";
import { openZip } from "./zip.js";

const MAX_COLUMNS = 16_384;
const PROBED_ROWS = 50;

/** The sheet that is `wanted`, or else the first visible one that holds numbers. */
export function workbookSheet(bytes: Uint8Array, wanted: string | undefined, warnings: Warning[]): Sheet {
  const members = openZip(bytes);
  if (!members.has("xl/workbook.xml"))
    throw new RidgestatError(
      "unsupported",
      "this is a ZIP archive but not an xlsx workbook. Unpack it, or save it as CSV or xlsx.",
    );
  const part = (path: string, name: string): Iterable<XmlElement> => {
    const member = members.get((path.startsWith("/") ? path.slice(1) : `xl/${path}`).toLowerCase());
    if (!member) throw damaged("xlsx", `its part ${quote(path)} is missing`);
    const { head, chunks } = openContent(member(), false);
    return elements(decodeText(chunks, head), name);
  };
  const links = [...part("_rels/workbook.xml.rels", "Relationship")];
  const targetWhere = (test: (link: XmlElement) => boolean | undefined): string | undefined =>
    links.filter(test).map((link) => attribute(link, "Target"))[0];
  const stringsPath =
    targetWhere((link) => attribute(link, "Type")?.endsWith("/sharedStrings")) ??
    (members.has("xl/sharedstrings.xml") ? "sharedStrings.xml" : undefined);
  const strings = stringsPath ? Array.from(part(stringsPath, "si"), ({ inner }) => textOf(inner)) : [];
  const sheets = Array.from(part("workbook.xml", "sheet"), (sheet) => ({
    name: attribute(sheet, "name") ?? "",
    visible: (attribute(sheet, "state") ?? "visible") === "visible",
    rows: () =>
      rowsOf(part(targetWhere((link) => attribute(link, "Id") === attribute(sheet, "id")) ?? "", "row"), strings),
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
  return { format: "xlsx", sheets: names, rows: candidates[0].rows() };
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
    let column = -1;
    for (const cell of elements([row.inner], "c")) {
      column = columnOf(attribute(cell, "r")) ?? column + 1;
      if (column >= MAX_COLUMNS) throw damaged("xlsx", `row ${number} has a cell beyond the last column`);
      const value = valueOfCell(cell, strings);
      if (value === "") continue;
      while (cells.length < column) cells.push("");
      cells[column] = value;
    }
    yield { number, cells };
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
