// How far a likelihood ratio reproduces from one database to another: the open question of Zhu (2020, chapter 5).
import type { Warning } from "../../core/types.js";
import { cllr, misleadingRates } from "../check/cllr.js";
import { eachGroup, groupsOf } from "../input/groups.js";
import { checkedScores, type ScoreColumns } from "../input/scores.js";
import { type Tally, tallyOf } from "../input/tally.js";
import { optionsFor } from "../resampling/plan.js";
import { equalityP } from "../roc/areas.js";
import { type LrOptions, type LrResult, likelihoodRatios } from "./likelihood-ratios.js";
import { log10Lr } from "./model.js";
import { scoresToEvaluate } from "./validation.js";

/** The groups' log10 ratios at one score. */
export interface RatioSpread {
  score: number;
  lowest: number;
  highest: number;
  /** For no difference, taking the groups as independent. Absent unless two groups are clear of their bounds. */
  pValue?: number;
}

/** The cost of one group's model on another group's pairs. On its own pairs it is cross-validated. */
export interface Transfer {
  fitted: string;
  tested: string;
  cllr: number;
  misleading: { genuine: number; impostor: number };
}

/** A likelihood ratio model for each group of rows, and how far they agree. */
export interface Reproducibility {
  by: string;
  groups: (LrResult & { name: string })[];
  spreads: RatioSpread[];
  transfers: Transfer[];
  warnings: Warning[];
}

// Without scores to weigh, the groups are compared at these points of the curve of all the pairs, which has 41.
const DEFAULT_PLACES = [8, 14, 20, 26, 32];
// Ratios that differ threefold may be given different words.
const NOTABLE_SPREAD = 0.5;

function defaultScores(all: Tally): number[] {
  const grid = scoresToEvaluate(all);
  const nearest = (score: number): number =>
    all.values.reduce((a, b) => (Math.abs(b - score) < Math.abs(a - score) ? b : a));
  return [...new Set(DEFAULT_PLACES.map((place) => nearest(grid[place])))];
}

function spreadAt(results: readonly LrResult[], k: number): RatioSpread {
  const points = results.map(({ at }) => at[k]);
  const values = points.map((point) => point.log10Lr.value);
  const clear = points.filter(
    ({ atBound, log10Lr: { lower, upper } }) => !atBound && Number.isFinite(upper - lower) && upper > lower,
  );
  // Where a bound has cut one side of an interval, the other side gives its width.
  const sds = clear.map(({ log10Lr: { value, lower, upper, sd } }) => sd ?? Math.max(upper - value, value - lower) / 2);
  const covariance = sds.map((sd, a) => sds.map((_, b) => (a === b ? sd * sd : 0)));
  const fingers = results[0].counts.fingers && Math.min(...results.map(({ counts }) => counts.fingers ?? Infinity));
  return {
    score: points[0].score,
    lowest: Math.min(...values),
    highest: Math.max(...values),
    ...(clear.length > 1 && {
      pValue: equalityP(
        clear.map((point) => point.log10Lr.value),
        covariance,
        fingers,
      ),
    }),
  };
}

/** Fits likelihood ratios to each group of rows, by the values of a covariate, and tries each model on every group. */
export function reproducibility(input: ScoreColumns, by: string, options: LrOptions = {}): Reproducibility {
  const groups = groupsOf(input, by);
  const tallied = (table: ScoreColumns): Tally => tallyOf(checkedScores(table, { independent: true, infinite: true }));
  const at = options.at?.length ? options.at : defaultScores(tallied(input));
  const { results, warnings } = eachGroup(groups, ({ table, label }) =>
    likelihoodRatios(table, optionsFor(label, { ...options, at })),
  );
  const tallies = groups.map(({ table }) => tallied(table));
  const transfers = results.flatMap((result, a) =>
    tallies.map((tally, b) => {
      const ratios = { ...tally, values: log10Lr(result.model, tally.values) };
      const own = a === b ? result.crossValidated : undefined;
      return {
        fitted: result.name,
        tested: results[b].name,
        cllr: own?.cllr ?? cllr(ratios),
        misleading: own?.misleading ?? misleadingRates(ratios),
      };
    }),
  );
  const spreads = at.map((_, k) => spreadAt(results, k));
  const apart = spreads.filter(
    ({ lowest, highest, pValue = 1 }) => highest - lowest > NOTABLE_SPREAD && pValue * at.length < 0.05,
  );
  if (apart.length > 0) {
    const message = `At ${apart.map(({ score }) => score).join(", ")} the ratio differs from one ${by} to another beyond chance. Calibrate on pairs like those of the case.`;
    warnings.push({ code: "not-reproducible", message });
  }
  return { by, groups: results, spreads, transfers, warnings };
}
