import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { concatenate } from "../content/bytes.js";
import { looksLikeJson } from "../content/json.js";
import { type Content, gather, openContent, peek } from "../content/stream.js";
import { decodeText } from "../content/text.js";
import { refuseForeign } from "../prints/foreign.js";
import { detectDelimiter } from "./delimiter.js";
import { jsonSheet } from "./json-sheet.js";
import type { Sheet } from "./sheet.js";
import { splitRows } from "./split.js";
import { workbookSheet } from "./xlsx.js";
import { isZip } from "./zip.js";

const SNIFFED_LENGTH = 2 ** 17;

/** Tells a table's format from its content, and opens its rows. */
export function openSheet(content: Content, sheet: string | undefined, oneColumn: boolean, warnings: Warning[]): Sheet {
  const { head, chunks } = openContent(content);
  refuseForeign(head);
  if (isZip(head)) return workbookSheet(concatenate(gather(chunks)), sheet, warnings);
  const [first, pieces] = peek(decodeText(chunks, head), SNIFFED_LENGTH, (piece) => piece.length);
  const start = first.join("").slice(0, SNIFFED_LENGTH);
  if (looksLikeJson(start)) return jsonSheet(pieces, start);
  if (/^\s*<(\?xml|!doctype|html)/i.test(start))
    throw new RidgestatError(
      "unsupported",
      "this is XML or HTML, which ridgestat does not read. Save it as CSV or xlsx.",
    );
  const delimiter = detectDelimiter(start, oneColumn);
  return { format: "text", delimiter, rows: splitRows(pieces, delimiter) };
}
