// Matches two prints by their ridges. At most three alignments are followed to the end: the one that the minutiae
// found, the best of the others, and the best on loose skin.
import { Span } from "../../core/span";
import { uncleared } from "../lanes";
import { Best, bestLength, LISTED_RATIO, search, weighStart } from "../match";
import { Model } from "../model";
import { Prepared } from "../prepared";
import { linkEdges } from "../starts";
import { Field } from "./field";
import { follow } from "./follow";
import { createFront } from "./front";
import { findLeads } from "./leads";
import { Difference } from "./measure";
import { merge } from "./merge";
import { missMinutiae } from "./minutiae";
import { RidgeModel } from "./model";
import { Pose } from "./pose";
import { Scene, Seed } from "./scene";
import { rankSeeds } from "./seeds";
import { createTrail, Trail } from "./trail";
import { sharedArea, Verdict, weighChance, weighTrail } from "./verdict";

// Two pairings with so many pairs in common are one alignment.
const COMMON_PAIRS = 2;

function finish(scene: Scene, trail: Trail, seed: Seed, fall: f32): void {
  trail.restart(scene.a, scene.b);
  if (seed.cell < 0) return;
  follow(scene, trail, seed, fall, Infinity);
  missMinutiae(scene, trail);
}

/** What the minutiae alone say of a trail's alignment. It is `best` if that is the same one, and says more. */
function minutiaeOf(scene: Scene, trail: Trail, seed: i32, best: Best): Best {
  let ally = -1;
  let most = LISTED_RATIO;
  let common = 0;
  for (let i = 0; i < scene.a.count; i++) {
    if (trail.ratio[i] < LISTED_RATIO) continue;
    common += <i32>(best.columns[i] === <f32>trail.partner[i]);
    if (trail.ratio[i] < most || i === seed / scene.b.stride || trail.partner[i] === seed % scene.b.stride) continue;
    most = trail.ratio[i];
    ally = i * scene.b.stride + trail.partner[i];
  }
  const own = changetype<Best>(Span.allocate<f32>(bestLength(scene.a, scene.b)));
  own.typicality = best.typicality;
  weighStart(scene.a, scene.b, seed, ally, scene.minutiaModel, own);
  return common >= COMMON_PAIRS && best.evidence > own.evidence ? best : own;
}

/** Writes for each followed patch where it lies in the mark and in the print, and its fit and clarity. Returns their number. */
function drawTrail(scene: Scene, trail: Trail, out: Span<f32>): i32 {
  const a = scene.fieldA;
  const b = scene.fieldB;
  let count = 0;
  for (let at = 0; at < trail.stepCount; at++) {
    const step = trail.step(at);
    if (step.clear === 0) continue;
    const row = out.from(6 * count++);
    row[0] = a.patchX(step.patch) + a.originX;
    row[1] = a.patchY(step.patch) + a.originY;
    row[2] = trail.x[at] + b.originX;
    row[3] = trail.y[at] + b.originY;
    row[4] = step.fit;
    row[5] = step.clear;
  }
  return count;
}

/**
 * Writes the pairing of the minutiae alone to `alone`, and that with the ridges to `joint`. If `patches` is given, the
 * chosen alignment is followed over all the shared skin and drawn there, and the number of patches is returned.
 */
export function matchRidges(
  a: Prepared,
  b: Prepared,
  fieldA: Field,
  fieldB: Field,
  minutiaModel: Model,
  model: RidgeModel,
  alone: Best,
  joint: Best,
  verdict: Verdict,
  patches: Span<f32>,
): i32 {
  const links = linkEdges(a, b, minutiaModel);
  const priorities = uncleared<f32>(links.cells);
  priorities.copy(links.strength, links.cells);
  search(a, b, links, minutiaModel, alone);
  rankSeeds(fieldA, a.count, fieldB, b.count, model, priorities);

  const scene = new Scene();
  scene.a = a;
  scene.b = b;
  scene.fieldA = fieldA;
  scene.fieldB = fieldB;
  scene.minutiaModel = minutiaModel;
  scene.model = model;
  scene.front = createFront(fieldA);
  scene.pose = new Pose();
  scene.difference = new Difference();
  weighChance(scene, alone.typicality, verdict);
  scene.scratch = uncleared<f32>(max(b.stride, <i32>fieldA.area));
  const trail = createTrail(a, b, fieldA);
  const leads = findLeads(scene, trail, alone, priorities);

  let chosen = alone;
  let seed = leads.first;
  let spare = createTrail(a, b, fieldA);
  verdict.score = -Infinity;
  finish(scene, trail, seed, model.finalFall);
  weighTrail(scene, trail, alone, verdict);
  for (let k = 0; k < 2; k++) {
    const other = k === 0 ? leads.rival : leads.loose;
    // Settled trials stop at the same evidence, so a loose one may be far better than it has shown.
    const promise = other.peak - (other.loose && other.peak < model.settled ? model.looseCost : 0);
    if (other.cell < 0 || promise < seed.peak) continue;
    finish(scene, spare, other, model.finalFall);
    const minutiae = minutiaeOf(scene, spare, other.cell, alone);
    const former = verdict.trail;
    if (!weighTrail(scene, spare, minutiae, verdict)) continue;
    chosen = minutiae;
    seed = other;
    spare = former;
  }
  changetype<Span<f32>>(joint).copy(changetype<Span<f32>>(chosen), bestLength(a, b));
  merge(scene, verdict.trail, joint);
  verdict.sharedArea = sharedArea(scene, joint);
  if (!changetype<usize>(patches)) return 0;
  finish(scene, spare, seed, Infinity);
  return drawTrail(scene, spare, patches);
}
