// The curves of `roc` and `lr` as rows of CSV, with the header first.
import type { CsvCell } from "../../io/tables/write.js";
import type { LrFindings, LrPoint } from "../../report/scores/lr-summary.js";
import type { RocFindings } from "../../report/scores/roc-summary.js";
import type { FusionResult } from "../../scores/fusion/types.js";
import { groupsOf } from "../../scores/input/groups.js";
import { asSimilarities, checkedScores, type ScoreColumns } from "../../scores/input/scores.js";
import { classSizes, tallyOf } from "../../scores/input/tally.js";

const RATES = ["threshold", "fmr", "fnmr"];

/** Every point of the curve, where a result has only enough of them to draw it. */
function* everyPoint(table: ScoreColumns, distances: boolean | undefined, ...labels: string[]): Generator<CsvCell[]> {
  const checked = checkedScores(table, { independent: true, infinite: true });
  const { values, genuine, impostor } = tallyOf({ ...checked, scores: asSimilarities(checked.scores, distances) });
  const [[m, n], sign] = [classSizes({ genuine, impostor }), distances ? -1 : 1];
  yield [...labels, sign * Infinity, 0, 1];
  for (let j = values.length - 1, matches = 0, misses = m; j >= 0; j--) {
    matches += impostor[j];
    misses -= genuine[j];
    yield [...labels, sign * values[j] + 0, Math.min(1, matches / n), Math.max(0, misses / m)];
  }
}

/** The ROC curve of each system, group or set of covariates. Lists of candidates have only their CMC. */
export function* curveRows(
  result: RocFindings,
  table: ScoreColumns,
  { distances, versusReversed }: { distances?: boolean; versusReversed?: boolean },
): Generator<CsvCell[]> {
  if ("groups" in result) {
    yield [result.by, ...RATES];
    for (const group of groupsOf(table, result.by)) yield* everyPoint(group.table, distances, group.name);
  } else if ("model" in result) {
    yield [...Object.keys(result.covariates), ...RATES];
    for (const { covariates, curve } of result.at) {
      for (const { threshold, fmr, fnmr } of curve) yield [...Object.values(covariates), threshold, fmr, fnmr];
    }
  } else if (!("curve" in result)) {
    yield ["rank", "rate", "lower", "upper"];
    for (const { rank, rate } of result.identification.cmc) yield [rank, rate.value, rate.lower, rate.upper];
  } else if (result.comparisons) {
    yield ["system", ...RATES];
    for (const [k, { name }] of result.comparisons.systems.entries()) {
      const scores = k === 0 ? table.scores : (table.covariates?.[name] as Float64Array);
      yield* everyPoint({ ...table, scores }, Boolean(distances) !== Boolean(k > 0 && versusReversed), name);
    }
  } else {
    yield RATES;
    yield* everyPoint(table, distances);
  }
}

/** The curve of a fusion, whose thresholds are log10 ratios, and then that of each system. */
export function fusionCurveRows({ curve, systems }: FusionResult): CsvCell[][] {
  const rows = [{ name: "fused", curve }, ...systems].flatMap((own) =>
    own.curve.map(({ threshold, fmr, fnmr }) => [own.name, threshold, fmr, fnmr]),
  );
  return [["system", ...RATES], ...rows];
}

/** The log10 ratio with its interval along the scores, for each group or set of covariates. */
export function ratioRows(result: LrFindings): CsvCell[][] {
  const points: LrPoint[] =
    "groups" in result
      ? result.groups.flatMap(({ name, curve }) =>
          curve.map((point) => ({ ...point, covariates: { [result.by]: name } })),
        )
      : "curve" in result
        ? result.curve
        : [];
  return [
    [...Object.keys(points[0]?.covariates ?? {}), "score", "log10Lr", "lower", "upper"],
    ...points.map(({ covariates = {}, score, log10Lr }) => [
      ...Object.values(covariates),
      score,
      log10Lr.value,
      log10Lr.lower,
      log10Lr.upper,
    ]),
  ];
}
