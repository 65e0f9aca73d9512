// K-split and K-merge: Richardson and Green's (1997) moves, which keep the weight, means and variances of the whole.
// The points' components are summed out, so a move is judged by the mixture's density and not by a lucky allocation.
import { normal, uniform, uniformIndex } from "../core/random";
import { logPrior } from "./component";
import { logLikelihood, selectGroup } from "./density";
import {
  accepts,
  drawBeta,
  drawIndex,
  drawVonMises,
  logBetaDensity,
  logCutRatio,
  logNormalDensity,
  logSum,
  logVonMisesDensity,
  wrap,
} from "./distributions";
import { Component, dimension, directed, Group, settings } from "./model";
import { Move, State } from "./state";

// How firmly the share of the variance follows the share of the weight, which gives the parts like variances.
const VARIANCE_TIE = 8.0;
// The parts' directions differ by about a radian, and their kappas by about a factor of two.
const TURN_KAPPA = 1.0;
const LOG_KAPPA_STEP = 0.7;

function split(whole: Component, first: Component, second: Component): void {
  const share = uniform();
  const odds = Math.sqrt(share / (1 - share));
  first.weight = share * whole.weight;
  second.weight = (1 - share) * whole.weight;
  for (let axis = 0; axis < dimension; axis++) {
    const apart = 2 * drawBeta(2, 2) - 1;
    const varianceShare = drawBeta(1 + VARIANCE_TIE * share, 1 + VARIANCE_TIE * (1 - share));
    const shift = apart * Math.sqrt(whole.variances[axis]);
    const within = (1 - apart * apart) * whole.variances[axis];
    first.means[axis] = whole.means[axis] - shift / odds;
    second.means[axis] = whole.means[axis] + shift * odds;
    first.variances[axis] = (varianceShare * within) / share;
    second.variances[axis] = ((1 - varianceShare) * within) / (1 - share);
  }
  if (!directed) return;
  const turn = drawVonMises(0, TURN_KAPPA);
  const step = LOG_KAPPA_STEP * normal();
  first.direction = wrap(whole.direction - (1 - share) * turn);
  second.direction = wrap(whole.direction + share * turn);
  first.kappa = whole.kappa * Math.exp(-(1 - share) * step);
  second.kappa = whole.kappa * Math.exp(share * step);
}

function merge(first: Component, second: Component, whole: Component): void {
  whole.weight = first.weight + second.weight;
  const rest = second.weight / whole.weight;
  for (let axis = 0; axis < dimension; axis++) {
    const gap = second.means[axis] - first.means[axis];
    whole.means[axis] = first.means[axis] + rest * gap;
    whole.variances[axis] = (1 - rest) * (first.variances[axis] + rest * gap * gap) + rest * second.variances[axis];
  }
  if (!directed) return;
  whole.direction = wrap(first.direction + rest * wrap(second.direction - first.direction));
  whole.kappa = first.kappa * Math.exp(rest * Math.log(second.kappa / first.kappa));
}

/** The log of the Jacobian of `split` over the density of what it drew. */
function logSplitWeight(whole: Component, first: Component, second: Component): f64 {
  const share = first.weight / whole.weight;
  const balance = share * (1 - share);
  let logJacobian = Math.log(whole.weight);
  let logDrawn = 0.0;
  for (let axis = 0; axis < dimension; axis++) {
    const variance = whole.variances[axis];
    const apart = (second.means[axis] - first.means[axis]) * Math.sqrt(balance / variance);
    const within = share * first.variances[axis] + (1 - share) * second.variances[axis];
    const varianceShare = (share * first.variances[axis]) / within;
    logJacobian += Math.log(within / variance) + 1.5 * Math.log(variance / balance);
    logDrawn += logBetaDensity(0.5 * (apart + 1), 2, 2) - Math.LN2;
    logDrawn += logBetaDensity(varianceShare, 1 + VARIANCE_TIE * share, 1 + VARIANCE_TIE * (1 - share));
  }
  if (directed) {
    logDrawn += logVonMisesDensity(second.direction, first.direction, TURN_KAPPA);
    logDrawn += logNormalDensity(Math.log(second.kappa / first.kappa), 0, LOG_KAPPA_STEP * LOG_KAPPA_STEP);
  }
  return settings.jacobianPower * logJacobian - logDrawn;
}

/** Fills `state.logs` with the log weight of each component as the partner of `k`: near ones first. Returns their sum. */
function weighPartners(state: State, group: Group, k: i32): f64 {
  const one = group.component(k);
  for (let j = 0; j < group.count; j++) {
    const other = group.component(j);
    let distance = 0.0;
    for (let axis = 0; axis < dimension; axis++) {
      const gap = other.means[axis] - one.means[axis];
      distance += (gap * gap) / (one.variances[axis] + other.variances[axis]);
    }
    state.logs[j] = j === k ? -f64.MAX_VALUE : -2 * Math.log(1 + distance);
  }
  return logSum(state.logs, group.count);
}

function partnerChance(state: State, group: Group, k: i32, partner: i32): f64 {
  const logTotal = weighPartners(state, group, k);
  return Math.exp(state.logs[partner] - logTotal);
}

/** The log acceptance ratio, but for the likelihood, of splitting `whole` into components `a` and `b` of `finer`. */
function logSplitRatio(state: State, whole: Component, finer: Group, a: i32, b: i32): f64 {
  const first = finer.component(a);
  const second = finer.component(b);
  const count = finer.count - 1;
  const weights = logCutRatio(count, settings.componentConcentration, whole.weight, first.weight / whole.weight);
  const chooseMerge = (partnerChance(state, finer, a, b) + partnerChance(state, finer, b, a)) / (count + 1);
  // Two mirrored draws give the same pair.
  const chooseSplit = 2.0 / count;
  const priors = logPrior(first) + logPrior(second) - logPrior(whole);
  return weights + priors + Math.log(chooseMerge / chooseSplit) + logSplitWeight(whole, first, second);
}

/** Tries to split or to merge components of group `g`, whose prints are `state.members`. */
export function jumpComponents(state: State, g: i32): void {
  const group = state.groups.at(g);
  const candidate = state.candidate;
  const splitting = uniform() < 0.5;
  if (group.count === <i32>(splitting ? settings.maxComponents : settings.minComponents)) return;
  candidate.copy(group);
  const k = uniformIndex(group.count);
  let logRatio: f64;
  if (splitting) {
    candidate.count = group.count + 1;
    split(group.component(k), candidate.component(k), candidate.component(group.count));
    logRatio = logSplitRatio(state, group.component(k), candidate, k, group.count);
  } else {
    const partner = drawIndex(state.logs, group.count, weighPartners(state, group, k));
    merge(group.component(k), group.component(partner), candidate.component(k));
    logRatio = -logSplitRatio(state, candidate.component(k), group, k, partner);
    candidate.count = group.count - 1;
    candidate.component(partner).copy(candidate.component(candidate.count));
  }

  const likelihoods = state.likelihoods(g);
  selectGroup(candidate);
  for (let i = 0; i < state.memberCount; i++) {
    state.candidateLikelihoods[i] = logLikelihood(state.members[i]);
    logRatio += state.candidateLikelihoods[i] - likelihoods[state.members[i]];
  }
  if (!state.record(splitting ? Move.ComponentSplit : Move.ComponentMerge, accepts(logRatio))) return;
  group.copy(candidate);
  for (let i = 0; i < state.memberCount; i++) likelihoods[state.members[i]] = state.candidateLikelihoods[i];
}
