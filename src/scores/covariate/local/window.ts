// The scores of each class at given covariates, as a weighted sample of the pairs near them. No shape is assumed.
import { sum } from "../../../core/summary.js";
import { cholesky, dot, solve } from "../../fitting/algebra.js";
import { restored, type Transform, transformed } from "../../fitting/transform.js";
import { CLASSES, emptyTally, pooled, type Tally } from "../../input/tally.js";
import { distance, type Patch, type Place } from "./patches.js";

/** How far a window reaches, and what it does with the scores in it. */
export interface Smoothing {
  /** For the impostor and the genuine class, the share of its pairs in a window. At 1 they all have equal weight. */
  spans: number[];
  /** If given, scores are moved to the window's covariates along their linear trend on this scale. */
  trend?: Transform;
}

/** For one class, the sum over each patch of its cells' weights, each times its score if `scores` are given. */
export function totalsOf(patches: readonly Patch[], weights: Float64Array, scores?: Float64Array): number[] {
  return patches.map(({ start, end }) => {
    let total = 0;
    for (let j = start; j < end; j++) total += scores ? weights[j] * scores[j] : weights[j];
    return total;
  });
}

/** The patches near a place, for one class. */
export interface Window {
  patches: number[];
  /** That of each pair in each of them. Over all the pairs they add up to the window's effective size (Kish 1965). */
  weights: number[];
  /** How far each patch's scores must move to follow their linear trend to the place, given every patch's total score. */
  shifts(totals: readonly number[]): number[];
}

// A window holds at least this many pairs of a class, if there are so many.
const FEWEST = 40;
// Where pairs are sparse, a share of them lies far off and is not alike. So a window reaches at most this many standard
// deviations for each unit of its span, which is a little more than it would among evenly spread pairs.
const WIDEST = 2;

/** Epanechnikov's weights, which reach 0 at the first patch beyond the span. */
function kernelOf(patches: readonly Patch[], label: number, place: Place, span: number) {
  const near: { patch: number; size: number; gap: number }[] = [];
  for (let patch = 0; patch < patches.length; patch++) {
    const { subgroup, centres, sizes } = patches[patch];
    if (subgroup !== place.subgroup || sizes[label] === 0) continue;
    near.push({ patch, size: sizes[label], gap: distance(centres[label], place.centre) });
  }
  near.sort((a, b) => a.gap - b.gap);
  const reachOf = (count: number): number => {
    let left = count;
    const last = near.find(({ size }) => {
      left -= size;
      return left <= 0;
    });
    return near.find(({ gap }) => last && gap > last.gap + 1e-9)?.gap ?? Infinity;
  };
  const widest = span < 1 ? WIDEST * span ** (1 / place.centre.length) : Infinity;
  const radius = Math.max(reachOf(FEWEST), Math.min(widest, reachOf(span * sum(near.map(({ size }) => size)))));
  return near.filter(({ gap }) => gap < radius).map(({ patch, gap }) => ({ patch, weight: 1 - (gap / radius) ** 2 }));
}

/** The weighted mean of some vectors, and their covariance with a little added to its diagonal. */
function momentsOf(offsets: readonly number[][], weights: readonly number[], ridge: number) {
  const size = offsets[0].length;
  const total = sum(weights);
  const mean = new Array<number>(size).fill(0);
  const covariance = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let k = 0; k < offsets.length; k++) mean[a] += (weights[k] * offsets[k][a]) / total;
    for (let b = 0; b <= a; b++) {
      let product = 0;
      for (let k = 0; k < offsets.length; k++)
        product += weights[k] * (offsets[k][a] - mean[a]) * (offsets[k][b] - mean[b]);
      covariance[a * size + b] = product / total + (a === b ? ridge : 0);
    }
  }
  return { mean, covariance };
}

// Tilting trades pairs for centring, so a window of few pairs is tilted less. Even a large one is held back a little,
// since at the edge of the covariates no weights can centre it.
const TILT_RIDGE = { least: 0.01, pairs: 15 };
// Nor may tilting cost more than nine tenths of a window's effective size.
const LEAST_KEPT = 0.1;

/**
 * Factors that make a window's mean covariates those of its place, by exponential tilting (Hall, Wolff and Yao 1999).
 * That removes the bias of a lopsided window, as a local line would, but leaves every weight positive.
 */
