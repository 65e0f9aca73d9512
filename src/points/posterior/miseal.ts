import type { ChainRun } from "../../../bindings/points/sampler.js";
import { withPoints } from "../../../bindings/points/scope.js";
import { createRandom } from "../../core/random.js";
import { openChain } from "./chain.js";
import { drawsOfChain } from "./draws.js";
import type { Problem } from "./problem.js";

// After this many lifetimes an auxiliary pattern keeps about e^-10 of its memory of the one before.
const INNER_LIFETIMES = 10;
const BURN_IN_SHARE = 0.2;
// Chains start up to this many sd apart, so that R-hat can tell whether they have met.
const DISPERSION = 2;

/**
 * One chain of Algorithm 6.8 (Wieditz 2021). Its burn-in uses the exchange algorithm (Murray, Ghahramani and MacKay
 * 2006), and fixes both the proposal and the auxiliary pattern's parameter for the sweeps that are kept.
 */
export function misealChain(problem: Problem, index: number): ChainRun {
  const random = createRandom(problem.seed, index);
  const offset = (): number => DISPERSION * (2 * random() - 1);
  const draws = drawsOfChain(problem.draws, index, problem.chains);
  return withPoints((scope) => {
    const chain = openChain(scope, problem, index, [offset(), offset(), offset()]);
    const spread = chain.warmUp(INNER_LIFETIMES, BURN_IN_SHARE * problem.sweeps);
    const sweeps = Math.max(problem.sweeps, Math.ceil(problem.draws / problem.chains));
    return chain.run({ mode: problem.update, lifetimes: INNER_LIFETIMES }, spread, sweeps, draws);
  });
}
