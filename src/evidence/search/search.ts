import script from "#worker/evidence";
import { handOver } from "../../../bindings/plain.js";
import { type Pool, type TaskSource, withPool } from "../../../bindings/pool.js";
import type { ParallelOptions } from "../../core/types.js";
import type { GallerySource } from "../../search/gallery.js";
import type { Examination } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import { createTasks, type EvidenceTasks } from "../tasks.js";
import { conduct, examineMark, type Settings, settingsOf } from "./conduct.js";
import { type Coverage, coverageOf } from "./coverage.js";
import { createSieve, type Pass, type Scored } from "./sieve.js";
import type { SearchOptions, SearchResult } from "./types.js";

type Galleries = GallerySource | readonly GallerySource[];

// The time of matching a print and of starting a worker, in scans of a print.
const SCANS_A_MATCH = 80;
const SCANS_A_WORKER = 100_000;

/**
 * The prints of one or more galleries that are most like a mark, with the chance that a stranger would score as high.
 * The mark takes any form that `compare` takes. Throws if it is not a fingerprint or has too few minutiae.
 */
export function search(mark: Exhibit, galleries: Galleries, options: SearchOptions = {}): SearchResult {
  const [settings, coverage] = [settingsOf(options), coverageOf(galleries, options.shard)];
  const [steps, tasks] = [conduct(examineMark(mark, settings), coverage, settings), createTasks()];
  function run(pass: Pass): Scored[] {
    tasks.loadMarks(pass.marks, pass.effort);
    const sieve = createSieve(coverage, pass);
    for (const batch of sieve.batches) sieve.take(tasks.scan(batch));
    for (const groups of sieve.rounds) for (const group of groups) sieve.takeScores(tasks.rescore(group));
    return sieve.scored;
  }
  let step = steps.next();
  while (!step.done) step = steps.next(run(step.value));
  return step.value;
}

/** A view is sent to a worker with all the bytes behind it, which may be the whole gallery. */
const alone = (bytes: Uint8Array): Uint8Array =>
  bytes.length < bytes.buffer.byteLength ? handOver(new Uint8Array(bytes)) : bytes;

/** No more workers than one mark's search can keep busy. */
export function searchWorkers({ size }: Coverage, { first }: Settings): TaskSource<EvidenceTasks> {
  const count = Math.floor((size + SCANS_A_MATCH * Math.min(size, first)) / SCANS_A_WORKER);
  return { script, createTasks, maxWorkers: Math.max(1, count) };
}

async function runOn(
  pool: Pool<EvidenceTasks>,
  pass: Pass,
  coverage: Coverage,
  { onProgress }: ParallelOptions,
): Promise<Scored[]> {
  await Promise.all(pool.workers.map((worker) => worker.loadMarks(pass.marks, pass.effort)));
  const sieve = createSieve(coverage, pass);
  const scans = pool.stream(sieve.batches, async (worker, batch) => ({
    result: await worker.scan({
      ...batch,
      blocks: batch.blocks.map(({ head, index }) => ({ head, index: alone(index) })),
    }),
    prints: batch.blocks.reduce((count, { head }) => count + head.count, 0),
  }));
  let done = 0;
  for await (const { result, prints } of scans) {
    sieve.take(result);
    done += prints;
    onProgress?.({ stage: pass.stage, done, total: coverage.size });
  }
  for (const groups of sieve.rounds) {
    const scoring = pool.stream(groups, (worker, group) =>
      worker.rescore(group.map(({ entry, mark }) => ({ entry: alone(entry), mark }))),
    );
    for await (const scores of scoring) {
      sieve.takeScores(scores);
      onProgress?.({
        stage: "Matching the likest",
        done: sieve.scored.length,
        total: Math.min(pass.most, coverage.size),
      });
    }
  }
  return sieve.scored;
}

/** Searches with workers that are already running, as for one of many marks. */
export async function searchOn(
  pool: Pool<EvidenceTasks>,
  examined: Examination,
  coverage: Coverage,
  settings: Settings & ParallelOptions,
): Promise<SearchResult> {
  const steps = conduct(examined, coverage, settings);
  let step = steps.next();
  while (!step.done) step = steps.next(await runOn(pool, step.value, coverage, settings));
  return step.value;
}

/** The same as `search`, on workers. */
export async function searchAsync(
  mark: Exhibit,
  galleries: Galleries,
  options: SearchOptions & ParallelOptions = {},
): Promise<SearchResult> {
  const [settings, coverage] = [settingsOf(options), coverageOf(galleries, options.shard)];
  // The workers start while this thread reads the mark.
  return withPool(searchWorkers(coverage, settings), options, (pool) =>
    searchOn(pool, examineMark(mark, settings), coverage, settings),
  );
}
