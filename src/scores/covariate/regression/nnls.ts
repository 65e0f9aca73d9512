import { cholesky, dot, solve } from "../../fitting/algebra.js";

// A column that would improve the fit by less than this share of the target's length is rounding error.
const NO_GAIN = 1e-12;

/** The weights, none negative, that bring a sum of the columns nearest the target (Lawson and Hanson 1974). */
export function nonNegativeLeastSquares(columns: readonly number[][], target: readonly number[]): number[] {
  const weights = columns.map(() => 0);
  let active: number[] = [];
  /** The least squares weights of some columns, or undefined if those are dependent. */
  function unconstrained(chosen: readonly number[]): number[] | undefined {
    const factor = cholesky(
      chosen.flatMap((a) => chosen.map((b) => dot(columns[a], columns[b]))),
      chosen.length,
    );
    return factor.dependent < 0
      ? solve(
          factor,
          chosen.map((a) => dot(columns[a], target)),
        )
      : undefined;
  }

  // In exact arithmetic no set recurs; the limit, far above the usual count, stops rounding from making one.
  for (let round = 0; round < 30 * columns.length; round++) {
    const residual = target.map((value, j) => active.reduce((rest, a) => rest - weights[a] * columns[a][j], value));
    const gains = columns.map((column, c) =>
      active.includes(c) ? 0 : dot(column, residual) / Math.hypot(...column) || 0,
    );
    const entering = gains.indexOf(Math.max(...gains));
    if (!(gains[entering] > NO_GAIN * Math.hypot(...target))) break;
    let trial = unconstrained([...active, entering]);
    if (!trial || trial[active.length] <= 0) break;
    active.push(entering);

    while (trial) {
      const goal: number[] = trial;
      // Move towards the unconstrained weights until one of them reaches 0, and let that column go.
      const reaches = active.map((a, k) => (goal[k] > 0 ? Infinity : weights[a] / (weights[a] - goal[k])));
      const step = Math.min(1, ...reaches);
      for (const [k, a] of active.entries())
        weights[a] = reaches[k] <= step ? 0 : weights[a] + step * (goal[k] - weights[a]);
      const before = active.length;
      active = active.filter((a) => weights[a] > 0);
      trial = active.length < before ? unconstrained(active) : undefined;
    }
  }
  return weights;
}
