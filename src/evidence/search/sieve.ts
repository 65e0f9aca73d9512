// One pass over a gallery: the batches that are still to be scanned, the likest prints so far, and then their scores.
import type { Template } from "../../core/types.js";
import { damaged, readEntry, readIndex } from "../../search/gallery.js";
import type { Effort } from "../../search/query.js";
import { type Batch, type Hit, likest } from "../../search/shortlist.js";
import type { Coverage } from "./coverage.js";
import type { Rescoring, SearchTasks } from "./tasks.js";

// About 3 MB: long beside a message to a worker, and small beside the memory.
const BATCH_PRINTS = 4096;
// About 10 ms of matching.
const RESCORED_AT_ONCE = 64;

export interface Scored extends Hit {
  score: number;
}

/** It looks for the `most` prints that are likest to any of some readings of the mark. */
export interface Pass {
  stage: string;
  marks: Template[];
  effort: Effort;
  most: number;
  /** The matcher may stop after the first so many, if they are enough. */
  early?: { count: number; isEnough(scored: Scored[]): boolean };
}

export interface Sieve {
  batches: Iterable<Batch>;
  /** Takes the results of the batches, in their order. */
  take(result: ReturnType<SearchTasks["scan"]>): void;
  /** One or two rounds of groups for the matcher. All the scores of a round must be taken before the next is asked for. */
  rounds: Iterable<Iterable<Rescoring[]>>;
  takeScores(scores: readonly number[]): void;
  scored: Scored[];
}

export const entryOf = ({ blocks }: Coverage, { block, span }: Hit): Uint8Array => readEntry(blocks[block], span);

export function createSieve(coverage: Coverage, { most, early }: Pass): Sieve {
  const { blocks } = coverage;
  const scored: Scored[] = [];
  let hits: Hit[] = [];
  function* batches(): Generator<Batch> {
    for (let next = 0; next < blocks.length; ) {
      const batch: Batch = { first: next, blocks: [], most, floor: hits[most - 1]?.likeness ?? -Infinity };
      for (let prints = 0; next < blocks.length && prints < BATCH_PRINTS; prints += blocks[next++].count) {
        const { reader: _reader, ...head } = blocks[next];
        batch.blocks.push({ head, index: readIndex(blocks[next]) });
      }
      yield batch;
    }
  }
  function* groupsOf(some: readonly Hit[]): Generator<Rescoring[]> {
    for (let from = 0; from < some.length; from += RESCORED_AT_ONCE)
      yield some.slice(from, from + RESCORED_AT_ONCE).map((hit) => ({ entry: entryOf(coverage, hit), mark: hit.mark }));
  }
  function* rounds(): Generator<Iterable<Rescoring[]>> {
    yield groupsOf(hits.slice(0, early?.count));
    if (scored.length < hits.length && !early?.isEnough(scored)) yield groupsOf(hits.slice(scored.length));
  }
  return {
    batches: batches(),
    take(result) {
      if ("damaged" in result) throw damaged(blocks[result.damaged].reader, blocks[result.damaged].offset);
      if (result.length > 0) hits = likest(hits.concat(result), most);
    },
    rounds: rounds(),
    takeScores(scores) {
      for (const score of scores) scored.push({ ...hits[scored.length], score });
    },
    scored,
  };
}
