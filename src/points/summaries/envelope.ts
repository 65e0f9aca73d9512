import { withPoints } from "../../../bindings/points/scope.js";
import { levelOf, requireChoice, requireInteger } from "../../core/check.js";
import { ascending, mean } from "../../core/summary.js";
import type { Point } from "../../core/types.js";
import { type Domain, toLattice } from "../domain.js";
import { checkSuperposition, type StraussModel } from "../model.js";
import { outsideWarnings, type Pattern, toPattern } from "../pattern.js";
import { type SimulationOptions, superpositionSimulator } from "../simulate.js";
import type { BandedCurve } from "./curves.js";
import { type CurveOptions, estimatorFor, type SummaryName } from "./estimate.js";

/** The options of `simulationEnvelope`. */
export interface EnvelopeOptions extends CurveOptions, SimulationOptions {
  /** The pair correlation by default. */
  summary?: SummaryName;
  /** 199 by default. */
  simulations?: number;
  level?: number;
  /** Whether to weigh the pairs by the model's intensity; true by default. */
  inhomogeneous?: boolean;
}

/** An observed curve, with the band in which a model's curves lie at each distance. */
export interface Envelope extends BandedCurve {
  summary: SummaryName;
  /** The mean of the simulated curves. */
  expected: Float64Array;
}

/**
 * A pattern's summary function with a pointwise envelope from a Strauss or superposition model. Being pointwise, and
 * the model often fitted to this pattern, it is a check by eye and not a test.
 */
export function simulationEnvelope(
  points: readonly Point[],
  domain: Domain,
  model: StraussModel & { lambda?: number },
  options: EnvelopeOptions = {},
): Envelope {
  const checked = checkSuperposition({ ...model, lambda: model?.lambda ?? 0 });
  const summary = requireChoice("summary", options.summary ?? "pairCorrelation", ["pairCorrelation", "k"]);
  const level = levelOf(options);
  const fewest = Math.ceil(2 / (1 - level) - 1 - 1e-9);
  const simulations = requireInteger("simulations", options.simulations ?? Math.max(199, fewest), {
    min: fewest,
    max: 100_000,
  });
  const lattice = toLattice(domain);
  const observed = toPattern(points, lattice);
  const { distances, estimate } = estimatorFor(summary, observed, options);
  const patterns = withPoints((scope) => {
    const simulate = superpositionSimulator(scope, lattice, checked, options);
    return Array.from({ length: simulations }, (_, stream) => simulate(stream));
  });

  // Inhibition thins the Strauss points, so their intensity is taken as the trend scaled to their simulated count.
  const thinned = mean(patterns.map((each) => each.filter(({ necessary }) => necessary).length)) / lattice.mass || 0;
  // Keeps one point where the trend is near 0 from outweighing all the others.
  const floor = Math.max(checked.lambda, (0.1 * observed.xs.length) / lattice.area);
  const curveOf = (pattern: Pattern): Float64Array =>
    options.inhomogeneous === false
      ? estimate(pattern)
      : estimate(
          pattern,
          pattern.trend.map((trend) => Math.max(checked.lambda + thinned * trend, floor)),
        );
  const curves = patterns.map((each) => curveOf(toPattern(each, lattice)));
  const columns = Array.from(distances, (_, k) => ascending(curves.map((curve) => curve[k])));
  // One more curve of the model falls below the rank-th smallest with chance rank / (simulations + 1).
  const rank = Math.floor(((1 - level) / 2) * (simulations + 1) + 1e-9);
  return {
    summary,
    distances,
    values: curveOf(observed),
    expected: Float64Array.from(columns, mean),
    lower: Float64Array.from(columns, (column) => column[rank - 1]),
    upper: Float64Array.from(columns, (column) => column[simulations - rank]),
    level,
    warnings: outsideWarnings(observed),
  };
}
