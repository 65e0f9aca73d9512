import { withPoints } from "../../../bindings/points/scope.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Point, SeedOptions, Warning } from "../../core/types.js";
import { type Domain, toLattice } from "../domain.js";
import { densityWarnings, type LabelSumOptions, type Layout, layOut } from "../labels/layout.js";
import { checkRadii, type Radii, type SuperpositionModel } from "../model.js";
import { outsideWarnings, type Pattern, toPattern } from "../pattern.js";
import { climb, type Peak } from "./climb.js";
import { type Quadrature, type QuadratureOptions, quadratureOf } from "./quadrature.js";
import { openPseudolikelihood, type Parameters } from "./terms.js";

/** A maximum pseudolikelihood estimate. It can be passed on as a model. */
export interface SuperpositionFit extends Required<SuperpositionModel> {
  logPseudolikelihood: number;
  /** The parameters that lie at an end of their range. */
  boundary: ("lambda" | "beta" | "gamma")[];
  /** False if quite different parameters fit about as well. */
  identified: boolean;
  warnings: Warning[];
}

const SCAN = [0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 1];
const STARTS = 3;
// Two places differ "quite" when they are this far apart in the necessary share or in gamma, and fit "about as well"
// within this much log pseudolikelihood. The rival maxima of Wieditz's Example 4.30 are 0.02 apart.
const FAR = 0.3;
const AS_GOOD = 0.05;
// For each of the few hundred evaluations, where labels must be sampled.
const SWEEPS = 300;

/**
 * The maximum pseudolikelihood estimate of a superposition (Wieditz 2021, section 4.5). The pseudolikelihood is not
 * concave, so it is scanned over the whole range of the parameters and climbed from several starts.
 */
export function fitSuperposition(
  points: readonly Point[],
  domain: Domain,
  options: Radii & QuadratureOptions & LabelSumOptions & SeedOptions,
): SuperpositionFit {
  const radii = checkRadii(options);
  const lattice = toLattice(domain);
  const layout = layOut(requireFittable(toPattern(points, lattice)), radii, options);
  const fit = maximise(layout, radii, quadratureOf(lattice, options), seedOf(options));
  return { ...fit, warnings: [...outsideWarnings(layout.pattern), ...fit.warnings] };
}

/** Returns the pattern, and throws if it has no points or no trend. */
export function requireFittable(pattern: Pattern): Pattern {
  if (pattern.xs.length > 0 && pattern.lattice.mass > 0) return pattern;
  const lack = pattern.xs.length === 0 ? "No point lies in the window" : "The trend is 0 all over the window";
  throw new RidgestatError("too-little-data", `${lack}, so there is nothing to fit. Check the points and the domain.`);
}

const distance = (a: Peak, b: Peak): number => Math.max(Math.abs(a.at[0] - b.at[0]), Math.abs(a.at[1] - b.at[1]));

/**
 * Scaling lambda and beta together scales the conditional intensity, so the best scale is known in closed form. That
 * leaves a unit square: the necessary share of the total activity, and gamma.
 */
export function maximise(
  layout: Layout,
  radii: Required<Radii>,
  quadrature: Quadrature,
  seed: number,
): SuperpositionFit {
  const { area, mass } = layout.pattern.lattice;
  const count = layout.pattern.xs.length;
  const toParameters = ([share, gamma]: Peak["at"], scale = 1): Parameters => ({
    lambda: (scale * (1 - share)) / area,
    beta: (scale * share) / mass,
    gamma,
  });
  return withPoints((scope) => {
    const parts = openPseudolikelihood(scope, layout, radii, quadrature, { sweeps: SWEEPS, seed });
    const heights = (places: Peak["at"][]): number[] =>
      parts(places.map((at) => toParameters(at))).map(({ logProduct, integral }) => {
        // With no room left for another point, the pseudolikelihood has no maximum in the scale.
        return integral > 0 ? logProduct + count * (Math.log(count / integral) - 1) : -Infinity;
      });
    const places = SCAN.flatMap((share) => SCAN.map((gamma): Peak["at"] => [share, gamma]));
    const scan = heights(places).map((height, i): Peak => ({ at: places[i], height }));
    const starts: Peak[] = [];
    for (const peak of scan.toSorted((a, b) => b.height - a.height)) {
      if (starts.length < STARTS && starts.every((start) => distance(start, peak) > FAR)) starts.push(peak);
    }
    const peaks = starts.map(({ at }) => climb((place) => heights([place])[0], at, 0.2));
    const best = peaks.reduce((most, peak) => (peak.height > most.height ? peak : most));

    const [{ integral }] = parts([toParameters(best.at)]);
    const estimate = toParameters(best.at, count / integral);
    const identified = ![...scan, ...peaks].some(
      (peak) => distance(peak, best) > FAR && peak.height > best.height - AS_GOOD,
    );
    const boundary = (["lambda", "beta", "gamma"] as const).filter((name) => estimate[name] === 0);
    if (estimate.gamma === 1) boundary.push("gamma");
    const warnings = [...densityWarnings(layout), ...fitWarnings(estimate, boundary, identified)];
    return { ...estimate, ...radii, logPseudolikelihood: best.height, boundary, identified, warnings };
  });
}

/** The warnings that an estimate lies on a boundary or is not identified. */
export function fitWarnings<Name extends string>(
  estimate: Record<Name, number>,
  boundary: readonly Name[],
  identified: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  if (boundary.length > 0) {
    const ends = boundary.map((name) => `${name} = ${estimate[name]}`).join(" and ");
    const message = `The pseudolikelihood is largest on the boundary, at ${ends}. The estimate says little about what lies beside it.`;
    warnings.push({ code: "on-boundary", message });
  }
  if (!identified) {
    const message = "The parameters are not identified: quite different values fit this pattern about as well.";
    warnings.push({ code: "not-identified", message });
  }
  return warnings;
}
