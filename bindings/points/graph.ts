import { RidgestatError } from "../../src/core/error.js";
import { readList, withPoints } from "./scope.js";

/** Positions as columns. */
export interface Coordinates {
  xs: Float64Array;
  ys: Float64Array;
}

/** Which points lie within a radius of each other. */
export interface InteractionGraph {
  /** The neighbours of point i are `neighbours[offsets[i]]` up to, but not including, `neighbours[offsets[i + 1]]`. */
  offsets: Int32Array;
  neighbours: Int32Array;
  /** Each point's connected component, numbered from 0 in the order of the components' first points. */
  components: Int32Array;
  componentCount: number;
}

// Each pair is listed twice, and the list is copied as it grows: this many fill a few hundred megabytes.
const MAX_PAIRS = 20_000_000;

/** Joins the points that are at most `radius` apart, and numbers the components. */
export function findGraph({ xs, ys }: Coordinates, radius: number): InteractionGraph {
  return withPoints((scope) => {
    const { wasm, heap } = scope;
    const count = xs.length;
    const [x, y] = [xs, ys].map((values) => heap.copy(Float64Array, values).pointer);
    const offsets = heap.allocate(Int32Array, count + 1);
    const components = heap.allocate(Int32Array, count);
    const list = wasm.findNeighbours(x, y, count, radius, offsets.pointer, 2 * MAX_PAIRS);
    if (!list) {
      const rule = `Over ${MAX_PAIRS / 1e6} million pairs of points lie within ${radius} of each other.`;
      throw new RidgestatError("too-large", `${rule} Use a smaller distance or fewer points.`);
    }
    const componentCount = wasm.findComponents(offsets.pointer, list, count, components.pointer);
    const neighbours = readList(scope, Int32Array, list);
    return { offsets: offsets.read(), neighbours, components: components.read(), componentCount };
  });
}
