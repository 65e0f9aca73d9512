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

/** Two systems for `twoSystemScores`. */
export interface FusionDesign {
  fingers: number;
  /** Each system's genuine mean, in standard deviations. */
  separations: [number, number];
  /** Of the two systems' scores, within a class. */
  correlation: number;
  /** The share of a genuine score's variance that its finger accounts for, in both systems alike. */
  shared?: number;
}

// Each finger is compared with so many others, and has three genuine pairs.
const STRANGERS = 20;

/** Two systems' normal scores, with the true log10 likelihood ratio of any two. */
export function twoSystemScores(random: Random, { fingers, separations, correlation, shared = 0 }: FusionDesign) {
  const pairs = Array.from({ length: fingers }, (_, a) =>
    Array.from({ length: 3 + STRANGERS }, (_, k) => [a, (a + Math.max(0, k - 2)) % fingers]),
  ).flat();
  const draw = (): number[] => {
    const [u, v] = [randomNormal(random), randomNormal(random)];
    return [u, correlation * u + Math.sqrt(1 - correlation ** 2) * v];
  };
  const effects = Array.from({ length: fingers }, draw);
  const rows = pairs.map(([a, b]) =>
    draw().map((noise, k) =>
      a === b ? separations[k] + Math.sqrt(shared) * effects[a][k] + Math.sqrt(1 - shared) * noise : noise,
    ),
  );
  const weights = [0, 1].map((k) => (separations[k] - correlation * separations[1 - k]) / (1 - correlation ** 2));
  return {
    table: {
      genuine: Uint8Array.from(pairs, ([a, b]) => +(a === b)),
      fingers: { probe: Int32Array.from(pairs, ([a]) => a), gallery: Int32Array.from(pairs, ([, b]) => b) },
    },
    columns: [0, 1].map((k) => Float64Array.from(rows, (row) => row[k])),
    log10Lr: (scores: readonly number[]): number =>
      Math.LOG10E * scores.reduce((total, score, k) => total + weights[k] * (score - separations[k] / 2), 0),
    /** The separation of the best fusion. */
    separation: Math.sqrt(weights[0] * separations[0] + weights[1] * separations[1]),
  };
}
