// The bootstrap of a fusion. All its figures come from one draw of the fingers, so their differences are paired.
import { locate } from "../../../bindings/scores/sort.js";
import type { ScoreTable } from "../../core/types.js";
import { bitsLost } from "../check/cllr.js";
import { coarsen } from "../input/cells.js";
import { classSizes, type Tally } from "../input/tally.js";
import { createResampler } from "../resampling/fingers.js";
import type { Replicator } from "../resampling/plan.js";
import { areaUnderCurve, equalErrorRate } from "../roc/metrics.js";
import { createRocReplicator, type RocJob } from "../roc/replicate.js";
import { createFitter, type FusionRows } from "./fit.js";
import { type Combination, combined, votesOf } from "./model.js";
import { tallyOfPresent } from "./validation.js";

/** One way to rank and weigh the pairs, ready to be resampled. */
export interface Contender {
  values: Float64Array;
  /** Each pair's cell, counted from the number of cells if it is genuine; -1 if it takes no part. */
  slots: Int32Array;
  /** What each pair's ratio costs, in bits. */
  costs: Float32Array;
  /** The AUC, the equal error rate and Cllr. */
  figures: number[];
}

/** What a bootstrap of a fusion needs. */
export interface FusionJob {
  table: Pick<ScoreTable, "genuine" | "fingers">;
  seed: number;
  contenders: Contender[];
  roc: RocJob;
  /** The pairs to weigh with an interval, for which every replicate is fitted anew. */
  asked?: { rows: FusionRows; points: { scores: number[]; combination: Combination }[] };
}

// An error rate keeps two and a half digits, which is far inside its interval.
const RESOLUTION = 250;

/** The rows that count at all. A resample of fingers leaves out most impostor pairs. */
function drawnRows(counts: Float64Array): Int32Array {
  const rows = new Int32Array(counts.length + 1);
  let length = 0;
  for (let i = 0; i < counts.length; i++) {
    rows[length] = i;
    length += +(counts[i] > 0);
  }
  return rows.subarray(0, length);
}

function figuresOf(
  { values, slots, costs }: Omit<Contender, "figures">,
  counts: Float64Array,
  rows: Int32Array,
  exact?: Tally,
): number[] {
  const size = values.length;
  const weights = new Float64Array(2 * size);
  let genuineCost = 0;
  let impostorCost = 0;
  for (let k = 0; k < rows.length; k++) {
    const i = rows[k];
    const slot = slots[i];
    if (slot < 0) continue;
    weights[slot] += counts[i];
    if (slot < size) impostorCost += counts[i] * costs[i];
    else genuineCost += counts[i] * costs[i];
  }
  const tally = exact ?? { values, impostor: weights.subarray(0, size), genuine: weights.subarray(size) };
  const [m, n] = classSizes(tally);
  return [areaUnderCurve(tally), equalErrorRate(tally), (genuineCost / m + impostorCost / n) / 2];
}

/** The pairs as `scores` rank them and `log10Lrs` weigh them. Those whose score is NaN take no part. */
export function contenderOf(genuine: Uint8Array, scores: Float64Array, log10Lrs: Float64Array): Contender {
  const tally = tallyOfPresent(scores, genuine);
  const { values, edges } = coarsen(tally, RESOLUTION);
  const [slots, costs] = [locate(edges, scores), new Float32Array(scores.length)];
  for (let i = 0; i < slots.length; i++) {
    slots[i] = Number.isNaN(scores[i]) ? -1 : slots[i] + genuine[i] * values.length;
    costs[i] = bitsLost(genuine[i] ? -log10Lrs[i] : log10Lrs[i]);
  }
  const own = { values, slots, costs };
  const ones = new Float64Array(scores.length).fill(1);
  return { ...own, figures: figuresOf(own, ones, drawnRows(ones), tally) };
}

/** A replicate has each contender's three figures, the unbounded log10 ratio of each point, and then the curve's statistics. */
export function createFusionReplicator({ table, seed, contenders, roc, asked }: FusionJob): Replicator {
  const [resample, ofCurve] = [createResampler(table, seed), createRocReplicator(roc)];
  // An interval from the chosen curves would take their choice for granted.
  const refit = asked && createFitter(asked.rows, 1);
  function ratiosOf(counts: Float64Array): number[] {
    if (!asked || !refit) return [];
    const { splines, combine } = refit(counts);
    const refits = new Map(
      [...new Set(asked.points.map(({ combination }) => combination))].map((own) => [own, combine(own.systems, own)]),
    );
    return asked.points.map(({ scores, combination }) =>
      combined(refits.get(combination) as Combination, (k) => votesOf(splines[k], Float64Array.of(scores[k]))[0]),
    );
  }
  return (replicate) => {
    const counts = resample(replicate);
    const rows = drawnRows(counts);
    return [...contenders.flatMap((own) => figuresOf(own, counts, rows)), ...ratiosOf(counts), ...ofCurve(replicate)];
  };
}
