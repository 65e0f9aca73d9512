import { requireInteger } from "../src/core/check.js";
import type { ParallelOptions } from "../src/core/types.js";
import { availableWorkers, localThread, spawnThread, type Thread, type WorkerScript } from "./spawn.js";
import type { Tasks } from "./worker.js";

/** One worker's tasks, called from outside it. */
export type Remote<T extends Tasks<T>> = {
  [Name in keyof T]: (...args: Parameters<T[Name]>) => Promise<ReturnType<T[Name]>>;
};

type Job<T extends Tasks<T>, Item, Result> = (worker: Remote<T>, item: Item) => Promise<Result>;

export interface Pool<T extends Tasks<T>> {
  /** For work that is tied to a worker, such as loading shared data into each. */
  workers: Remote<T>[];
  /** The results in the items' order, with progress reported under the name `stage`. */
  map<Item, Result>(stage: string, items: readonly Item[], job: Job<T, Item, Result>): Promise<Result[]>;
  /** The results in the items' order, as they come, with only a few held at a time. */
  stream<Item, Result>(items: Iterable<Item>, job: Job<T, Item, Result>): AsyncGenerator<Result>;
  close(): void;
}

/** A subject's tasks twice over: as a script for workers, and as a function for when there are none. */
export interface TaskSource<T> {
  script: WorkerScript;
  createTasks(): T;
  /** More workers than this would have nothing to do. */
  maxWorkers?: number;
}

/** Runs `work` with a pool, and stops the workers however it ends. */
export async function withPool<T extends Tasks<T>, Result>(
  source: TaskSource<T>,
  options: ParallelOptions,
  work: (pool: Pool<T>) => Promise<Result>,
): Promise<Result> {
  const pool = openPool(source, options);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}

/** Starts the workers. The caller must `close` the pool. An abort or a crash rejects every call, pending or later. */
export function openPool<T extends Tasks<T>>(source: TaskSource<T>, options: ParallelOptions): Pool<T> {
  const { workers: wanted = availableWorkers(), signal, onProgress } = options;
  requireInteger("workers", wanted, { min: 0, max: MAX_WORKERS });
  signal?.throwIfAborted();

  const failure = new AbortController();
  const pending = new Set<(reason: unknown) => void>();
  function fail(reason: unknown): void {
    failure.abort(reason);
    for (const reject of pending) reject(failure.signal.reason);
  }
  const onAbort = (): void => fail(signal?.reason);

  const count = availableWorkers() === 0 ? 0 : Math.min(wanted, source.maxWorkers ?? wanted);
  const threads = Array.from({ length: count }, () => spawnThread(source.script, fail));
  const localTasks = source.createTasks();
  if (count === 0) threads.push(localThread(localTasks));
  signal?.addEventListener("abort", onAbort);

  const call = (thread: Thread, name: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      failure.signal.throwIfAborted();
      pending.add(reject);
      thread
        .run(name, args)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  const remote = (thread: Thread): Remote<T> =>
    Object.fromEntries(
      Object.keys(localTasks).map((name) => [name, (...args: unknown[]) => call(thread, name, args)]),
    ) as unknown as Remote<T>;
  const workers = threads.map(remote);

  return {
    workers,
    stream: (items, job) => inOrder(workers, items, job),
    async map<Item, Result>(stage: string, items: readonly Item[], job: Job<T, Item, Result>) {
      const results: Result[] = [];
      onProgress?.({ stage, done: 0, total: items.length });
      for await (const result of inOrder(workers, items, job)) {
        results.push(result);
        onProgress?.({ stage, done: results.length, total: items.length });
      }
      return results;
    },
    close() {
      signal?.removeEventListener("abort", onAbort);
      fail(new Error("The pool is closed."));
      for (const thread of threads) thread.stop();
    },
  };
}

// Each worker takes tens of megabytes; a larger count is a slip of the keyboard.
const MAX_WORKERS = 512;
// Results may wait this many deep for each worker, so that one slow item does not idle the rest.
const LOOKAHEAD = 4;

async function* inOrder<Worker, Item, Result>(
  workers: Worker[],
  items: Iterable<Item>,
  job: (worker: Worker, item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const idle = [...workers];
  const waiting: ((worker: Worker) => void)[] = [];
  async function run(item: Item): Promise<Result> {
    const worker = idle.pop() ?? (await new Promise<Worker>((take) => waiting.push(take)));
    try {
      return await job(worker, item);
    } finally {
      const take = waiting.shift();
      if (take) take(worker);
      else idle.push(worker);
    }
  }

  const queue: Promise<Result>[] = [];
  for (const item of items) {
    const result = run(item);
    // A failure is thrown when its turn comes; until then it must not count as unhandled.
    result.catch(() => {});
    queue.push(result);
    if (queue.length >= LOOKAHEAD * workers.length) yield await (queue.shift() as Promise<Result>);
  }
  for (const result of queue) yield await result;
}
