import { lendTally } from "../../../../bindings/scores/tally.js";
import { sum } from "../../../core/summary.js";
import { dot } from "../../fitting/algebra.js";
import { type Distribution, distributionOf, quantileOf } from "../../fitting/distribution.js";
import { coarsen, coarsenLent } from "../../input/cells.js";
import { tallyOf } from "../../input/tally.js";
import { fittedValues } from "../rows.js";
import type { Settings } from "../settings.js";
import type { ClassRows } from "./design.js";
import type { ClassFit, Residuals } from "./model.js";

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
  let unit = true;
  for (let i = 0; unit && i < weights.length; i++) unit = weights[i] === 1;
  const genuine = new Uint8Array(values.length);
  const cells = unit
    ? lendTally(values, genuine, (lent) => coarsenLent(lent, RESIDUAL_RESOLUTION))
    : coarsen(tallyOf({ scores: values, genuine }, weights), RESIDUAL_RESOLUTION);
  return distributionOf(cells, "impostor");
}

/** Several times as fast as `Array.from`, which goes through an iterator. */
function listOf(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) list[i] = values[i];
  return list;
}

/**
 * The deviation of a normal that stands for the residuals: their root mean square (Zhu 2020, eq. 3.14), or if `robust`
 * one with their median size, as befits a fit chosen for heavy tails.
 */
function normalDeviation(residuals: Float64Array, weights: Float64Array, robust: boolean): number {
  const squares = residuals.map((residual) => residual * residual);
  const rootMeanSquare = Math.sqrt(dot(weights, squares) / sum(weights));
  const median = robust ? quantileOf(weightedSample(residuals.map(Math.abs), weights), 0.5) : 0;
  // More than half of them may be tied at 0.
  return median > 1e-9 * rootMeanSquare ? median / NORMAL_MEDIAN : rootMeanSquare;
}

/** The distribution of standardised residuals, in the form that the settings ask for. */
export function residualDistribution(residuals: Float64Array, weights: Float64Array, settings: Settings): Residuals {
  if (settings.residuals === "binormal") return { sd: normalDeviation(residuals, weights, settings.method !== "wls") };
  const sample = weightedSample(residuals, weights);
  return { values: listOf(sample.values), weights: listOf(sample.weights) };
}
