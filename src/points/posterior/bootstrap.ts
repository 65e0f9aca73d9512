import { groupLocations } from "../../../bindings/points/groups.js";
import { openSampler } from "../../../bindings/points/sampler.js";
import { withPoints } from "../../../bindings/points/scope.js";
import { openTrellis } from "../../../bindings/points/trellis.js";
import { percentileInterval } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import { layOut } from "../labels/layout.js";
import { toPattern } from "../pattern.js";
import { maximise, requireFittable, type SuperpositionFit } from "../pseudolikelihood/fit.js";
import { quadratureOf } from "../pseudolikelihood/quadrature.js";
import { type Parameters, settingOf } from "../pseudolikelihood/terms.js";
import { superpositionSimulator } from "../simulate.js";
import type { Problem } from "./problem.js";
import type { Finding } from "./types.js";

const SAMPLED_SWEEPS = 10_000;

/** The maximum pseudolikelihood estimate of a separation's pattern. */
export function fitProblem(problem: Problem): SuperpositionFit {
  const { pattern, hardCore, radius } = problem;
  return maximise(problem, { hardCore, radius }, quadratureOf(requireFittable(pattern).lattice, problem), problem.seed);
}

/** The estimate from one pattern that is simulated from the fit. */
export function refit(problem: Problem, fit: SuperpositionFit, replicate: number): Parameters {
  const { lattice } = problem.pattern;
  const points = withPoints((scope) => superpositionSimulator(scope, lattice, fit, { seed: problem.seed })(replicate));
  if (points.length === 0) return { lambda: 0, beta: 0, gamma: fit.gamma };
  const { lambda, beta, gamma } = fitProblem({
    ...problem,
    trellis: undefined,
    ...layOut(toPattern(points, lattice), fit, problem),
  });
  return { lambda, beta, gamma };
}

/** The law of the labels, given that the parameters are the estimate. */
function labelsAt(problem: Problem, fit: SuperpositionFit): Pick<Finding, "pRandom" | "draws"> {
  const { pattern, graph, trellis, seed, draws } = problem;
  const setting = settingOf(pattern, fit);
  return withPoints((scope) => {
    if (trellis) {
      const sums = openTrellis(scope, trellis, pattern.trend);
      return { pRandom: sums.pRandom([setting], [1]), draws: sums.draw(Array(draws).fill(setting), seed, 0) };
    }
    const none = groupLocations(pattern, { xs: new Float64Array(), ys: new Float64Array() }, 0, 0);
    return openSampler(scope, graph, pattern.trend).conditional(
      none,
      Math.max(SAMPLED_SWEEPS, draws),
      seed,
      draws,
    )(setting);
  });
}

/** The estimate, with percentile intervals from a parametric bootstrap. */
export function summariseRefits(problem: Problem, fit: SuperpositionFit, refits: Parameters[]): Finding {
  function estimate(name: keyof Parameters): Estimate {
    const { value, lower, upper } = percentileInterval(
      fit[name],
      refits.map((each) => each[name]),
      problem.level,
    );
    return { value, lower: Math.min(lower, value), upper: Math.max(upper, value) };
  }
  const { logPseudolikelihood, boundary, identified } = fit;
  const { pRandom, draws } = labelsAt(problem, fit);
  const message =
    "The points' probabilities take the estimate as true, and so overstate what is known; on a boundary the intervals may be too narrow as well. The method exact allows for both.";
  return {
    lambda: estimate("lambda"),
    beta: estimate("beta"),
    gamma: estimate("gamma"),
    pRandom,
    draws,
    parameters: refits,
    diagnostics: { logPseudolikelihood, boundary, identified },
    warnings: [...fit.warnings, { code: "plug-in", message }],
  };
}
