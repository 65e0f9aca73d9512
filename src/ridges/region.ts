import type { Plane } from "../../bindings/ridges/filters.js";
import type { Grid, Mask } from "../core/types.js";
import { smooth, zerosLike } from "./cells.js";

export function above({ width, height, values }: Grid<ArrayLike<number>>, threshold: number): Mask {
  const inside = new Uint8Array(values.length);
  for (let i = 0; i < inside.length; i++) inside[i] = values[i] > threshold ? 1 : 0;
  return { width, height, values: inside };
}

/** The region with specks and notches smaller than about `sigma` pixels gone. */
export const rounded = (region: Mask, sigma: number): Mask => above(smooth(region, sigma), 0.5);

/** The connected sets of cells that hold `value`, each as a list of indices. */
function components({ width, values }: Mask, value: number): number[][] {
  const seen = new Uint8Array(values.length);
  const found: number[][] = [];
  for (let start = 0; start < values.length; start++) {
    if (seen[start] || values[start] !== value) continue;
    const members: number[] = [];
    const reach = (cell: number): void => {
      if (values[cell] !== value || seen[cell]) return;
      seen[cell] = 1;
      members.push(cell);
    };
    reach(start);
    for (let next = 0; next < members.length; next++) {
      const cell = members[next];
      if (cell % width > 0) reach(cell - 1);
      if (cell % width < width - 1) reach(cell + 1);
      if (cell >= width) reach(cell - width);
      if (cell + width < values.length) reach(cell + width);
    }
    found.push(members);
  }
  return found;
}

// A part under a quarter of the largest is dirt, writing or what an earlier finger left on the sensor.
const LEAST_PART = 0.25;

/** The region's large parts, with their holes filled. */
export function mainParts(region: Mask): Mask {
  const { width, height } = region;
  const parts = components(region, 1);
  const largest = parts.reduce((size, part) => Math.max(size, part.length), 0);
  const kept = { width, height, values: new Uint8Array(width * height) };
  for (const part of parts) if (part.length >= LEAST_PART * largest) for (const cell of part) kept.values[cell] = 1;
  const onEdge = (cell: number): boolean => cell < width || cell >= width * (height - 1) || (cell + 1) % width < 2;
  for (const gap of components(kept, 0)) if (!gap.some(onEdge)) for (const cell of gap) kept.values[cell] = 1;
  return kept;
}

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
