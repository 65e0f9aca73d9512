import { RidgestatError } from "./error.js";

/** `min` and `max` are allowed values; `above` and `below` are not. */
export interface Bounds {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
}

const show = (value: unknown): string => (typeof value === "string" ? JSON.stringify(value) : String(value));

function requireWithin(name: string, value: number, bounds: Bounds, kind: string, isKind: boolean): number {
  const { min, max, above, below } = bounds;
  const rules: [limit: number | undefined, words: string, holds: (limit: number) => boolean][] = [
    [min, "at least", (limit) => value >= limit],
    [above, "above", (limit) => value > limit],
    [max, "at most", (limit) => value <= limit],
    [below, "below", (limit) => value < limit],
  ];
  if (isKind && rules.every(([limit, , holds]) => limit === undefined || holds(limit))) return value;
  const range = rules.flatMap(([limit, words]) => (limit === undefined ? [] : `${words} ${limit}`)).join(" and ");
  throw new RidgestatError("invalid-option", `${name} is ${show(value)}; expected ${kind}${range && `, ${range}`}.`);
}

/** Returns the option if it is a finite number within the bounds, and throws otherwise. */
export function requireNumber(name: string, value: number, bounds: Bounds = {}): number {
  return requireWithin(name, value, bounds, "a number", Number.isFinite(value));
}

/** Returns the option if it is a whole number within the bounds, and throws otherwise. */
export function requireInteger(name: string, value: number, bounds: Bounds = {}): number {
  return requireWithin(name, value, bounds, "a whole number", Number.isInteger(value));
}

/** Returns the option if it is one of the choices, and throws otherwise. */
export function requireChoice<Choice extends string>(name: string, value: Choice, choices: readonly Choice[]): Choice {
  if (choices.includes(value)) return value;
  throw new RidgestatError("invalid-option", `${name} is ${show(value)}; expected one of ${choices.join(", ")}.`);
}

/** The coverage of an interval, checked; 95% by default. */
export function levelOf(options: { level?: number }): number {
  return requireNumber("level", options.level ?? 0.95, { above: 0, below: 1 });
}
