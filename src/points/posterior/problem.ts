import { levelOf, requireChoice, requireInteger, requireNumber } from "../../core/check.js";
import { seedOf } from "../../core/random.js";
import type { Point } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { type Domain, toLattice } from "../domain.js";
import { type Layout, layOut } from "../labels/layout.js";
import { checkRadii } from "../model.js";
import { toPattern } from "../pattern.js";
import type { Priors, SeparationOptions } from "./types.js";

/** A separation's input, checked and complete. It is plain data, and can be sent to a worker. */
export interface Problem extends Layout, Required<Omit<SeparationOptions, "priors" | "maxStates">> {
  priors: Priors;
  maxStates?: number;
  /** The factor by which the label prior favours a necessary point. */
  labelOdds: number;
}

/** The priors of Wieditz (2021, section 6.4.1), for coordinates in pixels at the given resolution. */
export function defaultPriors(dpi = MODEL_DPI): Priors {
  const meanLambda = 1e-4 * (MODEL_DPI / requireNumber("dpi", dpi, { above: 0 })) ** 2;
  return { lambda: { shape: 5, rate: 5 / meanLambda }, beta: { shape: 5, rate: 5 }, gamma: { a: 2, b: 5 } };
}

function checkPriors(given: Partial<Priors> = {}): Priors {
  const defaults = defaultPriors();
  const { lambda = defaults.lambda, beta = defaults.beta, gamma = defaults.gamma } = given;
  const positive = (name: string, value: number): number => requireNumber(`priors.${name}`, value, { above: 0 });
  return {
    lambda: { shape: positive("lambda.shape", lambda?.shape), rate: positive("lambda.rate", lambda.rate) },
    beta: { shape: positive("beta.shape", beta?.shape), rate: positive("beta.rate", beta.rate) },
    gamma: { a: positive("gamma.a", gamma?.a), b: positive("gamma.b", gamma.b) },
  };
}

/** Checks a separation's input, and fills in its defaults. */
export function toProblem(points: readonly Point[], domain: Domain, options: SeparationOptions): Problem {
  const radii = checkRadii(options);
  const priors = checkPriors(options.priors);
  const labelPrior = requireChoice("labelPrior", options.labelPrior ?? "model", ["model", "thesis"]);
  const layout = layOut(toPattern(points, toLattice(domain)), radii, options);
  const { xs, lattice } = layout.pattern;
  // p / (1 - p), with p = max(1 - expected random points / points, 0).
  const thesisOdds = Math.max(xs.length / ((priors.lambda.shape / priors.lambda.rate) * lattice.area) - 1, 0);
  return {
    ...layout,
    ...radii,
    priors,
    labelPrior,
    labelOdds: labelPrior === "thesis" ? thesisOdds : 1,
    method: requireChoice("method", options.method ?? "exact", ["exact", "miseal", "mple"]),
    update: requireChoice("update", options.update ?? "auxiliary", ["auxiliary", "exchange"]),
    seed: seedOf(options),
    level: levelOf(options),
    draws: requireInteger("draws", options.draws ?? 1000, { min: 0, max: 100_000 }),
    effort: requireNumber("effort", options.effort ?? 1, { min: 0.1, max: 100 }),
    chains: requireInteger("chains", options.chains ?? 4, { min: 1, max: 256 }),
    sweeps: requireInteger("sweeps", options.sweeps ?? 4000, { min: 100, max: 1_000_000 }),
    replicates: requireInteger("replicates", options.replicates ?? 99, { min: 19, max: 100_000 }),
    grid: requireInteger("grid", options.grid ?? 50, { min: 1, max: 4096 }),
    maxStates: options.maxStates,
  };
}

/** The weight of each point's being necessary, apart from the parameters. */
export function labelWeights({ pattern, labelOdds }: Problem): Float64Array {
  return pattern.trend.map((value) => value * labelOdds);
}
