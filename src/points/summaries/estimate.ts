import { findGraph } from "../../../bindings/points/graph.js";
import type { Lattice } from "../../../bindings/points/process.js";
import { requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { logNormalDensity } from "../../core/special.js";
import { sum } from "../../core/summary.js";
import type { Pattern } from "../pattern.js";
import { overlapOf } from "./overlap.js";

/** Where and how finely a summary function is estimated. */
export interface CurveOptions {
  /** In ascending order. By default, 101 from 0 to a quarter of the window's shorter side, or less for a large pattern. */
  distances?: ArrayLike<number>;
  /** The sd of the pair correlation's Gaussian kernel. By default that of Stoyan's rule, as in spatstat. */
  bandwidth?: number;
}

/** Ripley's K function, or the pair correlation function. */
export type SummaryName = "k" | "pairCorrelation";

/** A summary function, set up for many patterns in one window. */
export interface Estimator {
  distances: Float64Array;
  bandwidth: number;
  /** `intensities` are those at the points; without them the pattern is taken to be homogeneous. */
  estimate(pattern: Pattern, intensities?: Float64Array, renormalise?: boolean): Float64Array;
}

// Beyond this many bandwidths the kernel is below 4e-6 of its peak.
const KERNEL_REACH = 5;
// Caps the weight of a pair that the window only just holds, as spatstat does.
const MAX_EDGE_WEIGHT = 100;

function distancesOf(
  { columns, rows, cellWidth, cellHeight, area }: Lattice,
  count: number,
  given?: ArrayLike<number>,
): Float64Array {
  if (given === undefined) {
    // Ripley's rule, and no further than the disc that holds 1,000 points.
    const last = Math.min(
      Math.min(columns * cellWidth, rows * cellHeight) / 4,
      Math.sqrt((1000 * area) / (Math.PI * count)),
    );
    return new Float64Array(101).map((_, i) => (i * last) / 100);
  }
  requireNumber("The number of distances", given.length, { min: 1 });
  return Float64Array.from(given, (value, i) =>
    requireNumber(`distances[${i}]`, value, i === 0 ? { min: 0 } : { above: given[i - 1] }),
  );
}

/** Settles the distances and the bandwidth on the observed pattern, so that simulated ones share them. */
export function estimatorFor(name: SummaryName, { lattice, xs: observed }: Pattern, options: CurveOptions): Estimator {
  if (observed.length < 2) {
    throw new RidgestatError(
      "too-little-data",
      `The window holds ${observed.length} of the points; a summary of pairs needs at least 2.`,
    );
  }
  const { area } = lattice;
  const distances = distancesOf(lattice, observed.length, options.distances);
  const bandwidth = requireNumber("bandwidth", options.bandwidth ?? 0.15 * Math.sqrt(area / (5 * observed.length)), {
    above: 0,
  });
  const reach = name === "k" ? 0 : KERNEL_REACH * bandwidth;
  const overlap = overlapOf(lattice);

  function firstFrom(distance: number): number {
    let low = 0;
    for (let high = distances.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (distances[middle] < distance) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  function estimate(pattern: Pattern, intensities?: Float64Array, renormalise = true): Float64Array {
    const { xs, ys } = pattern;
    const values = new Float64Array(distances.length);
    if (xs.length < 2) return values;
    const inverses = xs.map((_, i) => 1 / (intensities?.[i] ?? 1));
    // Scales the pairs' weights to add up to the squared area. For equal intensities that is the usual n (n - 1).
    const scale = renormalise ? area ** 2 / (sum(inverses) ** 2 - sum(inverses.map((value) => value ** 2))) : 1;
    const { offsets, neighbours } = findGraph(pattern, distances[distances.length - 1] + reach);
    for (let i = 0; i < xs.length; i++) {
      for (let edge = offsets[i]; edge < offsets[i + 1]; edge++) {
        const j = neighbours[edge];
        if (j < i) continue;
        const [dx, dy] = [xs[j] - xs[i], ys[j] - ys[i]];
        const distance = Math.sqrt(dx * dx + dy * dy);
        const weight = (2 * scale * inverses[i] * inverses[j]) / Math.max(overlap(dx, dy), area / MAX_EDGE_WEIGHT);
        const first = firstFrom(distance - reach);
        if (name === "k") {
          if (first < values.length) values[first] += weight;
          continue;
        }
        if (distance === 0) {
          const place = `Two points lie at (${xs[i]}, ${ys[i]}), where the pair correlation is infinite`;
          throw new RidgestatError("invalid-input", `${place}. Remove one of them.`);
        }
        const height = weight / (2 * Math.PI * distance * bandwidth);
        for (let k = first; k < values.length && distances[k] <= distance + reach; k++) {
          values[k] += height * Math.exp(logNormalDensity((distances[k] - distance) / bandwidth));
        }
      }
    }
    for (let k = 1; name === "k" && k < values.length; k++) values[k] += values[k - 1];
    return values;
  }
  return { distances, bandwidth, estimate };
}
