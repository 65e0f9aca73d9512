import { dot } from "../../fitting/algebra.js";
import { type Covariate, isCategorical } from "../covariate.js";
import { fittedValues } from "../rows.js";
import type { ClassRows } from "./design.js";

/** Where constraints must hold. A point is 1 for the intercept, then each term. */
export interface Region {
  size: number;
  /** Points worth constraining from the start. */
  seeds: number[][];
  /** The point at which a linear function is lowest. */
  lowest(linear: readonly number[]): number[];
}

/** The constraint at a point: a row that, times the parameters, must be at least 0. It is linear in the point. */
export type Rule = (point: readonly number[]) => number[];

// Constraining this many vertices at once costs less than a second fit.
const FEW_VERTICES = 16;

/** The box of the covariates' ranges, with every level of each categorical one (Zhu 2020, eq. 3.6). */
export function boxRegion(covariates: readonly Covariate[]): Region {
  const corners = covariates.map((c) =>
    isCategorical(c)
      ? c.levels.map((_, level) => c.levels.slice(1).map((_, term) => +(term + 1 === level)))
      : c.range.map((end) => [(end - c.centre) / c.scale]),
  );
  const count = corners.reduce((product, choices) => product * choices.length, 1);
  const combine = (points: number[][], choices: number[][]): number[][] =>
    points.flatMap((point) => choices.map((choice) => [...point, ...choice]));
  return {
    size: corners.reduce((size, choices) => size + choices[0].length, 1),
    seeds: count <= FEW_VERTICES ? corners.reduce(combine, [[1]]) : [],
    // Each covariate can be chosen on its own, so the 2^p vertices need never be listed.
    lowest(linear) {
      const point = [1];
      for (const choices of corners) {
        const heights = choices.map((choice) => dot(choice, linear.slice(point.length)));
        point.push(...choices[heights.indexOf(Math.min(...heights))]);
      }
      return point;
    },
  };
}

/** The covariates of the pairs themselves, and so their convex hull. */
export function observedRegion(classes: readonly ClassRows[]): Region {
  return {
    size: classes[0].columns.length + 1,
    seeds: [],
    lowest(linear) {
      let [least, point] = [Infinity, [1]];
      for (const rows of classes) {
        const heights = fittedValues(rows, linear);
        let best = 0;
        for (let i = 1; i < heights.length; i++) if (heights[i] < heights[best]) best = i;
        if (heights[best] < least) [least, point] = [heights[best], [1, ...rows.columns.map((column) => column[best])]];
      }
      return point;
    },
  };
}

// A shortfall under this share of the scores' spread is rounding error.
export const SLACK = 1e-9;

/**
 * Solves a problem under every rule at every point of the region. Few constraints ever bind, so it adds only the
 * worst broken one of each rule, and solves again, until none is broken.
 */
export function solveUnder(
  rules: readonly Rule[],
  region: Region,
  spread: number,
  solve: (constraints: number[][]) => number[],
): number[] {
  const constraints = rules.flatMap((rule) => region.seeds.map(rule));
  const known = new Set(constraints.map(String));
  const axes = Array.from({ length: region.size }, (_, j) => Array.from({ length: region.size }, (_, k) => +(j === k)));
  for (;;) {
    const parameters = solve(constraints);
    const broken = rules
      .map((rule) => rule(region.lowest(axes.map((axis) => dot(rule(axis), parameters)))))
      .filter((row) => dot(row, parameters) < -SLACK * spread && !known.has(String(row)));
    if (broken.length === 0) return parameters;
    for (const row of broken) known.add(String(row));
    constraints.push(...broken);
  }
}

/**
 * The rule that `impostor` times the impostors' fit plus `genuine` times the genuine pairs' is at least 0, at one of
 * the levels. The parameters are, for each class in turn, an intercept for each level and then the slopes.
 */
export function ruleOf(impostor: number, genuine: number, level = 0, levelCount = 1): Rule {
  return ([one, ...terms]) => {
    const block = [...Array.from({ length: levelCount }, (_, k) => (k === level ? one : 0)), ...terms];
    return [impostor, genuine].flatMap((factor) => block.map((value) => factor * value));
  };
}
