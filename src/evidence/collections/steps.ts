// Long work that is written once, as a generator of steps, and runs either here or on workers.
import type { Pool } from "../../../bindings/pool.js";
import type { ParallelOptions } from "../../core/types.js";
import type { EvidenceTasks, PairBlock } from "../tasks.js";

type Name = keyof EvidenceTasks;

interface Step {
  name: Name;
  calls: Iterable<unknown[]>;
  /** Without it, every worker gets every call. */
  take?(result: unknown, args: unknown[]): void;
  progress?(): { stage: string; done: number; total: number };
}

export type Steps<Result = void> = Generator<Step, Result, undefined>;

/** Calls a task on every worker. */
export function* onEvery<Task extends Name>(name: Task, ...args: Parameters<EvidenceTasks[Task]>): Steps {
  yield { name, calls: [args] };
}

/** Shares out the calls of a task. `take` gets their results in order, and `progress` is asked after each. */
export function* onAny<Task extends Name>(
  name: Task,
  calls: Iterable<Parameters<EvidenceTasks[Task]>>,
  take: (result: ReturnType<EvidenceTasks[Task]>, args: Parameters<EvidenceTasks[Task]>) => unknown,
  progress?: Step["progress"],
): Steps {
  yield { name, calls, take, progress } as Step;
}

export const startsOf = (total: number, step: number): number[] =>
  Array.from({ length: Math.ceil(total / step) }, (_, k) => k * step);

/** The columns that a task gives for some pairs, asked for so many pairs at a time. */
export function* overPairs<Task extends "score" | "judge">(
  name: Task,
  { probes, galleries }: PairBlock,
  stage: string,
  size: number,
): Steps<ReturnType<EvidenceTasks[Task]>> {
  function* blocks(): Generator<[PairBlock]> {
    for (const from of startsOf(probes.length, size))
      yield [{ probes: probes.slice(from, from + size), galleries: galleries.slice(from, from + size) }];
  }
  const columns: Record<string, Float64Array | unknown[]> = {};
  let done = 0;
  function take(block: unknown): void {
    for (const [key, values] of Object.entries(block as typeof columns)) {
      columns[key] ??= Array.isArray(values) ? [] : new Float64Array(probes.length);
      for (let k = 0; k < values.length; k++) columns[key][done + k] = values[k];
    }
    done = Math.min(done + size, probes.length);
  }
  yield { name, calls: blocks(), take, progress: () => ({ stage, done, total: probes.length }) };
  return columns as ReturnType<EvidenceTasks[Task]>;
}

const call = (worker: object, name: Name, args: unknown[]): unknown =>
  (worker as Record<Name, (...args: unknown[]) => unknown>)[name](...args);

export function runHere<Result>(steps: Steps<Result>, tasks: EvidenceTasks): Result {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    const { name, calls, take } = next.value;
    for (const args of calls) {
      const result = call(tasks, name, args);
      take?.(result, args);
    }
  }
}

export async function runOn<Result>(
  steps: Steps<Result>,
  pool: Pool<EvidenceTasks>,
  { onProgress }: ParallelOptions,
): Promise<Result> {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    const { name, calls, take, progress } = next.value;
    if (!take) {
      for (const args of calls) await Promise.all(pool.workers.map((worker) => call(worker, name, args)));
      continue;
    }
    const results = pool.stream(calls, async (worker, args) => ({ args, result: await call(worker, name, args) }));
    for await (const { args, result } of results) {
      take(result, args);
      if (progress) onProgress?.(progress());
    }
  }
}
