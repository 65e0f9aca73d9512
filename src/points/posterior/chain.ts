import { openProcess, type Process } from "../../../bindings/points/process.js";
import { type ChainRun, type ChainSettings, openSampler } from "../../../bindings/points/sampler.js";
import type { Scope } from "../../../bindings/points/scope.js";
import { clamp } from "../../core/summary.js";
import { requireActivity } from "../simulate.js";
import { labelWeights, type Problem } from "./problem.js";
import { factorOf, mapTriple, type Spread, spreadOfDraws, type Triple } from "./spread.js";

/** How a run deals with the normalising constant. */
export type Update = Pick<ChainSettings, "mode" | "lifetimes" | "table">;

/** A Markov chain on the parameters and the labels. Each call continues it. */
export interface Chain {
  process: Process;
  /** `spread` shapes the proposals, and its centre is the auxiliary pattern's parameter. */
  run(update: Update, spread: Spread, sweeps: number, draws?: number): ChainRun;
  /** Runs in stages that each learn the proposal from the last, and returns the spread that it found. */
  warmUp(lifetimes: number, sweeps: number): Spread;
}

// The share of the points that the first guess takes to be necessary (Wieditz 2021, Remark 3.16).
const NECESSARY_SHARE = 0.72;
// Shorter than the 1.7 posterior sd that suits a plain random walk, since the auxiliary pattern adds noise.
const STEP = 1.1;
const STAGE_SHARES = [0.125, 0.125, 0.25, 0.5];
// The first guess at the spread counts as this many accepted steps.
const GUESS_WEIGHT = 5;
// Beyond this, the simulations of one posterior take minutes.
const MAX_ACTIVITY = 50_000;

/** The posterior if there were no interaction and the labels were known. */
function firstGuess({ priors: { lambda, beta, gamma }, pattern: { xs, lattice } }: Problem): Spread {
  const lambdaShape = lambda.shape + (1 - NECESSARY_SHARE) * xs.length;
  const betaShape = beta.shape + NECESSARY_SHARE * xs.length;
  const rates = [lambda.rate + lattice.area, beta.rate + lattice.mass];
  return {
    centre: [Math.log(lambdaShape / rates[0]), Math.log(betaShape / rates[1]), Math.log(gamma.a / gamma.b)],
    sd: mapTriple([1 / lambdaShape, 1 / betaShape, 1 / gamma.a + 1 / gamma.b], (value) =>
      Math.sqrt(Math.min(value, 4)),
    ),
    correlation: 0,
  };
}

/** `offset` moves the start away from the first guess, in units of its sd. */
export function openChain(scope: Scope, problem: Problem, stream: number, offset: Triple<number> = [0, 0, 0]): Chain {
  const { lambda, beta, gamma } = problem.priors;
  const { lattice } = problem.pattern;
  const guess = firstGuess(problem);
  const activity = requireActivity("beta", Math.exp(guess.centre[1]) * lattice.mass, MAX_ACTIVITY);
  const process = openProcess(scope, lattice, problem.hardCore, problem.radius, activity);
  process.restart(problem.seed, stream);
  const sampler = openSampler(scope, problem.graph, labelWeights(problem));
  const priors: ChainSettings["priors"] = [
    lambda.shape,
    lambda.rate + lattice.area,
    beta.shape,
    beta.rate,
    gamma.a,
    gamma.b,
  ];
  let start = mapTriple(guess.centre, (centre, i) => centre + offset[i] * guess.sd[i]);
  start[0] = Math.exp(start[0]);

  function run(update: Update, spread: Spread, sweeps: number, draws = 0): ChainRun {
    const [, u, v] = spread.centre;
    // A table covers only the surroundings of the centre.
    if (update.table) start = [start[0], u, v];
    const result = sampler.run(
      process,
      { ...update, start, priors, step: factorOf(spread, STEP), auxiliary: [u, v] },
      sweeps,
      draws,
    );
    start = mapTriple(result.trace, (values) => values[sweeps - 1]);
    return result;
  }

  function warmUp(lifetimes: number, sweeps: number): Spread {
    return STAGE_SHARES.reduce((spread, share): Spread => {
      const { trace, accepted } = run({ mode: "exchange", lifetimes }, spread, Math.ceil(share * sweeps));
      const found = spreadOfDraws(trace);
      const trust = accepted / (accepted + GUESS_WEIGHT);
      // Few accepted steps mean that the steps were too long.
      const sd = mapTriple(found.sd, (value, i) =>
        Math.sqrt(trust * value ** 2 + (1 - trust) * (spread.sd[i] / 2) ** 2),
      );
      return { centre: found.centre, sd, correlation: clamp(trust * found.correlation, -0.9, 0.9) };
    }, guess);
  }
  return { process, run, warmUp };
}
