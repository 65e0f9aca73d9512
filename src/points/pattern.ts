import { type Coordinates, findGraph, type InteractionGraph } from "../../bindings/points/graph.js";
import type { Lattice } from "../../bindings/points/process.js";
import { requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import type { Point, Warning } from "../core/types.js";
import { trendAt } from "./domain.js";

/** The points that lie in a window. */
export interface Pattern extends Coordinates {
  lattice: Lattice;
  /** The trend at each point. */
  trend: Float64Array;
  /** Each point's place among those that were given, and how many were given. */
  places: number[];
  given: number;
}

/** The points as columns, checked. */
export function toCoordinates(points: readonly Point[], name = "points"): Coordinates {
  if (!Array.isArray(points))
    throw new RidgestatError("invalid-input", `${name} is not a list; expected [{ x, y }, ...].`);
  const xs = new Float64Array(points.length);
  const ys = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    if (!Number.isFinite(point?.x) || !Number.isFinite(point.y)) {
      throw new RidgestatError(
        "invalid-input",
        `${name}[${i}] is at (${point?.x}, ${point?.y}); expected finite x and y.`,
      );
    }
    xs[i] = point.x;
    ys[i] = point.y;
  }
  return { xs, ys };
}

/** Keeps the points that lie in the window, and remembers their places. */
export function toPattern(points: readonly Point[], lattice: Lattice): Pattern {
  const all = { ...toCoordinates(points), trend: Float64Array.from(points, (point) => trendAt(lattice, point)) };
  const everyPlace = points.map((_, i) => i);
  const inside = everyPlace.filter((i) => !Number.isNaN(all.trend[i]));
  return select({ ...all, lattice, places: everyPlace, given: points.length }, inside);
}

/** The chosen points of a pattern, in the chosen order. */
export function select(pattern: Pattern, chosen: readonly number[]): Pattern {
  const [xs, ys, trend] = [pattern.xs, pattern.ys, pattern.trend].map((all) =>
    Float64Array.from(chosen, (i) => all[i]),
  );
  return { ...pattern, xs, ys, trend, places: chosen.map((i) => pattern.places[i]) };
}

/** The warning that some of the given points are not in the pattern, if any are not. */
export function outsideWarnings({ given, places }: Pattern): Warning[] {
  const outside = given - places.length;
  if (outside === 0) return [];
  const message = `${outside} of the ${given} points ${outside === 1 ? "lies" : "lie"} outside the window, and took no part.`;
  return [{ code: "outside-window", message }];
}

/** The graph that joins points at most `radius` apart, and its components (Wieditz 2021, Definition 4.27). */
export function interactionGraph(points: readonly Point[], radius: number): InteractionGraph {
  return findGraph(toCoordinates(points), requireNumber("radius", radius, { min: 0 }));
}
