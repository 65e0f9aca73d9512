// From a trail, and what the minutiae alone say of the same alignment, to a score.
import { Span } from "../../core/span";
import { clampedTo } from "../lanes";
import { Best } from "../match";
import { clarityOf, PATCH_CELLS } from "./field";
import { CHANCE_INPUTS } from "./model";
import { Scene } from "./scene";
import { Trail } from "./trail";

// Sizes are counted from those of a usual plain print: its patches, its minutiae and its clarity.
export const USUAL_AREA: f32 = 250;
const USUAL_COUNT: f32 = 35;
const USUAL_CLARITY: f32 = 0.6;
const LEAST_PAIRS: f32 = 0.01;
// Restored ridges of this amplitude are right far more often than not.
const CLEAR: f32 = 0.4;

@unmanaged
export class Verdict {
  score: f32;
  /** Its terms, beside the minutiae's shares. */
  ridges: f32;
  chance: f32;
  allowance: f32;
  /** The score if the following had stopped at its peak, and what the rest of it added. */
  part: f32;
  rest: f32;
  /** The clear skin that the two share, in square pixels. */
  sharedArea: f32;
  /** That of the more wrung print. */
  wringing: f32;
  /** What the fit of the weights needs: the minutiae's own evidence, the scene's size, and after the trail the inputs of `chance`. */
  minutiae: f32;
  size: f32;
  trail!: Trail;

  @inline get chanceInputs(): Span<f32> {
    return changetype<Span<f32>>(changetype<usize>(this) + offsetof<Verdict>());
  }
}

/** What a search finds by chance in prints as large, as clear and as typical as these. */
export function weighChance(scene: Scene, typicality: f32, verdict: Verdict): void {
  const a = scene.fieldA;
  const b = scene.fieldB;
  const inputs = verdict.chanceInputs;
  const smaller = Mathf.log(min(a.area, b.area) / USUAL_AREA);
  const larger = Mathf.log(max(a.area, b.area) / USUAL_AREA);
  inputs.setVector(0, f32x4(1, typicality, smaller, larger));
  inputs[4] = Mathf.log(<f32>scene.a.count / USUAL_COUNT);
  inputs[5] = Mathf.log(<f32>scene.b.count / USUAL_COUNT);
  inputs[6] = a.clarity - USUAL_CLARITY;
  inputs[7] = b.clarity - USUAL_CLARITY;
  scene.chance = 0;
  for (let k = 0; k < CHANCE_INPUTS; k++) scene.chance += scene.model.chance[k] * inputs[k];
  scene.poorer = min(inputs[6], inputs[7]);
  verdict.wringing = max(a.wringing, b.wringing);
  verdict.size = scene.size = clampedTo(smaller, -2.5, 0.5);
}

function softplus(value: f32): f32 {
  return max<f32>(value, 0) + Mathf.log1p(Mathf.exp(-abs(value)));
}

/** Makes this the verdict's trail if it scores higher than the one before. Returns whether it did. */
export function weighTrail(scene: Scene, trail: Trail, minutiae: Best, verdict: Verdict): bool {
  const model = scene.model;
  let total: f32 = 0;
  let ridges: f32 = 0;
  let peak = total;
  let peakRidges = ridges;
  let peakPairs = LEAST_PAIRS;
  let peakMisses = total;
  trail.peakSteps = 0;
  for (let at = 0; at < trail.stepCount; at++) {
    total += trail.step(at).share;
    ridges += trail.step(at).ridges;
    if (total <= peak) continue;
    peak = total;
    peakRidges = ridges;
    peakPairs = trail.step(at).pairs + LEAST_PAIRS;
    peakMisses = trail.step(at).misses;
    trail.peakSteps = at + 1;
  }
  const most = (model.mostPerPair * peakPairs * peakPairs) / (peakPairs + peakMisses);
  const agreeing = peakRidges > 0 ? most * Mathf.tanh(peakRidges / most) : peakRidges;
  const chance = scene.chance - (trail.loose ? model.looseCost : 0);
  const part = model.minutiae * minutiae.evidence + chance + peak - peakRidges + agreeing;
  // Once the map has slipped, every further patch disagrees for the same reason, so their sum counts by its logarithm.
  const rest = total - peak;
  const counted = -model.restScale * Mathf.log1p(-rest / model.restScale);
  trail.restShare = rest < 0 ? counted / rest : 1;
  // A poor agreement says less than a good one, and no score falls under the chance of losing a true mate altogether.
  const ratio = part + counted;
  const floor = model.floor + model.floorBySize * scene.size;
  const found = ratio + (<f32>1 - model.shareUnderFloor) * softplus(floor - ratio);
  const doubts =
    model.lostBySize * scene.size + model.lostByWringing * verdict.wringing + model.lostByClarity * scene.poorer;
  const lost = min<f32>(model.lost + doubts, 0);
  const score = found + softplus(lost - found);
  if (score <= verdict.score) return false;
  verdict.score = score;
  verdict.ridges = agreeing + (ridges - peakRidges) * trail.restShare;
  verdict.allowance = score - ratio;
  verdict.chance = chance;
  verdict.part = part;
  verdict.rest = rest;
  verdict.minutiae = minutiae.evidence;
  verdict.trail = trail;
  return true;
}

/** The area of the mark's clear patches that a rigid map, with y up, lays on clear ridges of the print. */
export function sharedArea(scene: Scene, map: Best): f32 {
  const a = scene.fieldA;
  const b = scene.fieldB;
  let count: f32 = 0;
  for (let patch = 0; patch < a.patchCount; patch++) {
    if (a.patch(patch).clarity < CLEAR) continue;
    const x = a.patchX(patch) + a.originX;
    const y = a.patchY(patch) + a.originY;
    const thereX = map.cos * x + map.sin * y + map.shiftX - b.originX;
    const thereY = map.cos * y - map.sin * x - map.shiftY - b.originY;
    count += <f32>(clarityOf(b.cellAt(thereX, thereY)) >= CLEAR);
  }
  return count * a.step * a.step * <f32>(PATCH_CELLS * PATCH_CELLS);
}
