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
// A lead is varied in six ways, at most twice each. A smaller gain than the last is no reason to go on.
const MOVES = 6;
const MOST_TRIES = 12;
const LEAST_GAIN: f32 = 1.5;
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

/** Follows a little way from the trial's seed, and makes it the lead if it does better. */
function trySeed(scene: Scene, trail: Trail, trial: Seed, priorities: Span<f32>, lead: Seed): void {
  follow(scene, trail, trial, scene.model.trialFall, scene.model.settled);
  // A seed among the pairs that it met would only find them again.
  priorities[trial.cell] = 0;
  for (let i = 0; i < scene.a.count; i++)
    if (trail.ratio[i] >= LISTED_RATIO) priorities[i * scene.b.stride + trail.partner[i]] = 0;
  trial.peak = trail.peak;
  if (trial.peak > lead.peak) lead.become(trial);
}

/**
 * Tries the lead again, moved and then strained either way. A minutia that was marked loosely, or that ends in one
 * print and forks in the other, may lock onto the next ridge; and skin that was pushed is strained from the start.
 */
function vary(scene: Scene, trail: Trail, priorities: Span<f32>, lead: Seed): void {
  const model = scene.model;
  const trial = new Seed();
  // The moves are taken in turn, until a whole round of them has gained nothing.
  for (let k = 0, idle = 0; idle < MOVES && k < MOST_TRIES; k++, idle++) {
    const before = lead.peak;
    if (before < model.varyFrom || before >= model.settled) return;
    const move = k % MOVES;
    const way: f32 = k & 1 ? 1 : -1;
    trial.become(lead);
    if (move < 2) trial.aside += way * model.aside;
    else if (move < 4) trial.shear += way * model.seedShear;
    else trial.stretch += way * model.seedStretch;
    trySeed(scene, trail, trial, priorities, lead);
    if (lead.peak > before + LEAST_GAIN) idle = 0;
  }
}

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
  const trial = new Seed();
  for (let k = 0; k < <i32>model.pairSeeds && first.peak < model.settled; k++) {
    trial.cell = bestListed(scene, alone, priorities);
    if (trial.cell >= 0) trySeed(scene, trail, trial, priorities, first);
  }
  vary(scene, trail, priorities, first);
  const seeds = <i32>(
    ((model.leastSeeds + model.seedBudget / <f32>a.count) * sqrt(max<f32>(<f32>b.count / PLAIN_COUNT, 1)))
  );
  for (let k = 0; k < seeds && max(first.peak, rival.peak) < model.settled; k++) {
    trial.cell = largest(priorities, links.cells, 0);
    if (trial.cell < 0) break;
    trySeed(scene, trail, trial, priorities, rival);
  }

  if (first.peak < model.settled) vary(scene, trail, priorities, rival);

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
