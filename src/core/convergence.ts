import { normalQuantile } from "./special.js";
import { mean, median, variance } from "./summary.js";

/** How far to trust the draws of one quantity. */
export interface Convergence {
  /** Near 1 when the chains agree; above 1.05 they do not. */
  rHat: number;
  /** The number of independent draws that would be as precise. */
  effectiveSize: number;
}

/** Each draw replaced by the normal score of its rank among all draws. Ties share their mean rank. */
function normalScores(chains: Float64Array[]): Float64Array[] {
  const sorted = Float64Array.from(chains.flatMap((chain) => [...chain])).sort();
  const scores = new Map<number, number>();
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    do end++;
    while (sorted[end] === sorted[first]);
    scores.set(sorted[first], normalQuantile(((first + end + 1) / 2 - 3 / 8) / (sorted.length + 1 / 4)));
  }
  return chains.map((chain) => chain.map((value) => scores.get(value) as number));
}

function variances(chains: Float64Array[]): { within: number; total: number } {
  const { length } = chains[0];
  const within = mean(chains.map(variance));
  return { within, total: (within * (length - 1)) / length + variance(chains.map(mean)) };
}

function rHatOf(chains: Float64Array[]): number {
  const { within, total } = variances(chains);
  return total === 0 ? 1 : Math.sqrt(total / within);
}

/** By Geyer's (1992) initial monotone sequence. */
function effectiveSizeOf(chains: Float64Array[]): number {
  const { length } = chains[0];
  const draws = length * chains.length;
  const { within, total } = variances(chains);
  if (total === 0) return draws;
  const centred = chains.map((chain) => {
    const centre = mean(chain);
    return chain.map((value) => value - centre);
  });
  function correlation(lag: number): number {
    let products = 0;
    for (const chain of centred) for (let i = lag; i < length; i++) products += chain[i] * chain[i - lag];
    return lag === 0 ? 1 : 1 - (within - products / draws) / total;
  }
  let time = -1;
  // Once the draws are worth less than one for each chain, further lags tell nothing new.
  for (let lag = 0, pair = Infinity; lag + 1 < length && time < length; lag += 2) {
    pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
    if (pair <= 0) break;
    time += 2 * pair;
  }
  return draws / Math.max(time, 1 / Math.log10(draws));
}

/**
 * The rank-normalised split R-hat and the bulk effective sample size (Vehtari, Gelman, Simpson, Carpenter and Bürkner
 * 2021). The chains must have one length, of at least 4.
 */
export function convergenceOf(chains: readonly ArrayLike<number>[]): Convergence {
  const half = Math.floor(chains[0].length / 2);
  const halves = chains.flatMap((chain) => {
    const values = Float64Array.from(chain);
    return [values.slice(0, half), values.slice(-half)];
  });
  const centre = median(halves.flatMap((chain) => [...chain]));
  const bulk = normalScores(halves);
  const tails = normalScores(halves.map((chain) => chain.map((value) => Math.abs(value - centre))));
  return { rHat: Math.max(rHatOf(bulk), rHatOf(tails)), effectiveSize: effectiveSizeOf(bulk) };
}
