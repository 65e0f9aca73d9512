import { RidgestatError } from "../../core/error.js";
import {
  each,
  finite,
  listOf,
  objectOf,
  oneOf,
  optional,
  parseSaved,
  satisfying,
  text,
  whole,
} from "../../core/shape.js";
import { sum } from "../../core/summary.js";
import { likest } from "../../search/shortlist.js";
import { requireAllShards, shardOrder } from "./coverage.js";
import { MOST_REREAD, rank, withoutRepeats } from "./rank.js";
import type { Findings, SearchResult } from "./types.js";

const KIND = { noun: "search", version: 1, makers: "search --json", remedy: "Search that shard again." };

/** Checks the saved result of a shard's search, and returns it. */
export function parseSearchPart(value: unknown): SearchResult & { part: Findings } {
  const result = parseSaved(value, KIND, (saved: SearchResult) => {
    const warnings = listOf(objectOf({ code: text, message: text }));
    const weighed = objectOf({
      name: text,
      score: finite,
      log10Lr: objectOf(each(["value", "lower", "upper"], finite)),
      prc: optional(objectOf(each(["value", "lower", "upper"], finite))),
      bounds: objectOf(each(["lower", "upper"], finite)),
      warnings,
    });
    const shortlist = listOf(objectOf({ likeness: finite, score: finite, weighed: optional(weighed) }));
    const part = objectOf({
      ...each(["query", "top"], whole),
      most: satisfying("a whole number or null", (most) => most === null || Number.isInteger(most)),
      first: optional(whole),
      shards: listOf(objectOf({ job: text, index: whole, count: whole }), 1),
      shortlist,
      reread: optional(shortlist),
      warnings,
    });
    const mark = objectOf({ name: text, minutiae: listOf(objectOf({})) });
    const fields = {
      version: oneOf(KIND.version),
      gallerySize: whole,
      level: finite,
      mark,
      reference: objectOf({ name: text }),
    };
    objectOf({ ...fields, part: optional(part) })(saved, "search");
  });
  if (result.part) return { ...result, part: result.part };
  throw new RidgestatError(
    "invalid-input",
    "This is the search of a whole gallery, not of a shard, so there is nothing to merge it with. Give several whole galleries to one search.",
  );
}

/**
 * Merges the searches of a gallery's shards into the result that one search of them all would give. Throws if a shard is
 * missing or repeated, or was searched with another mark, reference or option.
 */
export function mergeSearches(results: readonly SearchResult[]): SearchResult {
  if (!Array.isArray(results) || results.length === 0)
    throw new RidgestatError("invalid-input", "Expected a list with the search of each shard.");
  // The only shard of a job is its whole.
  if (results.length === 1 && results[0]?.format === "ridgestat-search" && !results[0].part) return results[0];
  const searches = results.map(parseSearchPart).sort((a, b) => shardOrder(a.part.shards[0], b.part.shards[0]));
  const parts = searches.map(({ part }) => part);
  const [{ query, top, most, first }] = parts;
  if (parts.some((part) => part.query !== query)) {
    const message =
      "These searches differ in their mark, their reference, an option or the version of ridgestat. Search every shard in the same way.";
    throw new RidgestatError("invalid-input", message);
  }
  const shards = requireAllShards(parts.flatMap((part) => part.shards));
  const shortlist = likest(
    parts.flatMap((part) => part.shortlist),
    most ?? Infinity,
  );
  const reread = likest(
    parts.flatMap((part) => part.reread ?? []),
    MOST_REREAD,
  );
  const warnings = withoutRepeats(parts.flatMap((part) => part.warnings));
  const gallerySize = sum(searches.map((search) => search.gallerySize));
  return rank({ query, top, most, first, shards, shortlist, reread, warnings }, { ...searches[0], gallerySize });
}
