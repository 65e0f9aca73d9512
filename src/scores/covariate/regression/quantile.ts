import { minimiseCheckLoss } from "../../../../bindings/scores/check-loss.js";
import { sum } from "../../../core/summary.js";
import { residualsOf } from "../rows.js";
import { type Rule, ruleOf, solveUnder } from "./constraints.js";
import type { ClassRows } from "./design.js";
import { halves, orderRule, type Problem } from "./problem.js";

/** For each class, an intercept for each level and then the slopes. */
function solveClasses({ region, spread }: Problem, groups: ClassRows[], levels: number[], rules: Rule[]): number[][] {
  return halves(
    solveUnder(rules, region, spread, (constraints) => minimiseCheckLoss({ groups, levels, constraints, spread })),
  );
}

/** The total weight, and the weighted sums of the residuals' distances from `offset`: signed, and absolute. */
function residualSums(residuals: Float64Array, weights: Float64Array, offset = 0) {
  let [weight, signed, absolute] = [0, 0, 0];
  for (let i = 0; i < residuals.length; i++) {
    const term = weights[i] * (residuals[i] - offset);
    weight += weights[i];
    signed += term;
    absolute += Math.abs(term);
  }
  return { weight, signed, absolute };
}

/** One class of a quantile fit. */
export interface QuantileFit {
  location: number[];
  intercepts: number[];
  /** Each row's score less its location. */
  residuals: Float64Array;
  /** Their mean size. */
  size: number;
  loss: number;
}

/** The quantile levels k / (K + 1). */
export const levelsOf = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 1) / (count + 1));

/**
 * Composite quantile regression, order-restricted or not (Zhu 2020, eq. 4.9 and 4.10). A class's location is its
 * middle level's line. With one level this is median regression, and the objective is half the sum of absolute residuals.
 */
export function fitQuantiles(problem: Problem, count: number): QuantileFit[] {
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
  return fits.map((fit, label) => {
    const rows = classes[label];
    const location = [(fit[Math.floor(middle)] + fit[Math.ceil(middle)]) / 2, ...fit.slice(count)];
    const residuals = residualsOf(rows, location);
    const central = residualSums(residuals, rows.weights);
    const losses = levels.map((level, k) => {
      const { signed, absolute } = k === middle ? central : residualSums(residuals, rows.weights, fit[k] - location[0]);
      return (level - 0.5) * signed + absolute / 2;
    });
    const size = central.absolute / central.weight;
    return { location, intercepts: fit.slice(0, count), residuals, size, loss: sum(losses) };
  });
}

/** The second stage of He's method (1997): median regression of the absolute residuals, kept at 0 or more (Zhu 2020, eq. 4.13). */
export function fitScales(problem: Problem, medians: readonly QuantileFit[]): number[][] {
  const groups = problem.classes.map((rows, label) => ({ ...rows, y: medians[label].residuals.map(Math.abs) }));
  const rules = [ruleOf(1, 0), ruleOf(0, 1), ...(problem.settings.orderedScales ? [ruleOf(-1, 1)] : [])];
  return solveClasses(problem, groups, [0.5], rules);
}
