import script from "#worker/evidence";
import { openPool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import { sum } from "../../core/summary.js";
import type { ParallelOptions, Warning } from "../../core/types.js";
import { createAudit } from "../reference/audit.js";
import type { Settings } from "../stages.js";
import { createTasks, type PairBlock, type WeighedBlock } from "../tasks.js";
import { arePaired } from "./labels.js";
import { type ExtractedPrint, extractSetAsync, type PrintSet } from "./sets.js";
import { rangeOf, requireShard, type Shard } from "./shards.js";

export interface AllPairsOptions extends ParallelOptions {
  /** With these, each pair is compared as `compare` would, and not only scored. */
  settings?: Settings;
  /** False scores two images by their minutiae alone. */
  ridgeEvidence?: boolean;
  shard?: Shard;
  onWarning(warning: Warning): void;
}

export interface ScoredPairs extends PairBlock, Partial<WeighedBlock> {
  scores: Float64Array;
  set: string;
  prints: readonly ExtractedPrint[];
  /** How many pairs the set has, in all shards together. */
  total: number;
}

/** About 20 ms of matching: long beside a message to a worker, and short beside the job. */
export const BLOCK_PAIRS = 400;

const ROLE_ORDER = ["mark", undefined, "print"];

/** Prints with the marks first and those that are only prints last, and how many of the later ones each is paired with. */
function arrange(unordered: readonly ExtractedPrint[]): { prints: ExtractedPrint[]; partners: number[] } {
  const prints = ROLE_ORDER.flatMap((wanted) => unordered.filter(({ role }) => role === wanted));
  const partners = prints.map(() => 0);
  const laterCopies = new Map<string, number>();
  for (let i = prints.length - 1, later = 0; i >= 0; i--) {
    const { role, finger, impression } = prints[i];
    const original = JSON.stringify([finger, impression]);
    const copies = laterCopies.get(original) ?? 0;
    if (role !== "print") partners[i] = later - copies;
    if (role === "mark") continue;
    later++;
    if (impression !== undefined) laterCopies.set(original, copies + 1);
  }
  return { prints, partners };
}

/** The pairs in the order (0, 1), (0, 2), ..., (1, 2), ..., from place `from` up to `to`. */
function* blocksOfPairs(
  { prints, partners }: ReturnType<typeof arrange>,
  from: number,
  to: number,
): Generator<PairBlock> {
  let [probes, galleries]: number[][] = [[], []];
  for (let probe = 0, place = 0; place < to; probe++) {
    if (partners[probe] === 0 || place + partners[probe] <= from) {
      place += partners[probe];
      continue;
    }
    for (let gallery = probe + 1; gallery < prints.length && place < to; gallery++) {
      if (!arePaired(prints[probe], prints[gallery]) || place++ < from) continue;
      galleries.push(gallery);
      if (probes.push(probe) < BLOCK_PAIRS && place < to) continue;
      yield { probes: Int32Array.from(probes), galleries: Int32Array.from(galleries) };
      [probes, galleries] = [[], []];
    }
  }
}

/** Matches every pair within each set, on workers, and audits the labels. The blocks come in order, and only a few are held at a time. */
export async function* scoreAllPairs(sets: readonly PrintSet[], options: AllPairsOptions): AsyncGenerator<ScoredPairs> {
  const { settings } = options;
  const ridgeEvidence = options.ridgeEvidence !== false && (!settings || settings.reference.ridges !== undefined);
  const { shard = { index: 1, count: 1 }, onWarning, onProgress } = options;
  requireShard(shard);
  const pool = openPool({ script, createTasks }, options);
  try {
    for (const set of sets) {
      const extracted = await extractSetAsync(set, pool, { ...options, ridgeEvidence });
      for (const warning of extracted.warnings) onWarning(warning);
      const arranged = arrange(extracted.prints);
      const [{ prints }, pairs] = [arranged, sum(arranged.partners)];
      if (pairs === 0) {
        const need = prints.length < 2 ? "2" : "a mark and a print that is not its original";
        throw new RidgestatError(
          "too-little-data",
          `${set.name}: ${prints.length} of its prints can be used; a pair needs ${need}.`,
        );
      }
      const examined = prints.map((print) => print.examined);
      await Promise.all(pool.workers.map((worker) => worker.load(examined, settings)));
      const [from, to] = rangeOf(shard, pairs);
      const blocks = blocksOfPairs(arranged, from, to);
      const audit = createAudit(set.name, prints, { complete: shard.count === 1 });
      let done = 0;
      for await (const block of pool.stream(blocks, async (worker, next) => ({
        ...next,
        ...(await (settings ? worker.weigh(next) : worker.score(next))),
      }))) {
        done += block.scores.length;
        onProgress?.({ stage: `Matching ${set.name}`, done, total: to - from });
        for (const [k, score] of block.minutiaScores.entries()) audit.add(block.probes[k], block.galleries[k], score);
        yield { ...block, set: set.name, prints, total: pairs };
      }
      for (const warning of audit.finish().warnings) onWarning(warning);
    }
  } finally {
    pool.close();
  }
}
