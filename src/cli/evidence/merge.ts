import type { Command } from "commander";
import { RidgestatError } from "../../core/error.js";
import { listOf, objectOf, parseSaved, text } from "../../core/shape.js";
import { type Duplicates, mergeDuplicates, parseDuplicates } from "../../evidence/search/duplicates/result.js";
import { mergeSearches, parseSearchPart } from "../../evidence/search/merge.js";
import type { SearchResult } from "../../evidence/search/types.js";
import { command, refuseFlags, reportOption } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { deliverDuplicates } from "./gallery.js";
import {
  deliverSearch,
  deliverSearches,
  type MarkSearch,
  OUT_HELP,
  type OutputFlags,
  type Searches,
} from "./search-output.js";

const KIND = { noun: "searches", version: 1, makers: "search --json", remedy: "Search that shard again." };

/** The only shard of a job is its whole, and has no `part`. */
function parseShard(value: unknown, isAlone: boolean): SearchResult | Searches {
  const check = (result: unknown): SearchResult =>
    isAlone ? mergeSearches([result as SearchResult]) : parseSearchPart(result);
  if ((value as Searches | null)?.format !== "ridgestat-searches") return check(value);
  return parseSaved(value, KIND, (saved: Searches) => {
    const warnings = listOf(objectOf({ code: text, message: text }));
    objectOf({ searches: listOf(objectOf({ name: text }), 1), warnings })(saved, "searches");
    if (!isAlone) for (const { result } of saved.searches) if (result) check(result);
  });
}

function mergeMarks(shards: readonly Searches[]): MarkSearch[] {
  return shards[0].searches.map((mark, place): MarkSearch => {
    const own = shards.map(({ searches }) => searches[place]);
    const mated = own.every(({ mated }) => mated !== undefined) ? own.some(({ mated }) => mated) : undefined;
    const results = own.flatMap(({ result }) => result ?? []);
    return { ...mark, mated, result: results.length > 0 ? mergeSearches(results) : undefined };
  });
}

const isOfDuplicates = (value: unknown): value is Duplicates =>
  (value as Duplicates | null)?.format === "ridgestat-duplicates";

async function run(paths: string[], flags: OutputFlags): Promise<void> {
  const saved = paths.map((path) =>
    loadJson(path, (value) => (isOfDuplicates(value) ? parseDuplicates(value) : parseShard(value, paths.length === 1))),
  );
  if (saved.some(isOfDuplicates)) {
    refuseFlags(flags, ["report", "savePlots", "out"], "is for searches.");
    return deliverDuplicates(mergeDuplicates(saved as Duplicates[]), flags);
  }
  const shards = saved as (SearchResult | Searches)[];
  const marksOf = (shard: SearchResult | Searches): string =>
    "searches" in shard ? JSON.stringify(shard.searches.map(({ name }) => name)) : "";
  const other = shards.findIndex((shard) => marksOf(shard) !== marksOf(shards[0]));
  if (other >= 0)
    throw new RidgestatError("invalid-input", `${paths[other]} and ${paths[0]} are searches for different marks.`);
  if (!("searches" in shards[0])) return deliverSearch(mergeSearches(shards as SearchResult[]), flags);
  refuseFlags(flags, ["report"], "is for one mark.");
  const batches = shards as Searches[];
  // What a shard said of its own candidates and of the missing shards does not hold for the whole.
  const ofSearches = new Set(
    batches[0].searches.flatMap(({ result }) => result?.warnings ?? []).map(({ code }) => code),
  );
  await deliverSearches(
    mergeMarks(batches),
    batches[0].warnings.filter(({ code }) => !ofSearches.has(code)),
    flags,
  );
}

export function mergeCommand(): Command {
  return command("merge", "Merge the searches of a gallery's shards into the result for the whole")
    .argument("<searches...>", "what search, or gallery --duplicates, gave with --json for each shard")
    .option("--out <file.csv>", OUT_HELP)
    .addOption(reportOption())
    .action(run);
}
