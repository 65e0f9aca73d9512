import type { Coordinates } from "../../bindings/points/graph.js";
import { type Groups, groupLocations, type Setting } from "../../bindings/points/groups.js";
import type { Trellis } from "../../bindings/points/trellis.js";
import { createRandom } from "../../src/core/random.js";
import { toLattice } from "../../src/points/domain.js";
import { type Rectangle, simulateSuperposition } from "../../src/points/index.js";
import { layOut } from "../../src/points/labels/layout.js";
import { toPattern } from "../../src/points/pattern.js";
import { quadratureOf } from "../../src/points/pseudolikelihood/quadrature.js";

/** About 45 minutiae in `printWindow(1)`. */
export const PRINT_MODEL = { lambda: 1e-4, beta: 5e-4, gamma: 0.4, hardCore: 10, radius: 30 };

/** A window with the area of `prints` prints. */
export const printWindow = (prints: number): Rectangle => ({
  x: [0, 300 * Math.sqrt(prints)],
  y: [0, 400 * Math.sqrt(prints)],
});

/** Uniform points, one to a unit of area. */
export function uniformPoints(count: number): Coordinates {
  const random = createRandom(1);
  const draw = (): Float64Array => new Float64Array(count).map(() => Math.sqrt(count) * random());
  return { xs: draw(), ys: draw() };
}

/** What the kernel of Theorem 4.28 needs for a simulated pattern, at 10,000 locations a print and 64 settings. */
export function conditionalInput(prints: number): {
  trellis: Trellis;
  weights: Float64Array;
  groups: Groups;
  settings: Setting[];
} {
  const window = printWindow(prints);
  const lattice = toLattice(window);
  const { pattern, trellis } = layOut(toPattern(simulateSuperposition(window, PRINT_MODEL), lattice), PRINT_MODEL, {});
  if (!trellis) throw new Error("The pattern is too dense for exact sums.");
  const locations = quadratureOf(lattice, { grid: Math.round(100 * Math.sqrt(prints)) });
  return {
    trellis,
    weights: pattern.trend,
    groups: groupLocations(pattern, locations, PRINT_MODEL.hardCore, PRINT_MODEL.radius),
    settings: Array.from({ length: 64 }, (_, i) => ({ odds: 1 + (i % 8), gamma: Math.floor(i / 8) / 7 })),
  };
}
