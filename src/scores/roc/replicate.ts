import { locate } from "../../../bindings/scores/sort.js";
import { createRandom, type Random } from "../../core/random.js";
import { CLASSES, emptyTally, type Tally } from "../input/tally.js";
import { randomBinomial, randomMultinomial } from "../resampling/binomial.js";
import type { Replicator } from "../resampling/plan.js";
import { createTallyResampler, type TallySample } from "../resampling/sample.js";
import { figuresOf, statisticsOf, type Targets } from "./figures.js";
import { allowedMatches, pointsAtFmr } from "./metrics.js";

/** What a bootstrap of a curve's figures needs. */
export interface RocJob {
  sample: TallySample;
  targets: Targets;
  /** The false match rates of the band, ascending; none if there is no band. */
  band: number[];
  /** Independent rows have their areas' intervals in closed form, so a replicate's areas are right only if this is set. */
  wholeAreas?: boolean;
}

/** A replicate has the statistics of the figures, then the false non-match rates of the band. */
export function createRocReplicator({ sample, targets, band, wholeAreas }: RocJob): Replicator {
  const statistics = (tally: Tally): number[] => statisticsOf(figuresOf(tally, targets));
  const rates = (tally: Tally): number[] => pointsAtFmr(tally, band).map(({ fnmr }) => fnmr);
  if (sample.rows) {
    const resample = createTallyResampler(sample);
    return (replicate) => {
      const tally = resample(replicate);
      return [...statistics(tally), ...rates(tally)];
    };
  }
  // The band has a draw of its own, so that asking for it changes no figure.
  const [draw, drawBand] = [targets, { fmr: band }].map((own) => createFocusedDraw(sample.cells, own));
  return (replicate) => {
    const random = createRandom(sample.seed, replicate);
    const drawn = draw(random);
    const all = [...statistics(drawn), ...(band.length > 0 ? rates(drawBand(random)) : [])];
    if (wholeAreas) [all[0], all[1]] = statistics(spreadOut(drawn, sample.cells, random));
    return all;
  };
}

/** A focused draw, completed: the scores that it drew from each range are dealt among that range's cells. */
function spreadOut(drawn: Tally, cells: Tally, random: Random): Tally {
  const whole = emptyTally(cells.values);
  const starts = locate(cells.values, drawn.values);
  for (const [k, start] of starts.entries()) {
    for (const name of CLASSES)
      whole[name].set(randomMultinomial(random, drawn[name][k], cells[name].subarray(start, starts[k + 1])), start);
  }
  return whole;
}

function runningTotals(counts: Float64Array): Float64Array {
  const totals = new Float64Array(counts.length + 1);
  for (let j = 0; j < counts.length; j++) totals[j + 1] = totals[j] + counts[j];
  return totals;
}

/** The share of a range's scores that lie in its lower part, from their running totals. */
const shareOf = (below: Float64Array, low: number, middle: number, high: number): number =>
  (below[middle] - below[low]) / (below[high] - below[low]);

/**
 * Draws bootstrap replicates of independent rows in logarithmic time. The resampled scores are split between the
 * halves of a range only if the equal error point or a target lies in it, so those figures are exact and areas are not.
 */
function createFocusedDraw(cells: Tally, targets: Targets): (random: Random) => Tally {
  const genuineBelow = runningTotals(cells.genuine);
  const impostorBelow = runningTotals(cells.impostor);
  const size = cells.values.length;
  const [m, n] = [genuineBelow[size], impostorBelow[size]];
  const allowed = targets.fmr.map((fmr) => allowedMatches(fmr, n));
  const missable = (targets.fnmr ?? []).map((fnmr) => allowedMatches(fnmr, m));
  const [values, genuine, impostor] = [0, 1, 2].map(() => new Float64Array(size));
  const thresholds = targets.threshold ?? [];
  // The ranges that are still to be visited, the lowest last: each has its end and its drawn scores of each class.
  const waiting = new Float64Array(3 * 64);

  return (random) => {
    let [count, misses, matches] = [0, 0, n];
    let [low, high, genuines, impostors] = [0, size, m, n];
    for (let top = 0; ; ) {
      let matters = misses * n <= matches * m && (misses + genuines) * n >= (matches - impostors) * m;
      for (let k = 0; k < allowed.length; k++) matters ||= allowed[k] < matches && allowed[k] >= matches - impostors;
      for (let k = 0; k < missable.length; k++) matters ||= missable[k] >= misses && missable[k] < misses + genuines;
      let splits = matters && high - low > 1 && genuines > 0 && impostors > 0;
      for (let k = 0; k < thresholds.length; k++) {
        splits ||= cells.values[low] < thresholds[k] && thresholds[k] <= cells.values[high - 1];
      }
      if (splits) {
        const middle = (low + high) >> 1;
        const lowGenuines = genuines && randomBinomial(random, genuines, shareOf(genuineBelow, low, middle, high));
        const lowImpostors = impostors && randomBinomial(random, impostors, shareOf(impostorBelow, low, middle, high));
        waiting[top++] = high;
        waiting[top++] = genuines - lowGenuines;
        waiting[top++] = impostors - lowImpostors;
        high = middle;
        genuines = lowGenuines;
        impostors = lowImpostors;
        continue;
      }
      values[count] = cells.values[low];
      genuine[count] = genuines;
      impostor[count++] = impostors;
      if (top === 0) break;
      misses += genuines;
      matches -= impostors;
      low = high;
      impostors = waiting[--top];
      genuines = waiting[--top];
      high = waiting[--top] | 0;
    }
    return {
      values: values.subarray(0, count),
      genuine: genuine.subarray(0, count),
      impostor: impostor.subarray(0, count),
    };
  };
}
