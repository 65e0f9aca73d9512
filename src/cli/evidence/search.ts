import type { Command } from "commander";
import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import type { Examination } from "../../evidence/examine/examine.js";
import { examineMark, settingsOf } from "../../evidence/search/conduct.js";
import { type Coverage, coverageOf, missingShards } from "../../evidence/search/coverage.js";
import { searchOn, searchWorkers } from "../../evidence/search/search.js";
import type { SearchOptions } from "../../evidence/search/types.js";
import { createTasks } from "../../evidence/tasks.js";
import { labelOf } from "../../search/entry.js";
import { packedPrints } from "../../search/prints.js";
import { command, parseCount, parseNumber, refuseFlags, reportOption, runOptions, wantsReport } from "../flags.js";
import { isFolder } from "../inputs/folders.js";
import { loadPrint } from "../inputs/prints.js";
import { printNote, showProgress } from "../terminal.js";
import {
  type CollectionFlags,
  describeFiles,
  listSets,
  splitDpi,
  withCollectionFlags,
  withoutRole,
} from "./collection.js";
import { type ExhibitFlags, loadExhibit, withExhibitFlags } from "./exhibits.js";
import { galleryFile } from "./gallery-files.js";
import { loadReference, parseShard, referenceOption, withReadingFlags } from "./inputs.js";
import {
  deliverSearch,
  deliverSearches,
  isSameFinger,
  type MarkSearch,
  OUT_HELP,
  type OutputFlags,
  refusePartialTable,
} from "./search-output.js";

interface Flags
  extends CollectionFlags,
    ExhibitFlags,
    OutputFlags,
    Pick<SearchOptions, "top" | "shortlist" | "level" | "shard"> {
  reference?: string;
}

function optionsOf(flags: Flags): SearchOptions {
  const { top, shortlist, level, shard, ridges, channel, markMirror, seed } = flags;
  return { top, shortlist, level, shard, ridges, channel, markMirror, seed, reference: loadReference(flags.reference) };
}

async function searchOne(argument: string, coverage: Coverage, flags: Flags): Promise<void> {
  refuseFlags(flags, ["names", "kind"], "is for a folder of marks.");
  const { path, dpi = flags.dpi } = splitDpi(argument);
  const { file, options } = loadExhibit("mark", path, { ...flags, dpi });
  // A shard's search keeps what the report of the merged result will draw.
  const details = wantsReport(flags) || missingShards(coverage.shards) !== undefined;
  const settings = { ...settingsOf({ ...optionsOf(flags), ...options, name: path, details }), ...runOptions(flags) };
  const source = searchWorkers(coverage, settings);
  // One worker alone would only add its start.
  const workers = flags.workers ?? (source.maxWorkers === 1 ? 0 : undefined);
  const result = await withPool(source, { ...settings, workers }, (pool) =>
    searchOn(pool, examineMark(file, settings), coverage, settings),
  );
  await deliverSearch(result, flags, file);
}

/** Says of each mark whether the gallery holds its finger, if the marks' names can be taken at their word. */
function findMates(marks: MarkSearch[], { blocks }: Coverage, isStated: boolean): void {
  if (marks.some(({ finger }) => finger === undefined)) return;
  const byFinger = new Map<string | undefined, MarkSearch[]>();
  for (const mark of marks) if (!byFinger.get(mark.finger)?.push(mark)) byFinger.set(mark.finger, [mark]);
  const mated = new Set<MarkSearch>();
  for (const { entry } of packedPrints(blocks)) {
    const label = labelOf(entry);
    for (const mark of byFinger.get(label.finger) ?? []) if (isSameFinger(mark, label)) mated.add(mark);
  }
  if (isStated || mated.size > 0) for (const mark of marks) mark.mated = mated.has(mark);
}

async function searchMany(inputs: string[], coverage: Coverage, flags: Flags): Promise<void> {
  refuseFlags(flags, ["report", "savePlots", "markRoi", "markMinutiae", "inside"], "is for one mark.");
  const warnings: Warning[] = [];
  const sets = listSets(inputs, { ...flags, dpi: flags.markDpi ?? flags.dpi }, warnings, { anyName: true });
  for (const set of sets) printNote(describeFiles(set));
  const entries = withoutRole(sets, "print", "Only marks are searched for.", warnings);
  const marks: MarkSearch[] = entries.map(({ title, finger, subject }) => ({ name: title, finger, subject }));
  const isPartial = missingShards(coverage.shards) !== undefined;
  findMates(marks, coverage, isPartial || flags.manifest !== undefined || flags.names !== undefined);
  if (flags.out !== undefined && marks[0].mated === undefined) {
    const message =
      "No mark has the name of an enrolled finger, so the table cannot say which candidates are mates. For roc, name the fingers alike in enrol and in search, with --manifest or --names.";
    warnings.push({ code: "mates-unknown", message });
  }
  const settings = settingsOf(optionsOf(flags));
  await withPool({ script, createTasks }, runOptions(flags), async (pool) => {
    for (const [place, entry] of entries.entries()) {
      showProgress({ stage: "Searching for marks", done: place, total: entries.length });
      const own = { ...settings, name: entry.title, dpi: entry.dpi };
      let examined: Examination;
      try {
        examined = examineMark(loadPrint(entry.path, { ...flags, dpi: entry.dpi }), own);
      } catch (error) {
        if (!(error instanceof RidgestatError) || error.code === "invalid-option") throw error;
        warnings.push({ code: "file-skipped", message: `Left out ${error.message}` });
        continue;
      }
      marks[place].result = await searchOn(pool, examined, coverage, own);
    }
  });
  await deliverSearches(marks, warnings, flags);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const marks = paths.splice(0, flags.manifest ? 0 : 1);
  if (paths.length === 0)
    throw new RidgestatError("invalid-option", "No gallery was given. Name the mark, and then one or more galleries.");
  const coverage = coverageOf(paths.map(galleryFile), flags.shard);
  refusePartialTable(flags, missingShards(coverage.shards) !== undefined);
  if (flags.manifest || isFolder(splitDpi(marks[0]).path)) await searchMany(marks, coverage, flags);
  else await searchOne(marks[0], coverage, flags);
}

export function searchCommand(): Command {
  const search = command("search", "Find the prints of a gallery that are most like a mark");
  return withCollectionFlags(withExhibitFlags(withReadingFlags(search), ["mark"]))
    .usage("[options] <mark> <galleries...>")
    .argument(
      "<paths...>",
      "an image, a template or a folder of marks (or give --manifest), and then galleries from enrol",
    )
    .option("--top <count>", "candidates to give (default: 10)", parseCount)
    .option(
      "--shortlist <count>",
      "prints for the matcher to score, or all (default: the likest 300, or 1,500 if none stands out)",
      (text) => (text === "all" ? Infinity : parseCount(text)),
    )
    .addOption(referenceOption())
    .option("--level <share>", "coverage of the intervals (default: 0.95)", parseNumber)
    .option("--shard <K/N>", "only the K-th of N parts of the galleries, for merge", parseShard)
    .option("--out <file.csv>", OUT_HELP)
    .addOption(reportOption())
    .action(run);
}
