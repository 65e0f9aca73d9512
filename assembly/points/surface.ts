// The Strauss constant is the sum over (points n, close pairs s) of g(n, s) beta^n gamma^s. Samples from several
// chains are pooled into one estimate of g by multi-histogram reweighting (Ferrenberg and Swendsen 1989).
import { Span } from "../core/span";
import { List } from "./list";

/** A bin's numbers in the list: n, s, the samples that fell in it, and log g. Bins are in ascending order of n. */
const BIN_WORDS = 4;
const MAX_ITERATIONS = 400;
// A hundredth of the Monte Carlo error of a chain's log constant.
const TOLERANCE = 2e-4;

function binSamples(counts: Span<i32>, pairs: Span<i32>, samples: i32): List<f64> {
  // Each n has its own range of s, since the two rise together.
  let largest = 0;
  for (let i = 0; i < samples; i++) largest = max(largest, counts[i]);
  const lows = Span.allocate<i32>(largest + 1);
  const highs = Span.allocate<i32>(largest + 1);
  for (let n = 0; n <= largest; n++) lows[n] = i32.MAX_VALUE;
  for (let i = 0; i < samples; i++) {
    lows[counts[i]] = min(lows[counts[i]], pairs[i]);
    highs[counts[i]] = max(highs[counts[i]], pairs[i] + 1);
  }
  const starts = Span.allocate<i32>(largest + 2);
  for (let n = 0; n <= largest; n++) starts[n + 1] = starts[n] + max(highs[n] - lows[n], 0);
  const hits = Span.allocate<i32>(starts[largest + 1]);
  for (let i = 0; i < samples; i++) hits[starts[counts[i]] + pairs[i] - lows[counts[i]]] += 1;

  const bins = new List<f64>();
  for (let n = 0; n <= largest; n++) {
    for (let s = lows[n]; s < highs[n]; s++) {
      const found = hits[starts[n] + s - lows[n]];
      if (found === 0) continue;
      bins.push(n);
      bins.push(s);
      bins.push(found);
      bins.push(0);
    }
  }
  return bins;
}

/**
 * Pools an even number of chains of `length` samples each. `anchors` holds each chain's log beta, its log gamma and a
 * first guess at its log constant.
 */
export function poolSamples(
  counts: Span<i32>,
  pairs: Span<i32>,
  length: i32,
  anchors: Span<f64>,
  chains: i32,
): List<f64> {
  const bins = binSamples(counts, pairs, length * chains);
  const binCount = bins.length / BIN_WORDS;
  // Each bin's density under each chain, over the largest of them.
  const densities = Span.allocate<f64>(binCount * chains);
  const peaks = Span.allocate<f64>(binCount);
  for (let b = 0; b < binCount; b++) {
    const bin = bins.items.from(BIN_WORDS * b);
    const row = densities.from(b * chains);
    let peak = -Infinity;
    for (let k = 0; k < chains; k++) {
      row[k] = bin[0] * anchors[3 * k] + bin[1] * anchors[3 * k + 1] - anchors[3 * k + 2];
      peak = max(peak, row[k]);
    }
    for (let k = 0; k < chains; k++) row[k] = Math.exp(max(row[k] - peak, -200));
    peaks[b] = peak;
  }

  // Each chain's guessed constant over its true one. The lanes hold two chains.
  const corrections = Span.allocate<f64>(chains);
  const totals = Span.allocate<f64>(chains);
  for (let k = 0; k < chains; k++) corrections[k] = 1;
  for (let iteration = 0, change = 1.0; iteration < MAX_ITERATIONS && change > TOLERANCE; iteration++) {
    totals.clear(chains);
    for (let b = 0; b < binCount; b++) {
      const row = densities.from(b * chains);
      let mixture = f64x2.splat(0);
      for (let k = 0; k < chains; k += 2) mixture = f64x2.add(mixture, f64x2.mul(row.vector(k), corrections.vector(k)));
      const bin = bins.items.from(BIN_WORDS * b);
      bin[3] = bin[2] / (length * (f64x2.extract_lane(mixture, 0) + f64x2.extract_lane(mixture, 1)));
      const g = f64x2.splat(bin[3]);
      for (let k = 0; k < chains; k += 2) totals.setVector(k, f64x2.add(totals.vector(k), f64x2.mul(row.vector(k), g)));
    }
    change = 0;
    for (let k = 0; k < chains; k++) {
      change = max(change, abs(corrections[k] * totals[k] - 1));
      corrections[k] = 1 / totals[k];
    }
  }
  for (let b = 0; b < binCount; b++) bins.items[BIN_WORDS * b + 3] = Math.log(bins.items[BIN_WORDS * b + 3]) - peaks[b];
  return bins;
}

/**
 * On a square grid with a row for each log gamma: the log constant, and the number of samples that it effectively
 * rests on. The sum over s is shared by a whole row.
 */
export function evaluateSurface(
  bins: List<f64>,
  logBetas: Span<f64>,
  logGammas: Span<f64>,
  nodes: i32,
  logConstants: Span<f64>,
  supports: Span<f64>,
): void {
  // For each n: n, the largest log term, and the sum and the sum of squared weights of the terms over that.
  const sums = Span.allocate<f64>(bins.length);
  const items = bins.items;
  for (let row = 0; row < nodes; row++) {
    let used = 0;
    for (let first = 0, end = 0; first < bins.length; first = end, used += 4) {
      let peak = -Infinity;
      for (; end < bins.length && items[end] === items[first]; end += BIN_WORDS) {
        peak = max(peak, items[end + 3] + items[end + 1] * logGammas[row]);
      }
      sums.setVector(used, f64x2(items[first], peak));
      sums.setVector(used + 2, f64x2.splat(0));
      for (let b = first; b < end; b += BIN_WORDS) {
        const term = Math.exp(items[b + 3] + items[b + 1] * logGammas[row] - peak);
        sums[used + 2] += term;
        sums[used + 3] += (term * term) / items[b + 2];
      }
    }
    for (let column = 0; column < nodes; column++) {
      let peak = -Infinity;
      for (let i = 0; i < used; i += 4) peak = max(peak, sums[i + 1] + sums[i] * logBetas[column]);
      let total = 0.0;
      let squares = 0.0;
      for (let i = 0; i < used; i += 4) {
        const scale = Math.exp(sums[i + 1] + sums[i] * logBetas[column] - peak);
        total += scale * sums[i + 2];
        squares += scale * scale * sums[i + 3];
      }
      logConstants[row * nodes + column] = peak + Math.log(total);
      supports[row * nodes + column] = (total * total) / squares;
    }
  }
}
