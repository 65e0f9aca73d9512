import { sum } from "../../core/summary.js";
import type { ClassName, Tally } from "../input/tally.js";

/** Distinct values in ascending order, each with a weight above 0. */
export interface Distribution {
  values: Float64Array;
  weights: Float64Array;
}

/** One class of a tally. */
export function distributionOf(tally: Tally, name: ClassName): Distribution {
  const all = tally[name];
  let count = 0;
  for (let j = 0; j < all.length; j++) count += +(all[j] > 0);
  const [values, weights] = [new Float64Array(count), new Float64Array(count)];
  for (let j = 0, k = 0; k < count; j++) {
    values[k] = tally.values[j];
    weights[k] = all[j];
    k += +(all[j] > 0);
  }
  return { values, weights };
}

/** A weighted sample's size, mean and standard deviation (with n - 1 below the line). */
export interface Moments {
  count: number;
  mean: number;
  sd: number;
}

/** Weights count as repeats. */
export function momentsOf(values: Float64Array, weights: Float64Array): Moments {
  // Measuring from one of the values makes the deviation of a constant sample exactly 0.
  const origin = values[weights.findIndex((weight) => weight > 0)];
  let count = 0;
  let total = 0;
  for (let j = 0; j < values.length; j++) {
    count += weights[j];
    total += weights[j] * (values[j] - origin);
  }
  const mean = origin + total / count;
  let squares = 0;
  for (let j = 0; j < values.length; j++) squares += weights[j] * (values[j] - mean) * (values[j] - mean);
  return { count, mean, sd: count > 1 ? Math.sqrt(squares / (count - 1)) : 0 };
}

/** The quantile as R's default (type 7) gives it for values repeated by their weights. */
export function quantileOf({ values, weights }: Distribution, probability: number): number {
  const position = Math.max(0, sum(weights) - 1) * probability;
  const atRank = (rank: number): number => {
    let j = 0;
    for (let seen = weights[0]; seen <= rank && j + 1 < values.length; ) seen += weights[++j];
    return values[j];
  };
  const below = atRank(Math.floor(position));
  return below + (position % 1) * (atRank(Math.ceil(position)) - below);
}

/** The lowest value at or under which this share of the weight lies. The weights may be of any size. */
export function valueAtShare({ values, weights }: Distribution, share: number): number {
  let j = 0;
  for (let left = share * sum(weights) - weights[0]; left > 0 && j + 1 < values.length; ) left -= weights[++j];
  return values[j];
}
