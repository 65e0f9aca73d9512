import { locate } from "../../../bindings/scores/sort.js";
import { levelOf } from "../../core/check.js";
import { seedOf } from "../../core/random.js";
import { normalCdf } from "../../core/special.js";
import { variance } from "../../core/summary.js";
import type { Estimate, ScoreTable } from "../../core/types.js";
import { coarsen } from "../cells.js";
import {
  asSimilarities,
  checkedNumbers,
  checkedScores,
  requireColumn,
  type ScoreColumns,
  type ScoreOptions,
} from "../input.js";
import { areaInterval, type Coverage, normalInterval } from "../resampling/intervals.js";
import { type IntervalOptions, type Plan, type Replicator, replicatesOf, runPlan } from "../resampling/plan.js";
import { createTallyResampler, drawCost, sampleOf, type TallySample } from "../resampling/sample.js";
import { type Tally, tallyOf } from "../tally.js";
import { areaWarnings } from "../warnings.js";
import { delongInterval, placements } from "./delong.js";
import { areaUnderCurve } from "./metrics.js";
import { type Grounds, REPLICATE_RESOLUTION } from "./roc.js";

/** The options of `compareAuc`. */
export interface CompareAucOptions extends ScoreOptions, IntervalOptions {
  /** Whether the second scores are distances; as the first by default. */
  secondDistances?: boolean;
}

/** Two systems' areas under the ROC curve on the same pairs. */
export interface AucComparison extends Grounds {
  first: Estimate;
  second: Estimate;
  /** The first less the second. */
  difference: Estimate;
  /** Two-sided, for no difference. */
  pValue: number;
}

/** The samples share a seed, so a replicate draws the same fingers for both. */
export function createComparisonReplicator(samples: readonly TallySample[]): Replicator {
  const resamplers = samples.map(createTallyResampler);
  return (replicate) => resamplers.map((resample) => areaUnderCurve(resample(replicate)));
}

function pairedVariance(tables: readonly ScoreTable[], tallies: readonly Tally[], difference: number): number {
  const { genuine } = tables[0];
  const gaps = new Float64Array(genuine.length);
  for (const [k, tally] of tallies.entries()) {
    const places = locate(tally.values, tables[k].scores);
    const shares = placements(tally);
    for (let i = 0; i < gaps.length; i++)
      gaps[i] += (k ? -1 : 1) * (genuine[i] ? shares.genuine : shares.impostor)[places[i]];
  }
  const [squares, sizes] = [new Float64Array(2), new Float64Array(2)];
  for (let i = 0; i < gaps.length; i++) {
    squares[genuine[i]] += (gaps[i] - difference) ** 2;
    sizes[genuine[i]]++;
  }
  return squares[0] / (sizes[0] * (sizes[0] - 1)) + squares[1] / (sizes[1] * (sizes[1] - 1));
}

/** Two-sided, from the same distribution as the interval. */
function pValueOf({ value, sd = 0 }: Estimate, { counts }: Coverage): number {
  if (value === 0) return 1;
  const t = Math.abs(value) / sd;
  if (counts.fingers === undefined) return 2 * normalCdf(-t);
  // Wallace's (1959) normal deviate for Student's t.
  const df = counts.fingers - 1;
  return 2 * normalCdf((-(8 * df + 1) / (8 * df + 3)) * Math.sqrt(df * Math.log1p((t * t) / df)));
}

/** `compareAuc`, but for its bootstrap. */
export function planComparison(
  input: ScoreColumns,
  second: ArrayLike<number>,
  options: CompareAucOptions,
): Plan<TallySample[], AucComparison> {
  const checked = checkedScores(input, { ...options, infinite: true });
  requireColumn("second", second, checked.scores.length);
  const directions = [options.distances, options.secondDistances ?? options.distances];
  const tables = [checked.scores, checkedNumbers("second", second, true)].map((scores, k) => ({
    ...checked,
    scores: asSimilarities(scores, directions[k]),
  }));
  const coverage = { level: levelOf(options), counts: checked.counts };
  const tallies = tables.map((table) => tallyOf(table));
  const areas = tallies.map((tally) => areaUnderCurve(tally));
  const gap = areas[0] - areas[1];
  const job = tables.map((table, k) => sampleOf(table, coarsen(tallies[k], REPLICATE_RESOLUTION), seedOf(options)));
  const cost = 2 * drawCost(job[0]);
  const replicates = checked.fingers ? replicatesOf(options, cost) : 0;

  function finish(draws: number[][]): AucComparison {
    const [first, other] = areas.map((area, k) =>
      replicates > 0 ? areaInterval(area, draws[k], coverage) : delongInterval(tallies[k], area, coverage),
    );
    const spread =
      replicates > 0 ? variance(draws[0].map((area, i) => area - draws[1][i])) : pairedVariance(tables, tallies, gap);
    const difference = normalInterval(gap, Math.sqrt(spread), coverage, -1, 1);
    const warnings = [
      ...checked.warnings,
      ...areaWarnings(areas[0], directions[0], "the first scores"),
      ...areaWarnings(areas[1], directions[1], "the second scores"),
    ];
    return {
      first,
      second: other,
      difference,
      pValue: pValueOf(difference, coverage),
      ...coverage,
      replicates,
      warnings,
    };
  }
  return { job, replicates, cost, finish };
}

/**
 * Tests whether a second system, scored on the same pairs, has another AUC: DeLong's paired test (1988) for independent
 * rows, and a bootstrap of the difference where fingers are given.
 */
export function compareAuc(
  input: ScoreColumns,
  second: ArrayLike<number>,
  options: CompareAucOptions = {},
): AucComparison {
  return runPlan(planComparison(input, second, options), createComparisonReplicator);
}
