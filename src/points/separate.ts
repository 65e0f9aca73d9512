import { formatNumber } from "../core/format.js";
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

// With fewer points than this, the default priors weigh as much as the pattern.
const FEW_POINTS = 10;
// A posterior mean this many prior sd from the prior's mean is beyond what the prior allows for.
const CONFLICT = 5;
// A prior with a smaller shape spreads most of its mass over dozens of orders of magnitude, which no method here covers.
const LEAST_SHAPE = 0.5;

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
    return toSeparation(problem, summariseRuns(runs, problem.level, MISEAL_REMEDY));
  }
  const fit = fitProblem(problem);
  const refits = upTo(problem.replicates).map((index) => refit(problem, fit, index));
  return toSeparation(problem, summariseRefits(problem, fit, refits));
}

function priorWarnings({ pattern, priors, labelOdds }: Problem, finding: Finding): Warning[] {
  const warnings: Warning[] = [];
  if (pattern.xs.length < FEW_POINTS) {
    const message = `The window holds only ${pattern.xs.length} of the points, so the parameters mostly repeat their priors.`;
    warnings.push({ code: "few-points", message });
  }
  if (labelOdds === 0 && pattern.xs.length > 0) {
    const message =
      "The prior of lambda expects at least as many random points as there are points, so the thesis's label prior makes them all random.";
    warnings.push({ code: "all-random", message });
  }
  const shapes = { lambda: [priors.lambda.shape], beta: [priors.beta.shape], gamma: Object.values(priors.gamma) };
  for (const [name, values] of Object.entries(shapes)) {
    if (Math.min(...values) >= LEAST_SHAPE) continue;
    const message = `The prior of ${name} has a shape under ${LEAST_SHAPE}, so it lies mostly at the very end of its range, and the figures may be far off. Use a shape of ${LEAST_SHAPE} or more.`;
    warnings.push({ code: "vague-prior", message });
  }
  for (const name of ["lambda", "beta"] as const) {
    const { shape, rate } = priors[name];
    // The cube root of a gamma variate is close to normal (Wilson and Hilferty 1931).
    const distance = (Math.cbrt((finding[name].value * rate) / shape) - 1) * 3 * Math.sqrt(shape);
    if (Math.abs(distance) < CONFLICT) continue;
    const values = `${name} is about ${formatNumber(finding[name].value)}, where its prior expects ${formatNumber(shape / rate)}`;
    warnings.push({
      code: "prior-conflict",
      message: `The pattern is at odds with the model: ${values}. Check for false points, the units and the priors.`,
    });
  }
  return warnings;
}

function unusedPriorWarnings({ labelPrior }: Problem): Warning[] {
  const message = "The method mple has no priors, so the thesis's label prior was not used.";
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
    ...(isBayesian && { priors: problem.priors, densities }),
    pNecessary,
    labelDraws,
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
