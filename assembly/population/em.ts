// EM for one Gaussian mixture. Points are standardised and held axis by axis, each axis padded to a multiple of four.
import { Span } from "../core/span";
import { LOG_TWO_PI } from "./distributions";
import { Lanes, POINTS_PER_LOGARITHM } from "./lanes";

// The likelihood is unbounded as a component closes on a few points. A fit is dropped when a component's spread in
// any direction falls under a thousandth of the data's.
const MIN_VARIANCE = 1e-6;

let points = changetype<Span<f32>>(0);
let pointCount = 0;
let padded = 0;
let axes = 0;
let components = 0;
/** For each component, its share of each point; 0 in the padding. */
let shares = changetype<Span<f32>>(0);
let weights = changetype<Span<f64>>(0);
let means = changetype<Span<f64>>(0);
let covariances = changetype<Span<f64>>(0);

function weightedProduct(share: Span<f32>, a: i32, meanA: f64, b: i32, meanB: f64): f64 {
  const first = points.from(a * padded);
  const second = points.from(b * padded);
  const centreA = f32x4.splat(<f32>meanA);
  const centreB = f32x4.splat(<f32>meanB);
  let total = f32x4.splat(0);
  for (let i = 0; i < padded; i += 4) {
    const product = f32x4.mul(f32x4.sub(first.vector(i), centreA), f32x4.sub(second.vector(i), centreB));
    total = f32x4.add(total, f32x4.mul(share.vector(i), product));
  }
  return Lanes.sum(total);
}

/** The M step. Returns false if a component has too few points for what it must estimate. */
function maximise(diagonal: bool, shared: bool): bool {
  const cells = axes * axes;
  covariances.clear(components * cells);
  for (let k = 0; k < components; k++) {
    const share = shares.from(k * padded);
    const mean = means.from(k * axes);
    let sizes = f32x4.splat(0);
    for (let i = 0; i < padded; i += 4) sizes = f32x4.add(sizes, share.vector(i));
    const size = Lanes.sum(sizes);
    if (!(size > (shared ? 1e-3 : diagonal ? 1.5 : axes + 0.5))) return false;
    weights[k] = size / pointCount;
    for (let a = 0; a < axes; a++) {
      const values = points.from(a * padded);
      let total = f32x4.splat(0);
      for (let i = 0; i < padded; i += 4) total = f32x4.add(total, f32x4.mul(share.vector(i), values.vector(i)));
      mean[a] = Lanes.sum(total) / size;
      const covariance = covariances.from(shared ? 0 : k * cells);
      for (let b = diagonal ? a : 0; b <= a; b++) {
        covariance[a * axes + b] += weightedProduct(share, a, mean[a], b, mean[b]) / (shared ? pointCount : size);
        covariance[b * axes + a] = covariance[a * axes + b];
      }
    }
  }
  if (shared) for (let k = 1; k < components; k++) covariances.from(k * cells).copy(covariances, cells);
  return true;
}

