// What kind of thing a file is, as far as is needed to say whether another may take its place.
import { extname } from "node:path";
import { ascii, hasSignature } from "../io/content/bytes.js";
import { decodeText, isText } from "../io/content/text.js";
import { imageFormat } from "../io/images/pages.js";

/** As a message names it: "report", "table", "template", "image", "text file", or a saved format such as "reference". */
export type Kind = string;

/** Enough of a file to tell its kind. */
export const HEAD_BYTES = 2 ** 16;

export const JSON_FILE: Kind = "JSON file";

// A fitted model replaces one of another method.
const SAVED: Record<string, Kind> = { lr: "model", "covariate-lr": "model", roc: "model", fusion: "model" };
// Text of no known shape is what its name says.
const BY_EXTENSION: Record<string, Kind> = { ".html": "report", ".htm": "report", ".csv": "table", ".xyt": "template" };

/** The kind of the file that starts with `head`. */
export function contentKind(head: Uint8Array, path: string): Kind {
  if (imageFormat(head) || hasSignature(head, "FIR\0")) return "image";
  if (hasSignature(head, "FMR\0")) return "template";
  if (hasSignature(head, "ridgestat-gallery")) return "gallery";
  if (/^1\.0*1:\d/.test(ascii(head.subarray(0, 8)))) return "transaction";
  if (!isText(head)) return "binary file";
  return textKind([...decodeText([head], head)].join("")) ?? BY_EXTENSION[extname(path).toLowerCase()] ?? "text file";
}

function textKind(text: string): Kind | undefined {
  if (/^\s*<(!doctype html|html)/i.test(text)) return "report";
  const saved = /^\s*\{[^{[]*?"format"\s*:\s*"ridgestat-([a-z-]+)"/.exec(text)?.[1];
  if (saved) return SAVED[saved] ?? saved;
  if (/^\s*(\{\s*["}]|\[\s*[[\]{"\d-])/.test(text)) return JSON_FILE;
  if (/^\s*x,y,angle\b|^(-?\d+ ){2}\d+( \d+)?( #.*)?(\r?\n|$)/.test(text)) return "template";
  const [first, second = ""] = text.replace(/"[^"]*"/g, "").split(/\r?\n/, 2);
  const fits = (mark: string): boolean =>
    first.includes(mark) && first.split(mark).length === (second || first).split(mark).length;
  return !/[{}]|, [a-z]+ [a-z]+ /.test(first) && [",", ";", "\t"].some(fits) ? "table" : undefined;
}
