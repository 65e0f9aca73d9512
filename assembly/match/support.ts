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
const PER_PAIR: f32 = 1;
const PER_UNEXPLAINED: f32 = 0.7;
const PER_CROSSING: f32 = 1.5;
const PER_STRAIN: f32 = 0.3;

function covered(print: Prepared, x: f32, y: f32): f32 {
  return min<f32>(max<f32>((print.depth(x, y) + COVER_MARGIN) / COVER_RAMP, 0), 1);
}

/** The reliable minutiae that lie within the other print and have no partner there. */
function unexplained(a: Prepared, b: Prepared, p: Pairing): f32 {
  let total: f32 = 0;
  for (let i = 0; i < a.count; i++) {
    total += a.reliability[i] * a.reliability[i] * covered(b, p.x[i], p.y[i]) * (<f32>1 - p.weight[i]);
  }
  for (let j = 0; j < b.count; j++) {
    const x = b.x[j] - p.shiftX;
    const y = b.y[j] - p.shiftY;
    const weight = p.holder[j] < 0 ? <f32>0 : p.weight[p.holder[j]];
    total +=
      b.reliability[j] *
      b.reliability[j] *
      covered(a, p.cos * x + p.sin * y, p.cos * y - p.sin * x) *
      (<f32>1 - weight);
  }
  return total;
}

/** Minutiae lie along the ridges, so near neighbours from the two prints should be parallel, paired or not. */
function crossedFlow(a: Prepared, b: Prepared, p: Pairing): f32 {
  const one = f32x4.splat(1);
  const perReach2 = f32x4.splat(<f32>1 / (FLOW_REACH * FLOW_REACH));
  const tolerance2 = f32x4.splat(CROSSING_SINE * CROSSING_SINE);
  let total: f32 = 0;
  for (let i = 0; i < a.count; i++) {
    const cos = f32x4.splat(p.cos * a.cos[i] - p.sin * a.sin[i]);
    const sin = f32x4.splat(p.sin * a.cos[i] + p.cos * a.sin[i]);
    let weights = f32x4.splat(0);
    let crossed = weights;
    for (let j = 0; j < b.count; j += 4) {
      const dx = f32x4.sub(b.x.vector(j), f32x4.splat(p.x[i]));
      const dy = f32x4.sub(b.y.vector(j), f32x4.splat(p.y[i]));
      const falloff = f32x4.mul(addProduct(f32x4.mul(dx, dx), dy, dy), perReach2);
      const weight = f32x4.div(b.reliability.vector(j), addProduct(one, falloff, falloff));
      const sine = f32x4.sub(f32x4.mul(cos, b.sin.vector(j)), f32x4.mul(sin, b.cos.vector(j)));
      weights = f32x4.add(weights, weight);
      crossed = addProduct(crossed, weight, f32x4.pmin(f32x4.mul(sine, sine), tolerance2));
    }
    total +=
      (a.reliability[i] * (sumLanes(crossed) / (CROSSING_SINE * CROSSING_SINE) - USUAL_CROSSING * sumLanes(weights))) /
      (sumLanes(weights) + HALF_NEIGHBOURS);
  }
  return total;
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
    alike += p.weight[i] * table[i * b.count + j];
    pairs += p.weight[i];
    const dx = p.cos * a.x[i] - p.sin * a.y[i] + p.shiftX - b.x[j];
    const dy = p.sin * a.x[i] + p.cos * a.y[i] + p.shiftY - b.y[j];
    strain += p.weight[i] * sqrt(dx * dx + dy * dy);
  }
  const against =
    PER_UNEXPLAINED * unexplained(a, b, p) + PER_CROSSING * crossedFlow(a, b, p) + (PER_STRAIN * strain) / (pairs + 1);
  return evidence + PER_SIMILARITY * alike - PER_PAIR * pairs - against;
}
