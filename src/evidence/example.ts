import { seedOf } from "../core/random.js";
import type { GreyImage, SeedOptions } from "../core/types.js";
import { syntheticFinger } from "../ridges/synthetic/finger.js";
import { syntheticImpression } from "../ridges/synthetic/impression.js";

/** Two impressions of one synthetic finger, to try `compare` on. */
export function examplePrints(options: SeedOptions = {}): { mark: GreyImage; print: GreyImage } {
  const seed = seedOf(options);
  const finger = syntheticFinger({ seed });
  return {
    mark: syntheticImpression(finger, { seed, noise: 0.45 }),
    print: syntheticImpression(finger, { seed: (seed + 1) % 2 ** 32, noise: 0.2 }),
  };
}
