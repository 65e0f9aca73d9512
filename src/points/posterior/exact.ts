import { withPoints } from "../../../bindings/points/scope.js";
import { openTrellis } from "../../../bindings/points/trellis.js";
import { formatPercent } from "../../core/format.js";
import { clamp, mean } from "../../core/summary.js";
import { densityWarnings } from "../labels/layout.js";
import { type Chain, openChain } from "./chain.js";
import { drawsOfChain, summariseRuns } from "./draws.js";
import { labelWeights, type Problem } from "./problem.js";
import { type Attempt, integrate } from "./quadrature.js";
import { mapTriple, type Spread, spreadOfDraws } from "./spread.js";
import { type Surface, surfaceBuilder } from "./surface.js";
import type { Finding } from "./types.js";

// The pilot only says where to put the surface, so it may be short, and its inner chains far from converged.
const PILOT_SWEEPS = 500;
const PILOT_LIFETIMES = 2.5;
const MAX_ROUNDS = 5;
// Mass at the rim below the first is harmless; above the second, after the last round, it gets a warning.
const RIM_TOLERANCE = 0.005;
const RIM_WARNING = 0.02;
// The trapezium rule is exact to 1e-6 for a normal density on nodes this many conditional sd apart.
const MAX_SPACING = 1.2;
const SAMPLED_SWEEPS = 12_000;
const SAMPLED_CHAINS = 2;

/** Where the labels cannot be summed, they and the parameters are sampled, with the constant read from the surface. */
function sample(problem: Problem, chain: Chain, { u, v, logConstants, rim }: Surface, spread: Spread): Attempt {
  const nodes = u.nodes.length;
  const sweeps = Math.max(Math.ceil((problem.effort * SAMPLED_SWEEPS) / SAMPLED_CHAINS), problem.draws);
  const runs = Array.from({ length: SAMPLED_CHAINS }, (_, index) => {
    const table = { logConstants, axes: [u.first, u.spacing, v.first, v.spacing, nodes] as const };
    return chain.run(
      { mode: "surface", lifetimes: 0, table },
      spread,
      sweeps,
      drawsOfChain(problem.draws, index, SAMPLED_CHAINS),
    );
  });
  const [, us, vs] = runs[0].trace;
  const nodeOf = (i: number): number =>
    Math.round((vs[i] - v.first) / v.spacing) * nodes + Math.round((us[i] - u.first) / u.spacing);
  return {
    spread: spreadOfDraws(runs[0].trace),
    // A draw stops a cell short of the unknown, so the nodes beside it count as well.
    rimMass: mean(
      us.map((_, i) =>
        [0, -1, 1, -nodes, nodes].some((step) => rim[nodeOf(i) + step] && logConstants[nodeOf(i) + step] === Infinity)
          ? 1
          : rim[nodeOf(i)],
      ),
    ),
    finding: () => summariseRuns(runs, problem, "Raise the effort."),
  };
}

function isResolved({ u, v }: Surface, { sd, correlation }: Spread): boolean {
  return Math.max(u.spacing / sd[1], v.spacing / sd[2]) < MAX_SPACING * Math.sqrt(1 - correlation ** 2);
}

/**
 * The posterior without nested sampling: a pilot chain finds it, pooled chains give the normalising constant around
 * it, and quadrature does the rest. The surface is extended until it holds the whole posterior.
 */
export function exactPosterior(problem: Problem): Finding {
  return withPoints((scope) => {
    const chain = openChain(scope, problem, 0);
    const extendSurface = surfaceBuilder(problem, chain.process);
    const sums = problem.trellis && openTrellis(scope, problem.trellis, labelWeights(problem));
    let spread = chain.warmUp(PILOT_LIFETIMES, PILOT_SWEEPS);
    for (let round = 1; ; round++) {
      const surface = extendSurface(spread);
      const attempt = sums ? integrate(problem, sums, surface, spread) : sample(problem, chain, surface, spread);
      const found = attempt.spread;
      const resolved = isResolved(surface, found);
      if ((attempt.rimMass < RIM_TOLERANCE && resolved) || round === MAX_ROUNDS) {
        const finding = attempt.finding();
        finding.warnings.unshift(...densityWarnings(problem));
        if (attempt.rimMass > RIM_WARNING || !resolved) {
          const cause = resolved
            ? `${formatPercent(attempt.rimMass, 2)} of the posterior lies at the rim of the region that was integrated`
            : "The posterior is too narrow for the grid that it was integrated on";
          finding.warnings.push({
            code: "not-converged",
            message: `${cause}, so its figures are rough. Use firmer priors, a higher effort or the method miseal.`,
          });
        }
        return finding;
      }
      // A posterior that was cut off at the rim is wider than it looks.
      const least = resolved ? 0.9 : 0.4;
      const sd = mapTriple(found.sd, (value, i) => Math.max(1.1 * value, least * spread.sd[i]));
      spread = { centre: found.centre, sd, correlation: clamp(found.correlation, -0.95, 0.95) };
    }
  });
}
