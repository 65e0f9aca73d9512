import { type Conditional, type Groups, groupLocations, type Setting } from "../../../bindings/points/groups.js";
import { openSampler } from "../../../bindings/points/sampler.js";
import type { Scope } from "../../../bindings/points/scope.js";
import { openTrellis } from "../../../bindings/points/trellis.js";
import type { Layout } from "../labels/layout.js";
import type { Radii } from "../model.js";
import type { Pattern } from "../pattern.js";
import { groupMasses, type Quadrature } from "./quadrature.js";

/** The three parameters of a superposition. */
export interface Parameters {
  lambda: number;
  beta: number;
  gamma: number;
}

/** How labels are sampled where they cannot be summed. */
export interface Sampling {
  sweeps: number;
  seed: number;
}

// The sums are taken relative to lambda, so lambda = 0 is reached as a limit. Odds of at most this keep 24 frontier
// points within the range of a double, and leave a relative error of about its inverse.
const MAX_ODDS = 1e12;

/** Lambda, raised if need be to where the sums can be taken. */
export function usableLambda({ trend }: Pattern, { lambda, beta }: Parameters): number {
  const largest = trend.reduce((most, value) => Math.max(most, value), 0);
  return Math.max(lambda, (beta * largest) / MAX_ODDS, 1e-280);
}

/** The parameters in the form on which the labels depend. */
export function settingOf(pattern: Pattern, parameters: Parameters): Setting {
  return { odds: parameters.beta / usableLambda(pattern, parameters), gamma: parameters.gamma };
}

/** Returns a function that gives the terms of Theorem 4.28 for the groups, at each of a list of parameters. */
export function openTerms(
  scope: Scope,
  { pattern, graph, trellis }: Layout,
  groups: Groups,
  { sweeps, seed }: Sampling,
): (list: readonly Parameters[]) => Conditional[] {
  const settings = (list: readonly Parameters[]): Setting[] => list.map((each) => settingOf(pattern, each));
  if (trellis) {
    const exact = openTrellis(scope, trellis, pattern.trend).conditional(groups);
    return (list) => exact(settings(list));
  }
  const sampled = openSampler(scope, graph, pattern.trend).conditional(groups, sweeps, seed);
  return (list) => settings(list).map(sampled);
}

/** The log pseudolikelihood is `logProduct` - `integral` (Wieditz 2021, eq. 4.34). */
export interface PseudolikelihoodParts {
  logProduct: number;
  integral: number;
}

/** Returns a function that gives the pseudolikelihood's parts at each of a list of parameters. */
export function openPseudolikelihood(
  scope: Scope,
  layout: Layout,
  { hardCore, radius }: Required<Radii>,
  quadrature: Quadrature,
  sampling: Sampling,
): (list: readonly Parameters[]) => PseudolikelihoodParts[] {
  const { pattern } = layout;
  const groups = groupLocations(pattern, quadrature, hardCore, radius);
  const masses = groupMasses(quadrature, groups);
  const terms = openTerms(scope, layout, groups, sampling);
  return (list) =>
    terms(list).map(({ factors, pRandom }, i) => {
      // Taking a point away leaves exactly the labellings in which it was random, less its factor lambda. So its
      // conditional intensity is lambda over its probability of being random, and needs no graph of its own.
      const lambda = usableLambda(pattern, list[i]);
      let logProduct = 0;
      for (let point = 0; point < pRandom.length; point++) logProduct += Math.log(lambda / pRandom[point]);
      let mass = 0;
      for (let group = 0; group < masses.length; group++) mass += masses[group] * factors[group];
      return { logProduct, integral: list[i].lambda * pattern.lattice.area + list[i].beta * mass };
    });
}
