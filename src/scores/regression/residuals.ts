import { sum } from "../../core/summary.js";
import { dot } from "../algebra.js";
import { coarsen } from "../cells.js";
import { type Distribution, distributionOf, quantileOf } from "../distribution.js";
import { tallyOf } from "../tally.js";
import type { ClassRows } from "./design.js";
import type { ClassFit, Residuals } from "./model.js";
import { fittedValues } from "./rows.js";

// Up to 40,000 distinct residuals are kept as they are; of more, enough to give every rate to a thousandth of its size.
const RESIDUAL_RESOLUTION = 1000;
// The median absolute value of a standard normal.
const NORMAL_MEDIAN = 0.6744897501960817;

/** Each row's standardised residual and scale. `fits` has the class's fit in each subgroup, or one for all. */
export function standardise(
  rows: ClassRows,
  fits: readonly ClassFit[],
): { residuals: Float64Array; scales: Float64Array } {
  const { y, columns, subgroups } = rows;
  let residuals: Float64Array;
  let scales: Float64Array;
  if (fits.length === 1) {
    residuals = fittedValues(rows, fits[0].location);
    scales = fittedValues(rows, fits[0].scale);
  } else {
    // Within a subgroup the scale is constant.
    scales = y.map((_, i) => fits[subgroups[i]].scale[0]);
    residuals = y.map((_, i) => fits[subgroups[i]].location[0]);
    for (const [j, column] of columns.entries()) {
      for (let i = 0; i < y.length; i++) residuals[i] += fits[subgroups[i]].location[j + 1] * column[i];
    }
  }
  for (let i = 0; i < y.length; i++) {
    scales[i] = Math.max(scales[i], fits[0].floor);
    residuals[i] = (y[i] - residuals[i]) / scales[i];
  }
  return { residuals, scales };
}

function weightedSample(values: Float64Array, weights: Float64Array): Distribution {
  const unit = weights.every((weight) => weight === 1);
  const tally = tallyOf({ scores: values, genuine: new Uint8Array(values.length) }, unit ? undefined : weights);
  return distributionOf(coarsen(tally, RESIDUAL_RESOLUTION), "impostor");
}

/**
 * The distribution of standardised residuals. The normal that stands for them has their root mean square (Zhu 2020,
 * eq. 3.14), or if `robust` their median size, as befits a fit chosen for heavy tails.
 */
export function residualDistribution(residuals: Float64Array, weights: Float64Array, robust: boolean): Residuals {
  const sample = weightedSample(residuals, weights);
  let sd = Math.sqrt(
    dot(
      weights,
      residuals.map((residual) => residual * residual),
    ) / sum(weights),
  );
  if (robust) {
    const median = quantileOf(weightedSample(sample.values.map(Math.abs), sample.weights), 0.5);
    // More than half of them may be tied at 0.
    if (median > 1e-9 * sd) sd = median / NORMAL_MEDIAN;
  }
  return { values: Array.from(sample.values), weights: Array.from(sample.weights), sd };
}
