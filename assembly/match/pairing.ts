import { addProduct } from "../core/lanes";
import { Span } from "../core/span";
import { Prepared } from "./prepared";

// The error of a direction, in radians.
const DIRECTION_SIGMA: f32 = 0.16;
// The cost is half the squared error in sigmas; past this, a little over four sigma, there is no pair.
const MAX_COST: f32 = 9;
// Errors have heavy tails: a pair's likelihood falls as (1 + cost / TAIL)^-TAIL.
const TAIL: f32 = 6;
// How much likelier a true pair's directions are to agree than those of chance neighbours on parallel ridges.
const DIRECTION_GAIN: f32 = 3;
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

/** Writes the minutia of the print that fits each of the mark's best, and its cost. */
function findNearest(a: Prepared, b: Prepared, p: Pairing, costs: Span<f32>): void {
  const perTurn = <f32>1 / (DIRECTION_SIGMA * DIRECTION_SIGMA);
  const mapCos = f32x4.splat(p.cos * perTurn);
  const mapSin = f32x4.splat(p.sin * perTurn);
  const count = b.count;
  const xs = b.x;
  const ys = b.y;
  const cosines = b.cos;
  const sines = b.sin;
  // The lanes are four minutiae of the mark. The constant part of the cost, perTurn, is added last.
  for (let i = 0; i < a.count; i += 4) {
    const x = p.x.vector(i);
    const y = p.y.vector(i);
    const cos = f32x4.sub(f32x4.mul(mapCos, a.cos.vector(i)), f32x4.mul(mapSin, a.sin.vector(i)));
    const sin = addProduct(f32x4.mul(mapSin, a.cos.vector(i)), mapCos, a.sin.vector(i));
    const perDistance2 = f32x4.div(f32x4.splat(0.5), p.variance.vector(i));
    let least = f32x4.splat(MAX_COST - perTurn);
    let nearest = i32x4.splat(-1);
    for (let j = 0; j < count; j++) {
      const dx = f32x4.sub(xs.splat(j), x);
      const dy = f32x4.sub(ys.splat(j), y);
      const parallel = addProduct(f32x4.mul(cos, cosines.splat(j)), sin, sines.splat(j));
      const cost = f32x4.sub(f32x4.mul(addProduct(f32x4.mul(dx, dx), dy, dy), perDistance2), parallel);
      // j only rises, so the larger of the two is j where the cost is lower; elsewhere the mask makes it -1.
      nearest = i32x4.max_s(nearest, v128.or(i32x4.splat(j), f32x4.ge(cost, least)));
      least = f32x4.pmin(least, cost);
    }
    p.partner.setVector(i, nearest);
    costs.setVector(i, f32x4.add(least, f32x4.splat(perTurn)));
  }
}

/** Pairs each minutia of the mark with the likeliest one of the print, one to one. Returns the pairs' total weight. */
export function reassign(a: Prepared, b: Prepared, p: Pairing): f32 {
  const costs = p.columns;
  findNearest(a, b, p, costs);
  memory.fill(p.holder.address(0), 0xff, b.count << 2);
  p.weight.clear(a.count);
  let total: f32 = 0;
  for (let i = 0; i < a.count; i++) {
    const partner = p.partner[i];
    if (partner < 0) continue;
    const falloff = <f32>1 + costs[i] / TAIL;
    const falloff2 = falloff * falloff;
    const chance = Mathf.PI * p.variance[i] * (a.density[i] + b.density[partner]);
    const gain = DIRECTION_GAIN * (<f32>1 + TYPE_GAIN * a.kind[i] * b.kind[partner]);
    const ratio = (gain * a.reliability[i] * b.reliability[partner]) / (chance * falloff2 * falloff2 * falloff2);
    const rival = p.holder[partner];
    if (rival >= 0) {
      const loser = p.evidence[rival] >= ratio ? i : rival;
      p.partner[loser] = -1;
      if (loser === i) continue;
      total -= p.weight[rival];
      p.weight[rival] = 0;
    }
    p.holder[partner] = i;
    p.evidence[i] = ratio;
    p.weight[i] = ratio / (ratio + ODDS_AGAINST);
    total += p.weight[i];
  }
  return total;
}
