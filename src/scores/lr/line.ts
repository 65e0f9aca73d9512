import { RidgestatError } from "../../core/error.js";
import { type ClassWeights, fitLogistic } from "../fitting/logistic.js";

/** The natural log likelihood ratio is `intercept` + `slope` * score - `correction` (Zhu 2020, 2.2.3). */
export interface LogisticLine {
  method: "logistic";
  intercept: number;
  slope: number;
  /** log(m / n), or 0 if uncorrected. */
  correction: number;
  /** The classes do not overlap, and the line is that of a ridge fit. */
  separated: boolean;
  /** Set where the correction is left out, so that the line gives posterior odds. */
  uncorrected?: true;
}

/** Weighted scores in any order. A `Tally` is one. */
type Rows = ClassWeights & { values: Float64Array };

// A fit to this many rows is good to about 1%, which leaves three of Newton's steps on all of them in place of eight.
const GUIDE_ROWS = 20_000;

const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);

/** The fit to evenly spaced rows, where there are many more than those and they hold both classes. */
function guideOf(rows: Rows): LogisticLine | undefined {
  const stride = rows.values.length / GUIDE_ROWS;
  if (stride < 4) return undefined;
  const [values, genuine, impostor] = [rows.values, rows.genuine, rows.impostor].map((column) =>
    new Float64Array(GUIDE_ROWS).map((_, k) => column[Math.floor(k * stride)]),
  );
  const canFit = varies(values) && genuine.some(Boolean) && impostor.some(Boolean);
  return canFit ? fitLine({ values, genuine, impostor }) : undefined;
}

/** Fits the line. `near` is a fit to much the same scores, which saves steps. */
export function fitLine(rows: Rows, uncorrected = false, near = guideOf(rows)): LogisticLine {
  if (!varies(rows.values)) {
    throw new RidgestatError("not-identified", "Every score is the same. Check that this is the right column.");
  }
  const start = near && !near.separated ? [near.intercept, near.slope] : undefined;
  const { coefficients, logPriorOdds, separated } = fitLogistic([rows.values], rows, { names: ["The score"], start });
  const [intercept, slope] = coefficients;
  return {
    method: "logistic",
    intercept,
    slope,
    correction: uncorrected ? 0 : logPriorOdds,
    separated,
    ...(uncorrected && { uncorrected }),
  };
}
