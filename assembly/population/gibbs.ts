// Steps 3 to 5 of Dass and Li (2009, 4.3). The numbers of empty groups and components are drawn here too, given the
// occupied ones, as in the telescoping sampler (Frühwirth-Schnatter, Malsiner-Walli and Grün 2021).
import { uniformIndex } from "../core/random";
import { proposeComponent, updateComponent } from "./component";
import { allocatePoints, logLikelihood, selectGroup } from "./density";
import { drawGamma, drawIndex, logGamma, logSum } from "./distributions";
import { proposeGroup, updateWeights } from "./group";
import { Group, settings } from "./model";
import { State } from "./state";

/** Fills the likelihoods of every print under group `g`. */
export function evaluateGroup(state: State, g: i32): void {
  const likelihoods = state.likelihoods(g);
  selectGroup(state.groups.at(g));
  for (let print = 0; print < state.printCount; print++) likelihoods[print] = logLikelihood(print);
}

/** Draws the group of each print, its points' components summed out. Returns the log-likelihood of (2.6). */
export function updateLabels(state: State): f64 {
  const count = state.groupCount;
  const logWeights = state.logWeights;
  for (let g = 0; g < count; g++) {
    evaluateGroup(state, g);
    state.groups.at(g).prints = 0;
    logWeights[g] = Math.log(state.groups.at(g).weight);
  }
  let total = 0.0;
  for (let print = 0; print < state.printCount; print++) {
    for (let g = 0; g < count; g++) state.logs[g] = logWeights[g] + state.likelihoods(g)[print];
    const logDensity = logSum(state.logs, count);
    const label = drawIndex(state.logs, count, logDensity);
    state.labels[print] = label;
    state.groups.at(label).prints += 1;
    total += logDensity;
  }
  return total;
}

/** How many parts a mixture has, given that `items` fill `occupied` of them. */
function drawPartCount(state: State, occupied: i32, items: f64, least: f64, most: f64, concentration: f64): i32 {
  const first = max(occupied, <i32>least);
  const choices = <i32>most - first + 1;
  for (let i = 0; i < choices; i++) {
    const parts = <f64>(first + i);
    const labellings = logGamma(parts + 1) - logGamma(parts - occupied + 1);
    state.logs[i] = labellings + logGamma(parts * concentration) - logGamma(parts * concentration + items);
  }
  return first + drawIndex(state.logs, choices, logSum(state.logs, choices));
}

/** Moves the occupied components to the front, and draws how many empty ones follow them. */
function updateComponentCount(state: State, group: Group): void {
  const tallies = state.tallies;
  let occupied = 0;
  let points = 0.0;
  for (let k = 0; k < group.count; k++) {
    if (tallies.at(k).count === 0) continue;
    points += tallies.at(k).count;
    group.component(occupied).copy(group.component(k));
    tallies.at(occupied++).copy(tallies.at(k), 1);
  }
  const s = settings;
  group.count = drawPartCount(state, occupied, points, s.minComponents, s.maxComponents, s.componentConcentration);
  tallies.at(occupied).clear(group.count - occupied);
}

/** Draws the components of the points of `state.members`, and then the parameters of their group. */
export function updateGroup(state: State, group: Group): void {
  const tallies = state.tallies;
  selectGroup(group);
  tallies.clear(group.count);
  for (let i = 0; i < state.memberCount; i++) allocatePoints(state.members[i], tallies);
  if (settings.telescoping !== 0) updateComponentCount(state, group);
  for (let k = 0; k < group.count; k++) {
    if (tallies.at(k).count > 0) updateComponent(group.component(k), tallies.at(k));
    else proposeComponent(group.component(k), tallies.at(k));
  }
  updateWeights(group, tallies);
}

/** Replaces the empty groups by a new number of them, drawn from the prior. */
export function updateGroupCount(state: State): void {
  for (let g = state.groupCount - 1; g >= 0; g--) if (state.groups.at(g).prints === 0) state.removeGroup(g);
  const s = settings;
  const occupied = state.groupCount;
  state.groupCount = drawPartCount(state, occupied, state.printCount, s.minGroups, s.maxGroups, s.groupConcentration);
  state.tallies.clear(<i32>s.maxComponents);
  for (let g = occupied; g < state.groupCount; g++) {
    const group = state.groups.at(g);
    group.prints = 0;
    group.count = <i32>s.minComponents + uniformIndex(<i32>(s.maxComponents - s.minComponents) + 1);
    proposeGroup(group, state.tallies);
  }
}

export function updateGroupWeights(state: State): void {
  let total = 0.0;
  for (let g = 0; g < state.groupCount; g++) {
    const group = state.groups.at(g);
    group.weight = drawGamma(settings.groupConcentration + group.prints);
    total += group.weight;
  }
  for (let g = 0; g < state.groupCount; g++) state.groups.at(g).weight /= total;
}
