// Follows the ridges outwards from a pair of minutiae, patch by patch, the surest first. Each patch is judged by what
// the earlier ones foretell, and only then bends the map, so no patch confirms itself.
import { addProduct, all, clampedTo, square, sub, sumLanes } from "../lanes";
import { judge } from "./judge";
import { measure } from "./measure";
import { meetMinutia } from "./minutiae";
import { Kind } from "./model";
import { Scene, Seed } from "./scene";
import { Step, Trail } from "./trail";

/** Lays the patch of the mark's minutia `i` so that it falls on the print's `j`, flow on flow. */
function sow(scene: Scene, patch: i32, i: i32, j: i32, seed: Seed): void {
  const a = scene.fieldA;
  const b = scene.fieldB;
  const pose = scene.pose;
  const cos = a.flowX[i] * b.flowX[j] + a.flowY[i] * b.flowY[j];
  const sin = a.flowX[i] * b.flowY[j] - a.flowY[i] * b.flowX[j];
  const armX = a.patchX(patch) - a.x[i] - seed.aside * a.flowY[i];
  const armY = a.patchY(patch) - a.y[i] + seed.aside * a.flowX[i];
  pose.jacobian.setVector(0, f32x4(cos, -sin, sin, cos));
  pose.strain(a.flowX[i], a.flowY[i], seed.stretch, seed.shear);
  pose.x = b.x[j] + pose.xx * armX + pose.xy * armY;
  pose.y = b.y[j] + pose.yx * armX + pose.yy * armY;
  pose.varianceX = pose.varianceY = scene.model.seedSigma * scene.model.seedSigma;
  pose.covariance = pose.fromX = pose.fromY = 0;
  pose.support = scene.model.seedSupport;
}

/** Notes the turn of the skin in the step, lets the rest of the Jacobian spring back a little, and returns its size. */
function relax(scene: Scene, step: Step): f32 {
  const pose = scene.pose;
  const cos = pose.xx + pose.yy;
  const sin = pose.yx - pose.xy;
  const perLength = <f32>1 / sqrt(cos * cos + sin * sin + <f32>1e-9);
  step.cos = cos * perLength;
  step.sin = sin * perLength;
  const turn = f32x4(step.cos, -step.sin, step.sin, step.cos);
  const excess = sub(pose.jacobian.vector(0), turn);
  const strain = sqrt(sumLanes(square(excess)));
  const kept = clampedTo(scene.model.mostStrain / (strain + <f32>1e-9), 0, scene.skin.strainKept);
  pose.jacobian.setVector(0, addProduct(turn, excess, all(kept)));
  return strain * kept;
}

/** Judges the ridges of the latest step's patch, and then moves the pose as they ask. */
function meetRidges(scene: Scene, trail: Trail): void {
  const model = scene.model;
  const pose = scene.pose;
  const seen = scene.difference;
  const at = trail.stepCount - 1;
  const step = trail.step(at);
  const patch = scene.fieldA.patch(step.patch);
  // The patch's normal, as it measures lengths in the print.
  const perDeterminant = <f32>1 / max<f32>(pose.xx * pose.yy - pose.xy * pose.yx, 0.2);
  const normalX = (pose.yy * patch.normalX - pose.yx * patch.normalY) * perDeterminant;
  const normalY = (pose.xx * patch.normalY - pose.xy * patch.normalX) * perDeterminant;
  const variance = pose.varianceAlong(normalX, normalY);
  const error = -seen.shift * patch.period;
  const flowMisfit =
    seen.turn2 / (model.turnWidth * model.turnWidth) +
    (seen.stretch * seen.stretch) / (model.periodWidth * model.periodWidth);
  step.clear = seen.shared / (seen.shared + model.halfClear);
  step.evenness = seen.evenness;
  const pull = step.clear / (flowMisfit + 1);
  const sureness = pull * seen.evenness * seen.evenness + <f32>1e-4;
  const noise = (model.phaseSigma * model.phaseSigma) / sureness;
  const outlying = <f32>1 + (model.phaseOutlier * error * error) / (variance + noise);
  step.fit = (seen.evenness * seen.evenness) / ((flowMisfit + 1) * outlying);

  const first = trail.step(0);
  const twist = abs(step.sin * first.cos - step.cos * first.sin);
  const uneven = sqrt(abs(seen.turn2 - seen.turn * seen.turn));
  const inputs = trail.inputs;
  inputs.setVector(0, f32x4(patch.clarity, seen.clarity, seen.evenness, abs(seen.shift) * 6));
  inputs.setVector(4, f32x4(abs(seen.turn) * 6, uneven * 8, abs(seen.stretch) * 10, step.strain * 8));
  inputs.setVector(8, f32x4(twist * 5, patch.bend * 4, sqrt(variance) * 0.4, <f32>(patch.minutia >= 0)));
  step.ridges = judge(scene, trail, Kind.Patch, at, step.clear);

  pose.observe(normalX, normalY, error, noise * outlying, scene.skin.slopeGain);
  const stretch = seen.stretch * pull * scene.skin.periodGain;
  pose.bend(patch.normalX, patch.normalY, stretch, seen.turn * pull * scene.skin.turnGain, model.turnShare);
}

/** Follows from a cell of the links, until the evidence has fallen so far from its peak or has reached `enough`. */
export function follow(scene: Scene, trail: Trail, seed: Seed, fall: f32, enough: f32): void {
  const a = scene.fieldA;
  const model = scene.model;
  const pose = scene.pose;
  const i = seed.cell / scene.b.stride;
  let patch = a.patchAt(a.x[i], a.y[i]);
  const skin = model.skin(seed.loose);
  scene.skin = skin;
  trail.restart(scene.a, scene.b);
  trail.loose = seed.loose;
  trail.taken.copy(scene.fieldB.unseen, scene.b.stride);
  scene.front.start(patch);
  sow(scene, patch, i, seed.cell % scene.b.stride, seed);
  for (; patch >= 0; patch = scene.front.next(pose)) {
    const at = trail.stepCount++;
    const step = trail.step(at);
    step.patch = patch;
    step.clear = step.fit = step.evenness = step.ridges = step.share = 0;
    step.pairs = at > 0 ? trail.step(at - 1).pairs : 0;
    step.misses = at > 0 ? trail.step(at - 1).misses : 0;
    step.support = pose.support;
    step.sigma = pose.sigma;
    step.strain = relax(scene, step);
    measure(a, patch, scene.fieldB, pose, scene.difference);
    const seen = scene.difference.shared > 0;
    if (seen) meetRidges(scene, trail);
    for (let k = a.patch(patch).minutia; k >= 0; k = a.nextMinutia[k]) meetMinutia(scene, trail, k);
    trail.x[at] = pose.x;
    trail.y[at] = pose.y;
    trail.total += step.share;
    if (trail.total > trail.peak) trail.peak = trail.total;
    if (trail.total < trail.peak - fall || trail.peak >= enough) return;
    const slack = model.strainSigma * step.strain;
    scene.front.spread(patch, pose, skin.stepSigma * skin.stepSigma + slack * slack, step.trust, seen);
  }
}
