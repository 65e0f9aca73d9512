import { groupLocations } from "../../../bindings/points/groups.js";
import { withPoints } from "../../../bindings/points/scope.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Point, SeedOptions, Warning } from "../../core/types.js";
import { type Domain, toLattice, trendAt } from "../domain.js";
import { densityWarnings, type LabelSumOptions, type Layout, layOut } from "../labels/layout.js";
import { checkSuperposition, type SuperpositionModel } from "../model.js";
import { outsideWarnings, toCoordinates, toPattern } from "../pattern.js";
import { type QuadratureOptions, quadratureOf } from "./quadrature.js";
import { openPseudolikelihood, openTerms, type Parameters, usableLambda } from "./terms.js";

// Where labels are sampled, this leaves an error of about 1% in a conditional intensity.
const SWEEPS = 10_000;

/** Whether the pattern can arise at all. Only without random points can it fail to. */
function isPossible({ pattern, graph }: Layout, { lambda, beta, gamma }: Parameters): boolean {
  if (lambda > 0) return true;
  const mayBeClose = gamma > 0 ? !graph.hard.includes(1) : graph.neighbours.length === 0;
  return mayBeClose && pattern.trend.every((value) => beta * value > 0);
}

/**
 * The Papangelou conditional intensity of a superposition at each location, given the pattern (Wieditz 2021,
 * Theorem 4.28). At a point of the pattern it is that given the other points, and outside the window it is 0.
 */
export function conditionalIntensity(
  points: readonly Point[],
  domain: Domain,
  model: SuperpositionModel,
  locations: readonly Point[],
  options: LabelSumOptions & SeedOptions = {},
): { values: Float64Array; warnings: Warning[] } {
  const checked = checkSuperposition(model);
  const layout = layOut(toPattern(points, toLattice(domain)), checked, options);
  const { pattern } = layout;
  if (!isPossible(layout, checked)) {
    const cause = "With lambda 0 the pattern is impossible: two points are too close, or one has no activity";
    throw new RidgestatError("invalid-input", `${cause}. Give a lambda above 0.`);
  }
  const { xs, ys } = toCoordinates(locations, "locations");
  const order = Uint32Array.from(ys.keys()).sort((a, b) => ys[a] - ys[b]);
  const sorted = { xs: xs.map((_, i) => xs[order[i]]), ys: ys.map((_, i) => ys[order[i]]) };
  const groups = groupLocations(pattern, sorted, checked.hardCore, checked.radius);
  const sampling = { sweeps: SWEEPS, seed: seedOf(options) };
  const [{ factors, pRandom }] = withPoints((scope) => openTerms(scope, layout, groups, sampling)([checked]));

  const values = new Float64Array(xs.length);
  const lambda = usableLambda(pattern, checked);
  for (const [rank, i] of order.entries()) {
    const trend = trendAt(pattern.lattice, locations[i]);
    if (Number.isNaN(trend)) continue;
    // A point of the pattern at this very place is among those that the group lists.
    let group = groups.groupOf[rank];
    let point = groups.tree[3 * group + 1];
    while (group > 0 && (pattern.xs[point] !== xs[i] || pattern.ys[point] !== ys[i])) {
      group = groups.tree[3 * group];
      point = groups.tree[3 * group + 1];
    }
    values[i] =
      group > 0 ? lambda / pRandom[point] : checked.lambda + checked.beta * trend * factors[groups.groupOf[rank]];
  }
  return { values, warnings: [...outsideWarnings(pattern), ...densityWarnings(layout)] };
}

/** The natural logarithm of a superposition's pseudolikelihood (Wieditz 2021, eq. 4.34); -Infinity if the pattern is impossible. */
export function logPseudolikelihood(
  points: readonly Point[],
  domain: Domain,
  model: SuperpositionModel,
  options: QuadratureOptions & LabelSumOptions & SeedOptions = {},
): { value: number; warnings: Warning[] } {
  const checked = checkSuperposition(model);
  const lattice = toLattice(domain);
  const layout = layOut(toPattern(points, lattice), checked, options);
  const quadrature = quadratureOf(lattice, options);
  const sampling = { sweeps: SWEEPS, seed: seedOf(options) };
  const [{ logProduct, integral }] = withPoints((scope) =>
    openPseudolikelihood(scope, layout, checked, quadrature, sampling)([checked]),
  );
  const value = isPossible(layout, checked) ? logProduct - integral : -Infinity;
  return { value, warnings: [...outsideWarnings(layout.pattern), ...densityWarnings(layout)] };
}
