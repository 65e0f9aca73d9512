import type { Plane } from "../../bindings/ridges/filters.js";
import type { Grid, Mask } from "../core/types.js";
import { smooth, zerosLike } from "./cells.js";

export function above({ width, height, values }: Grid<ArrayLike<number>>, threshold: number): Mask {
  const inside = new Uint8Array(values.length);
  for (let i = 0; i < inside.length; i++) inside[i] = values[i] > threshold ? 1 : 0;
  return { width, height, values: inside };
}

export function both(a: Mask, b: Mask): Mask {
  const values = new Uint8Array(a.values.length);
  for (let i = 0; i < values.length; i++) values[i] = a.values[i] & b.values[i];
  return { ...a, values };
}

/** The region with specks and notches smaller than about `sigma` pixels gone. */
export const rounded = (region: Mask, sigma: number): Mask => above(smooth(region, sigma), 0.5);

/** Each cell's distance, in cells, to the outside of the region or of the image (a chamfer distance). */
export function depthInside(region: Mask): Plane {
  const { width, height } = region;
  const depth = zerosLike(region);
  const d = depth.values;
  for (let row = 1; row < height - 1; row++) {
    for (let i = row * width + 1; i < (row + 1) * width - 1; i++) {
      if (!region.values[i]) continue;
      d[i] = Math.min(d[i - 1] + 1, d[i - width] + 1, d[i - width - 1] + Math.SQRT2, d[i - width + 1] + Math.SQRT2);
    }
  }
  for (let i = d.length - 1; i >= 0; i--) {
    if (d[i] === 0) continue;
    d[i] = Math.min(d[i], d[i + 1] + 1, d[i + width] + 1, d[i + width + 1] + Math.SQRT2, d[i + width - 1] + Math.SQRT2);
  }
  return depth;
}

export function meanInside(region: Mask, { values }: Plane): number {
  let total = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    total += region.values[i] * values[i];
    count += region.values[i];
  }
  return total / count;
}
