import { PATCH_WORDS } from "../../bindings/match/ridges.js";
import { boundsOf } from "../core/plane.js";
import { clamp } from "../core/summary.js";
import { rounded } from "./explain.js";
import { READING } from "./model.js";
import type { RidgeGrid } from "./types.js";

// The side of a square at 500 dpi, which is that of the kernel's patches.
const SIDE = 16;
// A square shows the nearest patch within so many sides. Turned patches then leave no holes.
const REACH = 0.75;

/** The kernel's patches as squares over the mark, whose pixels are `scale` times as fine as at 500 dpi. */
export function gridOf(patches: Float32Array, swapped: boolean, scale: number): RidgeGrid {
  const place = swapped ? 2 : 0;
  const points = Array.from({ length: patches.length / PATCH_WORDS }, (_, k) => {
    const row = patches.subarray(PATCH_WORDS * k);
    const agreement = clamp((row[4] - READING.evenFit) / READING.fitRange, -1, 1);
    return { x: row[place], y: row[place + 1], value: agreement * Math.min(row[5] / READING.fullyClear, 1) };
  });
  if (points.length === 0) return { x: 0, y: 0, step: SIDE * scale, width: 0, height: 0, values: [] };
  const box = boundsOf(points);
  const [width, height] = [Math.round(box.width / SIDE) + 1, Math.round(box.height / SIDE) + 1];
  const values = new Array<number | null>(width * height).fill(null);
  const distances = new Array<number>(width * height).fill(REACH);
  for (const { x, y, value } of points) {
    const [across, down] = [(x - box.x) / SIDE, (y - box.y) / SIDE];
    for (let row = Math.floor(down); row <= Math.min(down + 1, height - 1); row++) {
      for (let column = Math.floor(across); column <= Math.min(across + 1, width - 1); column++) {
        const distance = Math.hypot(column - across, row - down);
        if (distance >= distances[row * width + column]) continue;
        distances[row * width + column] = distance;
        values[row * width + column] = rounded(value);
      }
    }
  }
  return { x: rounded(box.x * scale), y: rounded(box.y * scale), step: SIDE * scale, width, height, values };
}
