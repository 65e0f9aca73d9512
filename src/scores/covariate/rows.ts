import { RidgestatError } from "../../core/error.js";
import { cholesky } from "../fitting/algebra.js";
import { byClass, type ClassRows, type Design } from "./regression/design.js";

/** The rows with other weights, without those that then have none. */
export function reweighted(rows: ClassRows, weights: Float64Array): ClassRows {
  const kept = new Int32Array(weights.length);
  let count = 0;
  for (let i = 0; i < weights.length; i++) {
    kept[count] = i;
    count += +(weights[i] > 0);
  }
  function pick<Column extends Float64Array | Int32Array>(values: Column): Column {
    const result = values.slice(0, count) as Column;
    for (let k = 0; k < count; k++) result[k] = values[kept[k]];
    return result;
  }
  return { y: pick(rows.y), columns: rows.columns.map(pick), weights: pick(weights), subgroups: pick(rows.subgroups) };
}

/** The design's classes under weights that are in the table's order. */
export function weightedClasses({ classes }: Design, genuine: Uint8Array, weights: ArrayLike<number>): ClassRows[] {
  return byClass(weights, genuine, classes[0].y.length).map((own, label) => reweighted(classes[label], own));
}

/** The value of a linear function, intercept first, in each row. */
export function fittedValues(
  { y, columns }: Pick<ClassRows, "y" | "columns">,
  coefficients: ArrayLike<number>,
): Float64Array {
  const values = new Float64Array(y.length).fill(coefficients[0]);
  for (const [j, column] of columns.entries()) {
    const slope = coefficients[j + 1];
    if (slope !== 0) for (let i = 0; i < values.length; i++) values[i] += slope * column[i];
  }
  return values;
}

/** Each row's score less its fitted location. */
export function residualsOf({ y, columns }: ClassRows, location: ArrayLike<number>): Float64Array {
  if (columns.length === 0) return y.map((score) => score - location[0]);
  const values = new Float64Array(y.length);
  for (const [j, column] of columns.entries()) {
    const [from, level, slope] = [j === 0 ? y : values, j === 0 ? location[0] : 0, location[j + 1]];
    for (let i = 0; i < values.length; i++) values[i] = from[i] - (level + slope * column[i]);
  }
  return values;
}

/** X'WX (its lower triangle, row by row) and X'Wy, with the intercept first. */
export interface NormalEquations {
  gram: Float64Array;
  moments: number[];
}

function gramOf({ columns, weights }: ClassRows): Float64Array {
  const all = [undefined, ...columns];
  const gram = new Float64Array(all.length ** 2);
  for (const [j, first] of all.entries()) {
    for (let k = 0; k <= j; k++) gram[j * all.length + k] = productSum(weights, first, all[k]);
  }
  return gram;
}

/** Those of the rows' weighted least squares fit. */
export function normalEquations(rows: ClassRows): NormalEquations {
  const moments = [undefined, ...rows.columns].map((column) => productSum(rows.weights, rows.y, column));
  return { gram: gramOf(rows), moments };
}

/** The sum of the weights times each column that is given; the second is given only with the first. */
function productSum(weights: Float64Array, a?: Float64Array, b?: Float64Array): number {
  let total = 0;
  if (a && b) for (let i = 0; i < weights.length; i++) total += weights[i] * a[i] * b[i];
  else if (a) for (let i = 0; i < weights.length; i++) total += weights[i] * a[i];
  else for (let i = 0; i < weights.length; i++) total += weights[i];
  return total;
}

/** Throws unless the rows determine every term's coefficient. `pairs` says which they are, as in "genuine pairs". */
export function requireIdentified(rows: ClassRows, terms: readonly string[], pairs: string): void {
  const size = terms.length + 1;
  if (rows.y.length <= size) {
    const message = `There are ${rows.y.length} ${pairs} for ${size} coefficients; expected more. Use fewer covariates, or more pairs.`;
    throw new RidgestatError("too-little-data", message);
  }
  const { dependent } = cholesky(gramOf(rows), size);
  if (dependent < 0) return;
  const column = rows.columns[dependent - 1];
  const others = terms.slice(0, dependent - 1).join(", ");
  const fault = !others || column.every((value) => value === column[0]) ? "constant" : `collinear with ${others}`;
  throw new RidgestatError(
    "not-identified",
    `The covariate ${terms[dependent - 1]} is ${fault} among the ${pairs}. Leave it out.`,
  );
}
