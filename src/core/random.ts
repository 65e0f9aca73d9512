import { requireInteger } from "./check.js";
import type { SeedOptions } from "./types.js";
import { TWO_PI } from "./units.js";

export const DEFAULT_SEED = 1;

/** Draws uniformly from (0, 1). */
export type Random = () => number;

/** The seed of some options, checked, or the default. */
export function seedOf(options: SeedOptions): number {
  return requireInteger("seed", options.seed ?? DEFAULT_SEED, { min: 0, max: 2 ** 32 - 1 });
}

/**
 * The sfc32 generator. Give each unit of parallel work (a replicate, a chain) its own `stream`, and the result does
 * not depend on how the units are shared among workers.
 */
export function createRandom(seed: number, stream = 0): Random {
  let a = 0x9e3779b9;
  let b = seed | 0;
  let c = stream | 0;
  let counter = 1;
  const random = (): number => {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return ((result >>> 0) + 0.5) / 2 ** 32;
  };
  // Neighbouring seeds and streams share no visible pattern after this many rounds.
  for (let i = 0; i < 20; i++) random();
  return random;
}

/** A whole number from 0 to `count` - 1. */
export function randomIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** A standard normal draw (Box and Muller 1958). */
export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(TWO_PI * random());
}

/** The items in random order. */
export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = randomIndex(random, i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}
