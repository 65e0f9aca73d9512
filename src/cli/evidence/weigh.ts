import type { Command } from "commander";
import { readCase, writeCase } from "../../case/file.js";
import { weighOpenedCase } from "../../case/people.js";
import type { CaseOptions } from "../../case/reference.js";
import type { Case } from "../../case/types.js";
import { formatTable } from "../../core/format.js";
import { naming } from "../../core/naming.js";
import { ranked } from "../../core/severity.js";
import type { VerbalScale } from "../../core/verbal.js";
import type { WeighResult } from "../../evidence/person/types.js";
import {
  findingFigures,
  findingWords,
  likeliestWords,
  narrowingStatement,
  RATIO_EXPLAINED,
} from "../../evidence/person/wording.js";
import { NOT_A_POSTERIOR } from "../../evidence/state/wording.js";
import { deliver } from "../deliver.js";
import { readInput, writeOutput } from "../files.js";
import { command, parseNumber, reportOption, runOptions } from "../flags.js";
import { printNote } from "../terminal.js";
import {
  type CaseFlags,
  headedBy,
  loadVerbalScale,
  referenceFileOf,
  refuseBesideCase,
  verbalScaleOption,
  withCaseFlags,
} from "./case-flags.js";
import { withCollectionFlags } from "./collection.js";
import { loadReference, referenceOption, withReadingFlags } from "./inputs.js";
import { loadCase, type PeopleFlags } from "./people.js";
import { applyStatements, repeatable, type StatementFlags, withStatementFlags } from "./statements.js";

interface WeighFlags extends PeopleFlags, StatementFlags, CaseFlags {
  reference?: string;
  level?: number;
  verbalScale?: string;
  saveCase?: string;
}

function weighingText({ people }: WeighResult, scale?: VerbalScale): string {
  const tables = people.map(({ name, marks, combined }) => {
    const rows = [
      ["Mark", "Likelihood ratio", "In words", "Likeliest finger", "The examiner's conclusion"],
      ...marks.map((mark) => [
        mark.name,
        findingFigures(mark),
        mark.conclusive ? findingWords(mark, scale) : "",
        likeliestWords(mark) ?? "",
        mark.examinerConclusion ?? "",
      ]),
      ...combined.map((one) => [
        `${one.group}, combined`,
        findingFigures(one),
        one.conclusive ? findingWords(one, scale) : "",
      ]),
    ];
    const isUsed = (column: number): boolean => rows.slice(1).some((row) => row[column]);
    return `${name}\n${formatTable(rows.map((row) => row.filter((_, column) => isUsed(column)))).replace(/^/gm, "  ")}`;
  });
  const narrowed = people[0].marks.flatMap(({ name, narrowedTo }) =>
    narrowedTo ? `${name}: ${narrowingStatement(narrowedTo)}` : [],
  );
  return [...tables, ...(narrowed.length > 0 ? [narrowed.join("\n")] : []), RATIO_EXPLAINED, NOT_A_POSTERIOR].join(
    "\n\n",
  );
}

async function weighFiles(paths: string[], flags: WeighFlags, options: CaseOptions): Promise<[Case, WeighResult]> {
  const { marks, people, contents, warnings } = loadCase(paths, flags);
  applyStatements(marks, people, flags);
  const held = { marks, people, options: { seed: flags.seed, level: flags.level } };
  const result = await weighOpenedCase(
    held,
    { ...options, ...runOptions(flags) },
    (exhibit) => contents.get(exhibit) ?? "",
  );
  return [held, { ...result, warnings: ranked([...warnings, ...result.warnings]) }];
}

async function repeatCase(path: string, flags: WeighFlags, options: CaseOptions): Promise<[Case, WeighResult]> {
  const bytes = readInput(path);
  const held = naming(path, () => readCase(bytes));
  return [held, await weighOpenedCase(held, { ...options, ...runOptions(flags) })];
}

async function run(paths: string[], flags: WeighFlags, own: Command): Promise<void> {
  if (flags.case !== undefined) refuseBesideCase(own);
  const options = { reference: loadReference(flags.reference), referenceFile: referenceFileOf(flags) };
  const scale = loadVerbalScale(flags);
  const [read, result] = await (flags.case === undefined
    ? weighFiles(paths, flags, options)
    : repeatCase(flags.case, flags, options));
  const held = headedBy(flags, read, scale);
  await deliver(result, flags, {
    text: () => weighingText(result, held.verbalScale),
    report: ({ weighingReport }) => weighingReport(held, result, options),
  });
  if (read.saved?.weighing && !result.warnings.some(({ code }) => code === "case-differs"))
    printNote("This is the result that was saved in the case.");
  if (flags.saveCase === undefined) return;
  writeOutput(flags.saveCase, writeCase(held, { ...options, weighing: result }));
  printNote(`Wrote ${flags.saveCase}`);
}

export function weighCommand(): Command {
  const weigh = command("weigh", "Weigh the evidence that a person left the marks, with any finger")
    .argument("[marks...]", "the questioned marks: images, minutiae templates or folders of them")
    .option(
      "--person <path>",
      "a ten-print card, a folder of prints, or a subject of the manifest; NAME=PATH names the person",
      repeatable,
    );
  withStatementFlags(weigh);
  withCollectionFlags(withReadingFlags(weigh))
    .option("--mark-dpi <number>", "resolution of the marks alone", parseNumber)
    .option("--print-dpi <number>", "resolution of the people's prints alone", parseNumber)
    .addOption(referenceOption())
    .option("--level <share>", "coverage of the intervals (default: 0.95)", parseNumber)
    .addOption(verbalScaleOption())
    .addOption(reportOption())
    .option("--save-case <file>", "also write a case file, which holds every mark and print and opens in the web page");
  return withCaseFlags(weigh, false).action(run);
}
