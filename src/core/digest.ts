// Digests of files and values, and the seal that tells a saved model from a damaged one.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Digest } from "./types.js";

// They change no number, and a program may reword them before it saves a model.
const UNSEALED = ["digest", "name", "warnings"];

// The digests that this program made or has checked. A model that still holds one of these very objects has not been
// through a file since, so any change is its program's own, and it need not be hashed at every call.
const trusted = /* @__PURE__ */ new WeakSet<Digest>();

/** SHA-256 in hexadecimal. It is not the browser's own, which a page served over plain HTTP is denied. */
export const digestOf = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

export const digestOfText = (text: string): string => digestOf(new TextEncoder().encode(text));

function withSortedKeys(item: unknown): unknown {
  if (typeof item !== "object" || item === null) return item;
  if (Array.isArray(item)) return item.map(withSortedKeys);
  const entries = Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, value]) => [key, withSortedKeys(value)]));
}

/** The digest of a value as JSON without spaces and with its keys sorted, so that laying a file out anew keeps it. */
export const digestOfValue = (value: unknown): string => digestOfText(JSON.stringify(withSortedKeys(value)));

const digestOfFields = (model: object, fields: readonly string[]): string =>
  digestOfValue(Object.fromEntries(Object.entries(model).filter(([key]) => fields.includes(key))));

/** The model with a digest of what it holds, in place of any that it had. It must be plain JSON data. */
export function seal<Model extends object>(model: Model): Model & { digest: Digest } {
  const fields = Object.entries(model).flatMap(([key, value]) =>
    value === undefined || UNSEALED.includes(key) ? [] : key,
  );
  const digest = { sha256: digestOfFields(model, fields), fields: fields.sort() };
  trusted.add(digest);
  return { ...model, digest };
}

/** False if the model has a digest that it does not match. */
export function isIntact(model: object): boolean {
  const { digest } = model as { digest?: Digest };
  if (digest === undefined || trusted.has(digest)) return true;
  if (!Array.isArray(digest?.fields) || digest.sha256 !== digestOfFields(model, digest.fields)) return false;
  trusted.add(digest);
  return true;
}
