import { normalQuantile } from "./special.js";
import type { Estimate } from "./types.js";

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample variance, with n - 1 below the line. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return squares / (values.length - 1);
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

export function ascending(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).sort();
}

/** The quantile of values in ascending order, interpolated as R's default (type 7). */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = (sorted.length - 1) * probability;
  const below = sorted[Math.floor(position)];
  const above = sorted[Math.ceil(position)];
  return below === above ? below : below + (position % 1) * (above - below);
}

export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(ascending(values), 0.5);
}

/** `value` with the interval that cuts equal tails off the draws. */
export function percentileInterval(value: number, draws: ArrayLike<number>, level: number): Estimate {
  const sorted = ascending(draws);
  return { value, lower: quantileOfSorted(sorted, (1 - level) / 2), upper: quantileOfSorted(sorted, (1 + level) / 2) };
}

/** Wilson's (1927) interval for a share of independent trials, which does not shrink to nothing at 0 or 1. */
export function wilsonInterval(value: number, trials: number, level: number): Estimate {
  const pull = normalQuantile((1 + level) / 2) ** 2 / trials;
  const centre = (value + pull / 2) / (1 + pull);
  const margin = Math.sqrt(pull * (value * (1 - value) + pull / 4)) / (1 + pull);
  return { value, lower: clamp(centre - margin, 0, value), upper: clamp(centre + margin, value, 1) };
}

/** log(sum(exp(values))), without overflow. */
export function logSumExp(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  if (!Number.isFinite(largest)) return largest;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.exp(values[i] - largest);
  return largest + Math.log(total);
}
