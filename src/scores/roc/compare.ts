import { locate } from "../../../bindings/scores/sort.js";
import { levelOf } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Estimate } from "../../core/types.js";
import { coarsen } from "../input/cells.js";
import {
  asSimilarities,
  type CheckedScores,
  checkedNumbers,
  checkedScores,
  requireColumn,
  type ScoreColumns,
  type ScoreOptions,
} from "../input/scores.js";
import { classSizes, type Tally, tallyOf } from "../input/tally.js";
import { areaWarnings } from "../input/warnings.js";
import { areaInterval } from "../resampling/intervals.js";
import {
  type Figures,
  type IntervalOptions,
  type Plan,
  type Replicator,
  replicatesOf,
  runPlan,
} from "../resampling/plan.js";
import { createTallyResampler, drawCost, sampleOf, type TallySample } from "../resampling/sample.js";
import { type AucTests, covarianceOf, testAreas } from "./areas.js";
import { delongInterval, placements } from "./delong.js";
import { areaUnderCurve } from "./metrics.js";
import { type Grounds, REPLICATE_RESOLUTION } from "./roc.js";

/** One system's scores for the pairs of a table. */
export interface System {
  name: string;
  scores: ArrayLike<number>;
  /** Whether they are distances; as in the options by default. */
  distances?: boolean;
}

/** Several systems' areas under the ROC curve on the same pairs. */
export interface SystemComparison extends AucTests, Grounds {
  systems: { name: string; auc: Estimate }[];
}

/** The options of `compareSystems`. */
export interface CompareSystemsOptions extends ScoreOptions, IntervalOptions {}

/** The options of `compareAuc`. */
export interface CompareAucOptions extends CompareSystemsOptions {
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

/** Samples that share a seed and their lists of fingers draw the same fingers in a replicate. */
export function createComparisonReplicator(samples: readonly TallySample[]): Replicator {
  const resamplers = samples.map(createTallyResampler);
  return (replicate) => resamplers.map((resample) => areaUnderCurve(resample(replicate)));
}

/** The covariance of the areas of the same independent pairs (DeLong, DeLong and Clarke-Pearson 1988). */
function delongCovariance(tables: readonly CheckedScores[], tallies: readonly Tally[], areas: number[]): number[][] {
  const { genuine, weights } = tables[0];
  const [m, n] = classSizes(tallies[0]);
  const deviations = tallies.map((tally, k) => {
    const [places, shares] = [locate(tally.values, tables[k].scores), placements(tally)];
    return tables[k].scores.map((_, i) => (genuine[i] ? shares.genuine : shares.impostor)[places[i]] - areas[k]);
  });
  const factors = [1 / (n * (n - 1)), 1 / (m * (m - 1))];
  const product = (a: Float64Array, b: Float64Array): number =>
    a.reduce((total, value, i) => total + value * b[i] * factors[genuine[i]] * (weights ? weights[i] : 1), 0);
  return deviations.map((a) => deviations.map((b) => product(a, b)));
}

/** Each two of so many make a table that is already hard to read. */
export const MOST_COMPARED = 30;

/** `compareSystems`, but for its bootstrap. */
export function planSystems(
  input: ScoreColumns,
  systems: readonly System[],
  options: CompareSystemsOptions,
): Plan<TallySample[], SystemComparison> {
  const checked = checkedScores(input, { ...options, infinite: true });
  if (!(Array.isArray(systems) && systems.length >= 2 && systems.length <= MOST_COMPARED)) {
    throw new RidgestatError("invalid-option", `Expected a list of 2 to ${MOST_COMPARED} systems to compare.`);
  }
  const directions = systems.map(({ distances }) => distances ?? options.distances);
  const tables = systems.map(({ name, scores }, k) => {
    requireColumn(name, scores, checked.scores.length);
    return { ...checked, scores: asSimilarities(checkedNumbers(name, scores, true), directions[k]) };
  });
  const coverage = { level: levelOf(options), counts: checked.counts };
  const tallies = tables.map((table) => tallyOf(table));
  const areas = tallies.map((tally) => areaUnderCurve(tally));
  const job = tables.map((table, k) => sampleOf(table, coarsen(tallies[k], REPLICATE_RESOLUTION), seedOf(options)));
  const cost = job.length * drawCost(job[0]);
  const replicates = checked.fingers ? replicatesOf(options, cost) : 0;

  function finish(draws: number[][]): SystemComparison {
    const covariance = replicates > 0 ? covarianceOf(draws) : delongCovariance(tables, tallies, areas);
    const named = systems.map(({ name }, k) => ({ name, auc: areas[k], fingers: checked.counts.fingers }));
    return {
      systems: named.map(({ name, auc }, k) => ({
        name,
        auc: replicates > 0 ? areaInterval(auc, draws[k], coverage) : delongInterval(tallies[k], auc, coverage),
      })),
      ...testAreas(named, covariance, coverage.level),
      ...coverage,
      replicates,
      warnings: [
        ...checked.warnings,
        ...named.flatMap(({ name, auc }, k) => areaWarnings(auc, directions[k], `the ${name} scores`)),
      ],
    };
  }
  const namedAreas = (drawn: readonly number[]): Figures =>
    Object.fromEntries(systems.map(({ name }, k) => [`${name}: auc`, drawn[k]]));
  return { job, replicates, cost, finish, named: namedAreas };
}

/**
 * Tests whether systems that scored the same pairs differ in AUC: by DeLong's test (1988) for independent rows, and by a
 * bootstrap where fingers are given. The table gives the labels; its own scores count only if they are among `systems`.
 */
export function compareSystems(
  input: ScoreColumns,
  systems: readonly System[],
  options: CompareSystemsOptions = {},
): SystemComparison {
  return runPlan(planSystems(input, systems, options), createComparisonReplicator, options);
}

/** The comparison of the first two systems alone. */
export function firstTwo({
  systems,
  differences,
  counts,
  level,
  replicates,
  warnings,
}: SystemComparison): AucComparison {
  const [{ difference, pValue }] = differences;
  return { first: systems[0].auc, second: systems[1].auc, difference, pValue, counts, level, replicates, warnings };
}

/** The table's own scores and a second system's. */
export const twoSystems = (input: ScoreColumns, second: ArrayLike<number>, options: CompareAucOptions): System[] => [
  { name: "first", scores: input?.scores },
  { name: "second", scores: second, distances: options.secondDistances },
];

/** `compareSystems`, for the table's own scores and one more system's. */
export function compareAuc(
  input: ScoreColumns,
  second: ArrayLike<number>,
  options: CompareAucOptions = {},
): AucComparison {
  return firstTwo(compareSystems(input, twoSystems(input, second, options), options));
}
