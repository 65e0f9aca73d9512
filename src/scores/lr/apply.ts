// A saved model, checked, and applied to new scores.
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { bounded } from "../check/elub.js";
import {
  type CovariateValues,
  completed,
  extrapolationWarnings,
  isCategorical,
  pointsOutside,
} from "../covariate/covariate.js";
import { boundsOf, type CovariateLrModel, ratiosOf } from "../covariate/lr/model.js";
import { checkedCovariate } from "../input/covariates.js";
import { checkedNumbers, type ScoreColumns } from "../input/scores.js";
import { type LrModel, log10Lr } from "./model.js";
import { requireLrModel } from "./saved.js";

/** New scores, with a column for each covariate of the model. */
export type NewScores = Pick<ScoreColumns, "scores" | "covariates">;

/** A model's ratios for new scores. */
export interface AppliedLrs {
  log10Lrs: Float64Array;
  /** 1 for each ratio that is held at a bound. */
  atBound: Uint8Array;
  warnings: Warning[];
}

// A local model is fitted anew at each set of covariates. Beyond so many sets, a continuous covariate is rounded to a
// fiftieth of its standard deviation, which moves a ratio by a small part of its interval.
const MOST_EXACT = 500;
const STEPS = 50;

function rowsByCovariates({ fit }: CovariateLrModel, input: NewScores, rounds: boolean): [CovariateValues, number[]][] {
  const columns = fit.covariates.map(({ name }) => checkedCovariate({ ...input, genuine: [] }, name));
  const groups = new Map<string, [CovariateValues, number[]]>();
  for (let i = 0; i < input.scores.length; i++) {
    const entries = fit.covariates.map((c, j) => {
      const value = columns[j][i];
      const isRounded = rounds && !isCategorical(c) && !Number.isInteger(value);
      return [c.name, isRounded ? (Math.round((STEPS * Number(value)) / c.scale) * c.scale) / STEPS : value];
    });
    const key = JSON.stringify(entries);
    groups.get(key)?.[1].push(i) ?? groups.set(key, [completed(fit.covariates, Object.fromEntries(entries)), [i]]);
  }
  return [...groups.values()];
}

/** Says how many ratios are held at a bound, or that the model has none. */
export function boundWarnings(atBound: Uint8Array, hasBounds: boolean): Warning[] {
  if (!hasBounds)
    return [{ code: "unbounded", message: "The model has no bounds, so its far ratios rest on no pairs." }];
  const held = atBound.reduce((total, one) => total + one, 0);
  const message = `${formatCount(held)} of the ${formatCount(atBound.length)} ratios are held at the bounds that the model's pairs can support.`;
  return held > 0 ? [{ code: "beyond-bounds", message }] : [];
}

/** The log10 likelihood ratio of each new score under a saved model, with or without covariates, within its bounds. */
export function applyLr(saved: LrModel | CovariateLrModel, input: NewScores): AppliedLrs {
  const model = requireLrModel(saved);
  const scores = checkedNumbers("scores", input?.scores, true);
  const [log10Lrs, atBound] = [new Float64Array(scores.length), new Uint8Array(scores.length)];
  const warnings: Warning[] = [];
  function keep(row: number, value: number, bounds: LrModel["bounds"]): void {
    log10Lrs[row] = bounded(value, bounds);
    atBound[row] = +(log10Lrs[row] !== value);
  }
  if ("fit" in model) {
    checkedNumbers("scores", scores);
    const exact = rowsByCovariates(model, input, false);
    const groups = model.shape && exact.length > MOST_EXACT ? rowsByCovariates(model, input, true) : exact;
    const ratios = ratiosOf(model);
    for (const [values, rows] of groups) {
      const [own, bounds] = [
        ratios(
          Float64Array.from(rows, (row) => scores[row]),
          values,
        ),
        boundsOf(model, values),
      ];
      for (const [k, row] of rows.entries()) keep(row, own[k], bounds);
    }
    const outside = pointsOutside(
      model.fit.covariates,
      exact.map(([values]) => values),
    );
    warnings.push(...extrapolationWarnings(model.fit.covariates, outside.slice(0, 5)));
  } else {
    for (const [row, value] of log10Lr({ ...model, bounds: undefined }, scores).entries())
      keep(row, value, model.bounds);
  }
  warnings.push(...boundWarnings(atBound, Boolean(model.bounds)));
  if ("uncorrected" in model && model.uncorrected) {
    warnings.push({
      code: "uncorrected",
      message: "The model is uncorrected, so these are posterior odds, not likelihood ratios.",
    });
  }
  return { log10Lrs, atBound, warnings };
}
