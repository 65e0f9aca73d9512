import { logKernelSums } from "../../../bindings/scores/density.js";
import { logNormalDensity } from "../../core/special.js";
import { sum } from "../../core/summary.js";
import { type Distribution, distributionOf, momentsOf, quantileOf } from "../fitting/distribution.js";
import { CLASSES, type Tally } from "../input/tally.js";
import { requireSpread } from "./normal.js";

/** A Gaussian kernel density: its centres in ascending order, and their weights, which add up to 1. */
export interface KernelDensity {
  bandwidth: number;
  values: number[];
  weights: number[];
}

/** A kernel density for each class (Zhu 2020, 2.2.2). */
export interface KdeFit {
  method: "kde";
  genuine: KernelDensity;
  impostor: KernelDensity;
}

// Scores within 1/32 of a bandwidth merge at their mean. That moves the log density at z bandwidths by about
// z^2 / 25,000, and lone scores, which rule the far tails, stay where they are.
const CENTRES_PER_BANDWIDTH = 32;

/** Silverman's rule of thumb (1986, eq. 3.31), as R's bw.nrd0. */
function silverman(sample: Distribution, name: string): number {
  const { count, sd } = momentsOf(sample.values, sample.weights);
  requireSpread(name, sd);
  const quartiles = (quantileOf(sample, 0.75) - quantileOf(sample, 0.25)) / 1.34;
  // Quartiles that differ by rounding alone are tied.
  return 0.9 * (quartiles > 1e-9 * sd ? Math.min(sd, quartiles) : sd) * count ** -0.2;
}

/** The kernel density of the class `name`. */
export function fitDensity(sample: Distribution, name: string, bandwidth = silverman(sample, name)): KernelDensity {
  const density: KernelDensity = { bandwidth, values: [], weights: [] };
  const { values, weights } = sample;
  const total = sum(weights);
  for (let j = 0; j < values.length; ) {
    const first = values[j];
    let weight = 0;
    let offset = 0;
    for (; j < values.length && values[j] - first <= bandwidth / CENTRES_PER_BANDWIDTH; j++) {
      weight += weights[j];
      offset += weights[j] * (values[j] - first);
    }
    density.values.push(first + offset / weight);
    density.weights.push(weight / total);
  }
  return density;
}

/** The natural logarithm of the density at each point. */
export function logDensities(density: KernelDensity, points: ArrayLike<number>): Float64Array {
  const constant = logNormalDensity(0) - Math.log(density.bandwidth);
  return logKernelSums(density, density.bandwidth, points).map((logSum) => logSum + constant);
}

/** Fits each class, by Silverman's rule unless one bandwidth is given for both. */
export function fitKde(tally: Tally, bandwidth?: number): KdeFit {
  const [impostor, genuine] = CLASSES.map((name) => fitDensity(distributionOf(tally, name), name, bandwidth));
  return { method: "kde", genuine, impostor };
}
