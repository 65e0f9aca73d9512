// The minutiae that a following meets. The ridges fix the map across themselves, so a partner must lie on the same
// ridge: this is the examiner's count of ridges. In return a pair fixes the map along the ridges.

import { add, addProduct, all, clampedTo, div, dot, largest, log, mul, square, sub } from "../lanes";
import { FAR } from "../prepared";
import { clarityOf } from "./field";
import { judge } from "./judge";
import { Kind } from "./model";
import { Scene } from "./scene";
import { Trail } from "./trail";

// A point further than this many cells from the centre of every followed patch was not reached.
const REACH_CELLS: f32 = 3;

function judgeUnpaired(scene: Scene, trail: Trail, at: i32, inPrint: bool, i: i32, seen: f32, ratio: f32): f32 {
  if (seen === 0) return 0;
  const print = inPrint ? scene.b : scene.a;
  const field = inPrint ? scene.fieldB : scene.fieldA;
  const step = trail.step(at);
  const inputs = trail.inputs;
  inputs.setVector(0, f32x4(<f32>inPrint, print.reliability[i], print.worth[i], sqrt(ratio)));
  inputs.setVector(4, f32x4(clarityOf(field.cellAt(field.x[i], field.y[i])), seen, step.clear, step.trust));
  inputs.setVector(8, f32x4(step.evenness, step.sigma * 0.2, step.strain * 8, 0));
  return judge(scene, trail, Kind.Unpaired, at, 1);
}

/** Pairs the mark's minutia `i`, of the latest step's patch, with the free minutia of the print that fits it best. */
export function meetMinutia(scene: Scene, trail: Trail, i: i32): void {
  const offers = scene.scratch;
  const a = scene.a;
  const b = scene.b;
  const fieldB = scene.fieldB;
  const model = scene.model;
  const pose = scene.pose;
  const at = trail.stepCount - 1;
  const step = trail.step(at);
  trail.metAt[i] = at;
  const armX = scene.fieldA.x[i] - scene.fieldA.patchX(step.patch);
  const armY = scene.fieldA.y[i] - scene.fieldA.patchY(step.patch);
  const x = pose.x + pose.xx * armX + pose.xy * armY;
  const y = pose.y + pose.yx * armX + pose.yy * armY;
  // u runs along the minutia's ridge as it should lie in the print, and v across it.
  let cos = pose.xx * a.cos[i] - pose.xy * a.sin[i];
  let sin = pose.yx * a.cos[i] - pose.yy * a.sin[i];
  const perLength = <f32>1 / sqrt(cos * cos + sin * sin);
  cos *= perLength;
  sin *= perLength;
  const along = pose.varianceAlong(cos, sin);
  const across = pose.varianceAlong(-sin, cos);
  // The lanes are four minutiae of the print. The errors have the heavy tails of those in grow.ts.
  for (let j = 0; j < b.count; j += 4) {
    const dx = sub(fieldB.x.vector(j), all(x));
    const dy = sub(fieldB.y.vector(j), all(y));
    const noise = add(a.positionNoise.splat(i), b.positionNoise.vector(j));
    const uu = addProduct(all(along), noise, all(model.alongNoise));
    const vv = addProduct(all(across), noise, all(model.acrossNoise));
    const u2 = square(dot(all(cos), all(sin), dx, dy));
    const v2 = square(dot(all(-sin), all(cos), dx, dy));
    const turn2 = addProduct(all(2), dot(all(cos), all(-sin), b.cos.vector(j), b.sin.vector(j)), all(-2));
    const turnNoise = mul(add(a.directionNoise.splat(i), b.directionNoise.vector(j)), all(model.turnNoise));
    const area = mul(uu, vv);
    const placeTail = add(all(1), div(dot(u2, v2, vv, uu), mul(area, all(scene.minutiaModel.placeTail))));
    const turnTail = add(all(1), div(turn2, mul(turnNoise, all(5))));
    const tails = mul(square(square(placeTail)), mul(turnTail, square(turnTail)));
    const worth = mul(b.worth.vector(j), all(a.worth[i] * scene.minutiaModel.pairGain));
    const ratio = div(worth, mul(tails, f32x4.sqrt(mul(area, turnNoise))));
    offers.setVector(j, v128.andnot(v128.and(ratio, f32x4.gt(ratio, all(0))), trail.taken.vector(j)));
  }
  const j = largest(offers, b.count, 0);
  const ratio = j < 0 ? <f32>0 : offers[j];
  if (ratio < model.leastRatio) {
    const seen = clarityOf(fieldB.cellAt(x, y));
    trail.shares[i] = judgeUnpaired(scene, trail, at, false, i, seen, ratio);
    step.misses += a.reliability[i] * seen;
    return;
  }
  const u = cos * (fieldB.x[j] - x) + sin * (fieldB.y[j] - y);
  const v = cos * (fieldB.y[j] - y) - sin * (fieldB.x[j] - x);
  const turn = abs(cos * b.sin[j] + sin * b.cos[j]);
  const inputs = trail.inputs;
  inputs.setVector(0, f32x4(f32x4.extract_lane(log(all(ratio)), 0) * 0.3, abs(v) * 0.3, abs(u) * 0.15, turn * 5));
  inputs.setVector(4, f32x4(a.reliability[i], b.reliability[j], a.worth[i] * b.worth[j] * 3, a.kind[i] * b.kind[j]));
  inputs.setVector(8, f32x4(step.clear, step.trust, step.sigma * 0.2, step.strain * 8));
  trail.shares[i] = judge(scene, trail, Kind.Pair, at, 1);
  step.pairs += clampedTo(inputs[0], 0, 1);
  trail.partner[i] = j;
  trail.ratio[i] = ratio;
  trail.taken[j] = -1;

  const noise = (a.positionNoise[i] + b.positionNoise[j]) * (<f32>1 + model.pairOdds / ratio);
  const startX = pose.x;
  const startY = pose.y;
  pose.observe(cos, sin, u, noise * model.alongNoise, scene.skin.slopeGain);
  const moved = cos * (pose.y - startY) - sin * (pose.x - startX);
  pose.observe(-sin, cos, v - moved, noise * model.acrossNoise, scene.skin.slopeGain);
}

