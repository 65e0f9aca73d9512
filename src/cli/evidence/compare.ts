import type { Command } from "commander";
import { compareCase } from "../../case/compare.js";
import { readCase } from "../../case/file.js";
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import { naming } from "../../core/naming.js";
import { isTemplate } from "../../core/template.js";
import type { VerbalScale } from "../../core/verbal.js";
import { type Comparison, compareAsync } from "../../evidence/compare.js";
import { sensitivitySentences } from "../../evidence/mark/wording.js";
import {
  CHARACTERISTIC_FACT,
  comparisonFacts,
  headline,
  lrStatement,
  NO_CONCLUSION,
  NOT_A_POSTERIOR,
  prcStatement,
  reasonsAgainst,
  shortFigure,
  WHY_NO_CONCLUSION,
} from "../../evidence/state/wording.js";
import type { PrintFile } from "../../io/prints/read.js";
import { deliver } from "../deliver.js";
import { readInput } from "../files.js";
import { command, parseNumber, reportOption, runOptions, wantsReport } from "../flags.js";
import { printNote } from "../terminal.js";
import {
  type CaseFlags,
  detailsOf,
  headedBy,
  loadVerbalScale,
  referenceFileOf,
  refuseBesideCase,
  verbalScaleOption,
  withCaseFlags,
  withoutCaseFlags,
} from "./case-flags.js";
import { type ExhibitFlags, loadExhibit, withExhibitFlags } from "./exhibits.js";
import { loadReference, referenceOption, ridgeEvidenceOption, withReadingFlags } from "./inputs.js";

export interface CompareFlags extends ExhibitFlags, CaseFlags {
  reference?: string;
  level?: number;
  characteristic?: boolean;
  ridgeEvidence?: boolean;
  sensitivity?: boolean;
  verbalScale?: string;
}

// A worker starts cold, and that takes longer than an image of fewer pixels than this does.
const LARGE_PIXELS = 1_000_000;
const isLarge = ({ print }: PrintFile): boolean => !isTemplate(print) && print.pixels.length > LARGE_PIXELS;

function comparisonText(result: Comparison, scale: VerbalScale | undefined): string {
  const facts = formatTable(comparisonFacts(result, scale).filter(([name]) => name !== CHARACTERISTIC_FACT));
  const markup = result.sensitivity ? [sensitivitySentences(result, scale).join(" ")] : [];
  const ratio = `${lrStatement(result)} So the likelihood ratio is ${shortFigure(result)}.`;
  const parts = result.conclusive
    ? [headline(result, scale), ratio, facts, prcStatement(result), ...markup, NOT_A_POSTERIOR]
    : [`${NO_CONCLUSION}. ${reasonsAgainst(result).join("\n\n")}`, WHY_NO_CONCLUSION, facts];
  return parts.join("\n\n");
}

/** Compares the prints in two files, and delivers the result. */
export async function compareFiles(markPath: string, printPath: string, flags: CompareFlags): Promise<void> {
  const { ridges, level, characteristic, ridgeEvidence, markMirror, printMirror } = flags;
  const reference = loadReference(flags.reference);
  const verbalScale = loadVerbalScale(flags);
  const names = { mark: markPath, print: printPath };
  const [mark, print] = [loadExhibit("mark", markPath, flags), loadExhibit("print", printPath, flags)];
  // The plain text shows neither the characteristic minutiae nor the map of the ridges, and no figure rests on them.
  const showsAll = flags.json === true || wantsReport(flags);
  const result = await compareAsync(mark.file, print.file, {
    ...runOptions(flags),
    workers: flags.workers ?? ([mark.file, print.file].every(isLarge) ? undefined : 0),
    ...mark.options,
    ...print.options,
    reference,
    markMirror,
    printMirror,
    ridges,
    level,
    characteristic: showsAll && characteristic,
    grid: showsAll,
    ridgeEvidence,
    sensitivity: flags.sensitivity || wantsReport(flags),
    names,
  });
  await deliver(result, withoutCaseFlags(flags), {
    text: () => comparisonText(result, verbalScale),
    report: ({ comparisonReport }, options) =>
      comparisonReport(result, {
        ...options,
        ...mark.options,
        ...print.options,
        mark: mark.file,
        print: print.file,
        names,
        reference,
        verbalScale,
        verbalScaleName: flags.verbalScale,
        details: detailsOf(flags),
        appendix: flags.appendix,
      }),
  });
}

/** Weighs a saved case again, and says whether that gave the saved result. */
async function repeatCase(path: string, flags: CompareFlags): Promise<void> {
  const [bytes, reference] = [readInput(path), loadReference(flags.reference)];
  const read = naming(path, () => readCase(bytes));
  const held = headedBy(flags, read, loadVerbalScale(flags));
  const result = naming(path, () => compareCase(held, { reference, sensitivity: flags.sensitivity }));
  await deliver(result, flags, {
    text: () => comparisonText(result, held.verbalScale),
    report: ({ caseReport }) =>
      caseReport(held, result, { reference, referenceFile: referenceFileOf(flags), appendix: flags.appendix }),
  });
  if (read.saved?.result && !result.warnings.some(({ code }) => code === "case-differs"))
    printNote("This is the result that was saved in the case.");
}

function run(mark: string | undefined, print: string | undefined, flags: CompareFlags, own: Command): Promise<void> {
  if (flags.case !== undefined) {
    refuseBesideCase(own);
    return repeatCase(flags.case, flags);
  }
  if (mark !== undefined && print !== undefined) return compareFiles(mark, print, flags);
  const message = `the ${mark === undefined ? "mark and the print are" : "print is"} missing. Give two files, as in "compare mark.png print.png", or a saved case with --case.`;
  throw new RidgestatError("invalid-option", message);
}

export function compareCommand(): Command {
  const compare = command("compare", "Weigh the evidence that a mark and a print come from the same finger")
    .argument("[mark]", "the questioned print: an image or a minutiae template")
    .argument("[print]", "the known print");
  withExhibitFlags(withReadingFlags(compare))
    .addOption(referenceOption())
    .option("--level <share>", "coverage of the intervals (default: 0.95)", parseNumber)
    .option("--no-characteristic", "leave out of --json and the report which minutiae are characteristic")
    .addOption(ridgeEvidenceOption())
    .option("--sensitivity", "also say how much rests on the markup of the mark, as a report always does")
    .addOption(verbalScaleOption())
    .addOption(reportOption());
  return withCaseFlags(compare).action(run);
}
