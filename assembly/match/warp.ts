// The map from mark to print that a pairing implies: a rigid part, and the stretch of the skin.
import { addProduct } from "../core/lanes";
import { Pairing } from "./pairing";
import { Prepared } from "./prepared";

// A direction counts in the fit as a point this many pixels along it would.
const LEVER: f32 = 30;
// Skin moves as one over about this many pixels.
const WARP_REACH: f32 = 80;
// The weight of "no offset" beside that of the pairs nearby.
const WARP_SHRINK: f32 = 0.15;
// The error of a position, in pixels: the extractor's own, and what skin adds far from any pair.
const NEAR_SIGMA: f32 = 2.7;
const FAR_SIGMA: f32 = 9;
// Pairs nearby of this total weight halve the skin's share of the variance.
const HALVING_WEIGHT: f32 = 0.15;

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
      const dx = f32x4.sub(a.x.vector(i), xs.splat(k));
      const dy = f32x4.sub(a.y.vector(i), ys.splat(k));
      const distance2 = addProduct(f32x4.mul(dx, dx), dy, dy);
      const falloff = addProduct(one, distance2, perReach2);
      const nearness = f32x4.div(weights.splat(k), f32x4.mul(falloff, f32x4.mul(falloff, falloff)));
      const weight = v128.and(nearness, f32x4.gt(distance2, f32x4.splat(0)));
      total = f32x4.add(total, weight);
      sumX = addProduct(sumX, weight, offsetXs.splat(k));
      sumY = addProduct(sumY, weight, offsetYs.splat(k));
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
