import { RidgestatError } from "../../../core/error.js";
import { sum } from "../../../core/summary.js";
import { cholesky, solveLower, solveUpper } from "../../fitting/algebra.js";
import { normalEquations, residualsOf } from "../rows.js";
import { solveUnder } from "./constraints.js";
import type { ClassRows } from "./design.js";
import { nonNegativeLeastSquares } from "./nnls.js";
import { halves, orderRule, type Problem, requireScale } from "./problem.js";

/**
 * Least squares for both classes, with the order constraint if `ordered`, by its dual (Zhu 2020, eq. 3.11 and 3.12).
 * With X'WX = LL', the dual is the non-negative least squares problem of L^-1 A' against -L^-1 X'Wy.
 */
function solveClasses(problem: Problem, classes: readonly ClassRows[], ordered: boolean): number[][] {
  const systems = classes.map(normalEquations);
  const factors = systems.map(({ gram, moments }) => cholesky(gram, moments.length));
  if (factors.some(({ dependent }) => dependent >= 0)) {
    throw new RidgestatError("not-identified", "The covariates are collinear once weighted. Leave one out.");
  }
  const whiten = (parts: number[][]): number[] => parts.flatMap((part, label) => solveLower(factors[label], part));
  const free = whiten(systems.map(({ moments }) => moments));
  const rules = ordered ? [orderRule(problem.settings)] : [];
  return halves(
    solveUnder(rules, problem.region, problem.spread, (constraints) => {
      const columns = constraints.map((row) => whiten(halves(row)));
      const multipliers = nonNegativeLeastSquares(
        columns,
        free.map((value) => -value),
      );
      const pushed = free.map((value, j) =>
        columns.reduce((total, column, c) => total + multipliers[c] * column[j], value),
      );
      return halves(pushed).flatMap((part, label) => solveUpper(factors[label], part));
    }),
  );
}

/** The weight of each subgroup, and its weighted sum of squared residuals. With a count of 1, all rows are one. */
function subgroupSquares(
  rows: ClassRows,
  location: number[],
  count: number,
): { sizes: Float64Array; squares: Float64Array } {
  const [sizes, squares] = [new Float64Array(count), new Float64Array(count)];
  const residuals = residualsOf(rows, location);
  for (let i = 0; i < residuals.length; i++) {
    const subgroup = count > 1 ? rows.subgroups[i] : 0;
    sizes[subgroup] += rows.weights[i];
    squares[subgroup] += rows.weights[i] * residuals[i] * residuals[i];
  }
  return { sizes, squares };
}

/**
 * Weighted least squares (Zhu 2020, 3.3.1), with a scale for each class in each of `count` subgroups (4.5.2). The
 * weights come from an ordinary fit. The objective is half the weighted sum of squares.
 */
export function fitLeastSquares(
  problem: Problem,
  count: number,
): { locations: number[][]; scales: number[][]; objective: number } {
  const { classes, settings } = problem;
  function spreadsAbout(locations: number[][]): { squares: Float64Array; scales: number[] }[] {
    return classes.map((rows, label) => {
      const { sizes, squares } = subgroupSquares(rows, locations[label], count);
      const scales = Array.from(sizes, (size, subgroup) => {
        const pairs = problem.describe(label, count > 1 ? subgroup : undefined);
        if (size > 0) return requireScale(Math.sqrt(squares[subgroup] / size), problem, pairs);
        throw new RidgestatError("too-little-data", `There are no ${pairs}. Merge some levels, or do not group.`);
      });
      return { squares, scales };
    });
  }
  let locations = solveClasses(problem, classes, false);
  const first = spreadsAbout(locations);
  let last = first;
  // With one weight for each class and no constraint, the weighted fit is the ordinary one.
  if (settings.ordered || count > 1) {
    const weighted = classes.map((rows, label) => {
      const precisions = first[label].scales.map((scale) => scale ** -2);
      const weights = rows.weights.slice();
      for (let i = 0; i < weights.length; i++) weights[i] *= precisions[count > 1 ? rows.subgroups[i] : 0];
      return { ...rows, weights };
    });
    locations = solveClasses(problem, weighted, settings.ordered !== false);
    last = spreadsAbout(locations);
  }
  const losses = last.map(({ squares }, label) =>
    sum(squares.map((square, k) => square / first[label].scales[k] ** 2)),
  );
  return { locations, scales: last.map(({ scales }) => scales), objective: sum(losses) / 2 };
}
