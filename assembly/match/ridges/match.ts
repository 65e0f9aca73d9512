// Matches two prints by their ridges. Short trials from many seeds choose at most two alignments, which are followed
// to the end: the one that the minutiae found, and the best of the others.
import { Span } from "../../core/span";
import { largest, uncleared } from "../lanes";
import { Best, bestLength, LISTED_RATIO, search, weighStart } from "../match";
import { Model } from "../model";
import { Prepared } from "../prepared";
import { linkEdges } from "../starts";
import { Field } from "./field";
import { follow } from "./follow";
import { createFront } from "./front";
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
// A rolled print offers more false seeds than a plain one of so many minutiae, so more are tried.
const PLAIN_COUNT: f32 = 45;

/** The listed pair of highest priority, as a cell, or -1. */
function bestListed(scene: Scene, best: Best, priorities: Span<f32>): i32 {
  let seed = -1;
  for (let i = 0; i < scene.a.count; i++) {
    const cell = i * scene.b.stride + <i32>best.columns[i];
    if (best.columns[i] >= 0 && priorities[cell] > (seed < 0 ? 0 : priorities[seed])) seed = cell;
  }
  return seed;
}

function trySeed(scene: Scene, trail: Trail, cell: i32, aside: f32, priorities: Span<f32>, lead: Seed): void {
  follow(scene, trail, cell, aside, scene.model.trialFall, scene.model.settled);
  // A seed among the pairs that it met would only find them again.
  priorities[cell] = 0;
  for (let i = 0; i < scene.a.count; i++)
    if (trail.ratio[i] >= LISTED_RATIO) priorities[i * scene.b.stride + trail.partner[i]] = 0;
  if (trail.peak <= lead.peak) return;
  lead.cell = cell;
  lead.aside = aside;
  lead.peak = trail.peak;
}

/** A minutia that was marked loosely, or that ends in one print and forks in the other, may lock onto the next ridge. */
function tryAside(scene: Scene, trail: Trail, priorities: Span<f32>, lead: Seed): void {
  if (lead.cell < 0 || lead.peak >= scene.model.settled) return;
  trySeed(scene, trail, lead.cell, scene.model.aside, priorities, lead);
  trySeed(scene, trail, lead.cell, -scene.model.aside, priorities, lead);
}

function finish(scene: Scene, trail: Trail, seed: Seed, fall: f32): void {
  trail.restart(scene.a, scene.b);
  if (seed.cell < 0) return;
  follow(scene, trail, seed.cell, seed.aside, fall, Infinity);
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

/** Writes for each followed patch where it lies in the mark and in the print, and what its ridges add. Returns their number. */
function drawTrail(scene: Scene, trail: Trail, out: Span<f32>): i32 {
  const a = scene.fieldA;
  const b = scene.fieldB;
  let count = 0;
  for (let at = 0; at < trail.stepCount; at++) {
    const step = trail.step(at);
    if (step.clear === 0) continue;
    const row = out.from(5 * count++);
    row[0] = a.patchX(step.patch) + a.originX;
    row[1] = a.patchY(step.patch) + a.originY;
    row[2] = trail.x[at] + b.originX;
    row[3] = trail.y[at] + b.originY;
    row[4] = step.ridges;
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
  const links = linkEdges(a, b);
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
  const spare = createTrail(a, b, fieldA);

  const first = new Seed();
  const rival = new Seed();
  for (let k = 0; k < <i32>model.pairSeeds && first.peak < model.settled; k++) {
    const seed = bestListed(scene, alone, priorities);
    if (seed >= 0) trySeed(scene, trail, seed, 0, priorities, first);
  }
  tryAside(scene, trail, priorities, first);
  const seeds = <i32>(
    ((model.leastSeeds + model.seedBudget / <f32>a.count) * sqrt(max<f32>(<f32>b.count / PLAIN_COUNT, 1)))
  );
  for (let k = 0; k < seeds && max(first.peak, rival.peak) < model.settled; k++) {
    const seed = largest(priorities, links.cells, 0);
    if (seed < 0) break;
    trySeed(scene, trail, seed, 0, priorities, rival);
  }

  if (first.peak < model.settled) tryAside(scene, trail, priorities, rival);

  let chosen = alone;
  let seed = first;
  verdict.score = -Infinity;
  finish(scene, trail, seed, model.finalFall);
  weighTrail(scene, trail, alone, verdict);
  if (rival.cell >= 0 && rival.peak >= max(first.peak, model.rivalFrom)) {
    finish(scene, spare, rival, model.finalFall);
    const minutiae = minutiaeOf(scene, spare, rival.cell, alone);
    if (weighTrail(scene, spare, minutiae, verdict)) {
      chosen = minutiae;
      seed = rival;
    }
  }
  changetype<Span<f32>>(joint).copy(changetype<Span<f32>>(chosen), bestLength(a, b));
  merge(scene, verdict.trail, joint);
  verdict.sharedArea = sharedArea(scene, joint);
  if (!changetype<usize>(patches)) return 0;
  const whole = verdict.trail === trail ? spare : trail;
  finish(scene, whole, seed, Infinity);
  return drawTrail(scene, whole, patches);
}
