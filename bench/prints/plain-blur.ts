import { clamp } from "../../src/core/summary.js";
import type { Grid } from "../../src/core/types.js";

/** The kernel's blur in plain TypeScript: columns and then rows, with the two halves of the Gaussian folded together. */
export function plainBlur({ width, height, values }: Grid<Float32Array>, sigma: number): Float32Array {
  const radius = Math.ceil(4 * sigma);
  const half = Float32Array.from({ length: radius + 1 }, (_, k) => (k === 0 ? 0.5 : Math.exp(-0.5 * (k / sigma) ** 2)));
  const total = 2 * half.reduce((sum, weight) => sum + weight);
  const weights = half.map((weight) => weight / total);
  const row = new Float32Array(width + 2 * radius);
  const out = new Float32Array(values.length);
  for (let y = 0; y < height; y++) {
    row.fill(0);
    for (let k = 0; k <= radius; k++) {
      const [above, below] = [clamp(y - k, 0, height - 1) * width, clamp(y + k, 0, height - 1) * width];
      for (let x = 0; x < width; x++) row[radius + x] += weights[k] * (values[above + x] + values[below + x]);
    }
    row.fill(row[radius], 0, radius).fill(row[radius + width - 1], radius + width);
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let k = 0; k <= radius; k++) sum += weights[k] * (row[radius + x - k] + row[radius + x + k]);
      out[y * width + x] = sum;
    }
  }
  return out;
}
