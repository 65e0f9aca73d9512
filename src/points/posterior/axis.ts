import { clamp, sum } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import { logistic, type Triple } from "./spread.js";
import type { Density } from "./types.js";

/** Evenly spaced nodes along one coordinate. */
export interface Axis {
  first: number;
  spacing: number;
  nodes: Float64Array;
}

/** An axis of `count` nodes, with one at either end. */
export function axisBetween(first: number, last: number, count: number): Axis {
  const spacing = (last - first) / (count - 1);
  return { first, spacing, nodes: new Float64Array(count).map((_, i) => first + i * spacing) };
}

/** Lagrange's cubic through the four nodes around `place`: the index of the first, and their weights. */
export function cubicAt({ first, spacing, nodes }: Axis, place: number): [start: number, weights: number[]] {
  const position = (place - first) / spacing;
  const start = clamp(Math.floor(position) - 1, 0, nodes.length - 4);
  const [a, b, c, d] = [position - start, position - start - 1, position - start - 2, position - start - 3];
  return [start, [(-b * c * d) / 6, (a * c * d) / 2, (-a * b * d) / 2, (a * b * c) / 6]];
}

/** From a coordinate to its parameter, and that map's slope as a function of the parameter. */
export interface Scale {
  toParameter(coordinate: number): number;
  slope(parameter: number): number;
}

const LOG: Scale = { toParameter: Math.exp, slope: (value) => value };
/** The scales of w, u and v. */
export const SCALES: Triple<Scale> = [LOG, LOG, { toParameter: logistic, slope: (value) => value * (1 - value) }];

/** The mean and sd of values whose masses add up to 1. */
export function momentsOf(values: Float64Array, masses: Float64Array): { value: number; sd: number } {
  const value = sum(values.map((each, i) => each * masses[i]));
  return { value, sd: Math.sqrt(sum(values.map((each, i) => (each - value) ** 2 * masses[i]))) };
}

// Between the nodes the density is interpolated at this many places.
const REFINEMENT = 6;
// The drawn density stops where this little of the mass lies beyond.
const UNDRAWN_TAIL = 5e-4;

/** The estimate and the density of a parameter, from the posterior masses at the nodes of its coordinate. */
export function summariseAxis(
  axis: Axis,
  masses: Float64Array,
  scale: Scale,
  level: number,
): { estimate: Estimate; density: Density } {
  const { length } = axis.nodes;
  const fine = axisBetween(axis.first, axis.nodes[length - 1], REFINEMENT * (length - 1) + 1);
  const heights = fine.nodes.map((place) => {
    const [start, weights] = cubicAt(axis, place);
    return Math.max(sum(weights.map((weight, i) => weight * masses[start + i])), 0);
  });
  const total = sum(heights);
  // Each fine node stands for the stretch of half a spacing on either side.
  function position(probability: number): number {
    let left = probability * total;
    let node = 0;
    for (; node < heights.length - 1 && left > heights[node]; node++) left -= heights[node];
    return node - 0.5 + (heights[node] > 0 ? left / heights[node] : 0);
  }
  const [lower, upper] = [1 - level, 1 + level].map((twice) =>
    scale.toParameter(fine.first + fine.spacing * position(twice / 2)),
  );
  const drawn = [Math.round(position(UNDRAWN_TAIL)), Math.round(position(1 - UNDRAWN_TAIL)) + 1];
  const at = fine.nodes.slice(...drawn).map(scale.toParameter);
  const density = heights.slice(...drawn).map((height, i) => height / (total * fine.spacing * scale.slope(at[i])));
  return {
    estimate: { ...momentsOf(axis.nodes.map(scale.toParameter), masses), lower, upper },
    density: { at, density },
  };
}
