import { locate } from "../../../bindings/scores/sort.js";
import type { Warning } from "../../core/types.js";
import { bendTest } from "../check/bend.js";
import { judge, remedyOf, type Verdict } from "../check/evidence.js";
import { type CountedRatio, chanceOf, countRatio, type JudgedRows, rangeNear, rangesOf } from "../check/ratios.js";
import type { Cells } from "../input/cells.js";
import type { CheckedScores } from "../input/scores.js";
import { classSizes } from "../input/tally.js";

/** A likelihood ratio model beside the counts of the pairs. */
export interface LrCheck extends Verdict {
  /** For each of `at`, the pairs with scores near it. */
  nearby: CountedRatio[];
  /** All the pairs, in ranges of the score. */
  ranges: CountedRatio[];
}

// The outer ranges are narrow because a model goes wrong first in its tails.
const RANGE_SHARES = [0.03, 0.15, 0.5, 0.85, 0.97];

/** Independent rows need no more than their cells, which are far fewer. */
function judgedRows(table: CheckedScores, cells: Cells, chances: Float64Array): JudgedRows {
  if (table.fingers) {
    const places = locate(cells.edges, table.scores);
    return { ...table, chances: table.scores.map((_, i) => chances[places[i]]) };
  }
  const joined = (first: Float64Array, second = first): Float64Array => {
    const both = new Float64Array(2 * first.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  return {
    scores: joined(cells.values),
    genuine: new Uint8Array(2 * chances.length).fill(1, chances.length),
    weights: joined(cells.impostor, cells.genuine),
    chances: joined(chances),
  };
}

/** Checks the model whose log10 ratios at the cells are `log10Lrs`. */
export function checkLr(
  table: CheckedScores,
  cells: Cells,
  log10Lrs: Float64Array,
  options: { at: readonly number[]; spikes: readonly number[]; level: number; isChosen: boolean },
): LrCheck & { warnings: Warning[] } {
  const { at, spikes, level } = options;
  const [m, n] = classSizes(cells);
  const judged = judgedRows(
    table,
    cells,
    log10Lrs.map((value) => chanceOf(value, m / n)),
  );
  const rows = new Int32Array(judged.scores.length).map((_, i) => i);
  const [nearby, ranges] = [
    at.map((score) => rangeNear(cells, spikes, score)),
    rangesOf(cells, spikes, RANGE_SHARES),
  ].map((list) => list.map((range) => countRatio(judged, rows, range, { priorOdds: m / n, level })));
  return {
    ...judge([[...nearby, ...ranges].map(({ test }) => test), [bendTest(judged)]], remedyOf(options.isChosen)),
    nearby: nearby.map(({ counted }) => counted),
    ranges: ranges.map(({ counted }) => counted),
  };
}
