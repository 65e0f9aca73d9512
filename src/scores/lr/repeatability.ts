import { levelOf, requireInteger, requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { createRandom, seedOf } from "../../core/random.js";
import { clamp, mean, percentileInterval, variance } from "../../core/summary.js";
import type { Estimate, SeedOptions, Warning } from "../../core/types.js";
import { dot } from "../fitting/algebra.js";
import { coarsen } from "../input/cells.js";
import { checkedNumbers, checkedScores, type ScoreCounts, type Scores } from "../input/scores.js";
import { type Tally, tallyOf } from "../input/tally.js";
import { areaWarnings } from "../input/warnings.js";
import { randomMultinomial } from "../resampling/binomial.js";
import { MAX_REPLICATES, type Plan, type Replicator, runPlan } from "../resampling/plan.js";
import { areaUnderCurve } from "../roc/metrics.js";
import { BOOTSTRAP_RESOLUTION } from "./likelihood-ratios.js";
import { fitTally, log10LrsOf } from "./model.js";

/** The methods of the study, in the order of a replicate's statistics. */
export const STUDIED_METHODS = ["normal", "kde", "isotonic", "logistic", "uncorrected"] as const;

/** A value for each method. "uncorrected" is the logistic method without its correction for the sample sizes. */
export type ByMethod<Value> = Record<(typeof STUDIED_METHODS)[number], Value>;

/** The options of `repeatability`. */
export interface RepeatabilityOptions extends SeedOptions {
  /** Where to evaluate. By default, where the classes' densities cross, so that the true ratio is about 1. */
  score?: number;
  /** The ratios m / n of genuine to impostor pairs to try; nine from e^-2 to e^2 by default. */
  ratios?: readonly number[];
  /** m + n. By default the most, up to 10,000, that asks no more of a class than it has. */
  total?: number;
  /** The samples drawn at each ratio; 200 by default. */
  replicates?: number;
  /** The share of the samples that an interval holds; 0.95 by default. */
  level?: number;
  /** Lower scores mean more alike. */
  distances?: boolean;
}

/** How each method's likelihood ratio at one score moves with the sample size ratio. */
export interface Repeatability {
  score: number;
  /** For each ratio: the sample sizes, and each method's mean log10 LR with the range of the samples. */
  rows: { ratio: number; genuine: number; impostor: number; log10Lr: ByMethod<Estimate> }[];
  /** Repeatability: the slope of log LR against log(m / n). A repeatable method has 0. */
  slopes: ByMethod<number>;
  /** Reproducibility: the widest gap, in log10 LR, between the means of the four corrected methods at any ratio. */
  disagreement: number;
  counts: ScoreCounts;
  level: number;
  replicates: number;
  warnings: Warning[];
}

/** What drawing the study's samples needs. */
export interface RepeatabilityJob {
  cells: Tally;
  sizes: { genuine: number; impostor: number }[];
  score: number;
  seed: number;
  distances?: boolean;
}

const byMethod = <Value>(value: (place: number) => Value): ByMethod<Value> =>
  Object.fromEntries(STUDIED_METHODS.map((name, place) => [name, value(place)])) as ByMethod<Value>;

/** A replicate has each method's log10 ratio at each pair of sizes. */
export function createRepeatabilityReplicator({ cells, sizes, score, seed, distances }: RepeatabilityJob): Replicator {
  return (replicate) => {
    const random = createRandom(seed, replicate);
    return sizes.flatMap(({ genuine: m, impostor: n }) => {
      const tally = {
        values: cells.values,
        genuine: randomMultinomial(random, m, cells.genuine),
        impostor: randomMultinomial(random, n, cells.impostor),
      };
      const [normal, kde, isotonic, logistic] = (["normal", "kde", "isotonic", "logistic"] as const).map(
        (method) => log10LrsOf(fitTally(tally, { method, distances }), Float64Array.of(score))[0],
      );
      // A run of one class has an infinite isotonic ratio; one pair of the other would bring it within these limits.
      return [normal, kde, clamp(isotonic, -Math.log10(m), Math.log10(n)), logistic, logistic + Math.log10(m / n)];
    });
  };
}

/** The densities cross where the two distribution functions are furthest apart. */
function crossingScore({ values, genuine, impostor }: Tally, counts: ScoreCounts): number {
  let [best, widest, gap] = [0, 0, 0];
  for (let j = 0; j + 1 < values.length; j++) {
    gap += impostor[j] / counts.impostor - genuine[j] / counts.genuine;
    if (Math.abs(gap) > widest) [best, widest] = [j, Math.abs(gap)];
  }
  return (values[best] + values[Math.min(best + 1, values.length - 1)]) / 2;
}

// A density cannot be fitted to fewer.
const FEWEST = 5;

function sizesOf(ratios: readonly number[], counts: ScoreCounts, wanted?: number): RepeatabilityJob["sizes"] {
  const shares = ratios.map((ratio) => requireNumber("ratio", ratio, { above: 0 }) / (1 + ratio));
  const most = Math.min(10_000, ...shares.flatMap((share) => [counts.genuine / share, counts.impostor / (1 - share)]));
  const total = requireInteger("total", wanted ?? Math.floor(most), { min: 1, max: 1e9 });
  const sizes = shares
    .map((share) => Math.round(total * share))
    .map((genuine) => ({ genuine, impostor: total - genuine }));
  if (sizes.some(({ genuine, impostor }) => Math.min(genuine, impostor) < FEWEST)) {
    const message = `Samples of ${total} pairs leave fewer than ${FEWEST} in a class. Use more pairs, or ratios nearer 1.`;
    throw new RidgestatError("too-little-data", message);
  }
  if (new Set(sizes.map(({ genuine }) => genuine)).size < 2) {
    throw new RidgestatError("invalid-option", "ratios gives fewer than two different samples; a slope needs two.");
  }
  return sizes;
}

/** `repeatability`, but for its samples. */
export function planRepeatability(input: Scores, options: RepeatabilityOptions): Plan<RepeatabilityJob, Repeatability> {
  const table = checkedScores(input, { independent: true });
  const { counts } = table;
  const { distances, ratios = Array.from({ length: 9 }, (_, k) => Math.exp(k / 2 - 2)) } = options;
  const level = levelOf(options);
  const replicates = requireInteger("replicates", options.replicates ?? 200, { min: 20, max: MAX_REPLICATES });
  const tally = tallyOf(table);
  const score = requireNumber("score", options.score ?? crossingScore(tally, counts));
  const sizes = sizesOf(Array.from(checkedNumbers("ratios", ratios)), counts, options.total);
  const cells = coarsen(tally, BOOTSTRAP_RESOLUTION);
  const auc = areaUnderCurve(tally);
  const warnings = [...table.warnings, ...areaWarnings(distances ? 1 - auc : auc, distances)];

  function finish(draws: number[][]): Repeatability {
    const rows = sizes.map((size, row) => ({
      ratio: size.genuine / size.impostor,
      ...size,
      log10Lr: byMethod((place) => {
        const values = draws[row * STUDIED_METHODS.length + place];
        return { ...percentileInterval(mean(values), values, level), sd: Math.sqrt(variance(values)) };
      }),
    }));
    const logRatios = rows.map(({ ratio }) => Math.log10(ratio));
    const centred = logRatios.map((value) => value - mean(logRatios));
    const means = rows.map(({ log10Lr }) => STUDIED_METHODS.map((name) => log10Lr[name].value));
    const slopes = byMethod(
      (place) =>
        dot(
          centred,
          means.map((row) => row[place]),
        ) / dot(centred, centred),
    );
    const gaps = means.map((row) => row.slice(0, -1)).map((row) => Math.max(...row) - Math.min(...row));
    return { score, rows, slopes, disagreement: Math.max(...gaps), counts, level, replicates, warnings };
  }
  const job = { cells, sizes, score, seed: seedOf(options), distances };
  return { job, replicates, cost: 300 * sizes.length * cells.values.length, finish };
}

/**
 * The repeatability and reproducibility study of Zhu (2020, 2.4) on your own scores: draws samples with replacement at
 * several ratios of genuine to impostor pairs, and gives each method's likelihood ratio at one score.
 */
export function repeatability(input: Scores, options: RepeatabilityOptions = {}): Repeatability {
  return runPlan(planRepeatability(input, options), createRepeatabilityReplicator);
}
