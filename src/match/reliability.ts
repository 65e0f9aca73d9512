import { clamp } from "../core/summary.js";
import { MIN_MINUTIAE } from "../core/template.js";
import type { Template } from "../core/types.js";
import { READING } from "./model.js";

/** The chance that another impression shows a minutia of this quality too. */
export function reliabilityOf(quality: number): number {
  return quality > 0 ? clamp(quality / 100, READING.leastReliability, 1) : READING.unstatedReliability;
}

/** How many good minutiae a template is worth: a doubtful one counts for a fraction. It is at least the fewest that are compared. */
export function effectiveCount({ minutiae }: Pick<Template, "minutiae">): number {
  let count = 0;
  for (const { quality } of minutiae)
    count += Math.min(1, reliabilityOf(quality) / READING.unstatedReliability) ** READING.countPower;
  return Math.max(count, MIN_MINUTIAE);
}
