import { proxy } from "comlink";
import type { Progress } from "../core/types.js";
import { type Call, createEngine } from "./engine.js";
import { button, type Child, fill, h } from "./ui/dom.js";
import { problem } from "./ui/messages.js";
import { createProgressBar } from "./ui/progress.js";

/** What a piece of work may do. Once it is cancelled or replaced, every `ask` rejects. */
export interface Job {
  /** Calls one of the runner's two workers, under the name `stage`. */
  ask<Result>(stage: string, call: Call<Result>, lane?: 0 | 1): Promise<Result>;
  /** For a worker to report to. */
  onProgress: (progress: Progress) => void;
  /** Replaces the runner's output. */
  show(...content: Child[]): void;
  signal: AbortSignal;
}

/** Where one part of the page has its work done: two workers, a progress bar, and a place for the outcome. */
export interface JobRunner {
  output: HTMLElement;
  /** Replaces any work in hand. Until the work shows something, the output is out of date, unless it is `kept`. */
  run(work: (job: Job) => Promise<void>, options?: { kept?: boolean }): Promise<void>;
  /** Does the work once all that was queued before it has ended. The output is emptied first, and holds any failure. */
  queue(work: (job: Job) => Promise<void>): void;
  /** Ends any work in hand as its Cancel button does: what it has shown stays, with a button to start again. */
  cancel(): void;
  /** Ends any work in hand, and empties the output. */
  clear(): void;
  warm(): void;
}

/** A runner with no work. `onCancel` hears when the user cancels, so that work elsewhere can end too. */
export function createJobRunner(onCancel?: () => void): JobRunner {
  const engines = [createEngine(), createEngine()];
  const output = h("div", { class: "output" });
  const bar = createProgressBar();
  let queued = Promise.resolve();
  let latest = new AbortController();
  let cancelLatest: (() => void) | undefined;

  function setStale(stale: boolean): void {
    output.inert = stale;
    output.ariaBusy = String(stale);
  }

  function show(...content: Child[]): void {
    fill(output, ...content);
    setStale(false);
  }

  function halt(): void {
    latest.abort();
    cancelLatest = undefined;
    for (const engine of engines) engine.stop();
    bar.hide();
  }

  function jobOf(signal: AbortSignal, cancel: () => void): Job {
    return {
      ask(stage, call, lane = 0) {
        signal.throwIfAborted();
        bar.show(stage, () => {
          onCancel?.();
          cancel();
        });
        return engines[lane].ask(call, signal);
      },
      onProgress: proxy(({ done, total }: Progress) => {
        if (!signal.aborted) bar.advance(done / total);
      }),
      show,
      signal,
    };
  }

  const run: JobRunner["run"] = async (work, { kept = false } = {}) => {
    latest.abort();
    latest = new AbortController();
    const { signal } = latest;
    function cancel(): void {
      if (signal.aborted) return;
      halt();
      if (kept) return;
      const again = button("Start again", () => run(work));
      if (output.inert) show();
      output.append(h("p", { class: "notice" }, "Cancelled. ", again));
      again.focus();
    }
    cancelLatest = cancel;
    setStale(!kept);
    try {
      await work(jobOf(signal, cancel));
    } catch (error) {
      if (signal.aborted) return;
      // What the work has shown so far is still true.
      if (output.inert) show();
      output.append(problem(error));
    }
    if (signal.aborted) return;
    bar.hide();
    cancelLatest = undefined;
  };

  return {
    output,
    run,
    queue(work) {
      show();
      queued = queued.then(() => run(work, { kept: true }));
    },
    cancel: () => cancelLatest?.(),
    clear() {
      halt();
      show();
    },
    warm() {
      for (const engine of engines) engine.warm();
    },
  };
}
