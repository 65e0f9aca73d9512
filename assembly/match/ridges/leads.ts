// Short trials from many seeds choose the few alignments that are worth following to the end.
import { Span } from "../../core/span";
import { largest } from "../lanes";
import { Best, LISTED_RATIO } from "../match";
import { follow } from "./follow";
import { Scene, Seed } from "./scene";
import { Trail } from "./trail";

// Loose skin is sheared and stretched, each either way, at most so many times.
const MOVES = 4;
const MOST_MOVES = 10;

/** The best seed at the minutiae's own alignment, the best of the others, and the best of either on loose skin. */
@unmanaged
export class Leads {
  first: Seed = new Seed();
  rival: Seed = new Seed();
  loose: Seed = new Seed();
}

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

/** A minutia that was marked loosely, or that ends in one print and forks in the other, may lock onto the next ridge. */
function tryAside(scene: Scene, trail: Trail, priorities: Span<f32>, lead: Seed): void {
  const trial = new Seed();
  for (let way: f32 = -1; way <= 1 && lead.cell >= 0 && lead.peak < scene.model.settled; way += 2) {
    trial.become(lead);
    trial.aside = way * scene.model.aside;
    trySeed(scene, trail, trial, priorities, lead);
  }
}

/** Skin that was pushed is strained from the start. The moves are taken in turn, until a round of them gains nothing. */
function tryLoose(scene: Scene, trail: Trail, priorities: Span<f32>, from: Seed, best: Seed): void {
  const model = scene.model;
  if (from.peak < model.looseFrom || from.peak >= model.settled) return;
  const lead = new Seed();
  const trial = new Seed();
  trial.become(from);
  trial.loose = true;
  trySeed(scene, trail, trial, priorities, lead);
  for (let k = 0, idle = 0; idle < MOVES && k < MOST_MOVES && lead.peak < model.settled; k++, idle++) {
    const before = lead.peak;
    const way: f32 = k & 1 ? 1 : -1;
    trial.become(lead);
    if (k & 2) trial.stretch += way * model.seedStretch;
    else trial.shear += way * model.seedShear;
    trySeed(scene, trail, trial, priorities, lead);
    if (lead.peak > before + scene.model.leastGain) idle = 0;
  }
  if (lead.peak > best.peak) best.become(lead);
}

/** `priorities` has a value for each cell of the links, and is used up. */
export function findLeads(scene: Scene, trail: Trail, alone: Best, priorities: Span<f32>): Leads {
  const model = scene.model;
  const leads = new Leads();
  const trial = new Seed();
  for (let k = 0; k < <i32>model.pairSeeds && leads.first.peak < model.settled; k++) {
    trial.cell = bestListed(scene, alone, priorities);
    if (trial.cell >= 0) trySeed(scene, trail, trial, priorities, leads.first);
  }
  tryAside(scene, trail, priorities, leads.first);
  tryLoose(scene, trail, priorities, leads.first, leads.loose);
  if (max(leads.first.peak, leads.loose.peak) >= model.settled) return leads;
  const larger = sqrt(max<f32>(<f32>scene.b.count / scene.model.plainCount, 1));
  const seeds = <i32>((model.leastSeeds + model.seedBudget / <f32>scene.a.count) * larger);
  for (let k = 0; k < seeds && leads.rival.peak < model.settled; k++) {
    trial.cell = largest(priorities, scene.a.count * scene.b.stride, 0);
    if (trial.cell < 0) break;
    trySeed(scene, trail, trial, priorities, leads.rival);
  }
  tryAside(scene, trail, priorities, leads.rival);
  tryLoose(scene, trail, priorities, leads.rival, leads.loose);
  return leads;
}