/** Weighs the print's minutiae that lie on the followed skin and were not taken, each at the step nearest to it. */
export function missMinutiae(scene: Scene, trail: Trail): void {
  const nearness = scene.scratch;
  const fieldA = scene.fieldA;
  const fieldB = scene.fieldB;
  const reach2 = all(REACH_CELLS * REACH_CELLS * fieldA.step * fieldA.step);
  trail.x.setVector(trail.stepCount, all(FAR));
  trail.y.setVector(trail.stepCount, all(FAR));
  for (let j = 0; j < scene.b.count; j++) {
    if (trail.taken[j]) continue;
    for (let at = 0; at < trail.stepCount; at += 4) {
      const dx = sub(trail.x.vector(at), fieldB.x.splat(j));
      const dy = sub(trail.y.vector(at), fieldB.y.splat(j));
      nearness.setVector(at, f32x4.pmax(all(0), sub(reach2, dot(dx, dy, dx, dy))));
    }
    const at = largest(nearness, trail.stepCount, 0);
    if (at < 0) continue;
    const step = trail.step(at);
    const dx = fieldB.x[j] - trail.x[at];
    const dy = fieldB.y[j] - trail.y[at];
    const x = fieldA.patchX(step.patch) + step.cos * dx + step.sin * dy;
    const y = fieldA.patchY(step.patch) + step.cos * dy - step.sin * dx;
    trail.metAt[scene.a.stride + j] = at;
    trail.printShares[j] = judgeUnpaired(scene, trail, at, true, j, clarityOf(fieldA.cellAt(x, y)), 0);
  }
}
