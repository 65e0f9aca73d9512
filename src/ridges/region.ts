import type { Plane } from "../../bindings/ridges/filters.js";
import { above } from "../../bindings/ridges/masks.js";
import type { Mask } from "../core/types.js";
import { smooth } from "./cells.js";

/** The region with specks and notches smaller than about `sigma` pixels gone. */
export const rounded = (region: Mask, sigma: number): Mask => above(smooth(region, sigma), 0.5);

export function meanInside(region: Mask, { values }: Plane): number {
  let total = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    total += region.values[i] * values[i];
    count += region.values[i];
  }
  return total / count;
}
