import script from "#worker/evidence";
import { handOver } from "../../../bindings/plain.js";
import { type Pool, type TaskSource, withPool } from "../../../bindings/pool.js";
import type { ParallelOptions } from "../../core/types.js";
import type { GallerySource } from "../../search/gallery.js";
import { queryOf } from "../../search/query.js";
import type { Hit } from "../../search/shortlist.js";
import type { Examination } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import { createTasks, type EvidenceTasks } from "../tasks.js";
import { conclude, createSieve, entryOf, examineMark, type Settings, settingsOf } from "./conduct.js";
import { type Coverage, coverageOf } from "./coverage.js";
import type { SearchOptions, SearchResult } from "./types.js";

type Galleries = GallerySource | readonly GallerySource[];

// About 10 ms of matching.
const RESCORED_AT_ONCE = 64;
// The time of matching a print and of starting a worker, in scans of a print.
const SCANS_A_MATCH = 30;
const SCANS_A_WORKER = 20_000;

function* groupsOf(hits: readonly Hit[], coverage: Coverage): Generator<Uint8Array[]> {
  for (let from = 0; from < hits.length; from += RESCORED_AT_ONCE)
    yield hits.slice(from, from + RESCORED_AT_ONCE).map((hit) => entryOf(coverage, hit));
}

/**
 * The prints of one or more galleries that are most like a mark, with the chance that a stranger would score as high.
 * The mark takes any form that `compare` takes. Throws if it is not a fingerprint or has too few minutiae.
 */
export function search(mark: Exhibit, galleries: Galleries, options: SearchOptions = {}): SearchResult {
  const [settings, coverage] = [settingsOf(options), coverageOf(galleries, options.shard)];
  const examined = examineMark(mark, settings);
  const tasks = createTasks();
  tasks.loadMark(examined.print, queryOf(examined.print));
  const sieve = createSieve(coverage, settings.shortlist);
  for (const batch of sieve.batches) sieve.take(tasks.scan(batch));
  const scores = Array.from(groupsOf(sieve.hits(), coverage), (entries) => tasks.rescore(entries)).flat();
  return conclude(examined, coverage, sieve.hits(), scores, settings);
}

/** A view is sent to a worker with all the bytes behind it, which may be the whole gallery. */
const alone = (bytes: Uint8Array): Uint8Array =>
  bytes.length < bytes.buffer.byteLength ? handOver(new Uint8Array(bytes)) : bytes;

/** No more workers than one mark's search can keep busy. */
export function searchWorkers({ size }: Coverage, { shortlist }: Settings): TaskSource<EvidenceTasks> {
  const work = size + SCANS_A_MATCH * Math.min(size, shortlist);
  return { script, createTasks, maxWorkers: Math.max(1, Math.ceil(work / SCANS_A_WORKER)) };
}

/** Searches with workers that are already running, as for one of many marks. */
export async function searchOn(
  pool: Pool<EvidenceTasks>,
  examined: Examination,
  coverage: Coverage,
  settings: Settings & ParallelOptions,
): Promise<SearchResult> {
  const query = queryOf(examined.print);
  await Promise.all(pool.workers.map((worker) => worker.loadMark(examined.print, query)));
  const sieve = createSieve(coverage, settings.shortlist);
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
    settings.onProgress?.({ stage: "Searching", done, total: coverage.size });
  }
  const scores: number[] = [];
  for await (const some of pool.stream(groupsOf(sieve.hits(), coverage), (worker, entries) =>
    worker.rescore(entries.map(alone)),
  )) {
    scores.push(...some);
    settings.onProgress?.({ stage: "Matching the likest", done: scores.length, total: sieve.hits().length });
  }
  return conclude(examined, coverage, sieve.hits(), scores, settings);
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
