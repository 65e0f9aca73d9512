// Scores from models whose true figures are known, for the benchmarks, the studies and the tests.
import { type Random, randomNormal } from "../src/core/random.js";
import type { ScoreTable } from "../src/core/types.js";
import type { ScoreLists } from "../src/scores/input/scores.js";

/** A table with one continuous covariate. */
export type CovariateTable = ScoreTable & { covariates: { x: Float64Array } };

/** The model of Zhu (2020, 4.4): 1 + x + d + x d + error, with x uniform, and a genuine error times `scale(x)`. */
export function locationScaleScores(
  random: Random,
  count: number,
  error: (random: Random) => number = randomNormal,
  scale: (x: number) => number = () => 1,
): CovariateTable {
  const x = new Float64Array(count).map(random);
  const genuine = new Uint8Array(count).map(() => +(random() < 0.5));
  const scores = x.map((at, i) => (1 + at) * (1 + genuine[i]) + error(random) * (genuine[i] ? scale(at) : 1));
  return { scores, genuine, covariates: { x } };
}

/** Study 1 of Zhu (2020, Table 2.1), with the score between the means at which the true likelihood ratio is 1. */
export const STUDY_ONE = {
  draw: (random: Random, genuine: number, impostor: number): ScoreLists => ({
    genuine: new Float64Array(genuine).map(() => 20 + 3 * randomNormal(random)),
    impostor: new Float64Array(impostor).map(() => 10 + 5 * randomNormal(random)),
  }),
  // The lesser root of 25 (t - 20)^2 - 9 (t - 10)^2 = 450 ln(5 / 3).
  crossing: (820 - Math.sqrt(820 ** 2 - 64 * (9100 - 450 * Math.log(5 / 3)))) / 32,
};

/** The parameters of `dependentScores`. */
export interface FingerDesign {
  fingers: number;
  /** The share of a score's variance that its fingers account for. */
  shared: number;
  /** The genuine scores' mean where x is 0. */
  separation: number;
  /** How that mean changes with x, which is uniform on (-1, 1). */
  slope?: number;
}

// Four impressions make six genuine pairs of a finger.
const GENUINE_PAIRS = 6;
const IMPOSTOR_PAIRS = 2;

/**
 * Scores of all pairs of some fingers. Each finger has one effect on its genuine scores and another on every impostor
 * score that it takes part in. Given x, each class is normal with variance 1, and the impostors' mean is 0.
 */
export function dependentScores(random: Random, design: FingerDesign): CovariateTable {
  const { fingers, shared, separation, slope = 0 } = design;
  const effects = (variance: number): number[] =>
    Array.from({ length: fingers }, () => Math.sqrt(variance) * randomNormal(random));
  const [own, lookalike] = [effects(shared), effects(shared / 2)];
  const pairs: [number, number][] = [];
  for (let a = 0; a < fingers; a++) {
    for (let b = a; b < fingers; b++) {
      for (let k = 0; k < (a === b ? GENUINE_PAIRS : IMPOSTOR_PAIRS); k++) pairs.push([a, b]);
    }
  }
  const x = Float64Array.from(pairs, () => 2 * random() - 1);
  const means = pairs.map(([a, b], i) => (a === b ? separation + slope * x[i] + own[a] : lookalike[a] + lookalike[b]));
  return {
    scores: Float64Array.from(means, (mean) => mean + Math.sqrt(1 - shared) * randomNormal(random)),
    genuine: Uint8Array.from(pairs, ([a, b]) => +(a === b)),
    fingers: { probe: Int32Array.from(pairs, ([a]) => a), gallery: Int32Array.from(pairs, ([, b]) => b) },
    covariates: { x },
  };
}
