import type { Coordinates } from "../../../bindings/points/graph.js";
import type { Groups } from "../../../bindings/points/groups.js";
import type { Lattice } from "../../../bindings/points/process.js";
import { requireInteger } from "../../core/check.js";

/** The option of everything that integrates a conditional intensity. */
export interface QuadratureOptions {
  /** Integrate on this many nodes a side. By default: every pixel of a mask or field, or 256 a side in a rectangle. */
  grid?: number;
}

/** Nodes in ascending order of y, each with the integral of the trend over its cell. */
export interface Quadrature extends Coordinates {
  masses: Float64Array;
}

/** The midpoint rule over the window, without the nodes where the trend is 0. */
export function quadratureOf(lattice: Lattice, { grid }: QuadratureOptions): Quadrature {
  if (grid !== undefined) requireInteger("grid", grid, { min: 1, max: 4096 });
  const { left, top, columns, rows, cellWidth, cellHeight, trend } = lattice;
  const isRectangle = trend.length === 1;
  const [across, down] = [columns, rows].map((cells) => (isRectangle ? (grid ?? 256) : Math.min(grid ?? cells, cells)));
  const masses = new Float64Array(across * down);
  if (isRectangle) {
    masses.fill(lattice.mass / masses.length);
  } else {
    const nodeColumns = Int32Array.from({ length: columns }, (_, column) => ((column + 0.5) * across) / columns);
    for (let row = 0; row < rows; row++) {
      const first = Math.floor(((row + 0.5) * down) / rows) * across;
      for (let column = 0; column < columns; column++) {
        const value = trend[row * columns + column];
        if (value > 0) masses[first + nodeColumns[column]] += value;
      }
    }
  }
  const xs = new Float64Array(masses.length);
  const ys = new Float64Array(masses.length);
  let used = 0;
  for (let node = 0; node < masses.length; node++) {
    if (masses[node] === 0) continue;
    xs[used] = left + ((node % across) + 0.5) * ((columns * cellWidth) / across);
    ys[used] = top + (Math.floor(node / across) + 0.5) * ((rows * cellHeight) / down);
    masses[used++] = masses[node];
  }
  return { xs: xs.subarray(0, used), ys: ys.subarray(0, used), masses: masses.subarray(0, used) };
}

/** The integral of the trend over the nodes of each group. */
export function groupMasses({ masses }: Quadrature, { count, groupOf }: Groups): Float64Array {
  const totals = new Float64Array(count);
  for (let node = 0; node < masses.length; node++) totals[groupOf[node]] += masses[node];
  return totals;
}
