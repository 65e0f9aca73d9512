// Tables made of some rows of another.
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import { MAX_SCORES } from "../../core/limits.js";
import { sum } from "../../core/summary.js";
import { type FingerIds, sidesOf } from "./finger-ids.js";
import { checkedScores, requireColumn, type ScoreColumns } from "./scores.js";

/** The values of a column in the given rows, in an array of the same kind. */
export function picked<Column extends ArrayLike<unknown>>(column: Column, rows: Int32Array): Column {
  const result = new (column.constructor as new (length: number) => unknown[])(rows.length);
  for (let k = 0; k < rows.length; k++) result[k] = column[rows[k]];
  return result as unknown as Column;
}

/** The table of the given rows, which may repeat. */
export function rowsOf(input: ScoreColumns, rows: Int32Array): ScoreColumns {
  function pick<Column extends ArrayLike<unknown>>(name: string, column: Column): Column {
    requireColumn(name, column, input.scores.length);
    return picked(column, rows);
  }
  const both = (name: string, { probe, gallery }: FingerIds): FingerIds => ({
    probe: pick(name, probe),
    gallery: pick(name, gallery),
  });
  const { fingers, subjects, repeats, weights, covariates = {} } = input;
  return {
    scores: pick("scores", input.scores),
    genuine: pick("genuine", input.genuine),
    fingers: fingers && both("fingers", fingers),
    subjects: subjects && both("subjects", sidesOf(subjects)),
    repeats: repeats && pick("repeats", repeats),
    weights: weights && pick("weights", weights),
    covariates: Object.fromEntries(Object.entries(covariates).map(([name, column]) => [name, pick(name, column)])),
  };
}

/** The table with one row for each pair, for `work` that cannot weigh rows. */
export function rowByRow(input: ScoreColumns, work: string): ScoreColumns {
  if (input?.weights) throw new RidgestatError("unsupported", `${work} takes no sampling weights. Leave them out.`);
  if (!input?.repeats) return input;
  const { weights = [] } = checkedScores(input, { independent: true, infinite: true });
  const total = sum(weights);
  if (total > MAX_SCORES) {
    const message = `${work} takes up to ${formatCount(MAX_SCORES)} pairs, and the counts add up to ${formatCount(total)}. Use a sample.`;
    throw new RidgestatError("too-large", message);
  }
  const rows = new Int32Array(total);
  for (let i = 0, next = 0; i < weights.length; next += weights[i++]) rows.fill(i, next, next + weights[i]);
  return rowsOf({ ...input, repeats: undefined }, rows);
}
