import { clamp, sum } from "../../core/summary.js";
import type { Tally } from "../input/tally.js";

/** The lowest and the highest log10 likelihood ratio that the data can support. */
export interface LrBounds {
  lower: number;
  upper: number;
}

/**
 * The empirical lower and upper bounds of a tally of log10 likelihood ratios (Vergeer et al. 2016): how far from 1 a
 * decision threshold can go before acting on them does worse than ignoring them, had each class one more pair that
 * misleads completely. The bounds never pass the ratios seen, and are rounded towards 0, to two decimals.
 */
export function elub({ values, genuine, impostor }: Tally): LrBounds {
  const mirrored = values.map((value) => -value).reverse();
  const lower = upperBound(mirrored, impostor.toReversed(), genuine.toReversed());
  return { lower: 0 - lower, upper: upperBound(values, genuine, impostor) };
}

function upperBound(values: Float64Array, supported: Float64Array, opposed: Float64Array): number {
  const [m, n] = [sum(supported), sum(opposed)];
  let [hits, falseAlarms, bound] = [m, n, 0];
  for (let j = 0; j < values.length; j++) {
    if (values[j] > 0 && supported[j] + opposed[j] > 0) {
      // A threshold t just under this ratio pays as long as the rate of hits is at least t times that of false alarms.
      const breakEven = Math.log10(Math.max(hits, 0) / (m + 1) / ((falseAlarms + 1) / (n + 1)));
      bound = clamp(breakEven, bound, values[j]);
      if (breakEven < values[j]) break;
    }
    hits -= supported[j];
    falseAlarms -= opposed[j];
  }
  return Math.floor(100 * bound + 1e-9) / 100;
}

/** The ratio within the bounds, if there are any. */
export function bounded(log10Lr: number, bounds: LrBounds | undefined): number {
  return bounds ? clamp(log10Lr, bounds.lower, bounds.upper) : log10Lr;
}
