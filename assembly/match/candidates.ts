import { addProduct, sumLanes } from "../core/lanes";
import { Span } from "../core/span";
import { Prepared } from "./prepared";

/** Enough for every true pair of two flat prints to be among them; relaxation costs its square. */
export const MAX_CANDIDATES = 48;
const BINS = 256;
// How far two true pairs may disagree: in distance, by some pixels and by skin stretch; in turn and bearing, in radians.
const DISTANCE_SLACK: f32 = 5;
const STRETCH: f32 = 0.04;
const TURN_SLACK: f32 = 0.3;
const BEARING_SLACK: f32 = 0.25;
// Relaxation only has to find starts for the pairing, and its order settles in three rounds.
const ROUNDS = 3;
// With ten others in full agreement, a candidate keeps its strength.
const SUPPORT_SHARE: f32 = 0.1;

/** The pairs of minutiae whose cylinders are most alike, as columns. */
@unmanaged
export class Candidates {
  count: i32;
  mark!: Span<i32>;
  print!: Span<i32>;
  /** The similarity at first, and what relaxation leaves of it afterwards. */
  strength!: Span<f32>;
  /** Row t holds how well each candidate agrees with candidate t, from 0 to 1. */
  compatibility!: Span<f32>;
}

function binOf(value: f32): i32 {
  return <i32>(value * <f32>(BINS - 1));
}

export function bestCandidates(a: Prepared, b: Prepared, table: Span<f32>): Candidates {
  const size = a.count * b.stride;
  const histogram = Span.allocate<i32>(BINS);
  for (let i = 0; i < size; i += b.stride) for (let k = i + b.count - 1; k >= i; k--) histogram[binOf(table[k])]++;
  let lastBin = BINS - 1;
  let room = MAX_CANDIDATES;
  for (; lastBin > 0 && histogram[lastBin] < room; lastBin--) room -= histogram[lastBin];
  histogram.free();

  const found = new Candidates();
  found.count = 0;
  found.mark = Span.allocate<i32>(MAX_CANDIDATES);
  found.print = Span.allocate<i32>(MAX_CANDIDATES);
  found.strength = Span.allocate<f32>(MAX_CANDIDATES);
  found.compatibility = Span.allocate<f32>(MAX_CANDIDATES * MAX_CANDIDATES);
  const least = f32x4.splat(<f32>lastBin / <f32>(BINS - 1) - 1e-6);
  for (let start = 0; start < size; start += 4) {
    for (let lanes = i32x4.bitmask(f32x4.ge(table.vector(start), least)); lanes !== 0; lanes &= lanes - 1) {
      const k = start + ctz(lanes);
      const bin = binOf(table[k]);
      if (k % b.stride >= b.count || bin < lastBin || (bin === lastBin && room-- <= 0)) continue;
      found.mark[found.count] = k / b.stride;
      found.print[found.count] = k % b.stride;
      found.strength[found.count++] = table[k];
    }
  }
  return found;
}

/** 1 + u^2 for u = (error / tolerance)^2: its inverse falls like the paper's sigmoid, with no exponential. */
function misfit(squaredRatio: v128): v128 {
  return addProduct(f32x4.splat(1), squaredRatio, squaredRatio);
}

/** Two candidates agree as far as they keep the distance, the turn and the bearing between their minutiae. */
function fillCompatibility(a: Prepared, b: Prepared, pairs: Candidates): void {
  const ax = Span.allocate<f32>(6 * MAX_CANDIDATES);
  const ay = ax.from(MAX_CANDIDATES);
  const bx = ay.from(MAX_CANDIDATES);
  const by = bx.from(MAX_CANDIDATES);
  const turnCos = by.from(MAX_CANDIDATES);
  const turnSin = turnCos.from(MAX_CANDIDATES);
  for (let t = 0; t < pairs.count; t++) {
    const i = pairs.mark[t];
    const j = pairs.print[t];
    ax[t] = a.x[i];
    ay[t] = a.y[i];
    bx[t] = b.x[j];
    by[t] = b.y[j];
    turnCos[t] = b.cos[j] * a.cos[i] + b.sin[j] * a.sin[i];
    turnSin[t] = b.sin[j] * a.cos[i] - b.cos[j] * a.sin[i];
  }
  const one = f32x4.splat(1);
  const slack = f32x4.splat(DISTANCE_SLACK);
  const stretch = f32x4.splat(STRETCH);
  const perTurn = f32x4.splat(<f32>2 / (TURN_SLACK * TURN_SLACK));
  const perBearing = f32x4.splat(<f32>2 / (BEARING_SLACK * BEARING_SLACK));
  for (let t = 0; t < pairs.count; t++) {
    const cos = f32x4.splat(turnCos[t]);
    const sin = f32x4.splat(turnSin[t]);
    // The lanes are four other candidates; u leads from t to them in the mark, and v in the print.
    for (let k = 0; k < pairs.count; k += 4) {
      const ux = f32x4.sub(ax.vector(k), f32x4.splat(ax[t]));
      const uy = f32x4.sub(ay.vector(k), f32x4.splat(ay[t]));
      const vx = f32x4.sub(bx.vector(k), f32x4.splat(bx[t]));
      const vy = f32x4.sub(by.vector(k), f32x4.splat(by[t]));
      const uLength = f32x4.sqrt(addProduct(f32x4.mul(ux, ux), uy, uy));
      const vLength = f32x4.sqrt(addProduct(f32x4.mul(vx, vx), vy, vy));
      const lengths = f32x4.mul(uLength, vLength);
      const dot = addProduct(f32x4.mul(ux, vx), uy, vy);
      const cross = f32x4.sub(f32x4.mul(ux, vy), f32x4.mul(uy, vx));
      const distance = f32x4.div(f32x4.sub(uLength, vLength), addProduct(slack, stretch, uLength));
      const turn = f32x4.sub(one, addProduct(f32x4.mul(cos, turnCos.vector(k)), sin, turnSin.vector(k)));
      const bearing = f32x4.sub(one, f32x4.div(addProduct(f32x4.mul(cos, dot), sin, cross), lengths));
      const misfits = f32x4.mul(
        misfit(f32x4.mul(distance, distance)),
        f32x4.mul(misfit(f32x4.mul(turn, perTurn)), misfit(f32x4.mul(bearing, perBearing))),
      );
      // Candidates that share a minutia exclude each other.
      pairs.compatibility.setVector(
        t * MAX_CANDIDATES + k,
        v128.and(f32x4.div(one, misfits), f32x4.gt(lengths, f32x4.splat(0))),
      );
    }
  }
  ax.free();
}

/** Each round, a candidate keeps part of its strength and draws the rest from the candidates that agree with it. */
export function relax(a: Prepared, b: Prepared, pairs: Candidates): void {
  fillCompatibility(a, b, pairs);
  const next = Span.allocate<f32>(MAX_CANDIDATES);
  for (let round = 0; round < ROUNDS; round++) {
    for (let t = 0; t < pairs.count; t++) {
      const row = pairs.compatibility.from(t * MAX_CANDIDATES);
      let support = f32x4.splat(0);
      for (let k = 0; k < pairs.count; k += 4) support = addProduct(support, row.vector(k), pairs.strength.vector(k));
      next[t] = (pairs.strength[t] + sumLanes(support) * SUPPORT_SHARE) * 0.5;
    }
    pairs.strength.copy(next, pairs.count);
  }
  next.free();
}
