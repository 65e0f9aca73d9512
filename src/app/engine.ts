import { type Remote, wrap } from "comlink";
import type { Api } from "./worker/main.js";

/** One call on a worker. */
export type Call<Result> = (worker: Remote<Api>) => Promise<Result>;

/** A worker that does one thing at a time, and comes back after it is stopped. */
export interface Engine {
  /** Starts the worker before it is needed. */
  warm(): void;
  /** Rejects as soon as the signal aborts. Every earlier call must have ended or been aborted. */
  ask<Result>(call: Call<Result>, signal: AbortSignal): Promise<Result>;
  /** Ends the work in hand, if there is any. */
  stop(): void;
}

interface Thread {
  worker: Worker;
  remote: Remote<Api>;
  crash: Promise<never>;
  /** The call that it has not yet answered. */
  work?: Promise<unknown>;
}

// Work that nobody awaits any more may run this long before its worker is ended: a new worker starts cold.
const PATIENCE_MS = 600;
const CRASHED =
  "The computing stopped. The input may be too large for this browser's memory. If it happens with any input, the site's Content-Security-Policy needs blob: in its worker-src directive.";

let address: string | undefined;

function startThread(): Thread {
  address ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const worker = new Worker(address);
  const crash = new Promise<never>((_, reject) => worker.addEventListener("error", () => reject(new Error(CRASHED))));
  return { worker, remote: wrap<Api>(worker), crash };
}

/** An engine whose worker starts on first use. */
export function createEngine(): Engine {
  let thread: Thread | undefined;

  function end(): void {
    thread?.worker.terminate();
    thread = undefined;
  }

  function warm(): Thread {
    if (!thread) {
      thread = startThread();
      thread.crash.catch(end);
    }
    return thread;
  }

  function stop(): void {
    if (thread?.work) end();
  }

  async function ask<Result>(call: Call<Result>, signal: AbortSignal): Promise<Result> {
    if (thread?.work) await Promise.race([thread.work, new Promise((resume) => setTimeout(resume, PATIENCE_MS))]);
    signal.throwIfAborted();
    stop();
    const current = warm();
    const answer = call(current.remote);
    const release = (): void => {
      current.work = undefined;
    };
    current.work = answer.then(release, release);
    return new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      answer.then(resolve, reject);
      current.crash.catch(reject);
    });
  }

  return { warm, ask, stop };
}
