// A small checker for the shape of saved data.
import { RidgestatError } from "../core/error.js";

/** Throws unless the value at `path` is as expected. */
export type Shape = (value: unknown, path: string) => void;

export function refuse(path: string, value: unknown, expected: string): never {
  const shown = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "missing");
  const message = `${path} is ${shown.length > 40 ? `${shown.slice(0, 40)}...` : shown}; expected ${expected}.`;
  throw new RidgestatError("malformed-file", message);
}

export function satisfying(expected: string, test: (value: unknown) => boolean): Shape {
  return (value, path) => {
    if (!test(value)) refuse(path, value, expected);
  };
}

export function numberWithin(least: number, most: number): Shape {
  return (value, path) => {
    if (!(typeof value === "number" && value >= least && value <= most)) {
      refuse(path, value, `a number from ${least} to ${most}`);
    }
  };
}

export const finite: Shape = /* @__PURE__ */ satisfying("a number", Number.isFinite);
export const whole: Shape = /* @__PURE__ */ satisfying(
  "a whole number",
  (value) => Number.isInteger(value) && (value as number) >= 0,
);
export const text: Shape = /* @__PURE__ */ satisfying("text", (value) => typeof value === "string");

export function oneOf(...choices: unknown[]): Shape {
  return satisfying(choices.map(String).join(" or "), (value) => choices.includes(value));
}

export function optional(shape: Shape): Shape {
  return (value, path) => value !== undefined && shape(value, path);
}

export function listOf(item: Shape, least = 0, most = Infinity): Shape {
  return (value, path) => {
    if (!Array.isArray(value) || value.length < least || value.length > most) {
      refuse(path, value, `a list of ${least === most ? least : `${least} or more`}`);
    }
    for (let i = 0; i < value.length; i++) item(value[i], `${path}[${i}]`);
  };
}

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
