import correspondenceScript from "#worker/correspondence";
import script from "#worker/evidence";
import { type Pool, withPool } from "../../../bindings/pool.js";
import { availableWorkers } from "../../../bindings/spawn.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { ParallelOptions } from "../../core/types.js";
import { BLOCK_PAIRS } from "../collections/all-pairs.js";
import {
  type ExtractedPrint,
  type ExtractedSet,
  extractSet,
  extractSetAsync,
  type PrintSet,
} from "../collections/sets.js";
import { fitCorrespondence, fitCorrespondenceAsync } from "../correspondence/fit.js";
import { createTasks as createCorrespondenceTasks } from "../correspondence/tasks.js";
import { createTasks, type EvidenceTasks } from "../tasks.js";
import type { Curve } from "../weigh/calibration.js";
import { assemble, type Calibrated, complete, type ReferenceOptions } from "./assemble.js";
import { createFitter, fitReplicates, type Trials } from "./fit.js";
import { type Plan, planTrials } from "./plan.js";
import type { Reference } from "./types.js";

// Five draws lie beyond each end of a 95% interval, and the file stays small.
const REPLICATES = 200;
const REPLICATES_A_TASK = 10;

function requireSets(sets: readonly PrintSet[]): void {
  if (!Array.isArray(sets))
    throw new RidgestatError("invalid-input", "Expected a list of sets, each { name, prints: [{ finger, print }] }.");
}

const fitAll = (trials: Trials): Curve => createFitter(trials)(trials.genuine.map(() => 1));

const printsOf = (sets: readonly ExtractedSet[]): ExtractedPrint[][] => sets.map(({ prints }) => prints);

/**
 * Builds a reference from prints of known fingers, and validates it on fingers left out. A print that cannot be used
 * is left out with a warning. Save it with `JSON.stringify`.
 */
export function buildReference(sets: readonly PrintSet[], options: ReferenceOptions = {}): Reference {
  requireSets(sets);
  const seed = seedOf(options);
  const tasks = createTasks();
  const extracted = sets.map((set) => extractSet(set, tasks));
  const { templates, probes, galleries, ...columns } = planTrials(extracted, seed);
  tasks.load(templates);
  const trials = { ...columns, scores: tasks.score({ probes, galleries }).scores };
  const full = fitAll(trials);
  const draws = fitReplicates(trials, full.coefficients, seed, 0, REPLICATES);
  const calibrated = assemble({ sets: extracted, trials, pairs: { probes, galleries }, full, draws }, options);
  return complete(calibrated, fitCorrespondence(printsOf(extracted), { seed }), options);
}

const startsOf = (total: number, step: number): number[] =>
  Array.from({ length: Math.ceil(total / step) }, (_, k) => k * step);

async function calibrateOn(
  pool: Pool<EvidenceTasks>,
  sets: ExtractedSet[],
  { templates, probes, galleries, ...columns }: Plan,
  options: ReferenceOptions & ParallelOptions,
): Promise<Calibrated> {
  await Promise.all(pool.workers.map((worker) => worker.load(templates)));
  const trials = { ...columns, scores: new Float64Array(probes.length) };
  const blocks = pool.stream(startsOf(probes.length, BLOCK_PAIRS), (worker, from) =>
    worker.score({
      probes: probes.slice(from, from + BLOCK_PAIRS),
      galleries: galleries.slice(from, from + BLOCK_PAIRS),
    }),
  );
  let done = 0;
  for await (const { scores } of blocks) {
    trials.scores.set(scores, done);
    done += scores.length;
    options.onProgress?.({ stage: "Matching", done, total: probes.length });
  }
  const full = fitAll(trials);
  await Promise.all(pool.workers.map((worker) => worker.loadTrials(trials, full.coefficients, seedOf(options))));
  const draws = await pool.map("Resampling fingers", startsOf(REPLICATES, REPLICATES_A_TASK), (worker, from) =>
    worker.replicates(from, from + REPLICATES_A_TASK),
  );
  return assemble({ sets, trials, pairs: { probes, galleries }, full, draws: draws.flat() }, options);
}

/** The same as `buildReference`, on workers. */
export async function buildReferenceAsync(
  sets: readonly PrintSet[],
  options: ReferenceOptions & ParallelOptions = {},
): Promise<Reference> {
  requireSets(sets);
  const seed = seedOf(options);
  const extracted: ExtractedSet[] = [];
  await withPool({ script, createTasks }, options, async (pool) => {
    for (const set of sets) extracted.push(await extractSetAsync(set, pool, options));
  });
  const plan = planTrials(extracted, seed);
  const calibrate = (workers: number): Promise<Calibrated> =>
    withPool({ script, createTasks }, { ...options, workers }, (pool) => calibrateOn(pool, extracted, plan, options));
  const { workers = availableWorkers(), onProgress } = options;
  if (workers < 2)
    return complete(await calibrate(workers), await fitCorrespondenceAsync(printsOf(extracted), options), options);
  // The PRC's fit is mostly one thread's work, and takes about as long as all the rest. So one worker does it meanwhile.
  const apart = { script: correspondenceScript, createTasks: createCorrespondenceTasks, maxWorkers: 1 };
  return withPool(apart, options, async ({ workers: [worker] }) => {
    const fitting = worker.fit(printsOf(extracted), { seed });
    // A failure is thrown when its turn comes; until then it must not count as unhandled.
    fitting.catch(() => {});
    const calibrated = await calibrate(workers - 1);
    onProgress?.({ stage: "Fitting the PRC", done: 0, total: 1 });
    const correspondence = await fitting;
    onProgress?.({ stage: "Fitting the PRC", done: 1, total: 1 });
    return complete(calibrated, correspondence, options);
  });
}