/** Writes each point's log2 of weight times density into the shares of `k`. Returns false if `k` has collapsed. */
function scoreComponent(k: i32, factor: Span<f64>, whitened: Span<f32>): bool {
  const covariance = covariances.from(k * axes * axes);
  const score = shares.from(k * padded);
  let scale = weights[k];
  score.clear(padded);
  // Row by row, the Cholesky factor and the forward substitution that whitens the points.
  for (let a = 0; a < axes; a++) {
    const row = whitened.from(a * padded);
    const values = points.from(a * padded);
    const centre = f32x4.splat(<f32>means[k * axes + a]);
    for (let i = 0; i < padded; i += 4) row.setVector(i, f32x4.sub(values.vector(i), centre));
    let pivot = covariance[a * axes + a];
    for (let b = 0; b < a; b++) {
      let entry = covariance[a * axes + b];
      for (let c = 0; c < b; c++) entry -= factor[a * axes + c] * factor[b * axes + c];
      entry /= factor[b * axes + b];
      factor[a * axes + b] = entry;
      pivot -= entry * entry;
      if (entry === 0) continue;
      const earlier = whitened.from(b * padded);
      const slope = f32x4.splat(<f32>entry);
      for (let i = 0; i < padded; i += 4)
        row.setVector(i, f32x4.sub(row.vector(i), f32x4.mul(slope, earlier.vector(i))));
    }
    if (!(pivot > MIN_VARIANCE)) return false;
    factor[a * axes + a] = Math.sqrt(pivot);
    scale /= factor[a * axes + a];
    const inverse = f32x4.splat(<f32>(1 / factor[a * axes + a]));
    const half = f32x4.splat(<f32>(0.5 * Math.LOG2E));
    const constant = f32x4.splat(a === axes - 1 ? <f32>(Math.LOG2E * (Math.log(scale) - 0.5 * axes * LOG_TWO_PI)) : 0);
    for (let i = 0; i < padded; i += 4) {
      const z = f32x4.mul(row.vector(i), inverse);
      row.setVector(i, z);
      score.setVector(i, f32x4.add(score.vector(i), f32x4.sub(constant, f32x4.mul(half, f32x4.mul(z, z)))));
    }
  }
  return true;
}

/** Turns the scores into shares, and returns the log-likelihood. */
function normalise(): f64 {
  const one = f32x4.splat(1);
  const end = components * padded;
  let result = 0.0;
  for (let i = 0; i < padded; ) {
    let exponents = f32x4.splat(0);
    let product = one;
    for (const stop = min(padded, i + POINTS_PER_LOGARITHM); i < stop; i += 4) {
      const real = Lanes.first(pointCount - i);
      let largest = shares.vector(i);
      for (let at = i + padded; at < end; at += padded) largest = f32x4.pmax(largest, shares.vector(at));
      let total = f32x4.splat(0);
      for (let at = i; at < end; at += padded) {
        const density = Lanes.exp2(f32x4.sub(shares.vector(at), largest));
        shares.setVector(at, density);
        total = f32x4.add(total, density);
      }
      const inverse = v128.and(f32x4.div(one, total), real);
      for (let at = i; at < end; at += padded) shares.setVector(at, f32x4.mul(shares.vector(at), inverse));
      exponents = f32x4.add(exponents, v128.and(largest, real));
      product = f32x4.mul(product, v128.bitselect(total, one, real));
    }
    result += Math.LN2 * Lanes.sum(exponents) + Math.log(Lanes.product(product));
  }
  return result;
}

/**
 * Runs EM from a partition until a step gains less than `tolerance`. `parameters` gets the weights, then the means,
 * then the covariance matrices. Returns their log-likelihood, or minus infinity if a component collapsed.
 */
export function runEm(
  values: Span<f32>,
  count: i32,
  dimension: i32,
  labels: Span<i32>,
  componentCount: i32,
  diagonal: bool,
  shared: bool,
  tolerance: f64,
  maxSteps: i32,
  parameters: Span<f64>,
): f64 {
  points = values;
  pointCount = count;
  padded = (count + 3) & ~3;
  axes = dimension;
  components = componentCount;
  weights = parameters;
  means = weights.from(components);
  covariances = means.from(components * axes);
  // One allocation, so that one call gives it back: a print takes hundreds of runs.
  const factor = Span.allocate<f64>(axes * axes + ((components + axes) * padded) / 2);
  shares = changetype<Span<f32>>(factor.from(axes * axes));
  const whitened = shares.from(components * padded);
  for (let i = 0; i < count; i++) shares[labels[i] * padded + i] = 1;

  let logLikelihood = -Infinity;
  for (let step = 0, gain = Infinity; step < maxSteps && gain > tolerance; step++) {
    let sound = maximise(diagonal, shared);
    for (let k = 0; k < components && sound; k++) sound = scoreComponent(k, factor, whitened);
    const next = sound ? normalise() : -Infinity;
    gain = next - logLikelihood;
    logLikelihood = next;
  }
  factor.free();
  return logLikelihood;
}
