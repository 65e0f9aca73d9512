// The flags that name a saved case, or say what its report is headed with.
import { type Command, Option } from "commander";
import type { Case, CaseDetails, FileDigest } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import { requireVerbalScale, type VerbalScale } from "../../core/verbal.js";
import { inputDigests } from "../files.js";
import { wantsReport } from "../flags.js";
import { loadJson } from "../inputs/json.js";

export interface CaseFlags extends Omit<CaseDetails, "number"> {
  case?: string;
  caseNumber?: string;
  appendix?: boolean;
}

const OF_THE_REPORT = [
  "caseNumber",
  "examiner",
  "verifier",
  "population",
  "markExhibit",
  "printExhibit",
  "date",
  "notes",
  "appendix",
];
// Every other flag would change an analysis that the case has settled.
const BESIDE_A_CASE = [
  "case",
  "json",
  "workers",
  "reference",
  "verbalScale",
  "report",
  "savePlots",
  "saveCase",
  "sensitivity",
  ...OF_THE_REPORT,
];

const givenOptions = (command: Command): Command["options"] =>
  command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === "cli");

function requireReport(command: Command): void {
  const idle = givenOptions(command).find((option) => OF_THE_REPORT.includes(option.attributeName()));
  if (idle && !wantsReport(command.opts()) && command.opts().saveCase === undefined)
    throw new RidgestatError("invalid-option", `${idle.long} only changes the report. Add --report FILE.html.`);
}

/** `isOfPair` adds those that only the report of one mark and one print has. */
export function withCaseFlags(command: Command, isOfPair = true): Command {
  command
    .option("--case <file>", "repeat a saved case, in place of the files")
    .option("--case-number <text>", "for the report: the case's number")
    .option("--examiner <text>", "for the report: the examiner's name")
    .option("--verifier <text>", "for the report: who checked the work")
    .option("--population <text>", "for the report: the relevant population, in your own words")
    .option("--date <text>", "for the report: its date (default: today)")
    .option("--notes <text>", "for the report: the examiner's notes")
    .hook("preAction", requireReport);
  if (!isOfPair) return command;
  return command
    .option("--mark-exhibit <text>", "for the report: the mark's exhibit number or label")
    .option("--print-exhibit <text>", "for the report: the print's")
    .option("--appendix", "for the report: add every minutia, every step and the reference's validation");
}

export const verbalScaleOption = (): Option =>
  new Option("--verbal-scale <file.json>", "the laboratory's own words for the strength of evidence");

export const loadVerbalScale = ({ verbalScale }: { verbalScale?: string }): VerbalScale | undefined =>
  verbalScale === undefined ? undefined : loadJson(verbalScale, requireVerbalScale);

/** Throws if the command line says anything that a case says for itself. */
export function refuseBesideCase(command: Command): void {
  const flag = givenOptions(command).find((option) => !BESIDE_A_CASE.includes(option.attributeName()));
  const extra = command.args[0] ?? flag?.long;
  if (extra === undefined) return;
  const message = `${extra} cannot go with --case, which holds its own prints and options. To change them, open the case in the web page.`;
  throw new RidgestatError("invalid-option", message);
}

/** The details that were given. */
export function detailsOf({
  caseNumber,
  examiner,
  verifier,
  population,
  markExhibit,
  printExhibit,
  date,
  notes,
}: CaseFlags): CaseDetails {
  const all = { number: caseNumber, examiner, verifier, population, markExhibit, printExhibit, date, notes };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** A case with the details that were given, and with any verbal scale that was loaded in place of its own. */
export function headedBy(flags: CaseFlags & { verbalScale?: string }, held: Case, verbalScale?: VerbalScale): Case {
  const scale = verbalScale && { verbalScale, verbalScaleName: flags.verbalScale };
  return { ...held, ...scale, details: { ...held.details, ...detailsOf(flags) } };
}

/** The file that --reference named, once it has been read. */
export const referenceFileOf = ({ reference }: { reference?: string }): FileDigest | undefined =>
  inputDigests().find(({ name }) => name === reference);

/** The flags that bear on the result. */
export const withoutCaseFlags = <Flags extends CaseFlags>(flags: Flags): Flags =>
  Object.fromEntries(Object.entries(flags).filter(([name]) => !OF_THE_REPORT.includes(name))) as Flags;
