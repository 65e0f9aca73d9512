// Each analysis with its bootstrap on workers. A replicate's draws depend on its number alone, so results are identical.
import { clamp } from "../core/summary.js";
import type { ParallelOptions, Warning } from "../core/types.js";
import { type CovariateLrOptions, type CovariateLrResult, planCovariateLr } from "./covariate/lr/ratios.js";
import { type CovariateRocOptions, type CovariateRocResult, planCovariateRoc } from "./covariate/roc.js";
import { planFusion } from "./fusion/fuse.js";
import type { FusedSystem } from "./fusion/systems.js";
import type { FusionOptions, FusionResult, LabelledPairs } from "./fusion/types.js";
import type { ScoreColumns, Scores } from "./input/scores.js";
import { type LrOptions, type LrResult, planLr } from "./lr/likelihood-ratios.js";
import { planRepeatability, type Repeatability, type RepeatabilityOptions } from "./lr/repeatability.js";
import { finishPlan, type IntervalOptions, type Plan } from "./resampling/plan.js";
import {
  type AucComparison,
  type CompareAucOptions,
  type CompareSystemsOptions,
  firstTwo,
  planSystems,
  type System,
  type SystemComparison,
  twoSystems,
} from "./roc/compare.js";
import { planRoc, type RocOptions, type RocResult } from "./roc/roc.js";
import { createTasks, type JobKind, type JobOf } from "./tasks.js";

// In nanoseconds: a worker must have this much to do to repay its start, and a batch this long keeps progress moving.
const WORTH_A_WORKER = 2e8;
const BATCH = 5e7;
// Each worker gets its own copy of the job, and the copies together may take this much.
const COPY_BYTES = 2 ** 28;
// A job larger than this stays on the calling thread: with a copy, ten million scores would not fit in 1 GB.
const LARGEST_JOB = 1e8;

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return typeof value === "object" && value
    ? Object.values(value).reduce((total: number, item) => total + bytesOf(item), 0)
    : 8;
}

async function runOnWorkers<Kind extends JobKind, Result extends { warnings: Warning[] }>(
  kind: Kind,
  plan: Plan<JobOf<Kind>, Result>,
  options: ParallelOptions & IntervalOptions,
): Promise<Result> {
  const { job, replicates, cost } = plan;
  const bytes = bytesOf(job);
  const maxWorkers =
    bytes > LARGEST_JOB ? 0 : Math.floor(Math.min((replicates * cost) / WORTH_A_WORKER, COPY_BYTES / bytes));
  const size = clamp(Math.floor(BATCH / cost), 1, 250);
  const firsts = Array.from({ length: Math.ceil(replicates / size) }, (_, batch) => batch * size);
  // The script repeats all of this subject's code, so a page that never starts a worker should fetch neither it nor the pool.
  const [{ default: script }, { withPool }] = await Promise.all([
    import("#worker/scores"),
    import("../../bindings/pool.js"),
  ]);
  const batches = await withPool({ script, createTasks, maxWorkers }, options, async (pool) => {
    if (replicates > 0) await Promise.all(pool.workers.map((worker) => worker.load(kind, job)));
    return pool.map("Resampling", firsts, (worker, first) => worker.run(first, Math.min(first + size, replicates)));
  });
  return finishPlan(plan, batches.flat(), options);
}

/** `roc`, with its bootstrap on workers. */
export async function rocAsync(input: Scores, options: RocOptions & ParallelOptions = {}): Promise<RocResult> {
  return runOnWorkers("roc", planRoc(input, options), options);
}

/** `compareAuc`, with its bootstrap on workers. */
export async function compareAucAsync(
  input: ScoreColumns,
  second: ArrayLike<number>,
  options: CompareAucOptions & ParallelOptions = {},
): Promise<AucComparison> {
  return firstTwo(await compareSystemsAsync(input, twoSystems(input, second, options), options));
}

/** `compareSystems`, with its bootstrap on workers. */
export async function compareSystemsAsync(
  input: ScoreColumns,
  systems: readonly System[],
  options: CompareSystemsOptions & ParallelOptions = {},
): Promise<SystemComparison> {
  return runOnWorkers("comparison", planSystems(input, systems, options), options);
}

/** `likelihoodRatios`, with its bootstrap on workers. */
export async function likelihoodRatiosAsync(
  input: Scores,
  options: LrOptions & ParallelOptions = {},
): Promise<LrResult> {
  return runOnWorkers("lr", planLr(input, options), options);
}

/** `fuse`, with its bootstrap on workers. */
export async function fuseAsync(
  input: LabelledPairs,
  systems: readonly FusedSystem[],
  options: FusionOptions & ParallelOptions = {},
): Promise<FusionResult> {
  return runOnWorkers("fusion", planFusion(input, systems, options), options);
}

/** `repeatability`, with its samples on workers. */
export async function repeatabilityAsync(
  input: Scores,
  options: RepeatabilityOptions & ParallelOptions = {},
): Promise<Repeatability> {
  return runOnWorkers("repeatability", planRepeatability(input, options), options);
}

/** `covariateRoc`, with its bootstrap on workers. */
export async function covariateRocAsync(
  input: ScoreColumns,
  options: CovariateRocOptions & ParallelOptions = {},
): Promise<CovariateRocResult> {
  return runOnWorkers("covariateRoc", planCovariateRoc(input, options), options);
}

/** `covariateLikelihoodRatios`, with its bootstrap on workers. */
export async function covariateLikelihoodRatiosAsync(
  input: ScoreColumns,
  options: CovariateLrOptions & ParallelOptions = {},
): Promise<CovariateLrResult> {
  return runOnWorkers("covariateLr", planCovariateLr(input, options), options);
}
