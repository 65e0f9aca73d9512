import { RidgestatError } from "../../../core/error.js";
import type { Settings } from "../settings.js";
import { type Region, type Rule, ruleOf, SLACK } from "./constraints.js";
import type { ClassRows } from "./design.js";

/** What each method fits. */
export interface Problem {
  classes: ClassRows[];
  settings: Settings;
  region: Region;
  /** A typical distance between scores. */
  spread: number;
  /** Says which pairs these are, by class and subgroup, as in "genuine pairs with quality = good". */
  describe(label: number, subgroup?: number): string;
}

/** The rule that genuine scores lie on the side of more alike. */
export function orderRule({ distances }: Settings, level?: number, levelCount?: number): Rule {
  return distances ? ruleOf(1, -1, level, levelCount) : ruleOf(-1, 1, level, levelCount);
}

/** Parameters split into the impostor's and the genuine class's. */
export function halves(parameters: readonly number[]): number[][] {
  return [parameters.slice(0, parameters.length / 2), parameters.slice(parameters.length / 2)];
}

/** Throws if a fitted scale is 0 but for rounding. */
export function requireScale(scale: number, { spread }: Problem, pairs: string): number {
  if (scale > SLACK * spread) return scale;
  const message = `The scale of the ${pairs} is fitted at zero: their scores lie on the fitted line, or too many are tied. Use another method or other covariates.`;
  throw new RidgestatError("not-identified", message);
}
