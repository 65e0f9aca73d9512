import { once } from "node:events";
import { basename } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Warning } from "../../core/types.js";
import { type AllPairsOptions, type ScoredPairs, scoreAllPairs } from "../../evidence/all-pairs.js";
import { referenceWarnings } from "../../evidence/cautions.js";
import { referenceOf } from "../../evidence/reference/default.js";
import { type CsvCell, csvRow } from "../../io/tables/write.js";
import { streamOutput } from "../files.js";
import { command, runOptions } from "../flags.js";
import { printNote, printWarnings } from "../terminal.js";
import {
  FOLDER_HELP,
  folderSets,
  loadReference,
  type ReadingFlags,
  referenceOption,
  withReadingFlags,
} from "./inputs.js";

interface Flags extends ReadingFlags, Pick<AllPairsOptions, "shard"> {
  weigh?: boolean;
  reference?: string;
  out?: string;
}

const COLUMNS = ["database", "probe", "gallery", "genuine", "score", "minutiae"];

function parseShard(text: string): Flags["shard"] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Expected K/N with K from 1 to N, as in 3/8.");
  return { index, count };
}

const stem = (path: string): string => basename(path).replace(/(\.[a-z][a-z\d]*)+$/i, "");

function* rowsOf(
  { set, prints, probes, galleries, scores, log10Lrs, prcs }: ScoredPairs,
  stems: string[],
): Generator<CsvCell[]> {
  for (let k = 0; k < scores.length; k++) {
    const [probe, gallery] = [prints[probes[k]], prints[galleries[k]]];
    const minutiae = Math.min(probe.template.minutiae.length, gallery.template.minutiae.length);
    const row = [
      set,
      stems[probes[k]],
      stems[galleries[k]],
      Number(probe.finger === gallery.finger),
      scores[k],
      minutiae,
    ];
    yield log10Lrs && prcs ? [...row, Number(log10Lrs[k].toFixed(4)), Number(prcs[k].toPrecision(4))] : row;
  }
}

/** The output in pieces, as CSV or as one JSON value. Warnings are printed as they arise. */
async function* output(folders: string[], flags: Flags): AsyncGenerator<string> {
  const weighs = flags.weigh || flags.reference !== undefined;
  const reference = weighs ? referenceOf({ reference: loadReference(flags.reference) }) : undefined;
  const columns = weighs ? [...COLUMNS, "log10Lr", "prc"] : COLUMNS;
  const asJson = (row: CsvCell[]): string =>
    JSON.stringify(Object.fromEntries(columns.map((name, j) => [name, row[j]])));
  const warnings = reference ? referenceWarnings(reference) : [];
  const sets = folderSets(folders, flags, warnings);
  const onWarning = (warning: Warning): number => warnings.push(warning);
  let [printed, rows, piece] = [0, 0, flags.json ? '{"pairs":[' : csvRow(columns)];
  let named: { prints?: ScoredPairs["prints"]; stems: string[] } = { stems: [] };
  try {
    for await (const block of scoreAllPairs(sets, { ...runOptions(flags), reference, shard: flags.shard, onWarning })) {
      printWarnings(warnings.slice(printed));
      printed = warnings.length;
      if (named.prints !== block.prints)
        named = { prints: block.prints, stems: block.prints.map(({ name }) => stem(name)) };
      for (const row of rowsOf(block, named.stems))
        piece += flags.json ? `${rows++ > 0 ? "," : ""}${asJson(row)}` : csvRow(row);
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
  return withReadingFlags(command("score", "Score every pair of prints within each folder, as CSV"))
    .argument("<folders...>", FOLDER_HELP)
    .option("--weigh", "add each pair's log10 likelihood ratio and PRC")
    .addOption(referenceOption())
    .option("--shard <K/N>", "only the K-th of N equal parts of the pairs", parseShard)
    .option("--out <file>", "file to write (default: standard output)")
    .action(run);
}