function tiltOf(offsets: readonly number[][], masses: readonly number[], sizes: readonly number[]): number[] {
  const size = offsets[0].length;
  const { covariance } = momentsOf(offsets, masses, 0);
  const spread = sum(offsets[0].map((_, j) => covariance[j * size + j])) / size;
  let [tilt, factors] = [offsets[0].map(() => 0), offsets.map(() => 1)];
  const effectiveSize = (own: number[]): number =>
    dot(own, masses) ** 2 / sum(own.map((factor, k) => (factor * masses[k]) ** 2 / sizes[k]));
  const whole = effectiveSize(factors);
  const ridge = (TILT_RIDGE.least + TILT_RIDGE.pairs / whole) * spread;
  for (let steps = 0; spread > 1e-12 && steps < 20; steps++) {
    const now = momentsOf(
      offsets,
      masses.map((mass, k) => mass * factors[k]),
      ridge,
    );
    const step = solve(
      cholesky(now.covariance, size),
      now.mean.map((mean, j) => mean + ridge * tilt[j]),
    );
    // A step of more than one standard deviation may overshoot.
    const length = Math.hypot(...step) * Math.sqrt(spread);
    tilt = tilt.map((value, j) => value - step[j] / Math.max(1, length));
    const heights = offsets.map((offset) => dot(offset, tilt));
    const highest = Math.max(...heights);
    const next = heights.map((height) => Math.exp(height - highest));
    if (effectiveSize(next) < LEAST_KEPT * whole) break;
    factors = next;
    if (length < 0.01) break;
  }
  return factors;
}

/** The window of one class, whose weight in each patch is in `all`. */
export function windowOf(
  patches: readonly Patch[],
  label: number,
  all: readonly number[],
  place: Place,
  span: number,
): Window {
  const kernel = kernelOf(patches, label, place, span).filter(({ patch }) => all[patch] > 0);
  const numbers = kernel.map(({ patch }) => patch);
  if (kernel.length <= 1) return { patches: numbers, weights: [1], shifts: () => [0] };
  const offsets = numbers.map((patch) => patches[patch].centres[label].map((value, j) => value - place.centre[j]));
  const sizes = numbers.map((patch) => all[patch]);
  const masses = kernel.map(({ weight }, k) => weight * sizes[k]);
  const { mean, covariance } = momentsOf(offsets, masses, 1e-9);
  const [factor, total] = [cholesky(covariance, mean.length), sum(masses)];
  const weights = tiltOf(offsets, masses, sizes).map((tilt, k) => tilt * kernel[k].weight);
  const scale =
    dot(weights, sizes) /
    dot(
      weights.map((weight) => weight * weight),
      sizes,
    );
  function shifts(totals: readonly number[]): number[] {
    const products = mean.map(
      (centre, j) =>
        kernel.reduce((own, { patch, weight }, k) => own + weight * totals[patch] * (offsets[k][j] - centre), 0) /
        total,
    );
    const slopes = solve(factor, products);
    return offsets.map((offset) => -dot(slopes, offset));
  }
  return { patches: numbers, weights: weights.map((weight) => scale * weight), shifts };
}

/** Returns the tally of the scores at any place. A class with no pair near it has no weight there. */
export function createWindows(patches: readonly Patch[], cells: Tally, trend?: Transform) {
  const scaled = trend ? cells.values.map((score) => transformed(trend, score)) : cells.values;
  const sizes = CLASSES.map((name) => totalsOf(patches, cells[name]));
  const totals = trend && CLASSES.map((name) => totalsOf(patches, cells[name], scaled));
  return (place: Place, spans: readonly number[]): Tally => {
    const windows = sizes.map((own, label) => windowOf(patches, label, own, place, spans[label]));
    const room = sum(windows.flatMap((window) => window.patches).map((p) => patches[p].end - patches[p].start));
    const all = emptyTally(new Float64Array(room));
    let count = 0;
    for (const [label, window] of windows.entries()) {
      const [from, to] = [cells[CLASSES[label]], all[CLASSES[label]]];
      const shifts = totals && window.shifts(totals[label]);
      for (const [k, p] of window.patches.entries()) {
        for (let j = patches[p].start; j < patches[p].end; j++) {
          if (from[j] === 0) continue;
          all.values[count] = trend && shifts?.[k] ? restored(trend, scaled[j] + shifts[k]) : cells.values[j];
          to[count++] = window.weights[k] * from[j];
        }
      }
    }
    return pooled([{ ...all, values: all.values.subarray(0, count) }]);
  };
}
