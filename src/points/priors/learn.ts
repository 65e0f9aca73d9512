import { levelOf } from "../../core/check.js";
import { seal } from "../../core/digest.js";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import { naming } from "../../core/naming.js";
import { seedOf } from "../../core/random.js";
import { normalQuantile } from "../../core/special.js";
import type { Digest, Estimate, Point, SeedOptions, Warning } from "../../core/types.js";
import type { Domain } from "../domain.js";
import type { Radii } from "../model.js";
import { exactPosterior } from "../posterior/exact.js";
import { toProblem } from "../posterior/problem.js";
import { logistic } from "../posterior/spread.js";
import type { ByParameter, Priors } from "../posterior/types.js";
import { fitPriors, priorsAt, type WorkingDraws } from "./fit.js";

/** One of the independent patterns that priors are learned from. */
export interface ObservedPattern extends Radii {
  points: readonly Point[];
  domain: Domain;
}

/** The options of `learnPriors`. */
export interface LearningOptions extends SeedOptions {
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
}

/** How the parameters vary over a population. Save it with `JSON.stringify`. */
export interface LearnedPriors {
  format: "ridgestat-priors";
  version: 1;
  priors: Priors;
  /** The mean of each prior, with an interval for the sampling of the patterns. */
  means: ByParameter<Estimate>;
  level: number;
  patterns: number;
  warnings: Warning[];
  digest?: Digest;
}

// Six numbers are fitted, and each pattern says little about any.
const LEAST_PATTERNS = 10;
const FEW_PATTERNS = 50;
// The errors of the patterns' simulations average out over the sample, so each may be short.
const EFFORT = 0.25;
const DRAWS = 1000;

/** Draws under priors that cover any share of random points, from none to all, and any interaction. */
export function workingDraws({ points, domain, hardCore, radius }: ObservedPattern, seed: number): WorkingDraws {
  const problem = toProblem(points, domain, { hardCore, radius, seed, effort: EFFORT, draws: DRAWS });
  const { xs, lattice } = problem.pattern;
  const count = xs.length + 1;
  const working = {
    lambda: { shape: 1.5, rate: (1.5 * lattice.area) / (0.4 * count) },
    beta: { shape: 2.5, rate: (2.5 * Math.max(lattice.mass, Number.EPSILON)) / count },
    gamma: { a: 1.5, b: 1.5 },
  };
  return { working, draws: exactPosterior({ ...problem, priors: working }).parameters };
}

/** The priors that fit the patterns' draws best. */
export function priorsFrom(patterns: readonly WorkingDraws[], level: number): LearnedPriors {
  const { length } = patterns;
  if (length < LEAST_PATTERNS) {
    const rule = `priors need at least ${LEAST_PATTERNS}, and ${FEW_PATTERNS} or more to be firm`;
    throw new RidgestatError("too-little-data", `There are ${length} usable patterns; ${rule}. Add more.`);
  }
  const { estimate, errors } = fitPriors(patterns);
  const reach = normalQuantile((1 + level) / 2);
  const meanAt = (i: number, toMean: (coordinate: number) => number): Estimate => ({
    value: toMean(estimate[i]),
    lower: toMean(estimate[i] - reach * errors[i]),
    upper: toMean(estimate[i] + reach * errors[i]),
  });
  const message = `The priors rest on ${formatCount(length)} patterns. With fewer than ${FEW_PATTERNS} they are rough, and a separation does not allow for that.`;
  return seal({
    format: "ridgestat-priors",
    version: 1,
    priors: priorsAt(estimate),
    means: { lambda: meanAt(0, Math.exp), beta: meanAt(2, Math.exp), gamma: meanAt(4, logistic) },
    level,
    patterns: length,
    warnings: length < FEW_PATTERNS ? [{ code: "few-patterns", message }] : [],
  });
}

/**
 * Learns the priors of a separation from independent patterns of one population, by maximum marginal likelihood. The
 * patterns are read once, one at a time.
 */
export function learnPriors(patterns: Iterable<ObservedPattern>, options: LearningOptions = {}): LearnedPriors {
  if (typeof patterns?.[Symbol.iterator] !== "function")
    throw new RidgestatError("invalid-input", "The patterns must come as a list of { points, domain, radius }.");
  const [seed, level] = [seedOf(options), levelOf(options)];
  const draws = Array.from(patterns, (pattern, i) =>
    naming(`pattern ${i + 1}`, () => workingDraws(pattern ?? {}, (seed + i) >>> 0)),
  );
  return priorsFrom(draws, level);
}
