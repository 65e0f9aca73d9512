import type { Separation } from "../../points/posterior/types.js";

const BULK = ["intensity", "ridges", "points", "pNecessary", "labelDraws", "parameterDraws", "densities"] as const;

/** A separation without what only a drawing or an experiment needs: short enough to print as JSON. */
export function separationJson<Full extends Separation>(separation: Full): Omit<Full, (typeof BULK)[number]> {
  const kept = Object.entries(separation).filter(([key]) => !BULK.some((name) => name === key));
  return Object.fromEntries(kept) as Omit<Full, (typeof BULK)[number]>;
}
