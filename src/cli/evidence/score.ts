import { once } from "node:events";
import type { Command } from "commander";
import type { Warning } from "../../core/types.js";
import { type ScoredPairs, scoreAllPairs } from "../../evidence/collections/all-pairs.js";
import type { Shard } from "../../evidence/collections/shards.js";
import { settingsOf } from "../../evidence/compare.js";
import { referenceWarnings } from "../../evidence/state/cautions.js";
import { type CsvCell, csvRow } from "../../io/tables/write.js";
import { MATCHER_VERSION } from "../../match/match.js";
import { streamOutput } from "../files.js";
import { command, shortTaskOptions } from "../flags.js";
import { printNote, printWarnings } from "../terminal.js";
import {
  type CollectionFlags,
  type FileSet,
  FOLDER_HELP,
  listSets,
  openSets,
  withCollectionFlags,
} from "./collection.js";
import {
  loadReference,
  parseShard,
  referenceOption,
  ridgeEvidenceOption,
  shortDigest,
  withReadingFlags,
} from "./inputs.js";

interface Flags extends CollectionFlags {
  shard?: Shard;
  weigh?: boolean;
  ridgeEvidence?: boolean;
  reference?: string;
  out?: string;
}

const COLUMNS = ["database", "probe", "gallery", "genuine", "score", "minutiae"];

interface Naming {
  /** What the table calls each print, by its title in messages. */
  names: Map<string, string>;
  withSubjects: boolean;
  shard?: Shard;
}

/** A path without its extension, unless two files would then share it. */
function namesOf(sets: readonly FileSet[]): Map<string, string> {
  return new Map(
    sets.flatMap(({ entries }) => {
      const distinct = new Set(entries.map(({ name }) => name)).size === entries.length;
      return entries.map(({ title, name, file }): [string, string] => [title, distinct ? name : file]);
    }),
  );
}

/** As in 3of8:9f2c41:101760: the part, a digest that all parts of one job share, and the pairs of all parts. */
function shardMark({ index, count }: Shard, { prints, total }: ScoredPairs, names: Naming["names"]): string {
  const job = shortDigest([MATCHER_VERSION, ...prints.map(({ name }) => names.get(name) as string)]);
  return `${index}of${count}:${job}:${total}`;
}

function createRowMaker({ names, withSubjects, shard }: Naming): (block: ScoredPairs) => Generator<CsvCell[]> {
  let marked: { prints?: ScoredPairs["prints"]; mark?: string } = {};
  return function* (block) {
    const { set, prints, probes, galleries, scores, log10Lrs, prcs, conclusive } = block;
    if (shard && marked.prints !== prints) marked = { prints, mark: shardMark(shard, block, names) };
    for (let k = 0; k < scores.length; k++) {
      const [probe, gallery] = [prints[probes[k]], prints[galleries[k]]];
      const minutiae = Math.min(probe.template.minutiae.length, gallery.template.minutiae.length);
      const genuine = Number(probe.finger === gallery.finger);
      const row = [set, names.get(probe.name), names.get(gallery.name), genuine, scores[k], minutiae];
      if (log10Lrs && prcs) row.push(Number(log10Lrs[k].toFixed(4)), Number(prcs[k].toPrecision(4)));
      // A finger of no named person is a person of its own.
      if (withSubjects) row.push(...[probe, gallery].map(({ subject, finger }) => subject ?? `finger ${finger}`));
      if (conclusive) row.push(conclusive[k]);
      if (shard) row.push(marked.mark);
      yield row;
    }
  };
}

/** The output in pieces, as CSV or as one JSON value. Warnings are printed as they arise. */
async function* output(folders: string[], flags: Flags): AsyncGenerator<string> {
  const { shard, ridgeEvidence } = flags;
  const weighs = flags.weigh || flags.reference !== undefined;
  const settings = weighs ? settingsOf({ reference: loadReference(flags.reference), seed: flags.seed }) : undefined;
  const warnings = settings ? referenceWarnings(settings.reference) : [];
  const files = listSets(folders, flags, warnings);
  const withSubjects = files.some(({ entries }) => entries.some(({ subject }) => subject !== undefined));
  const columns = [
    ...COLUMNS,
    ...(weighs ? ["log10Lr", "prc"] : []),
    ...(withSubjects ? ["probeSubject", "gallerySubject"] : []),
    ...(weighs ? ["conclusive"] : []),
    ...(shard ? ["shard"] : []),
  ];
  const asJson = (row: CsvCell[]): string =>
    JSON.stringify(Object.fromEntries(columns.map((name, j) => [name, name === "conclusive" ? row[j] === 1 : row[j]])));
  const rowsOf = createRowMaker({ names: namesOf(files), withSubjects, shard });
  const sets = openSets(files, flags, warnings);
  const onWarning = (warning: Warning): number => warnings.push(warning);
  let [printed, rows, piece] = [0, 0, flags.json ? '{"pairs":[' : csvRow(columns)];
  try {
    for await (const block of scoreAllPairs(sets, {
      ...shortTaskOptions(flags),
      settings,
      ridgeEvidence,
      shard,
      onWarning,
    })) {
      printWarnings(warnings.slice(printed));
      printed = warnings.length;
      for (const row of rowsOf(block)) piece += flags.json ? `${rows++ > 0 ? "," : ""}${asJson(row)}` : csvRow(row);
      yield piece;
      piece = "";
    }
  } finally {
    printWarnings(warnings.slice(printed));
  }
  yield flags.json ? `${piece}],"warnings":${JSON.stringify(warnings)}}\n` : piece;
}

async function run(folders: string[], flags: Flags): Promise<void> {
  if (flags.out === undefined) {
    for await (const piece of output(folders, flags))
      if (!process.stdout.write(piece)) await once(process.stdout, "drain");
    return;
  }
  await streamOutput(flags.out, async (write) => {
    for await (const piece of output(folders, flags)) write(piece);
  });
  printNote(`Wrote ${flags.out}`);
}

export function scoreCommand(): Command {
  return withCollectionFlags(withReadingFlags(command("score", "Score every pair of prints within each set, as CSV")))
    .argument("[folders...]", FOLDER_HELP)
    .option(
      "--weigh",
      "add each pair's log10 likelihood ratio, PRC and whether it is conclusive, as compare gives them",
    )
    .addOption(ridgeEvidenceOption())
    .addOption(referenceOption())
    .option("--shard <K/N>", "only the K-th of N equal parts of the pairs", parseShard)
    .option("--out <file>", "file to write (default: standard output)")
    .action(run);
}
