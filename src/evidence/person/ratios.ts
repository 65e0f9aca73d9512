// Sums of ratios that keep their draws, so that the interval of a sum is a joint one.
import { logSumExp } from "../../core/summary.js";

/** A log10 ratio under the calibration and under each of its draws, or one that is the same under all. */
export type Ratios = readonly number[];

export const UNKNOWN: Ratios = [0];

function eachDraw(all: readonly Ratios[], combine: (values: number[]) => number): Ratios {
  const length = Math.max(...all.map((ratios) => ratios.length));
  return Array.from({ length }, (_, k) => combine(all.map((ratios) => ratios[k] ?? ratios[0])));
}

// Shares that should add up to 1 miss it in their last digit, and a ratio of 1 must not seem to lean either way.
const exact = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;

/** The mean of the ratios themselves, by their shares. */
export const meanOf = (all: readonly Ratios[], shares = all.map(() => 1 / all.length)): Ratios =>
  eachDraw(all, (values) => exact(logSumExp(values.map((v, i) => Math.LN10 * v + Math.log(shares[i]))) / Math.LN10));

export const productOf = (all: readonly Ratios[]): Ratios => eachDraw(all, (values) => values.reduce((a, b) => a + b));

/** The items in sets, such that any two that are linked lie in one. */
export function linkedSets<Item>(items: readonly Item[], areLinked: (a: Item, b: Item) => boolean): Item[][] {
  let sets: Item[][] = [];
  for (const item of items) {
    const linked = sets.filter((set) => set.some((other) => areLinked(other, item)));
    if (linked.length === 0) sets.push([item]);
    else linked[0].push(...linked.slice(1).flat(), item);
    sets = sets.filter((set) => !linked.includes(set, 1));
  }
  return sets;
}
