import script from "#worker/points";
import { withPool } from "../../bindings/pool.js";
import type { ParallelOptions, Point } from "../core/types.js";
import type { Domain } from "./domain.js";
import { fitProblem, summariseRefits } from "./posterior/bootstrap.js";
import { summariseRuns } from "./posterior/draws.js";
import { exactPosterior } from "./posterior/exact.js";
import { toProblem } from "./posterior/problem.js";
import type { Separation, SeparationOptions } from "./posterior/types.js";
import { MISEAL_REMEDY, toSeparation, upTo } from "./separate.js";
import { createTasks } from "./tasks.js";

/**
 * `separatePoints`, with the chains of `miseal` and the replicates of `mple` on workers. The method `exact` is over
 * before a worker could start, and runs on the calling thread.
 */
export async function separatePointsAsync(
  points: readonly Point[],
  domain: Domain,
  options: SeparationOptions & ParallelOptions,
): Promise<Separation> {
  options?.signal?.throwIfAborted();
  const problem = toProblem(points, domain, options);
  if (problem.method === "exact") return toSeparation(problem, exactPosterior(problem));
  const pieces = upTo(problem.method === "miseal" ? problem.chains : problem.replicates);
  const finding = await withPool({ script, createTasks, maxWorkers: pieces.length }, options, async (pool) => {
    if (problem.method === "miseal") {
      const runs = await pool.map("Chains", pieces, (worker, index) => worker.misealChain(problem, index));
      return summariseRuns(runs, problem, MISEAL_REMEDY);
    }
    const fit = fitProblem(problem);
    const refits = await pool.map("Bootstrap", pieces, (worker, index) => worker.refit(problem, fit, index));
    return summariseRefits(problem, fit, refits);
  });
  return toSeparation(problem, finding);
}
