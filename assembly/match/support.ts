import { addProduct, sumLanes } from "../core/lanes";
import { Span } from "../core/span";
import { Pairing } from "./pairing";
import { Prepared } from "./prepared";

// A point counts as covered by a print in part from this far outside its outline, and in full after this many pixels.
const COVER_MARGIN: f32 = 10;
const COVER_RAMP: f32 = 30;
// Ridges keep their direction over about this many pixels.
const FLOW_REACH: f32 = 25;
// Neighbours whose directions differ by this sine, 30 degrees, cross; true neighbours average a quarter of that penalty.
const CROSSING_SINE: f32 = 0.5;
const USUAL_CROSSING: f32 = 0.25;
// A minutia needs neighbours of this total weight for its crossing to count half.
const HALF_NEIGHBOURS: f32 = 0.5;
// The weights of the score's terms beside the pairs' log likelihood ratios, tuned on FVC2002 DB1 and DB3.
const PER_SIMILARITY: f32 = 2;
const PER_PAIR: f32 = 0.8;
const PER_UNEXPLAINED: f32 = 0.6;
const PER_CROSSING: f32 = 1;
const PER_STRAIN: f32 = 0.2;

/** For four minutiae: how surely each should have a partner in `other`, where it lies at (x, y), and has none. */
function missed(reliability: v128, weight: v128, other: Prepared, x: v128, y: v128): v128 {
  const one = f32x4.splat(1);
  const cover = f32x4.mul(f32x4.add(other.depths(x, y), f32x4.splat(COVER_MARGIN)), f32x4.splat(<f32>1 / COVER_RAMP));
  const covered = f32x4.pmin(f32x4.pmax(cover, f32x4.splat(0)), one);
  return f32x4.mul(f32x4.mul(reliability, reliability), f32x4.mul(covered, f32x4.sub(one, weight)));
}

/** The reliable minutiae that lie within the other print and have no partner there. */
function unexplained(a: Prepared, b: Prepared, p: Pairing): f32 {
  let total = f32x4.splat(0);
  for (let i = 0; i < a.count; i += 4) {
    total = f32x4.add(total, missed(a.reliability.vector(i), p.weight.vector(i), b, p.x.vector(i), p.y.vector(i)));
  }
  const weights = Span.allocate<f32>(b.stride);
  for (let i = 0; i < a.count; i++) if (p.partner[i] >= 0) weights[p.partner[i]] = p.weight[i];
  const cos = f32x4.splat(p.cos);
  const sin = f32x4.splat(p.sin);
  for (let j = 0; j < b.count; j += 4) {
    const x = f32x4.sub(b.x.vector(j), f32x4.splat(p.shiftX));
    const y = f32x4.sub(b.y.vector(j), f32x4.splat(p.shiftY));
    const markX = addProduct(f32x4.mul(cos, x), sin, y);
    const markY = f32x4.sub(f32x4.mul(cos, y), f32x4.mul(sin, x));
    total = f32x4.add(total, missed(b.reliability.vector(j), weights.vector(j), a, markX, markY));
  }
  weights.free();
  return sumLanes(total);
}

/** Minutiae lie along the ridges, so near neighbours from the two prints should be parallel, paired or not. */
function crossedFlow(a: Prepared, b: Prepared, p: Pairing): f32 {
  const one = f32x4.splat(1);
  const perReach2 = f32x4.splat(<f32>1 / (FLOW_REACH * FLOW_REACH));
  const mapCos = f32x4.splat(p.cos / CROSSING_SINE);
  const mapSin = f32x4.splat(p.sin / CROSSING_SINE);
  const count = b.count;
  const xs = b.x;
  const ys = b.y;
  const cosines = b.cos;
  const sines = b.sin;
  const reliabilities = b.reliability;
  let total = f32x4.splat(0);
  // The lanes are four minutiae of the mark.
  for (let i = 0; i < a.count; i += 4) {
    const x = p.x.vector(i);
    const y = p.y.vector(i);
    const cos = f32x4.sub(f32x4.mul(mapCos, a.cos.vector(i)), f32x4.mul(mapSin, a.sin.vector(i)));
    const sin = addProduct(f32x4.mul(mapSin, a.cos.vector(i)), mapCos, a.sin.vector(i));
    let weights = f32x4.splat(0);
    let crossed = weights;
    for (let j = 0; j < count; j++) {
      const dx = f32x4.sub(xs.splat(j), x);
      const dy = f32x4.sub(ys.splat(j), y);
      const falloff = f32x4.mul(addProduct(f32x4.mul(dx, dx), dy, dy), perReach2);
      const weight = f32x4.div(reliabilities.splat(j), addProduct(one, falloff, falloff));
      const sine = f32x4.sub(f32x4.mul(cos, sines.splat(j)), f32x4.mul(sin, cosines.splat(j)));
      weights = f32x4.add(weights, weight);
      crossed = addProduct(crossed, weight, f32x4.pmin(f32x4.mul(sine, sine), one));
    }
    const excess = addProduct(crossed, weights, f32x4.splat(-USUAL_CROSSING));
    const share = f32x4.div(excess, f32x4.add(weights, f32x4.splat(HALF_NEIGHBOURS)));
    total = addProduct(total, a.reliability.vector(i), share);
  }
  return sumLanes(total);
}

/** What the pairs say for one source, less what the rest of the overlap says against it. */
export function support(a: Prepared, b: Prepared, p: Pairing, table: Span<f32>): f32 {
  let evidence: f32 = 0;
  let alike: f32 = 0;
  let pairs: f32 = 0;
  let strain: f32 = 0;
  for (let i = 0; i < a.count; i++) {
    const j = p.partner[i];
    if (j < 0) continue;
    evidence += Mathf.log(p.evidence[i] + 1);
    alike += p.weight[i] * table[i * b.stride + j];
    pairs += p.weight[i];
    const dx = p.cos * a.x[i] - p.sin * a.y[i] + p.shiftX - b.x[j];
    const dy = p.sin * a.x[i] + p.cos * a.y[i] + p.shiftY - b.y[j];
    strain += p.weight[i] * sqrt(dx * dx + dy * dy);
  }
  const against =
    PER_UNEXPLAINED * unexplained(a, b, p) + PER_CROSSING * crossedFlow(a, b, p) + (PER_STRAIN * strain) / (pairs + 1);
  return evidence + PER_SIMILARITY * alike - PER_PAIR * pairs - against;
}
