import script from "#worker/evidence";
import { type Pool, withPool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { ParallelOptions } from "../../core/types.js";
import { fitPopulation, fitPopulationAsync } from "../../population/index.js";
import { BLOCK_PAIRS } from "../collections/all-pairs.js";
import {
  type ExtractedSet,
  extractSet,
  extractSetAsync,
  hasRidges,
  type PrintSet,
  withoutSmall,
} from "../collections/sets.js";
import { createTasks, type EvidenceTasks, type ScoredBlock } from "../tasks.js";
import type { Curve } from "../weigh/calibration.js";
import { assemble, type Fitted, type ReferenceOptions, trialsOf } from "./assemble.js";
import { createFitter, fitReplicates, type Trials } from "./fit.js";
import { type Plan, planTrials } from "./plan.js";
import { CHAINS, populationSample } from "./population.js";
import type { Reference } from "./types.js";

// Five draws lie beyond each end of a 95% interval, and the file stays small.
const REPLICATES = 200;
const REPLICATES_A_TASK = 10;

function requireSets(sets: readonly PrintSet[]): void {
  if (!Array.isArray(sets))
    throw new RidgestatError("invalid-input", "Expected a list of sets, each { name, prints: [{ finger, print }] }.");
}

const fitAll = (trials: Trials): Curve => createFitter(trials)(trials.genuine.map(() => 1));

/** The pairs of minutiae alone, and if every print is an image, those with ridges. */
function plansOf(extracted: ExtractedSet[], seed: number): { sets: ExtractedSet[]; plans: Plan[] } {
  const withRidges = extracted.every(hasRidges);
  const sets = extracted.map((set) => ({ ...withoutSmall(set), ...(withRidges && { warnings: set.warnings }) }));
  return { sets, plans: [planTrials(sets, seed), ...(withRidges ? [planTrials(extracted, seed, true)] : [])] };
}

/**
 * Builds a reference from prints of known fingers, and validates it on fingers left out. A print that cannot be used
 * is left out with a warning. Save it with `JSON.stringify`.
 */
export function buildReference(given: readonly PrintSet[], options: ReferenceOptions = {}): Reference {
  requireSets(given);
  const [seed, tasks, { ridgeEvidence = true }] = [seedOf(options), createTasks(), options];
  const extracted = given.map((set) => extractSet(set, tasks, { ridgeEvidence }));
  const { sets, plans } = plansOf(extracted, seed);
  const fits = plans.map((plan): Fitted => {
    tasks.load(plan.prints);
    const scored = tasks.score(plan);
    const trials = trialsOf({ plan, scored });
    const full = fitAll(trials);
    return { plan, scored, full, draws: fitReplicates(trials, full.coefficients, seed, 0, REPLICATES) };
  });
  return assemble(sets, fits, fitPopulation(populationSample(sets, seed), { ...CHAINS, seed }), options);
}

const startsOf = (total: number, step: number): number[] =>
  Array.from({ length: Math.ceil(total / step) }, (_, k) => k * step);

/** Scores the pairs of a plan on workers. */
export async function scoreOn(
  pool: Pool<EvidenceTasks>,
  plan: Plan,
  { onProgress }: ParallelOptions,
): Promise<ScoredBlock> {
  const { prints, probes, galleries } = plan;
  await Promise.all(pool.workers.map((worker) => worker.load(prints)));
  const blocks = pool.stream(startsOf(probes.length, BLOCK_PAIRS), (worker, from) =>
    worker.score({
      probes: probes.slice(from, from + BLOCK_PAIRS),
      galleries: galleries.slice(from, from + BLOCK_PAIRS),
    }),
  );
  const scored = {} as ScoredBlock;
  let done = 0;
  for await (const block of blocks) {
    for (const name of Object.keys(block) as (keyof ScoredBlock)[]) {
      scored[name] ??= new Float64Array(probes.length);
      scored[name].set(block[name], done);
    }
    done += block.scores.length;
    onProgress?.({ stage: prints[0].ridges ? "Matching ridges" : "Matching", done, total: probes.length });
  }
  return scored;
}

/** The same as `buildReference`, on workers. */
export async function buildReferenceAsync(
  given: readonly PrintSet[],
  options: ReferenceOptions & ParallelOptions = {},
): Promise<Reference> {
  requireSets(given);
  const [seed, { ridgeEvidence = true, workers, signal, onProgress }] = [seedOf(options), options];
  const fits: Fitted[] = [];
  const sets = await withPool({ script, createTasks }, options, async (pool) => {
    const extracted: ExtractedSet[] = [];
    for (const set of given) extracted.push(await extractSetAsync(set, pool, { ...options, ridgeEvidence }));
    const { sets, plans } = plansOf(extracted, seed);
    for (const plan of plans) {
      const scored = await scoreOn(pool, plan, options);
      const trials = trialsOf({ plan, scored });
      const full = fitAll(trials);
      await Promise.all(pool.workers.map((worker) => worker.loadTrials(trials, full.coefficients, seed)));
      const draws = await pool.map("Resampling fingers", startsOf(REPLICATES, REPLICATES_A_TASK), (worker, from) =>
        worker.replicates(from, from + REPLICATES_A_TASK),
      );
      fits.push({ plan, scored, full, draws: draws.flat() });
    }
    return sets;
  });
  const chains = { ...CHAINS, seed, workers, signal, onProgress };
  return assemble(sets, fits, await fitPopulationAsync(populationSample(sets, seed), chains), options);
}
