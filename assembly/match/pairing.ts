import { addProduct } from "../core/lanes";
import { Span } from "../core/span";
import { Prepared } from "./prepared";

// A direction counts in the fit as a point this many pixels along it would.
const LEVER: f32 = 30;
// Skin moves as one over about this many pixels.
const WARP_REACH: f32 = 60;
// The weight of "no offset" beside that of the pairs nearby.
const WARP_SHRINK: f32 = 0.15;
// The error of a position, in pixels: the extractor's own, and what skin adds far from any pair.
const NEAR_SIGMA: f32 = 3;
const FAR_SIGMA: f32 = 9;
// Pairs nearby of this total weight halve the skin's share of the variance.
const HALVING_WEIGHT: f32 = 0.15;
// The error of a direction, in radians.
const DIRECTION_SIGMA: f32 = 0.17;
// The cost is half the squared error in sigmas; past this, a little over four sigma, there is no pair.
const MAX_COST: f32 = 9;
// Errors have heavy tails: a pair's likelihood falls as (1 + cost / TAIL)^-TAIL.
const TAIL: f32 = 6;
// How much likelier a true pair's directions are to agree than those of chance neighbours on parallel ridges.
const DIRECTION_GAIN: f32 = 2;
// Pressure turns endings into bifurcations and back, so the type counts for little.
const TYPE_GAIN: f32 = 0.2;
// The odds against a pair before its fit is seen.
const ODDS_AGAINST: f32 = 3;

/** Which minutia of the print each minutia of the mark is taken to be, and the map between the two that follows. */
@unmanaged
export class Pairing {
  /** For each minutia of the mark: its partner or -1, and the chance that the pair is true (0 without a partner). */
  partner!: Span<i32>;
  weight!: Span<f32>;
  /** The likelihood ratio of the pair. */
  evidence!: Span<f32>;
  /** The rigid part of the map: a turn, then a shift. */
  cos: f32;
  sin: f32;
  shiftX: f32;
  shiftY: f32;
  /** Where each minutia of the mark is expected in the print, and the variance of each coordinate. */
  x!: Span<f32>;
  y!: Span<f32>;
  variance!: Span<f32>;
  /** Scratch: the pairs as columns, and the mark's minutia that holds each one of the print. */
  columns!: Span<f32>;
  holder!: Span<i32>;
}

export function createPairing(a: Prepared, b: Prepared): Pairing {
  const pairing = new Pairing();
  pairing.partner = Span.allocate<i32>(a.stride);
  pairing.weight = Span.allocate<f32>(a.stride);
  pairing.evidence = Span.allocate<f32>(a.stride);
  pairing.x = Span.allocate<f32>(a.stride);
  pairing.y = Span.allocate<f32>(a.stride);
  pairing.variance = Span.allocate<f32>(a.stride);
  pairing.columns = Span.allocate<f32>(5 * a.stride);
  pairing.holder = Span.allocate<i32>(b.stride);
  return pairing;
}

/** The weighted least-squares rigid map. The directions vote too, so that one pair is enough. */
export function fitRigid(a: Prepared, b: Prepared, p: Pairing): bool {
  let total: f32 = 0;
  let ax: f32 = 0;
  let ay: f32 = 0;
  let bx: f32 = 0;
  let by: f32 = 0;
  for (let i = 0; i < a.count; i++) {
    const j = p.partner[i];
    if (j < 0) continue;
    const w = p.weight[i];
    total += w;
    ax += w * a.x[i];
    ay += w * a.y[i];
    bx += w * b.x[j];
    by += w * b.y[j];
  }
  if (total === 0) return false;
  ax /= total;
  ay /= total;
  bx /= total;
  by /= total;
  let dot: f32 = 0;
  let cross: f32 = 0;
  const lever2 = LEVER * LEVER;
  for (let i = 0; i < a.count; i++) {
    const j = p.partner[i];
    if (j < 0) continue;
    const ux = a.x[i] - ax;
    const uy = a.y[i] - ay;
    const vx = b.x[j] - bx;
    const vy = b.y[j] - by;
    dot += p.weight[i] * (ux * vx + uy * vy + lever2 * (a.cos[i] * b.cos[j] + a.sin[i] * b.sin[j]));
    cross += p.weight[i] * (ux * vy - uy * vx + lever2 * (a.cos[i] * b.sin[j] - a.sin[i] * b.cos[j]));
  }
  const length = sqrt(dot * dot + cross * cross);
  if (length === 0) return false;
  p.cos = dot / length;
  p.sin = cross / length;
  p.shiftX = bx - (p.cos * ax - p.sin * ay);
  p.shiftY = by - (p.sin * ax + p.cos * ay);
  return true;
}

/**
 * Skin stretches, so each minutia is expected where the rigid map puts it plus the offset that the pairs near it show.
 * Its own pair is left out, or it would confirm itself. Far from any pair the expectation is looser.
 */
