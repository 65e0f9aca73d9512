import script from "#worker/evidence";
import { openPool } from "../../bindings/pool.js";
import { requireInteger } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import type { ParallelOptions, Warning } from "../core/types.js";
import type { Reference } from "./reference/types.js";
import { type ExtractedPrint, extractSetAsync, type PrintSet } from "./sets.js";
import { createTasks, type PairBlock, type ScoredBlock } from "./tasks.js";

export interface AllPairsOptions extends ParallelOptions {
  /** With a reference, each pair also gets its likelihood ratio and its PRC. */
  reference?: Reference;
  /** Only part `index` of `count`, from 1. The parts do not overlap, and together they are the whole. */
  shard?: { index: number; count: number };
  onWarning(warning: Warning): void;
}

export interface ScoredPairs extends PairBlock, ScoredBlock {
  set: string;
  prints: readonly ExtractedPrint[];
}

/** About 20 ms of matching: long beside a message to a worker, and short beside the job. */
export const BLOCK_PAIRS = 400;

/** The pairs of `count` prints, in the order (0, 1), (0, 2), ..., (1, 2), ..., from place `from` up to `to`. */
function* blocksOfPairs(count: number, from: number, to: number): Generator<PairBlock> {
  let probe = 0;
  let gallery = 1 + from;
  for (let start = from; start < to; start += BLOCK_PAIRS) {
    const probes = new Int32Array(Math.min(BLOCK_PAIRS, to - start));
    const galleries = new Int32Array(probes.length);
    for (let k = 0; k < probes.length; k++, gallery++) {
      while (gallery >= count) gallery += ++probe + 1 - count;
      probes[k] = probe;
      galleries[k] = gallery;
    }
    yield { probes, galleries };
  }
}

/** Matches every pair within each set, on workers. The blocks come in order, and only a few are held at a time. */
export async function* scoreAllPairs(sets: readonly PrintSet[], options: AllPairsOptions): AsyncGenerator<ScoredPairs> {
  const { reference, shard = { index: 1, count: 1 }, onWarning, onProgress } = options;
  requireInteger("the shard's number", shard.index, {
    min: 1,
    max: requireInteger("the number of shards", shard.count, { min: 1 }),
  });
  const pool = openPool({ script, createTasks }, options);
  try {
    for (const set of sets) {
      const { prints, warnings } = await extractSetAsync(set, pool, options);
      for (const warning of warnings) onWarning(warning);
      if (prints.length < 2) {
        throw new RidgestatError(
          "too-little-data",
          `${set.name}: ${prints.length} of its prints can be used; a pair needs 2.`,
        );
      }
      const templates = prints.map(({ template }) => template);
      await Promise.all(pool.workers.map((worker) => worker.load(templates, reference)));
      const pairs = (prints.length * (prints.length - 1)) / 2;
      const [from, to] = [shard.index - 1, shard.index].map((part) => Math.floor((pairs * part) / shard.count));
      const blocks = blocksOfPairs(prints.length, from, to);
      let done = 0;
      for await (const block of pool.stream(blocks, async (worker, next) => ({
        ...next,
        ...(await worker.score(next)),
      }))) {
        done += block.scores.length;
        onProgress?.({ stage: `Matching ${set.name}`, done, total: to - from });
        yield { ...block, set: set.name, prints };
      }
    }
  } finally {
    pool.close();
  }
}
