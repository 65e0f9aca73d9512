import type { Warning } from "../../../core/types.js";
import { bendTest } from "../../check/bend.js";
import { judge, remedyOf, type Verdict } from "../../check/evidence.js";
import { type CountedRatio, chanceOf, countRatio, rangeNear, rangesOf } from "../../check/ratios.js";
import { checkResiduals, type ResidualBox } from "../../check/residuals.js";
import { bandsOf, describeExtent, type Extent, type Zone, zoneNear } from "../../check/zones.js";
import { coarsen } from "../../input/cells.js";
import { picked } from "../../input/rows.js";
import { classSizes, tallyOf } from "../../input/tally.js";
import { type CovariateValues, pointsOutside } from "../covariate.js";
import type { Prepared } from "../prepare.js";

/** Pairs within a range of scores and of covariates. */
export interface CountedRatioAt extends CountedRatio {
  covariates: Extent;
}

/** A covariate-specific likelihood ratio model beside the counts of the pairs. */
export interface CovariateLrCheck extends Verdict {
  /** For each of `at`, the pairs with scores and covariates near it. */
  nearby: CountedRatioAt[];
  /** All the pairs, in ranges of the score within each band of each covariate. */
  ranges: CountedRatioAt[];
  residuals: ResidualBox[];
  /** Those of the covariates asked for that lie outside the range of the pairs. The verdict says nothing of them. */
  unchecked: CovariateValues[];
}

// A band has a quarter of the pairs, so it is cut into fewer ranges than a whole table.
const RANGE_SHARES = [0.1, 0.5, 0.9];
const RANGE_RESOLUTION = 100;

/** Checks the model whose log10 ratio for each row is in `log10Lrs`. */
export function checkCovariateLr(
  prepared: Prepared,
  log10Lrs: Float64Array,
  options: { points: readonly CovariateValues[]; at: readonly number[]; spikes: number[]; level: number; seed: number },
): CovariateLrCheck & { warnings: Warning[] } {
  const { table, model } = prepared;
  const { at, spikes, level } = options;
  const work = prepared.patchwork();
  // The classes may differ in their covariates, so each patch has its own prior odds.
  const chances = Float64Array.from(table.genuine);
  for (const [
    p,
    {
      sizes: [impostors, genuines],
    },
  ] of work.patches.entries()) {
    if (impostors > 0 && genuines > 0)
      for (const i of work.members[p]) chances[i] = chanceOf(log10Lrs[i], genuines / impostors);
  }
  const judged = { ...table, chances };

  function count({ rows, extent }: Zone, choose: (cells: ReturnType<typeof coarsen>) => number[][]) {
    const cells = coarsen(
      tallyOf({ scores: picked(table.scores, rows), genuine: picked(table.genuine, rows) }),
      RANGE_RESOLUTION,
    );
    const [m, n] = classSizes(cells);
    const settings = { priorOdds: m / n || 1, level, where: ` with ${describeExtent(extent)} and` };
    return choose(cells).map((range) => {
      const { counted, test } = countRatio(judged, rows, range, settings);
      return { counted: { ...counted, covariates: extent }, test };
    });
  }
  const bands = bandsOf(model.covariates, work);
  const ranges = bands.flatMap((band) => count(band, (cells) => rangesOf(cells, spikes, RANGE_SHARES)));
  const nearby = (at.length > 0 ? options.points : []).flatMap((values) =>
    count(zoneNear(model.covariates, work, values), (cells) => at.map((score) => rangeNear(cells, spikes, score))),
  );
  const { boxes, tests } = checkResiduals(prepared, bands, options.seed);
  const families = [[...nearby, ...ranges].map(({ test }) => test), tests, [bendTest(judged)]];
  return {
    ...judge(families, remedyOf(prepared.isDefault)),
    nearby: nearby.map(({ counted }) => counted),
    ranges: ranges.map(({ counted }) => counted),
    residuals: boxes,
    unchecked: pointsOutside(model.covariates, options.points),
  };
}