export function predict(a: Prepared, b: Prepared, p: Pairing): void {
  const xs = p.columns;
  const ys = xs.from(a.stride);
  const offsetXs = ys.from(a.stride);
  const offsetYs = offsetXs.from(a.stride);
  const weights = offsetYs.from(a.stride);
  weights.clear(a.stride);
  let count = 0;
  for (let i = 0; i < a.count; i++) {
    p.x[i] = p.cos * a.x[i] - p.sin * a.y[i] + p.shiftX;
    p.y[i] = p.sin * a.x[i] + p.cos * a.y[i] + p.shiftY;
    const j = p.partner[i];
    if (j < 0) continue;
    xs[count] = a.x[i];
    ys[count] = a.y[i];
    offsetXs[count] = b.x[j] - p.x[i];
    offsetYs[count] = b.y[j] - p.y[i];
    weights[count++] = p.weight[i];
  }
  const one = f32x4.splat(1);
  const perReach2 = f32x4.splat(<f32>1 / (WARP_REACH * WARP_REACH));
  const least = NEAR_SIGMA * NEAR_SIGMA;
  const loose = FAR_SIGMA * FAR_SIGMA;
  // The lanes are four minutiae of the mark.
  for (let i = 0; i < a.count; i += 4) {
    let total = f32x4.splat(0);
    let sumX = total;
    let sumY = total;
    for (let k = 0; k < count; k++) {
      const dx = f32x4.sub(a.x.vector(i), v128.load32_splat(xs.address(k)));
      const dy = f32x4.sub(a.y.vector(i), v128.load32_splat(ys.address(k)));
      const distance2 = addProduct(f32x4.mul(dx, dx), dy, dy);
      const falloff = addProduct(one, distance2, perReach2);
      const nearness = f32x4.div(
        v128.load32_splat(weights.address(k)),
        f32x4.mul(falloff, f32x4.mul(falloff, falloff)),
      );
      const weight = v128.and(nearness, f32x4.gt(distance2, f32x4.splat(0)));
      total = f32x4.add(total, weight);
      sumX = addProduct(sumX, weight, v128.load32_splat(offsetXs.address(k)));
      sumY = addProduct(sumY, weight, v128.load32_splat(offsetYs.address(k)));
    }
    const share = f32x4.div(one, f32x4.add(total, f32x4.splat(WARP_SHRINK)));
    p.x.setVector(i, addProduct(p.x.vector(i), sumX, share));
    p.y.setVector(i, addProduct(p.y.vector(i), sumY, share));
    p.variance.setVector(
      i,
      f32x4.add(
        f32x4.splat(least),
        f32x4.div(f32x4.splat(loose * HALVING_WEIGHT), f32x4.add(total, f32x4.splat(HALVING_WEIGHT))),
      ),
    );
  }
}

/** Pairs each minutia of the mark with the likeliest one of the print, one to one. */
export function reassign(a: Prepared, b: Prepared, p: Pairing): void {
  for (let j = 0; j < b.count; j++) p.holder[j] = -1;
  const perTurn = f32x4.splat(<f32>1 / (DIRECTION_SIGMA * DIRECTION_SIGMA));
  for (let i = 0; i < a.count; i++) {
    const x = f32x4.splat(p.x[i]);
    const y = f32x4.splat(p.y[i]);
    const cos = f32x4.splat(p.cos * a.cos[i] - p.sin * a.sin[i]);
    const sin = f32x4.splat(p.sin * a.cos[i] + p.cos * a.sin[i]);
    const perDistance2 = f32x4.splat(<f32>0.5 / p.variance[i]);
    let least = MAX_COST;
    let partner = -1;
    for (let j = 0; j < b.count; j += 4) {
      const dx = f32x4.sub(b.x.vector(j), x);
      const dy = f32x4.sub(b.y.vector(j), y);
      const turn = f32x4.sub(f32x4.splat(1), addProduct(f32x4.mul(cos, b.cos.vector(j)), sin, b.sin.vector(j)));
      const costs = addProduct(f32x4.mul(turn, perTurn), addProduct(f32x4.mul(dx, dx), dy, dy), perDistance2);
      let lanes = i32x4.bitmask(f32x4.lt(costs, f32x4.splat(least)));
      if (lanes === 0) continue;
      const spill = changetype<Span<f32>>(memory.data(16, 16));
      spill.setVector(0, costs);
      for (; lanes !== 0; lanes &= lanes - 1) {
        if (spill[ctz(lanes)] >= least) continue;
        least = spill[ctz(lanes)];
        partner = j + ctz(lanes);
      }
    }
    p.partner[i] = -1;
    p.weight[i] = 0;
    if (partner < 0) continue;
    const falloff = <f32>1 + least / TAIL;
    const falloff2 = falloff * falloff;
    const chance = Mathf.PI * p.variance[i] * (a.density[i] + b.density[partner]);
    const ratio =
      (DIRECTION_GAIN *
        a.reliability[i] *
        b.reliability[partner] *
        (<f32>1 + TYPE_GAIN * a.kind[i] * b.kind[partner])) /
      (chance * falloff2 * falloff2 * falloff2);
    const rival = p.holder[partner];
    if (rival >= 0) {
      if (p.evidence[rival] >= ratio) continue;
      p.partner[rival] = -1;
      p.weight[rival] = 0;
    }
    p.holder[partner] = i;
    p.partner[i] = partner;
    p.evidence[i] = ratio;
    p.weight[i] = ratio / (ratio + ODDS_AGAINST);
  }
}
