// Chooses the width of the windows, and the scale of their trend, by cross-validation.
import { sum } from "../../../core/summary.js";
import { distributionOf, valueAtShare } from "../../fitting/distribution.js";
import { type Transform, transformed, transformsOf } from "../../fitting/transform.js";
import { CLASSES, classSizes, pooled, type Tally } from "../../input/tally.js";
import { balanced } from "../../lr/overlap.js";
import type { Fold } from "../../resampling/folds.js";
import { type Patch, patchesNear, tallyOfPatch } from "./patches.js";
import { type Smoothing, totalsOf, type Window, windowOf } from "./window.js";

/** One smoothing that was tried. */
export interface SmoothingCandidate {
  /** The scale on which scores follow a linear trend within a window. With "ranks" none is moved. */
  transform: Transform["name"] | "ranks";
  /** The share of each class's pairs in a window. */
  spans: { impostor: number; genuine: number };
  /** The Brier score of the held-out pairs, above that of the best smoothing. */
  loss: number;
}

/** What was chosen, and the best spans on each scale. None is tried where every covariate is categorical. */
export interface SmoothingSelection extends Omit<SmoothingCandidate, "loss"> {
  candidates: SmoothingCandidate[];
}

const SPANS = [1, 0.7, 0.5, 0.35, 0.24, 0.16, 0.1, 0.06];
// A smoothing is judged on how well it foretells the share of pairs under these quantiles of both classes.
const LEVELS = [0.03, 0.15, 0.5, 0.85, 0.97];
// So many patches are tested, evenly spread. More would cost time and hardly change the choice.
const MOST_TESTED = 48;
// Moving scores would break their ties, and ties of more than this share of a class count in its AUC.
const MOST_TIED = 0.02;

function hasTies(tally: Tally): boolean {
  const [m, n] = classSizes(tally);
  const isPiled = (count: number, size: number): boolean => count > Math.max(2, MOST_TIED * size);
  return tally.values.some((_, j) => isPiled(tally.genuine[j], m) || isPiled(tally.impostor[j], n));
}

function runningTotals(weights: Float64Array): Float64Array {
  const totals = new Float64Array(weights.length + 1);
  for (let j = 0; j < weights.length; j++) totals[j + 1] = totals[j] + weights[j];
  return totals;
}

/** The weight of a patch's cells whose values are at most `limit`. */
function weightUpTo(values: Float64Array, totals: Float64Array, { start, end }: Patch, limit: number): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return totals[low] - totals[start];
}

/** A patch to test on, with the scores at which its distribution is compared. */
interface Tested {
  patch: Patch;
  limits: number[];
}

/** The Brier score of a window's distribution on the held-out pairs of one patch. All scores are on one scale. */
function brierScore(
  patches: readonly Patch[],
  { patch, limits }: Tested,
  window: Window & { size: number; moves?: number[] },
  { values, learnt, held }: Record<"values" | "learnt" | "held", Float64Array>,
): number {
  const count = held[patch.end] - held[patch.start];
  let loss = 0;
  for (const limit of limits) {
    let under = 0;
    for (let k = 0; k < window.patches.length; k++) {
      const moved = window.moves ? limit - window.moves[k] : limit;
      under += window.weights[k] * weightUpTo(values, learnt, patches[window.patches[k]], moved);
    }
    const chance = window.size > 0 ? under / window.size : 0.5;
    const seen = weightUpTo(values, held, patch, limit);
    loss += seen * (1 - chance) ** 2 + (count - seen) * chance ** 2;
  }
  return loss;
}

/** For one class, the held-out loss with each trend at each span. */
function lossesOf(
  patches: readonly Patch[],
  label: number,
  folds: readonly Fold[],
  tested: readonly Tested[],
  trends: readonly (Transform | undefined)[],
): number[][] {
  const scales = trends.map((trend) => {
    const scale = (score: number): number => (trend ? transformed(trend, score) : score);
    return {
      values: folds[0].train.values.map(scale),
      tested: tested.map(({ patch, limits }) => ({ patch, limits: limits.map(scale) })),
    };
  });
  const losses = trends.map(() => SPANS.map(() => 0));
  for (const { train, test } of folds) {
    const weights = train[CLASSES[label]];
    const [learnt, held] = [weights, test[CLASSES[label]]].map(runningTotals);
    const sizes = totalsOf(patches, weights);
    const totals = scales.map(({ values }) => totalsOf(patches, weights, values));
    for (const [k, { patch }] of tested.entries()) {
      for (let s = 0; held[patch.end] > held[patch.start] && s < SPANS.length; s++) {
        const window = windowOf(patches, label, sizes, { ...patch, centre: patch.centres[label] }, SPANS[s]);
        const size = sum(window.patches.map((p, j) => window.weights[j] * sizes[p]));
        for (const [t, scale] of scales.entries()) {
          const moves = trends[t] && window.shifts(totals[t]);
          losses[t][s] += brierScore(
            patches,
            scale.tested[k],
            { ...window, size, moves },
            { values: scale.values, learnt, held },
          );
        }
      }
    }
  }
  return losses;
}

/** The smoothing under which held-out pairs are foretold best. `all` is the tally of every score. */
export function chooseSmoothing(
  patches: readonly Patch[],
  cells: Tally,
  folds: readonly Fold[],
  all: Tally,
): { smoothing: Smoothing; selection: SmoothingSelection } {
  if (patches[0].centre.length === 0) {
    return {
      smoothing: { spans: [1, 1] },
      selection: { transform: "ranks", spans: { impostor: 1, genuine: 1 }, candidates: [] },
    };
  }
  const stride = Math.ceil(patches.length / MOST_TESTED);
  const tested = patches
    .filter((_, p) => p % stride === 0)
    .map((patch) => {
      const near = pooled(patchesNear(patches, patch, 0.2, 30).map((p) => tallyOfPatch(cells, patches[p])));
      const classes = CLASSES.map((name) => distributionOf(near, name)).filter(({ values }) => values.length > 0);
      return { patch, limits: classes.flatMap((own) => LEVELS.map((level) => valueAtShare(own, level))) };
    });
  // Each class counts alike, as it does in an AUC.
  const sizes = [0, 1].map((label) => sum(tested.map(({ patch }) => patch.sizes[label])) || 1);
  const trends = [undefined, ...(hasTies(all) ? [] : transformsOf(balanced(all)))];
  const byClass = CLASSES.map((_, label) => lossesOf(patches, label, folds, tested, trends));
  const tried = trends
    .map((trend, t) => {
      const losses = byClass.map((own) => own[t]);
      const best = losses.map((own) => own.indexOf(Math.min(...own)));
      return {
        trend,
        spans: best.map((s) => SPANS[s]),
        loss: sum(best.map((s, label) => losses[label][s] / sizes[label])),
      };
    })
    .sort((a, b) => a.loss - b.loss);
  const candidates = tried.map(({ trend, spans: [impostor, genuine], loss }) => ({
    transform: trend?.name ?? ("ranks" as const),
    spans: { impostor, genuine },
    loss: (loss - tried[0].loss) / (4 * LEVELS.length),
  }));
  const [{ trend, spans }] = tried;
  return {
    smoothing: { spans, ...(trend && { trend }) },
    selection: { transform: candidates[0].transform, spans: candidates[0].spans, candidates },
  };
}

/** Windows half as wide. Their interval covers the bias that the chosen ones may have. */
export const narrowed = (spans: readonly number[]): number[] => spans.map((span) => span / 2);
