import type { Command } from "commander";
import { formatTable } from "../../core/format.js";
import { isTemplate } from "../../core/template.js";
import type { Print, Warning } from "../../core/types.js";
import { requireVerbalScale } from "../../core/verbal.js";
import { compareAsync } from "../../evidence/compare.js";
import { comparisonFacts, lrStatement, NOT_A_POSTERIOR, prcStatement } from "../../evidence/statement.js";
import { deliver } from "../deliver.js";
import { command, parseNumber, reportOption, runOptions } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { loadPrint } from "../inputs/prints.js";
import { loadReference, type ReadingFlags, referenceOption, withReadingFlags } from "./inputs.js";

export interface CompareFlags extends ReadingFlags {
  reference?: string;
  markDpi?: number;
  printDpi?: number;
  level?: number;
  characteristic?: boolean;
  verbalScale?: string;
}

// A worker starts cold, and that takes longer than an image of fewer pixels than this does.
const LARGE_PIXELS = 1_000_000;
const isLarge = (print: Print): boolean => !isTemplate(print) && print.pixels.length > LARGE_PIXELS;

/** Compares the prints in two files, and delivers the result. */
export async function compareFiles(markPath: string, printPath: string, flags: CompareFlags): Promise<void> {
  const { dpi, markDpi = dpi, printDpi = dpi, ridges, level, characteristic } = flags;
  const reference = loadReference(flags.reference);
  const verbalScale = flags.verbalScale === undefined ? undefined : loadJson(flags.verbalScale, requireVerbalScale);
  const fileWarnings: Warning[] = [];
  const load = (path: string, resolution?: number): Print => {
    const file = loadPrint(path, { ...flags, dpi: resolution });
    fileWarnings.push(...file.warnings);
    return file.print;
  };
  const [mark, print] = [load(markPath, markDpi), load(printPath, printDpi)];
  const names = { mark: markPath, print: printPath };
  const result = await compareAsync(mark, print, {
    ...runOptions(flags),
    workers: flags.workers ?? ([mark, print].every(isLarge) ? undefined : 0),
    reference,
    markDpi,
    printDpi,
    ridges,
    level,
    characteristic,
    names,
  });
  result.warnings.push(...fileWarnings);
  await deliver(result, flags, {
    text: () =>
      [
        formatTable(comparisonFacts(result, verbalScale)),
        lrStatement(result),
        prcStatement(result),
        NOT_A_POSTERIOR,
      ].join("\n\n"),
    report: ({ comparisonReport }, options) =>
      comparisonReport(result, { ...options, mark, print, reference, verbalScale }),
  });
}

export function compareCommand(): Command {
  return withReadingFlags(command("compare", "Weigh the evidence that a mark and a print come from the same finger"))
    .argument("<mark>", "the questioned print: an image or a minutiae template")
    .argument("<print>", "the known print")
    .addOption(referenceOption())
    .option("--mark-dpi <number>", "resolution of the mark alone", parseNumber)
    .option("--print-dpi <number>", "resolution of the print alone", parseNumber)
    .option("--level <share>", "coverage of the intervals (default: 0.95)", parseNumber)
    .option("--no-characteristic", "skip telling characteristic minutiae from necessary ones")
    .option("--verbal-scale <file.json>", "the laboratory's own words for the strength of evidence")
    .addOption(reportOption())
    .action(compareFiles);
}
