// What a ROC curve needs from every score. The kernels find it for rows of one weight, which may be millions.
import { type LentTally, lendTally } from "../../../bindings/scores/tally.js";
import { momentsOf } from "../fitting/distribution.js";
import { type Cells, coarsen, coarsenLent } from "../input/cells.js";
import { classSizes, type Labelled, type Tally, tallyOf } from "../input/tally.js";
import type { Binormal } from "./binormal.js";
import { areaVariance } from "./delong.js";
import { areaUnderCurve } from "./metrics.js";

/** A tally, with the sums over the whole of it. */
export interface Survey {
  tally: Tally;
  sizes: [number, number];
  auc: number;
  /** DeLong's variance of the AUC, which holds for independent rows. */
  variance: number;
  moments: Binormal;
  cells: Cells;
}

function surveyTally(tally: Tally, resolution: number): Survey {
  const auc = areaUnderCurve(tally);
  const [genuine, impostor] = [tally.genuine, tally.impostor].map((weights) => momentsOf(tally.values, weights));
  const cells = coarsen(tally, resolution);
  return {
    tally,
    sizes: classSizes(tally),
    auc,
    variance: areaVariance(tally, auc),
    moments: { genuine, impostor },
    cells,
  };
}

function surveyLent(lent: LentTally, resolution: number): Survey {
  const { sizes } = lent;
  const [m, n] = sizes;
  const [genuine, impostor] = lent
    .moments()
    .map(({ mean, squares }, k) => ({ mean, sd: Math.sqrt(squares / (sizes[k] - 1)) }));
  const { total, squares } = lent.errors();
  const varianceOf = (k: number): number =>
    Math.max(0, squares[k] - total * (total / sizes[k])) / (sizes[1 - k] ** 2 * sizes[k] * (sizes[k] - 1));
  const [auc, variance] = [(m * n - total) / (m * n), varianceOf(0) + varianceOf(1)];
  const cells = coarsenLent(lent, resolution);
  return { tally: lent.view(), sizes, auc, variance, moments: { genuine, impostor }, cells };
}

/** Lends `read` the survey of a table, with cells of this resolution. It must neither keep the tally nor call a kernel. */
export function withSurvey<Result>(table: Labelled, resolution: number, read: (survey: Survey) => Result): Result {
  if (table.weights) return read(surveyTally(tallyOf(table), resolution));
  return lendTally(table.scores, table.genuine, (lent) => read(surveyLent(lent, resolution)));
}
