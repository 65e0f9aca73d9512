import { RidgestatError } from "../../core/error.js";
import { createRandom, type Random, seedOf, shuffled } from "../../core/random.js";
import { ascending } from "../../core/summary.js";
import { requireComparable } from "../../core/template.js";
import type { ParallelOptions, SeedOptions, Warning } from "../../core/types.js";
import { fitPopulation, fitPopulationAsync, type Population, type SamplePrint } from "../../population/index.js";
import { type Impostor, impostorComparer, impostorPairs, numberFingers, type Pair } from "./impostors.js";
import { ladderFitter } from "./ladder.js";
import { packPopulation } from "./population.js";
import type { Correspondence, FingerTemplate } from "./types.js";
import { calibrationWarnings, impostorRates } from "./validation.js";

type Sets = readonly (readonly FingerTemplate[])[];

// A reference keeps about a hundred draws, so more effective draws than this would be thrown away.
const CHAINS = { minSweeps: 1024, maxSweeps: 8192, effectiveDraws: 150 };
// The population's time grows with its fingers. This many take about half a minute.
const MOST_POPULATION_FINGERS = 500;
const JACKKNIFE_BATCHES = 30;
const FOLDS = 5;
// With fewer, the jackknife's own variance is uncertain by more than a third.
const FEW_FINGERS = 20;
const PAIRS_BETWEEN_PAUSES = 250;

interface Plan {
  pairs: Pair[];
  populationSample: SamplePrint[];
  random: Random;
}

function planFor(sets: Sets, seed: number): Plan {
  const random = createRandom(seed);
  const numbered = numberFingers(sets);
  const prints = numbered.flat();
  for (const { template } of prints) requireComparable(template);
  const fingers = shuffled(random, [...new Set(prints.map(({ finger }) => finger))]);
  const chosen = new Set(fingers.slice(0, MOST_POPULATION_FINGERS));
  const populationSample = prints
    .filter(({ finger }) => chosen.has(finger))
    .map(({ finger, template }) => ({ ...template, finger }));
  return { pairs: impostorPairs(numbered, random), populationSample, random };
}

function sizeWarnings(fingers: number): Warning[] {
  if (fingers >= FEW_FINGERS) return [];
  const message = `The PRC rests on the impostor pairs of ${fingers} fingers. With fewer than ${FEW_FINGERS}, both it and its interval are unreliable.`;
  return [{ code: "prc-few-fingers", message }];
}

function assemble(impostors: Impostor[], population: Population): Correspondence {
  const fit = ladderFitter(impostors);
  const coefficients = fit(() => true);
  if (!coefficients) {
    const message = "Prints of different fingers match in every minutia or in none. Check that the fingers differ.";
    throw new RidgestatError("too-little-data", message);
  }
  const fingers = [...new Set(impostors.flatMap((impostor) => impostor.fingers))];
  const ranks = new Map(fingers.map((finger, rank) => [finger, rank]));
  const batchesOf = ({ fingers }: Impostor, count: number): number[] =>
    fingers.map((finger) => (ranks.get(finger) as number) % count);
  const fitWithout = (batches: number[], count: number): number[] | undefined =>
    fit((impostor) => !batchesOf(impostor, count).some((batch) => batches.includes(batch)), coefficients);

  const batches = Math.min(fingers.length, JACKKNIFE_BATCHES);
  const jackknife = Array.from({ length: batches }, (_, batch) => fitWithout([batch], batches));
  if (!jackknife.every((replicate) => replicate !== undefined)) {
    const message = `The impostor pairs are of ${fingers.length} fingers; a PRC needs at least 3. Add fingers to a set.`;
    throw new RidgestatError("too-little-data", message);
  }

  const foldFits = Array.from({ length: FOLDS }, (_, a) =>
    Array.from({ length: a + 1 }, (_, b) => fitWithout([a, b], FOLDS)),
  );
  const heldOut = impostors.flatMap((count) => {
    const folds = batchesOf(count, FOLDS);
    const others = foldFits[Math.max(...folds)][Math.min(...folds)];
    return others ? { count, coefficients: others } : [];
  });
  const validation = {
    whole: impostorRates(heldOut.filter(({ count }) => !count.partial)),
    partial: impostorRates(heldOut.filter(({ count }) => count.partial)),
  };

  const sizes = ascending(impostors.flatMap(({ partial, m, n }) => (partial ? [] : [m, n])));
  const rounded = (values: number[]): number[] => values.map((value) => Number(value.toFixed(5)) + 0);
  return {
    coefficients: rounded(coefficients),
    jackknife: jackknife.map(rounded),
    sample: {
      fingers: fingers.length,
      pairs: sizes.length / 2,
      minutiae: { least: sizes[0], most: sizes[sizes.length - 1] },
    },
    validation,
    population: packPopulation(population),
    warnings: [...sizeWarnings(fingers.length), ...calibrationWarnings(validation)],
  };
}

/**
 * Learns how many minutiae impostors share after alignment, from the pairs of different fingers within each set and
 * from partial marks cropped out of them. It also fits the fingers' population (Dass and Li 2009).
 */
export function fitCorrespondence(sets: Sets, options: SeedOptions = {}): Correspondence {
  const seed = seedOf(options);
  const { pairs, populationSample, random } = planFor(sets, seed);
  const population = fitPopulation(populationSample, { ...CHAINS, seed });
  return assemble(pairs.flatMap(impostorComparer(random)), population);
}

/** `fitCorrespondence` with the population's chains on workers. The result is the same. */
export async function fitCorrespondenceAsync(
  sets: Sets,
  options: SeedOptions & ParallelOptions = {},
): Promise<Correspondence> {
  const { workers, signal, onProgress } = options;
  const seed = seedOf(options);
  const { pairs, populationSample, random } = planFor(sets, seed);
  const population = await fitPopulationAsync(populationSample, { ...CHAINS, seed, workers, signal, onProgress });
  const compare = impostorComparer(random);
  const impostors: Impostor[] = [];
  for (let first = 0; first < pairs.length; first += PAIRS_BETWEEN_PAUSES) {
    const batch = pairs.slice(first, first + PAIRS_BETWEEN_PAUSES);
    impostors.push(...batch.flatMap(compare));
    onProgress?.({ stage: "Counting chance matches", done: first + batch.length, total: pairs.length });
    // A pause lets a page draw, and an abort arrive.
    await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
  }
  return assemble(impostors, population);
}
