import { naming } from "../core/naming.js";
import { createRandom, seedOf } from "../core/random.js";
import { type Cloud, cloudOf, withoutDuplicates } from "./cloud.js";
import {
  bestMixture,
  type CovarianceStructure,
  type Mixture,
  type MixtureOptions,
  type MixtureSearch,
  STRUCTURES,
  searchOf,
} from "./mixture.js";
import type { SamplePrint } from "./types.js";

/** How many prints BIC gave to each structure, and how many had too few points for any. */
export type CovarianceTally = Record<CovarianceStructure | "unfitted", number>;

/** What a population needs of one print's own mixture. */
export type PrintFit = Pick<Mixture, "structure" | "components"> | undefined;

/** Fits prints numbered from `first`. Each has its own random stream, so chunks can go to any worker. */
export function fitEach(clouds: readonly Cloud[], search: MixtureSearch, seed: number, first = 0): PrintFit[] {
  return clouds.map((cloud, index) => {
    const mixture = bestMixture(cloud, search, createRandom(seed, first + index));
    return mixture && { structure: mixture.structure, components: mixture.components };
  });
}

export function tallyOf(fits: readonly PrintFit[]): CovarianceTally {
  const tally = Object.fromEntries([...STRUCTURES, "unfitted"].map((name) => [name, 0])) as CovarianceTally;
  for (const fit of fits) tally[fit?.structure ?? "unfitted"]++;
  return tally;
}

/** Fits a mixture to each print, and counts the covariance structures chosen (Dass and Li 2009, Table 1). */
export function tallyCovariances(prints: readonly SamplePrint[], options: MixtureOptions = {}): CovarianceTally {
  const clouds = prints.map((print, i) =>
    naming(print?.name ?? `print ${i + 1}`, () => withoutDuplicates(cloudOf(print))),
  );
  return tallyOf(fitEach(clouds, searchOf(options), seedOf(options)));
}
