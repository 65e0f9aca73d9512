// A small checker for the shape of saved data.
import { isIntact } from "./digest.js";
import { RidgestatError } from "./error.js";

/** Throws unless the value at `path` is as expected. */
export type Shape = (value: unknown, path: string) => void;

/** Throws the error of a field that is not as expected. */
export function refuse(path: string, value: unknown, expected: string): never {
  const shown = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "missing");
  const message = `${path} is ${shown.length > 40 ? `${shown.slice(0, 40)}...` : shown}; expected ${expected}.`;
  throw new RidgestatError("malformed-file", message);
}

/** Any value that passes the test. `expected` says in words what does. */
export function satisfying(expected: string, test: (value: unknown) => boolean): Shape {
  return (value, path) => {
    if (!test(value)) refuse(path, value, expected);
  };
}

/** A number from `least` to `most`, both included. */
export function numberWithin(least: number, most: number): Shape {
  return (value, path) => {
    if (!(typeof value === "number" && value >= least && value <= most)) {
      refuse(path, value, `a number from ${least} to ${most}`);
    }
  };
}

/** A finite number. */
export const finite: Shape = /* @__PURE__ */ satisfying("a number", Number.isFinite);
/** A whole number, 0 or more. */
export const whole: Shape = /* @__PURE__ */ satisfying(
  "a whole number",
  (value) => Number.isInteger(value) && (value as number) >= 0,
);
/** A string. */
export const text: Shape = /* @__PURE__ */ satisfying("text", (value) => typeof value === "string");

/** Exactly one of the choices. */
export function oneOf(...choices: unknown[]): Shape {
  return satisfying(choices.map(String).join(" or "), (value) => choices.includes(value));
}

/** The shape, or nothing. */
export function optional(shape: Shape): Shape {
  return (value, path) => value !== undefined && shape(value, path);
}

/** A list of `least` to `most` items of one shape. */
export function listOf(item: Shape, least = 0, most = Infinity): Shape {
  return (value, path) => {
    if (!Array.isArray(value) || value.length < least || value.length > most) {
      refuse(path, value, `a list of ${least === most ? least : `${least} or more`}`);
    }
    for (let i = 0; i < value.length; i++) item(value[i], `${path}[${i}]`);
  };
}

/** An object with these fields. It may have others. */
export function objectOf(fields: Record<string, Shape>): Shape {
  const entries = Object.entries(fields);
  return (value, path) => {
    if (typeof value !== "object" || value === null) refuse(path, value, "an object");
    for (const [name, shape] of entries) shape((value as Record<string, unknown>)[name], `${path}.${name}`);
  };
}

/** Fields that all have one shape. */
export function each(names: readonly string[], shape: Shape): Record<string, Shape> {
  return Object.fromEntries(names.map((name) => [name, shape]));
}

/** A kind of saved file, with the words for its messages. */
export interface SavedKind {
  /** As in "population", whose format is "ridgestat-population". */
  noun: string;
  version: number;
  /** What makes one, as in "the population command". */
  makers: string;
  /** What to do about a damaged one, as a sentence. */
  remedy: string;
}

/** Throws if a model does not match its digest. */
export function requireIntact(model: object, noun: string): void {
  if (isIntact(model)) return;
  const message = `This ${noun} file does not match its digest, so it was damaged or changed after it was made. Restore it from a copy, or make it again. If you changed it on purpose, delete its field "digest".`;
  throw new RidgestatError("malformed-file", message);
}

/**
 * Refuses another format or a newer version, runs `check`, which may take the value for what it should be, and refuses
 * a value that does not match its digest.
 */
export function parseSaved<Saved>(value: unknown, kind: SavedKind, check: (saved: Saved) => void): Saved {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  const expected = `ridgestat-${kind.noun}`;
  if (format !== expected) {
    const message = `This is not a ${kind.noun}: its format is ${JSON.stringify(format) ?? "missing"}; expected "${expected}". Make one with ${kind.makers}.`;
    throw new RidgestatError("unknown-format", message);
  }
  if (typeof version === "number" && version > kind.version) {
    const message = `This is version ${version} of ${expected}; this program reads version ${kind.version}. Update ridgestat.`;
    throw new RidgestatError("newer-version", message);
  }
  try {
    check(value as Saved);
  } catch (cause) {
    throw new RidgestatError("malformed-file", `${(cause as Error).message} ${kind.remedy}`, { cause });
  }
  requireIntact(value as object, kind.noun);
  return value as Saved;
}
