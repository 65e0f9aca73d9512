// The population that a reference carries, packed so that it adds little to a download or to the start of a process.

import { createRandom, shuffled } from "../../core/random.js";
import {
  type Group,
  type Population,
  type PopulationOptions,
  parsePopulation,
  type SamplePrint,
} from "../../population/index.js";
import { evenlySpaced } from "../../population/sampler/diagnostics.js";
import { groupsOfRows } from "../../population/shared/draws.js";
import type { ExtractedSet } from "../collections/sets.js";
import type { Correspondence, PackedPopulation } from "../weigh/types.js";

// With the rest of the model, this many numbers stay under 20 KB gzipped.
const MOST_NUMBERS = 16_000;
const WEIGHT_UNITS = 200;
// The population's time grows with its fingers. This many take a few seconds.
const MOST_FINGERS = 100;

// A reference keeps under a hundred draws, so more effective draws than this would be thrown away. No comparison uses the
// population, so it gets a few seconds, in which only shared components converge. The command `population` fits one in full.
export const CHAINS: PopulationOptions = {
  components: "shared",
  prior: { maxComponents: 12 },
  minSweeps: 1024,
  maxSweeps: 4096,
  effectiveDraws: 150,
};

/** The prints, and not the marks, of some of the fingers. */
export function populationSample(sets: readonly ExtractedSet[], seed: number): SamplePrint[] {
  const prints = sets.flatMap(({ prints }, set) =>
    prints.flatMap(({ role, finger, template }) =>
      role === "mark" ? [] : { ...template, finger: `${set} ${finger}` },
    ),
  );
  const fingers = shuffled(createRandom(seed), [...new Set(prints.map(({ finger }) => finger))]);
  const chosen = new Set(fingers.slice(0, MOST_FINGERS));
  return prints.filter(({ finger }) => chosen.has(finger));
}

// A draw is its groups in turn. A group is its weight, prints and number of components, and then for each component
// its weight, means and standard deviations. Lengths are in whole pixels, and weights in units of 1 / WEIGHT_UNITS.
function packDraw(groups: readonly Group[]): number[] {
  const positive = (value: number): number => Math.max(1, Math.round(value));
  return groups.flatMap(({ weight, prints = 0, components }) => [
    positive(WEIGHT_UNITS * weight),
    prints,
    components.length,
    ...components.flatMap(({ weight, mean, sd }) => [
      positive(WEIGHT_UNITS * weight),
      // Adding 0 turns -0 into the 0 that JSON gives back.
      ...mean.map((value) => Math.round(value) + 0),
      ...sd.map(positive),
    ]),
  ]);
}

function normalised<Part extends { weight: number }>(parts: Part[]): Part[] {
  const total = parts.reduce((all, { weight }) => all + weight, 0);
  return parts.map((part) => ({ ...part, weight: part.weight / total }));
}

function unpackDraw(values: readonly number[]): Group[] {
  const groups: Group[] = [];
  for (let next = 0; next < values.length; ) {
    const [weight, prints, count] = [values[next++], values[next++], values[next++]];
    // A damaged count gives components with missing numbers, which `parsePopulation` names.
    const components = Array.from({ length: Math.min(count, values.length) }, () => ({
      weight: values[next++],
      mean: [values[next++], values[next++]],
      sd: [values[next++], values[next++]],
    }));
    groups.push({ weight, prints, components: normalised(components) });
  }
  return normalised(groups);
}

/** Packs a population of positions in the plane. It keeps as many draws as fit, and none of its plots' data. */
export function packPopulation({
  format: _format,
  version: _version,
  members: _members,
  digest: _digest,
  shared,
  ...population
}: Population & { digest?: unknown }): PackedPopulation {
  const draws = (shared?.draws.map((rows) => groupsOfRows(rows, shared.components)) ?? population.draws).map(packDraw);
  const fitting = Math.floor((MOST_NUMBERS * draws.length) / draws.flat().length);
  return {
    ...population,
    diagnostics: { ...population.diagnostics, brooksGiudici: [], traces: [] },
    draws: evenlySpaced(draws, fitting),
  };
}

/** The population of a reference's fingers, for the functions of `ridgestat/population`. */
export function populationOf({ population }: Correspondence): Population {
  const draws = population.draws.map(unpackDraw);
  const unpacked = parsePopulation({ format: "ridgestat-population", version: 1, ...population, draws });
  const message = `A reference keeps only ${draws.length} posterior draws, so the interval is rough. The population command keeps hundreds.`;
  return { ...unpacked, warnings: [...unpacked.warnings, { code: "few-draws", message }] };
}
