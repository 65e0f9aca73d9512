import { type Command, InvalidArgumentError } from "commander";
import type { Warning } from "../../core/types.js";
import { requireVerbalScale } from "../../core/verbal.js";
import { defaultReference } from "../../evidence/reference/default.js";
import { withValidation } from "../../evidence/validate/carry.js";
import { parseCriteria } from "../../evidence/validate/criteria.js";
import { criteriaTable, dataSentence, figureTables, verdictSentence } from "../../evidence/validate/tables.js";
import type { ValidationImpression, ValidationResult, ValidationSet } from "../../evidence/validate/types.js";
import { validateAsync } from "../../evidence/validate/validate.js";
import { deliver } from "../deliver.js";
import { refuseOtherKind, writeOutput } from "../files.js";
import { command, parseNumber, reportOption, runOptions } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { printNote, printWarnings, summaryText } from "../terminal.js";
import {
  type CollectionFlags,
  type FileSet,
  FOLDER_HELP,
  listSets,
  openSets,
  withCollectionFlags,
} from "./collection.js";
import { loadReference, referenceOption, ridgeEvidenceOption, withReadingFlags } from "./inputs.js";
import { printsNamed } from "./reference.js";

interface Flags extends CollectionFlags {
  reference?: string;
  criteria?: string;
  verbalScale?: string;
  level?: number;
  ridgeEvidence?: boolean;
  strangerPairs?: number;
  otherPeople?: boolean;
  saveReference?: string;
}

const FAILED = 1;

function parsePairs(text: string): number {
  if (!/^(\d+|all)$/.test(text)) throw new InvalidArgumentError("Expected a whole number, or all.");
  return text === "all" ? Infinity : Number(text);
}

/** The sets, with the files that cannot be read too: those are refusals, and must count. */
function withEveryFile(files: readonly FileSet[], flags: Flags, warnings: Warning[]): ValidationSet[] {
  return openSets(files, flags, warnings).map((set, place) => {
    const unread = new Map(files[place].entries.map((entry) => [entry.title, entry]));
    function* prints(): Generator<ValidationImpression> {
      for (const impression of set.prints) {
        const { sensor, kind } = unread.get(impression.name as string) ?? {};
        unread.delete(impression.name as string);
        yield { ...impression, sensor, kind };
      }
      for (const [name, { finger = name, subject, role, impression, sensor, kind }] of unread)
        yield { name, finger, subject, role, impression, sensor, kind };
    }
    return { ...set, prints: prints() };
  });
}

function textOf(result: ValidationResult): string {
  const { criteria, reasons, criteriaTemplate } = result;
  const panels = [...figureTables(result), ...(criteria.length > 0 ? [criteriaTable(result)] : [])];
  const lines = Object.entries(criteriaTemplate ?? {}).map(
    ([name, limits]) => `  "${name}": ${JSON.stringify(limits)}`,
  );
  const offer = `To have it judged, set your own limits in a file like this, and pass it with --criteria:\n{\n${lines.join(",\n")}\n}`;
  return [
    summaryText({ sentences: [dataSentence(result)], panels }),
    ...(criteriaTemplate ? [offer] : []),
    [verdictSentence(result), ...reasons.map((reason) => `- ${reason}`)].join("\n"),
  ].join("\n\n");
}

async function run(folders: string[], flags: Flags): Promise<void> {
  const { level, ridgeEvidence, strangerPairs, otherPeople, saveReference } = flags;
  if (saveReference !== undefined) refuseOtherKind(saveReference, "reference");
  const criteria = flags.criteria === undefined ? undefined : loadJson(flags.criteria, parseCriteria);
  const verbalScale = flags.verbalScale === undefined ? undefined : loadJson(flags.verbalScale, requireVerbalScale);
  const reference = loadReference(flags.reference) ?? defaultReference();
  const warnings: Warning[] = [];
  const files = listSets(folders, flags, warnings);
  const options = { reference, criteria, verbalScale, level, ridgeEvidence, strangerPairs, otherPeople };
  const result = await validateAsync(withEveryFile(files, flags, warnings), { ...runOptions(flags), ...options }).catch(
    (error: unknown) => {
      printWarnings(warnings);
      throw error;
    },
  );
  // Nothing is left out of a validation.
  const reworded = warnings.map((one) => ({ ...one, message: one.message.replace(/^Left out /, "Refused ") }));
  result.warnings = [...reworded, ...result.warnings.filter(({ message }) => !message.endsWith("could not be read."))];
  if (result.passed === false) process.exitCode = FAILED;
  const pictured = [
    ...result.worst.flatMap(({ mark, print }) => [mark, print]),
    ...result.suspects.flatMap((one) => one.files),
  ];
  await deliver(result, flags, {
    text: () => textOf(result),
    report: ({ validationReport }, given) =>
      validationReport(result, { ...given, prints: printsNamed(pictured, files, flags) }),
  });
  if (saveReference === undefined) return;
  writeOutput(saveReference, `${JSON.stringify(withValidation(reference, result))}\n`);
  printNote(`Wrote ${saveReference}`);
}

export function validateCommand(): Command {
  const validate = command("validate", "Validate the method on prints of known fingers, against your own criteria");
  return withCollectionFlags(withReadingFlags(validate))
    .argument("[folders...]", FOLDER_HELP)
    .addOption(referenceOption())
    .option(
      "--criteria <file.json>",
      'the limits to meet, as in {"cllr": {"max": 0.2}}; if one is not met, it exits with 1',
    )
    .option("--level <number>", "coverage of the intervals (default: 0.95)", parseNumber)
    .option("--verbal-scale <file.json>", "the laboratory's own words for the strength of evidence")
    .addOption(ridgeEvidenceOption())
    .option(
      "--stranger-pairs <count>",
      "about how many pairs of different fingers to compare, or all (default: 20000)",
      parsePairs,
    )
    .option("--other-people", "declare that people who share a name with the reference's are other people")
    .option("--save-reference <file>", "write a copy of the reference that carries this validation")
    .addOption(reportOption())
    .action(run);
}
