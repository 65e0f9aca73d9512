// A binary file that was turned into text, as a web service or a database hands one over.
import { fromBase64 } from "../../core/base64.js";

// The shortest record of minutiae has 30 bytes.
const LEAST_LENGTH = 40;
// As SQL Server and MySQL, PostgreSQL, and SQLite write bytes, and as C and .NET list them.
const HEX_START = /^\s*["']?(x'|(0x|\\{1,2}x)?[\da-f]{2}[\s,:-]*(0x|\\x)?[\da-f]{2})/i;
const HEX_MARKS = /^\s*["']?x'|0x|\\{1,2}x|[\s,:"'-]/gi;

function fromHex(text: string): Uint8Array | undefined {
  const digits = HEX_START.test(text.slice(0, 200)) ? text.replace(HEX_MARKS, "") : "";
  if (digits.length < LEAST_LENGTH || digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) return undefined;
  return new Uint8Array(digits.length / 2).map((_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

/** The bytes that a text stands for, if all of it is base64 or hexadecimal. It may be in quotation marks, or a data: URL. */
export function decodeEncoded(text: string): Uint8Array | undefined {
  const hex = fromHex(text);
  const start = /^\s*"?(data:[^,\s]{0,100};base64,)?(?=[\w+/-]{20})/.exec(text.slice(0, 200));
  if (hex || !start) return hex;
  const digits = text
    .slice(start[0].length)
    .replace(/\s/g, "")
    .replace(/={0,2}"?$/, "");
  if (digits.length < LEAST_LENGTH || /[^\w+/-]/.test(digits) || digits.length % 4 === 1) return undefined;
  return fromBase64(digits.replaceAll("-", "+").replaceAll("_", "/"));
}
