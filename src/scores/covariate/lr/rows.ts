// Each pair's likelihood ratio at its own covariates, from all the pairs or from some of them.

import { emptyTally } from "../../input/tally.js";
import { type Spline, splineLogLrs } from "../../lr/spline/curve.js";
import { covers, localSampleOf, reweightedWindows } from "../local/model.js";
import { inTableOrder } from "../local/patches.js";
import { fitWindow } from "../local/ratios.js";
import type { Prepared } from "../prepare.js";
import { fitDesign } from "../regression/fit.js";
import { weightedClasses } from "../rows.js";
import { type CovariateLrModel, classLog10Lrs, withDensities } from "./model.js";

/** Some of the rows, as a weight of 1 or 0 for each. */
type Mask = Uint8Array | Float64Array;

/** The unbounded log10 ratio of each row. Given a split, it is fitted to `train`, and holds only for rows of `test`. */
export type RowRatios = (split?: { train: Mask; test: Mask }) => Float64Array;

function regressionRatios({ table, design }: Prepared, model: CovariateLrModel): RowRatios {
  const { genuine } = table;
  return (split) => {
    if (!split)
      return inTableOrder(
        genuine,
        design.classes.map((rows) => classLog10Lrs(model, rows)),
      );
    const fit = withDensities(fitDesign(design, model.fit.settings, weightedClasses(design, genuine, split.train)));
    const classes = weightedClasses(design, genuine, split.test).map((rows) => classLog10Lrs(fit, rows));
    const next = [0, 0];
    return table.scores.map((_, i) => (split.test[i] > 0 ? classes[genuine[i]][next[genuine[i]]++] : 0));
  };
}

/** Returns the ratios of the rows. A local model takes each row at the centre of its patch. */
export function createRowRatios(prepared: Prepared, model: CovariateLrModel): RowRatios {
  const { chosen, table } = prepared;
  const { shape } = model;
  const byRegression = regressionRatios(prepared, model);
  if (!chosen || !shape) return byRegression;
  const { patches, cells, members, slots } = prepared.patchwork();
  const size = cells.values.length;
  const isCovered = patches.map((patch) => covers(chosen.local, patch));
  const splines: Spline[] = [];
  return (split) => {
    const learnt = split ? emptyTally(cells.values) : cells;
    for (let i = 0; split && i < slots.length; i++) {
      (table.genuine[i] ? learnt.genuine : learnt.impostor)[slots[i] % size] += split.train[i];
    }
    const windows = reweightedWindows(localSampleOf(chosen), learnt);
    const ratios = isCovered.includes(false) ? byRegression(split) : new Float64Array(slots.length);
    for (const [p, patch] of patches.entries()) {
      const rows = split ? members[p].filter((i) => split.test[i] > 0) : members[p];
      if (!isCovered[p] || rows.length === 0) continue;
      const { spline } = fitWindow(windows(patch, chosen.local.spans), splines[p] ?? shape);
      splines[p] ??= spline;
      const logLrs = splineLogLrs(
        spline,
        new Float64Array(rows.length).map((_, k) => table.scores[rows[k]]),
      );
      for (let k = 0; k < rows.length; k++) ratios[rows[k]] = logLrs[k] * Math.LOG10E;
    }
    return ratios;
  };
}
