// From pairs of prints that agree to the names that may share a finger.
import { RidgestatError } from "../../../core/error.js";
import { isConclusive, type RankedWarning, ranked } from "../../../core/severity.js";
import { each, finite, listOf, objectOf, optional, parseSaved, text, whole } from "../../../core/shape.js";
import type { Warning } from "../../../core/types.js";
import type { JobShard } from "../../../search/blocks.js";
import { missingShards, requireAllShards } from "../coverage.js";
import type { PrintName } from "../keep.js";
import { chanceAmong, LEAST_CHANCE, STANDS_OUT, withoutRepeats } from "../rank.js";

/** Two names whose prints agree. */
export interface Duplicate {
  /** The two prints that agree best, the earlier first. */
  prints: [PrintName, PrintName];
  score: number;
  /** The chance that two given strangers score as high, as `compare` gives it. */
  prc: number;
  /** The chance that some two strangers in a gallery of this size do. It is never put under 0.001. */
  chance: number;
  /** How many pairs of their prints agree. */
  pairs: number;
  /** What is known against the two prints. */
  warnings: Warning[];
}

/** The fingers that a gallery holds under two names. Each list has the clearest first. */
export interface Duplicates {
  format: "ridgestat-duplicates";
  version: 1;
  gallerySize: number;
  /** Those whose `chance` is at most 0.01, with nothing grave against their prints. */
  duplicates: Duplicate[];
  /** Weaker pairs, which would stand out in a search for one of them. A large gallery has some of these by chance. */
  possible: Duplicate[];
  /** False if there is reason to think the lists wrong or incomplete. The first warnings then give it. */
  conclusive: boolean;
  warnings: RankedWarning[];
  /** Present while shards are missing: what `mergeDuplicates` needs. */
  part?: Part;
}

interface Part {
  /** A digest of the reference and the matcher, which all shards share. */
  query: number;
  shards: JobShard[];
}

const ownerOf = ({ name, finger, subject }: PrintName): string =>
  JSON.stringify((finger ?? subject) === undefined ? name : [subject, finger]);

type Agreeing = Omit<Duplicate, "chance">;

const keyOf = ({ prints }: Agreeing): string => JSON.stringify(prints);
const clearestFirst = (a: Agreeing, b: Agreeing): number =>
  a.prc - b.prc || b.score - a.score || (keyOf(a) < keyOf(b) ? -1 : 1);

/** One entry for each two names, however many impressions each has. */
function folded(found: readonly Agreeing[]): Agreeing[] {
  const byOwners = new Map<string, Agreeing>();
  for (const pair of [...found].sort(clearestFirst)) {
    const key = pair.prints.map(ownerOf).sort().join();
    const best = byOwners.get(key);
    byOwners.set(key, best ? { ...best, pairs: best.pairs + pair.pairs } : pair);
  }
  return [...byOwners.values()];
}

export function duplicatesOf(
  found: readonly Agreeing[],
  gallerySize: number,
  part: Part,
  noticed: Warning[],
): Duplicates {
  const tries = (gallerySize * (gallerySize - 1)) / 2;
  const all = folded(found).map(({ prints, score, prc, pairs, warnings }) => {
    return { prints, score, prc, chance: Math.max(LEAST_CHANCE, chanceAmong(tries, prc)), pairs, warnings };
  });
  const isClear = ({ chance, warnings }: Duplicate): boolean => chance <= STANDS_OUT && isConclusive(warnings);
  const missing = missingShards(part.shards);
  const message = `Only part of the gallery was checked: its shards ${missing} are missing. Check every shard, and merge the results.`;
  const warnings = ranked([
    ...(missing ? [{ code: "shard-missing", message, severity: "grave" as const }] : []),
    ...noticed,
  ]);
  return {
    ...{ format: "ridgestat-duplicates", version: 1, gallerySize },
    duplicates: all.filter(isClear),
    possible: all.filter((pair) => !isClear(pair)),
    ...{ conclusive: isConclusive(warnings), warnings },
    ...(missing && { part }),
  };
}

const KIND = {
  noun: "duplicates",
  version: 1,
  makers: "gallery --duplicates --json",
  remedy: "Check that shard again.",
};

/** Checks the saved result of a shard, and returns it. */
export function parseDuplicates(value: unknown): Duplicates {
  return parseSaved(value, KIND, (saved: Duplicates) => {
    const warnings = listOf(objectOf({ code: text, message: text }));
    const prints = listOf(objectOf({ name: text }), 2, 2);
    const pairs = listOf(objectOf({ prints, ...each(["score", "prc"], finite), pairs: whole, warnings }));
    const part = objectOf({ query: whole, shards: listOf(objectOf({ job: text, index: whole, count: whole }), 1) });
    objectOf({ gallerySize: whole, duplicates: pairs, possible: pairs, warnings, part: optional(part) })(
      saved,
      "duplicates",
    );
  });
}

/** Merges what `findDuplicates` gave for each shard into the result for the whole. Throws if one is missing or repeated. */
export function mergeDuplicates(results: readonly Duplicates[]): Duplicates {
  if (!Array.isArray(results) || results.length === 0)
    throw new RidgestatError("invalid-input", "Expected a list with the result of each shard.");
  const checked = results.map(parseDuplicates);
  const [{ gallerySize, part }] = checked;
  // The only shard of a job is its whole.
  if (checked.length === 1 && !part) return checked[0];
  if (
    !part ||
    checked.some(
      (other) =>
        other.part?.query !== part.query ||
        other.part.shards[0].job !== part.shards[0].job ||
        other.part.shards[0].count !== part.shards[0].count,
    )
  ) {
    const message =
      "These are not shards of one check: they differ in their gallery, their reference, their number of shards or the version of ridgestat.";
    throw new RidgestatError("invalid-input", message);
  }
  const shards = requireAllShards(checked.flatMap((other) => other.part?.shards ?? []));
  const warnings = withoutRepeats(checked.flatMap((other) => other.warnings)).filter(
    ({ code }) => code !== "shard-missing",
  );
  const found = checked.flatMap(({ duplicates, possible }) => [...duplicates, ...possible]);
  return duplicatesOf(found, gallerySize, { ...part, shards }, warnings);
}
