import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { ParallelOptions } from "../../core/types.js";
import { fitPopulation, fitPopulationAsync } from "../../population/index.js";
import type { GallerySource } from "../../search/gallery.js";
import { BLOCK_PAIRS } from "../collections/all-pairs.js";
import {
  type ExtractedSet,
  extractSet,
  extractSetAsync,
  hasRidges,
  type PrintSet,
  withoutSmall,
} from "../collections/sets.js";
import { onAny, onEvery, overPairs, runHere, runOn, type Steps, startsOf } from "../collections/steps.js";
import { coverageOf } from "../search/coverage.js";
import { createTasks, type ScoredBlock } from "../tasks.js";
import type { Curve } from "../weigh/calibration.js";
import { assemble, type Fitted, type Materials, type ReferenceOptions, trialsOf } from "./assemble.js";
import { pairWithDatabase, type Sharing } from "./database/pair.js";
import type { StrangersPart } from "./database/part.js";
import { createFitter } from "./fit.js";
import { type Plan, planTrials } from "./plan.js";
import { CHAINS, populationSample } from "./population.js";
import { sketching, sourcesOf } from "./sources.js";
import type { Reference } from "./types.js";

// Five draws lie beyond each end of a 95% interval, and the file stays small.
const REPLICATES = 200;
const REPLICATES_A_TASK = 10;

type AsyncOptions = ReferenceOptions & ParallelOptions;

/** The sets, which fill `sketches` as they are read. What is wrong with the input is said before the long work. */
function opened(given: readonly PrintSet[], { strangers }: ReferenceOptions, sketches: Uint8Array[]): PrintSet[] {
  if (!Array.isArray(given))
    throw new RidgestatError("invalid-input", "Expected a list of sets, each { name, prints: [{ finger, print }] }.");
  if (strangers !== undefined) coverageOf(strangers);
  return given.map((set) => sketching(set, sketches));
}

/** The sets as they are compared by their minutiae alone. */
function setsOfMinutiae(extracted: readonly ExtractedSet[]): ExtractedSet[] {
  const withRidges = extracted.every(hasRidges);
  return extracted.map((set) => ({ ...withoutSmall(set), ...(withRidges && { warnings: set.warnings }) }));
}

function* score(plan: Plan): Steps<ScoredBlock> {
  yield* onEvery("load", plan.prints);
  return yield* overPairs("score", plan, plan.prints[0].ridges ? "Matching ridges" : "Matching", BLOCK_PAIRS);
}

function* fit(plan: Plan, seed: number): Steps<Fitted> {
  const scored = yield* score(plan);
  const trials = trialsOf({ plan, scored });
  const full = createFitter(trials)(trials.genuine.map(() => 1));
  const draws: Curve[] = [];
  yield* onEvery("loadTrials", trials, full.coefficients, seed);
  yield* onAny(
    "replicates",
    startsOf(REPLICATES, REPLICATES_A_TASK).map((from): [number, number] => [from, from + REPLICATES_A_TASK]),
    (curves) => draws.push(...curves),
    () => ({ stage: "Resampling fingers", done: draws.length, total: REPLICATES }),
  );
  return { plan, scored, full, draws };
}

/** Fits the score of minutiae alone, and if every print is an image, that with ridges. */
function* gather(
  extracted: readonly ExtractedSet[],
  sketches: readonly Uint8Array[],
  options: ReferenceOptions,
  sharing: Sharing = {},
): Steps<Materials> {
  const [sets, seed, { strangers }] = [setsOfMinutiae(extracted), seedOf(options), options];
  const plan = planTrials(sets, seed);
  const paired = strangers === undefined ? undefined : yield* pairWithDatabase(sets, plan, strangers, sharing);
  const fits = [yield* fit(plan, seed)];
  if (extracted.every(hasRidges)) fits.push(yield* fit(planTrials(extracted, seed, true), seed));
  return { sets, fits, paired, sources: sourcesOf(extracted, sketches) };
}

/**
 * Builds a reference from prints of known fingers, and validates it on fingers left out. A print that cannot be used
 * is left out with a warning. Save it with `JSON.stringify`.
 */
export function buildReference(given: readonly PrintSet[], options: ReferenceOptions = {}): Reference {
  const [seed, tasks, { ridgeEvidence = true }] = [seedOf(options), createTasks(), options];
  const sketches: Uint8Array[] = [];
  const extracted = opened(given, options, sketches).map((set) => extractSet(set, tasks, { ridgeEvidence }));
  const materials = runHere(gather(extracted, sketches, options), tasks);
  return assemble(materials, fitPopulation(populationSample(materials.sets, seed), { ...CHAINS, seed }), options);
}

async function afterReading<Result>(
  given: readonly PrintSet[],
  options: AsyncOptions,
  work: (extracted: ExtractedSet[], sketches: Uint8Array[]) => Steps<Result>,
): Promise<Result> {
  const [sketches, { ridgeEvidence = true }] = [[] as Uint8Array[], options];
  const sets = opened(given, options, sketches);
  return withPool({ script, createTasks }, options, async (pool) => {
    const extracted: ExtractedSet[] = [];
    for (const set of sets) extracted.push(await extractSetAsync(set, pool, { ...options, ridgeEvidence }));
    return runOn(work(extracted, sketches), pool, options);
  });
}

/** `buildReferenceAsync`, with the pairing of its strangers taken up where others left it. */
export async function buildSharing(
  given: readonly PrintSet[],
  options: AsyncOptions,
  sharing: Sharing,
): Promise<Reference> {
  const [seed, { workers, signal, onProgress }] = [seedOf(options), options];
  const materials = await afterReading(given, options, (sets, sketches) => gather(sets, sketches, options, sharing));
  const chains = { ...CHAINS, seed, workers, signal, onProgress };
  return assemble(materials, await fitPopulationAsync(populationSample(materials.sets, seed), chains), options);
}

/** The same as `buildReference`, on workers. */
export function buildReferenceAsync(
  given: readonly PrintSet[],
  options: ReferenceOptions & ParallelOptions = {},
): Promise<Reference> {
  return buildSharing(given, options, {});
}

/** Only pairs the marks with the strangers, or with one shard of them. */
export async function pairStrangers(
  given: readonly PrintSet[],
  options: AsyncOptions & { strangers: GallerySource | readonly GallerySource[] },
  sharing: Sharing,
): Promise<StrangersPart> {
  const { part } = await afterReading(given, options, (extracted) => {
    const sets = setsOfMinutiae(extracted);
    return pairWithDatabase(sets, planTrials(sets, seedOf(options)), options.strangers, sharing);
  });
  return part;
}
