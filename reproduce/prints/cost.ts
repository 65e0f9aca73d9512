// The cost of a matcher's likelihood ratios, with each set judged by the others. They are calibrated as a reference does
// it, but not tempered or bounded, so that matchers with scores on any scale are treated alike.
import { percentileInterval } from "../../src/core/summary.js";
import type { Estimate } from "../../src/core/types.js";
import { featuresOf, unboundedLog10Lr } from "../../src/evidence/weigh/calibration.js";
import { matchUnder } from "../../src/match/match.js";
import type { Model } from "../../src/match/model.js";
import { prepareUnder } from "../../src/match/prepare.js";
import { effectiveCount } from "../../src/match/reliability.js";
import { classWeights, fitLogistic } from "../../src/scores/fitting/logistic.js";
import { createResampler } from "../../src/scores/resampling/fingers.js";
import { matchTrials, type Trial } from "./templates.js";

const REPLICATES = 200;

export const scoresUnder = (model: Model, trials: readonly Pick<Trial, "mark" | "print">[]): number[] =>
  matchTrials(
    trials,
    (template) => prepareUnder(model, template),
    (a, b) => matchUnder(model, a, b).score,
  );

export const countsOf = (trials: readonly Pick<Trial, "mark" | "print">[]): number[] =>
  matchTrials(trials, effectiveCount, (a, b) => Math.min(a, b));

/** The coefficients of the log10 likelihood ratio, from the trials that `keep` passes. */
export function calibrate(
  trials: readonly Trial[],
  scores: number[],
  counts: number[],
  keep: (trial: Trial) => boolean,
): number[] {
  const columns = [0, 1, 2].map((j) => scores.map((score, i) => featuresOf(score, counts[i])[j]));
  const weights = classWeights(
    trials.map(({ genuine }) => Number(genuine)),
    trials.map((trial) => Number(keep(trial))),
  );
  const { coefficients, logPriorOdds } = fitLogistic(columns, weights);
  return coefficients.map((value, j) => (value - (j === 0 ? logPriorOdds : 0)) / Math.LN10);
}

/** Each trial's log10 likelihood ratio, by a fit on the other sets. It is not bounded. */
export function heldOutRatios(trials: readonly Trial[], scores: number[]): number[] {
  const counts = countsOf(trials);
  const fits: number[][] = [];
  return trials.map(({ set }, i) => {
    fits[set] ??= calibrate(trials, scores, counts, (other) => other.set !== set);
    return unboundedLog10Lr({ coefficients: fits[set] }, scores[i], counts[i]);
  });
}

/** What the cost of a trial depends on, beside its ratio. */
type Labelled = Pick<Trial, "genuine" | "set"> & { sources: readonly { finger: string }[] };

/** What each of some rows costs, in bits. */
const bitsOf = (trials: readonly Labelled[], log10Lrs: number[], rows: number[]): number[] =>
  rows.map((row) => Math.log2(1 + 10 ** (trials[row].genuine ? -log10Lrs[row] : log10Lrs[row])));

const labelsOf = (trials: readonly Labelled[], rows: number[]): Uint8Array =>
  Uint8Array.from(rows, (row) => Number(trials[row].genuine));

/** The mean of the two classes' mean costs. */
function balancedMean(bits: number[], genuine: Uint8Array, weights?: Float64Array): number {
  const [sums, totals] = [new Float64Array(2), new Float64Array(2)];
  for (let k = 0; k < bits.length; k++) {
    const weight = weights ? weights[k] : 1;
    sums[genuine[k]] += weight * bits[k];
    totals[genuine[k]] += weight;
  }
  return (sums[0] / totals[0] + sums[1] / totals[1]) / 2;
}

/** Cllr over some rows. */
export const costOf = (trials: readonly Labelled[], log10Lrs: number[], rows: number[]): number =>
  balancedMean(bitsOf(trials, log10Lrs, rows), labelsOf(trials, rows));

/** The relative change in Cllr from one matcher to another, with an interval that resamples the same fingers for both. */
export function changeInCost(trials: readonly Labelled[], before: number[], after: number[], rows: number[]): Estimate {
  const numbers = new Map<string, number>();
  const sets: number[] = [];
  const side = (k: number): Int32Array =>
    Int32Array.from(rows, (row) => {
      const key = `${trials[row].set} ${trials[row].sources[k].finger}`;
      if (!numbers.has(key)) numbers.set(key, sets.push(trials[row].set) - 1);
      return numbers.get(key) as number;
    });
  const genuine = labelsOf(trials, rows);
  const [earlier, later] = [before, after].map((log10Lrs) => bitsOf(trials, log10Lrs, rows));
  const weightsOf = createResampler({ genuine, fingers: { probe: side(0), gallery: side(1) } }, 1, sets);
  const change = (weights?: Float64Array): number =>
    balancedMean(later, genuine, weights) / balancedMean(earlier, genuine, weights) - 1;
  return percentileInterval(
    change(),
    Array.from({ length: REPLICATES }, (_, k) => change(weightsOf(k))),
    0.95,
  );
}

const percent = (share: number): string => `${share > 0 ? "+" : ""}${(100 * share).toFixed(0)}`;

export const describeChange = ({ value, lower, upper }: Estimate): string =>
  `${percent(value)}% (${percent(lower)} to ${percent(upper)})`;
