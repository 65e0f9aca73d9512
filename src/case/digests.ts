import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

/** SHA-256 in hexadecimal. It is not the browser's own, which a page served over plain HTTP is denied. */
export const digestOf = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

export const digestOfText = (text: string): string => digestOf(new TextEncoder().encode(text));

const withSortedKeys = (_key: string, item: unknown): unknown =>
  typeof item === "object" && item !== null && !Array.isArray(item)
    ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
    : item;

/** The digest of a value as JSON without spaces and with its keys sorted, so that laying a file out anew keeps it. */
export const digestOfValue = (value: unknown): string => digestOfText(JSON.stringify(value, withSortedKeys));
