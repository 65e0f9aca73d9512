import type { Coordinates } from "./graph.js";
import { readList, withPoints } from "./scope.js";

/** Locations grouped by the points near them, as a tree in which each group adds one point to its parent's. */
export interface Groups {
  count: number;
  /** For each group: its parent, its point, and 1 if that point is within the hard core. Group 0 has no point. */
  tree: Int32Array;
  /** The group of each location. */
  groupOf: Int32Array;
}

/** The locations must be in ascending order of y. */
export function groupLocations(points: Coordinates, locations: Coordinates, hardCore: number, radius: number): Groups {
  return withPoints((scope) => {
    const { wasm, heap } = scope;
    const columns = [points.xs, points.ys, locations.xs, locations.ys];
    const [xs, ys, atX, atY] = columns.map((values) => heap.copy(Float64Array, values).pointer);
    const groupOf = heap.allocate(Int32Array, locations.xs.length);
    const hardCore2 = hardCore > 0 ? hardCore ** 2 : -1;
    const count = points.xs.length;
    const list = wasm.groupLocations(xs, ys, count, atX, atY, groupOf.length, hardCore2, radius, groupOf.pointer);
    const tree = readList(scope, Int32Array, list);
    return { count: tree.length / 3, tree, groupOf: groupOf.read() };
  });
}

/** The terms of the conditional intensity at one setting of the parameters. */
export interface Conditional {
  /** For each group, the mean Strauss factor of a new point there. */
  factors: Float64Array;
  /** For each point, the probability that it is random. */
  pRandom: Float64Array;
}

/** The labels' law depends on the parameters only through these: `odds` is beta / lambda. */
export interface Setting {
  odds: number;
  gamma: number;
}
