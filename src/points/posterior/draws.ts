import type { ChainRun } from "../../../bindings/points/sampler.js";
import { convergenceOf } from "../../core/convergence.js";
import { formatNumber } from "../../core/format.js";
import { mean, percentileInterval, sum, variance } from "../../core/summary.js";
import type { Estimate, Warning } from "../../core/types.js";
import { axisBetween, SCALES, summariseAxis } from "./axis.js";
import type { Problem } from "./problem.js";
import { mapTriple, type Triple } from "./spread.js";
import type { ByParameter, Density, Finding } from "./types.js";

// Vehtari and others (2021) ask for 100 effective draws before R-hat means much.
const MAX_R_HAT = 1.05;
const MIN_EFFECTIVE_SIZE = 100;
const DENSITY_NODES = 25;

/** A triple under the names of the parameters. */
const byParameter = <Value>([lambda, beta, gamma]: Triple<Value>): ByParameter<Value> => ({
  lambda,
  beta,
  gamma,
});

function joined<Values extends Float64Array | Uint8Array>(parts: Values[], whole: Values): Values {
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Each draw is shared between the two nodes around it. */
function densityOf(coordinates: Float64Array, index: number): Density {
  const centre = mean(coordinates);
  const reach = 5 * Math.sqrt(variance(coordinates)) || 1e-6;
  const axis = axisBetween(centre - reach, centre + reach, DENSITY_NODES);
  const masses = new Float64Array(DENSITY_NODES);
  for (const coordinate of coordinates) {
    const position = (coordinate - axis.first) / axis.spacing;
    if (position < 0 || position >= DENSITY_NODES - 1) continue;
    masses[Math.floor(position)] += 1 - (position % 1);
    masses[Math.floor(position) + 1] += position % 1;
  }
  return summariseAxis(axis, masses, SCALES[index], 0.5).density;
}

/** One chain's share of the draws. */
export const drawsOfChain = (draws: number, chain: number, chains: number): number =>
  Math.floor((draws + chain) / chains);

/** The posterior from chains of equal length. `remedy` ends the warning that they have not converged. */
export function summariseRuns(runs: ChainRun[], { level, draws: count }: Problem, remedy: string): Finding {
  const sweeps = runs.length * runs[0].trace[0].length;
  const chains = mapTriple(runs[0].trace, (_, i) => runs.map(({ trace }) => trace[i]));
  const coordinates = mapTriple(chains, (each) => joined(each, new Float64Array(sweeps)));
  coordinates[0] = coordinates[0].map(Math.log);
  const estimates = mapTriple(coordinates, (each, i): Estimate => {
    const values = each.map(SCALES[i].toParameter);
    return { ...percentileInterval(mean(values), values, level), sd: Math.sqrt(variance(values)) };
  });
  const convergence = mapTriple(chains, convergenceOf);
  const rHat = Math.max(...convergence.map((each) => each.rHat));
  const size = Math.min(...convergence.map((each) => each.effectiveSize));
  const warnings: Warning[] = [];
  if (rHat > MAX_R_HAT || size < MIN_EFFECTIVE_SIZE) {
    const figures = `R-hat is ${formatNumber(rHat)} and the effective sample size ${Math.round(size)}`;
    warnings.push({ code: "not-converged", message: `The sampler has not converged: ${figures}. ${remedy}` });
  }
  const draws = runs.map((run) => run.draws);
  return {
    ...byParameter(estimates),
    densities: byParameter(mapTriple(coordinates, densityOf)),
    // Each is of the sweep at which the kernel kept a labelling, so that the two are one joint draw.
    parameters: runs.flatMap(({ trace: [{ length }] }, chain) => {
      const kept = drawsOfChain(count, chain, runs.length);
      return Array.from({ length: kept }, (_, draw) => {
        const sweep = chain * length + Math.floor((draw * length) / kept);
        return byParameter(mapTriple(coordinates, (each, i) => SCALES[i].toParameter(each[sweep])));
      });
    }),
    pRandom: runs[0].pRandom.map((_, point) => mean(runs.map(({ pRandom }) => pRandom[point]))),
    draws: joined(draws, new Uint8Array(sum(draws.map(({ length }) => length)))),
    diagnostics: {
      labels: "sampled",
      convergence: byParameter(convergence),
      acceptance: sum(runs.map((run) => run.accepted)) / sweeps,
    },
    warnings,
  };
}
