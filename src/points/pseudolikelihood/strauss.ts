import { groupLocations } from "../../../bindings/points/groups.js";
import { RidgestatError } from "../../core/error.js";
import { sum } from "../../core/summary.js";
import type { Point, Warning } from "../../core/types.js";
import { type Domain, toLattice } from "../domain.js";
import { labelGraph } from "../labels/layout.js";
import { checkRadii, type Radii, type StraussModel } from "../model.js";
import { outsideWarnings, type Pattern, toPattern } from "../pattern.js";
import { fitWarnings, requireFittable } from "./fit.js";
import { groupMasses, type QuadratureOptions, quadratureOf } from "./quadrature.js";

/** A maximum pseudolikelihood estimate of a Strauss process. It can be passed on as a model. */
export interface StraussFit extends Required<StraussModel> {
  logPseudolikelihood: number;
  warnings: Warning[];
}

/** The integral of the trend over the locations outside every hard core, by their number of neighbours. */
function massByNeighbours(
  pattern: Pattern,
  { hardCore, radius }: Required<Radii>,
  options: QuadratureOptions,
): number[] {
  const quadrature = quadratureOf(pattern.lattice, options);
  const groups = groupLocations(pattern, quadrature, hardCore, radius);
  const masses = groupMasses(quadrature, groups);
  const neighbours = [0];
  const totals = [masses[0]];
  for (let group = 1; group < groups.count; group++) {
    const count = groups.tree[3 * group + 2] ? Infinity : neighbours[groups.tree[3 * group]] + 1;
    neighbours.push(count);
    if (count < Infinity) totals[count] = (totals[count] ?? 0) + masses[group];
  }
  return totals;
}

/** The maximum pseudolikelihood estimate of a Strauss process alone, without edge correction (Besag 1977). */
export function fitStrauss(points: readonly Point[], domain: Domain, options: Radii & QuadratureOptions): StraussFit {
  const radii = checkRadii(options);
  const pattern = requireFittable(toPattern(points, toLattice(domain)));
  const graph = labelGraph(pattern, radii);
  if (graph.hard.includes(1) || pattern.trend.includes(0)) {
    const cause = graph.hard.includes(1) ? "Two points lie within the hard core" : "A point lies where the trend is 0";
    throw new RidgestatError("invalid-input", `${cause}, which a Strauss process cannot give. Use fitSuperposition.`);
  }
  const masses = massByNeighbours(pattern, radii, options);
  const count = pattern.xs.length;
  const ends = graph.neighbours.length;
  const moment = (gamma: number, power: number): number => sum(masses.map((mass, t) => t ** power * mass * gamma ** t));
  // At the maximum a new point has as many neighbours as an observed one, and the former rises with gamma.
  const isBelow = (gamma: number): boolean => count * moment(gamma, 1) < ends * moment(gamma, 0);
  let gamma = isBelow(1) ? 1 : 0;
  for (let step = 0.5; gamma < 1 && ends > 0 && step > Number.EPSILON; step /= 2)
    if (isBelow(gamma + step)) gamma += step;
  const beta = count / moment(gamma, 0);
  if (!Number.isFinite(beta)) {
    throw new RidgestatError(
      "not-identified",
      "The pattern leaves no room for another point, so beta has no finite estimate. Use smaller radii.",
    );
  }
  const logProduct = sum(pattern.trend.map((value) => Math.log(beta * value))) + (ends && ends * Math.log(gamma));
  const boundary = gamma === 0 || gamma === 1 ? (["gamma"] as const) : [];
  return {
    beta,
    gamma,
    ...radii,
    logPseudolikelihood: logProduct - count,
    warnings: [...outsideWarnings(pattern), ...fitWarnings({ gamma }, boundary, sum(masses.slice(1)) > 0)],
  };
}
