import script from "#worker/evidence";
import { withPool } from "../../../../bindings/pool.js";
import { checksum } from "../../../../bindings/search/scan.js";
import { RidgestatError } from "../../../core/error.js";
import { formatCount } from "../../../core/format.js";
import { named } from "../../../core/naming.js";
import { ranked } from "../../../core/severity.js";
import type { ParallelOptions, Warning } from "../../../core/types.js";
import { MATCHER_VERSION } from "../../../match/match.js";
import { joinBytes, type PackedPrint } from "../../../search/blocks.js";
import { decodeEntry, labelOf } from "../../../search/entry.js";
import type { GallerySource } from "../../../search/gallery.js";
import { packedPrints } from "../../../search/prints.js";
import { RECORD_BYTES } from "../../../search/records.js";
import type { Shard } from "../../collections/shards.js";
import { referenceOf } from "../../reference/default.js";
import type { Reference } from "../../reference/types.js";
import { isCopy, referenceWarnings, unlikenessWarnings } from "../../state/cautions.js";
import { createTasks } from "../../tasks.js";
import { examinedEntry } from "../candidate.js";
import { coverageOf, missingShards, splitShard } from "../coverage.js";
import { nameOf, type PrintName } from "../keep.js";
import { STANDS_OUT } from "../rank.js";
import { type FoundPair, pairsOf, type Roll } from "./pairs.js";
import { type Duplicates, duplicatesOf } from "./result.js";

/** The options of `findDuplicates`. */
export interface DuplicateOptions {
  reference?: Reference;
  /** Does only this part of the work, for `mergeDuplicates`. Every part needs the whole gallery. */
  shard?: Shard;
}

type Galleries = GallerySource | readonly GallerySource[];

// About a tenth of a second of work.
const PRINTS_AT_ONCE = 16;

function startsOf(parts: readonly Uint8Array[]): number[] {
  const starts = [0];
  for (const { length } of parts) starts.push(starts[starts.length - 1] + length);
  return starts;
}

/** A number for each different key, and -1 for none. */
function numbered(keys: readonly (string | undefined)[]): number[] {
  const numbers = new Map(keys.map((key, place) => [key, key === undefined ? -1 : place]));
  return keys.map((key) => numbers.get(key) as number);
}

function rollOf(prints: readonly PackedPrint[], names: readonly PrintName[], { correspondence }: Reference): Roll {
  const [records, entries] = [prints.map((print) => print.records), prints.map((print) => print.entry)];
  const { population: _population, ...strangers } = correspondence;
  return {
    counts: Uint8Array.from(records, ({ length }) => length / RECORD_BYTES),
    ...{ records: joinBytes(records), recordStarts: startsOf(records) },
    ...{ entries: joinBytes(entries), entryStarts: startsOf(entries) },
    fingers: numbered(names.map(({ finger, subject }) => finger && JSON.stringify([subject, finger]))),
    people: numbered(names.map(({ name, subject }) => JSON.stringify(subject ?? [name]))),
    strangers,
    mostPrc: STANDS_OUT / prints.length,
  };
}

/** The prints to search for, and what makes the result of their pairs. */
function plan(
  galleries: Galleries,
  options: DuplicateOptions,
): { roll: Roll; places: number[]; conclude(found: FoundPair[]): Duplicates } {
  const [reference, coverage] = [referenceOf(options), coverageOf(galleries)];
  const missing = missingShards(coverage.shards);
  if (missing) {
    const message = `The gallery lacks its shards ${missing}, and a finger may be in any two of them. Give all of them.`;
    throw new RidgestatError("invalid-input", message);
  }
  const shard = splitShard(coverage.blocks, options.shard ?? { index: 1, count: 1 });
  const prints = [...packedPrints(coverage.blocks)];
  const names = prints.map(({ entry }) => nameOf(labelOf(entry)));
  const roll = rollOf(prints, names, reference);

  function warningsOf(places: readonly number[]): Warning[] {
    const [a, b] = places.map((place) => examinedEntry(decodeEntry(prints[place].entry)));
    const copy: Warning = { code: "identical-prints", message: "They are copies of one impression.", severity: "note" };
    const own = [a, b].flatMap(({ print, warnings }, k) => [
      ...named(names[places[k]].name, unlikenessWarnings(print, "print", reference)),
      ...warnings,
    ]);
    return ranked([...own, ...(isCopy(a.print, b.print) ? [copy] : [])]);
  }

  function conclude(found: FoundPair[]): Duplicates {
    const pairs = found.map(({ places: [a, b], score, prc }) => {
      return {
        prints: [names[a], names[b]] as [PrintName, PrintName],
        score,
        prc,
        pairs: 1,
        warnings: warningsOf([a, b]),
      };
    });
    const query = checksum(
      new TextEncoder().encode(JSON.stringify([MATCHER_VERSION, roll.strangers.tail?.coefficients])),
    );
    const warnings = [...coverage.warnings, ...referenceWarnings(reference)];
    const { pairs: checked } = roll.strangers.sample;
    if ((prints.length * (prints.length - 1)) / 2 > STANDS_OUT * checked) {
      const message = `The chances rest on a model, since the reference cannot check an agreement that is rarer than 1 in ${formatCount(checked)}.`;
      warnings.push({ code: "prc-extrapolated", message });
    }
    return duplicatesOf(pairs, prints.length, { query, shards: [shard] }, warnings);
  }
  // A later print has more before it, so the shards take turns.
  return { roll, places: [...prints.keys()].filter((place) => place % shard.count === shard.index - 1), conclude };
}

/**
 * Finds the fingers that one or more galleries hold under two names. Prints that were enrolled as one finger, or as one
 * person with no finger given, have one name.
 */
export function findDuplicates(galleries: Galleries, options: DuplicateOptions = {}): Duplicates {
  const { roll, places, conclude } = plan(galleries, options);
  return conclude(places.flatMap((place) => pairsOf(roll, place)));
}

/** The same as `findDuplicates`, on workers. */
export async function findDuplicatesAsync(
  galleries: Galleries,
  options: DuplicateOptions & ParallelOptions = {},
): Promise<Duplicates> {
  const { roll, places, conclude } = plan(galleries, options);
  // Each group has early prints and late ones, so that progress is steady.
  const count = Math.ceil(places.length / PRINTS_AT_ONCE);
  const groups = Array.from({ length: count }, (): number[] => []);
  for (const [k, place] of places.entries()) groups[k % count].push(place);
  return withPool({ script, createTasks, maxWorkers: Math.max(1, count) }, options, async (pool) => {
    await Promise.all(pool.workers.map((worker) => worker.loadRoll(roll)));
    return conclude(
      (await pool.map("Looking for duplicates", groups, (worker, some) => worker.findPairs(some))).flat(),
    );
  });
}
