import { type Random, randomNormal } from "../../core/random.js";
import { clamp } from "../../core/summary.js";

// From this mean on, a normal corrected for skew is within 0.001 of the binomial's distribution function.
const LARGE_MEAN = 30;

/** The number of successes in `trials`: exact where few are expected, and from a skewed normal beyond. */
export function randomBinomial(random: Random, trials: number, probability: number): number {
  if (trials === 0 || probability <= 0) return 0;
  if (probability > 0.5) return trials - randomBinomial(random, trials, 1 - probability);
  const mean = trials * probability;
  if (mean >= LARGE_MEAN) {
    const z = randomNormal(random);
    const skew = ((1 - 2 * probability) * (z * z - 1)) / 6;
    return clamp(Math.round(mean + z * Math.sqrt(mean * (1 - probability)) + skew), 0, trials);
  }
  const odds = probability / (1 - probability);
  let successes = 0;
  let mass = Math.exp(trials * Math.log1p(-probability));
  for (let left = random() - mass; left > 0 && successes < trials && mass > 0; left -= mass) {
    mass *= (odds * (trials - successes)) / ++successes;
  }
  return successes;
}

/** How many of `trials` draws fall in each cell, with chances in proportion to the whole-number `counts`. */
export function randomMultinomial(random: Random, trials: number, counts: Float64Array): Float64Array {
  const drawn = new Float64Array(counts.length);
  let rest = 0;
  for (let j = 0; j < counts.length; j++) rest += counts[j];
  for (let j = 0, left = trials; left > 0 && j < counts.length; rest -= counts[j++]) {
    drawn[j] = randomBinomial(random, left, counts[j] / rest);
    left -= drawn[j];
  }
  return drawn;
}
