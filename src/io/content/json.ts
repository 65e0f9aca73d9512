import { RidgestatError } from "../../core/error.js";
import { type Content, gather, openContent } from "./stream.js";
import { decodeText } from "./text.js";

/** Whether text starts as JSON does, and not as a title in brackets. */
export const looksLikeJson = (text: string): boolean =>
  /^\s*(\{\s*["}]|\[\s*([[\]{"]|null|NaN|-?Infinity|-?\d[\d.eE+-]*\s*(,|\]\s*$)))/.test(text);

/** Whether a value is an object and not a list. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Parses JSON. The bare NaN and Infinity that Python writes become text. */
export function parseJson(text: string): unknown {
  const quoteBare = (token: string): string => (token[0] === '"' ? token : `"${token}"`);
  try {
    return JSON.parse(
      /NaN|Infinity/.test(text) ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g, quoteBare) : text,
    );
  } catch (cause) {
    throw new RidgestatError(
      "malformed-file",
      `this is not valid JSON (${(cause as Error).message}). It may be cut short; save it again.`,
      { cause },
    );
  }
}

/** The value in a JSON file, whatever its encoding. The caller checks its shape. */
export function readJson(content: Content): unknown {
  const { head, chunks } = openContent(content);
  return parseJson(gather(decodeText(chunks, head)).join("").trim());
}
