import { clamp } from "../core/summary.js";
import type { Point, Warning } from "../core/types.js";
import type { Domain } from "./domain.js";
import { largestComponent } from "./labels/layout.js";
import { outsideWarnings } from "./pattern.js";
import { fitProblem, refit, summariseRefits } from "./posterior/bootstrap.js";
import { summariseRuns } from "./posterior/draws.js";
import { exactPosterior } from "./posterior/exact.js";
import { misealChain } from "./posterior/miseal.js";
import { type Problem, toProblem } from "./posterior/problem.js";
import type { Finding, Separation, SeparationOptions } from "./posterior/types.js";
import { priorShares, priorWarnings } from "./priors/warnings.js";

/** Ends the warning that the chains of `miseal` have not converged. */
export const MISEAL_REMEDY = "Use more sweeps, or the method exact.";

/** The numbers from 0 to `count` - 1. */
export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/**
 * Tells a pattern apart into a Strauss process with hard core, whose points are necessary, and a Poisson process,
 * whose points are random (Wieditz 2021, section 6.4). Gives the parameters, each point's probability of being
 * necessary, and joint draws of the labels.
 */
export function separatePoints(points: readonly Point[], domain: Domain, options: SeparationOptions): Separation {
  const problem = toProblem(points, domain, options);
  if (problem.method === "exact") return toSeparation(problem, exactPosterior(problem));
  if (problem.method === "miseal") {
    const runs = upTo(problem.chains).map((index) => misealChain(problem, index));
    return toSeparation(problem, summariseRuns(runs, problem, MISEAL_REMEDY));
  }
  const fit = fitProblem(problem);
  const refits = upTo(problem.replicates).map((index) => refit(problem, fit, index));
  return toSeparation(problem, summariseRefits(problem, fit, refits));
}

function unusedPriorWarnings({ labelPrior }: Problem): Warning[] {
  const message = "The method mple has no priors, so Wieditz's label prior was not used.";
  return labelPrior === "thesis" ? [{ code: "prior-unused", message }] : [];
}

/** Puts a method's finding back into the order in which the points were given. */
export function toSeparation(problem: Problem, finding: Finding): Separation {
  const { pattern, method, level, hardCore, radius } = problem;
  const { places, given, lattice } = pattern;
  const { lambda, beta, gamma, densities } = finding;
  const pNecessary: Separation["pNecessary"] = Array(given).fill(null);
  for (const [point, place] of places.entries()) pNecessary[place] = clamp(1 - finding.pRandom[point], 0, 1);
  const labelDraws = upTo(problem.draws).map((draw) => {
    const labels = new Int8Array(given).fill(-1);
    for (let point = 0; point < places.length; point++)
      labels[places[point]] = finding.draws[draw * places.length + point];
    return labels;
  });
  const isBayesian = method !== "mple";
  return {
    method,
    lambda,
    beta,
    gamma,
    level,
    hardCore,
    radius,
    labelPrior: isBayesian ? problem.labelPrior : "model",
    ...(isBayesian && { priors: problem.priors, priorShares: priorShares(problem.priors, finding), densities }),
    pNecessary,
    labelDraws,
    parameterDraws: finding.parameters,
    diagnostics: {
      labels: problem.trellis ? "summed" : "sampled",
      largestComponent: largestComponent(problem.graph),
      windowArea: lattice.area,
      trendIntegral: lattice.mass,
      ...finding.diagnostics,
    },
    warnings: [
      ...outsideWarnings(pattern),
      ...finding.warnings,
      ...(isBayesian ? priorWarnings(problem, finding) : unusedPriorWarnings(problem)),
    ],
  };
}
