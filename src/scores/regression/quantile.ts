import { minimiseCheckLoss } from "../../../bindings/scores/check-loss.js";
import { sum } from "../../core/summary.js";
import { type Rule, ruleOf, solveUnder } from "./constraints.js";
import type { ClassRows } from "./design.js";
import { halves, orderRule, type Problem } from "./problem.js";
import { distancesOf, residualsOf } from "./rows.js";

/** For each class, an intercept for each level and then the slopes. */
function solveClasses({ region, spread }: Problem, groups: ClassRows[], levels: number[], rules: Rule[]): number[][] {
  return halves(
    solveUnder(rules, region, spread, (constraints) => minimiseCheckLoss({ groups, levels, constraints, spread })),
  );
}

function checkLoss(rows: ClassRows, parameters: readonly number[], levels: readonly number[]): number {
  const residuals = residualsOf(rows, [0, ...parameters.slice(levels.length)]);
  let total = 0;
  for (const [k, level] of levels.entries()) {
    for (let i = 0; i < residuals.length; i++) {
      const residual = residuals[i] - parameters[k];
      total += rows.weights[i] * ((level - 0.5) * residual + 0.5 * Math.abs(residual));
    }
  }
  return total;
}

/** The quantile levels k / (K + 1). */
export const levelsOf = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 1) / (count + 1));

/**
 * Composite quantile regression, order-restricted or not (Zhu 2020, eq. 4.9 and 4.10). A class's location is its
 * middle level's line. With one level this is median regression, and the objective is half the sum of absolute residuals.
 */
export function fitQuantiles(
  problem: Problem,
  count: number,
): { locations: number[][]; intercepts: number[][]; objective: number } {
  const { classes, settings } = problem;
  const levels = levelsOf(count);
  const middle = (count - 1) / 2;
  const ordered = settings.ordered === "median" ? [middle] : settings.ordered ? [...levels.keys()] : [];
  const fits = solveClasses(
    problem,
    classes,
    levels,
    ordered.map((level) => orderRule(settings, level, count)),
  );
  return {
    locations: fits.map((fit) => [(fit[Math.floor(middle)] + fit[Math.ceil(middle)]) / 2, ...fit.slice(count)]),
    intercepts: fits.map((fit) => fit.slice(0, count)),
    objective: sum(fits.map((fit, label) => checkLoss(classes[label], fit, levels))),
  };
}

/** The second stage of He's method (1997): median regression of the absolute residuals, kept at 0 or more (Zhu 2020, eq. 4.13). */
export function fitScales(problem: Problem, locations: readonly number[][]): number[][] {
  const groups = problem.classes.map((rows, label) => ({
    ...rows,
    y: distancesOf(rows, locations[label]),
  }));
  const rules = [ruleOf(1, 0), ruleOf(0, 1), ...(problem.settings.orderedScales ? [ruleOf(-1, 1)] : [])];
  return solveClasses(problem, groups, [0.5], rules);
}
