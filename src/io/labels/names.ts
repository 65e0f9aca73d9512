import { RidgestatError } from "../../core/error.js";

/** The finger and the impression in a name such as 101_3 or prints/101_3.tif. */
export function parsePrintName(name: string): { finger: string; impression: number } | undefined {
  const parts = /^(.+)[_-](\d+)(\.[a-z][a-z\d]*)*$/i.exec(
    name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1),
  );
  return parts ? { finger: parts[1], impression: Number(parts[2]) } : undefined;
}

/** A key under which names sort as people expect, 2_9 before 2_10 before 10_1, whatever the locale. */
export const naturalKey = (name: string): string =>
  `${name.replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;

/** The names in the order of their `naturalKey`. */
export function inNaturalOrder(names: readonly string[]): string[] {
  return names
    .map(naturalKey)
    .sort()
    .map((key) => key.slice(key.indexOf("\0") + 1));
}

const NAME_FIELDS = ["finger", "subject", "role", "set", "dpi", "impression"] as const;

/** What a name says of its print. */
export type NameFields = Partial<Record<(typeof NAME_FIELDS)[number], string>>;

const literal = (text: string): string =>
  text.replace(/[^\p{L}\p{N}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);

/**
 * Compiles a pattern such as "{subject}_{*}_{*}_{finger}" or "{subject}/{finger}/{*}", for paths with no extension.
 * A field holds none of the punctuation that stands beside it, so a name with a part too many fits {*} or nothing, and
 * is never misread. A field that is named twice has its two parts joined.
 */
export function namePattern(pattern: string): (path: string) => NameFields | undefined {
  const refuse = (fault: string): never => {
    const fields = [...NAME_FIELDS, "*"].map((field) => `{${field}}`).join(", ");
    const message = `The name pattern "${pattern}" ${fault}. It is written as in {subject}_{*}_{finger}, from ${fields}.`;
    throw new RidgestatError("invalid-option", message);
  };
  // Text and fields alternate.
  const parts = pattern.split(/\{([^{}]*)\}/);
  const fields: (keyof NameFields)[] = [];
  const source = parts.map((part, k) => {
    if (k % 2 === 0) {
      if (/[{}]/.test(part)) refuse("has a brace that is not closed");
      if (part === "" && k > 0 && k < parts.length - 1) refuse("has two fields with nothing between them");
      return literal(part);
    }
    if (part === "*") return "[^/]+";
    fields.push(NAME_FIELDS.find((field) => field === part) ?? refuse(`has the unknown field {${part}}`));
    const beside = `${parts[k - 1].slice(-1)}${parts[k + 1].slice(0, 1)}`.replace(/[\p{L}\p{N}]/gu, "");
    return `([^/${literal(beside)}]+)`;
  });
  if (!fields.includes("finger") && !fields.includes("subject")) refuse("names neither {finger} nor {subject}");
  const expression = new RegExp(`^${source.join("")}$`, "iu");
  return (path) => {
    const values = expression.exec(path)?.slice(1);
    if (!values) return undefined;
    const found: NameFields = {};
    for (const [k, field] of fields.entries())
      found[field] = field in found ? `${found[field]}-${values[k]}` : values[k];
    return found;
  };
}

/** The role that a word stands for, or undefined if it is none that we know. */
export function roleOfWord(word: string): "mark" | "print" | undefined {
  if (/^((finger)?marks?|latents?|probes?|query|queries|questioned|traces?)$/i.test(word)) return "mark";
  return /^((finger|ten-?)?prints?|references?|gallery|exemplars?|knowns?)$/i.test(word) ? "print" : undefined;
}
