import { createHash } from "node:crypto";
import type { Command } from "commander";
import { seal } from "../../core/digest.js";
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import type { Print, Warning } from "../../core/types.js";
import { VERSION } from "../../core/version.js";
import { buildReferenceAsync } from "../../evidence/reference/build.js";
import { recipeFacts, referenceTables } from "../../evidence/reference/tables.js";
import { type Recipe, type Reference, summariseReference, type Weighing } from "../../evidence/reference/types.js";
import { deliver } from "../deliver.js";
import { inputDigests, streamOutput } from "../files.js";
import { command, refuseFlags, reportOption, runOptions } from "../flags.js";
import { loadFolder } from "../inputs/prints.js";
import { printNote, printWarnings } from "../terminal.js";
import {
  type CollectionFlags,
  type FileSet,
  FOLDER_HELP,
  listSets,
  openSets,
  withCollectionFlags,
} from "./collection.js";
import { loadReference, ridgeEvidenceOption, withReadingFlags } from "./inputs.js";

interface Flags extends CollectionFlags {
  out?: string;
  show?: string;
  name?: string;
  notForCasework?: string;
  ridgeEvidence?: boolean;
}

function recipeOf(inputs: string[], flags: Flags): Recipe {
  const {
    json: _json,
    workers: _workers,
    report: _report,
    savePlots: _plots,
    out: _out,
    ridgeEvidence,
    ...rest
  } = flags;
  const options = { ...rest, ...(ridgeEvidence === false && { noRidgeEvidence: true }) };
  const digests = inputDigests().map(({ sha256 }) => sha256);
  const sha256 = createHash("sha256").update(digests.sort().join("\n")).digest("hex");
  return { program: VERSION, inputs, options, files: { count: digests.length, sha256 } };
}

/** The prints that the audit named, read again for the report's pictures. */
function suspectPrints({ suspects = [] }: Reference, sets: readonly FileSet[], flags: Flags): Map<string, Print> {
  const named = new Set(suspects.flatMap(({ files }) => files));
  return new Map(
    sets.flatMap(({ entries, dpi }) =>
      entries
        .filter(({ title }) => named.has(title))
        .flatMap((entry) =>
          [...loadFolder([entry], { ...flags, dpi }, [])].map(({ print }) => [entry.title, print] as const),
        ),
    ),
  );
}

async function present(reference: Reference, flags: Flags, sets: readonly FileSet[] = []): Promise<void> {
  const figuresOf = ({ validation: { tippett, pav, ece, ...figures } }: Weighing): object => figures;
  const { ridges, suspects, recipe, profile, warnings } = reference;
  const bounds = reference.calibration.bounds.at(-1);
  const result = {
    ...summariseReference(reference),
    ...figuresOf(reference),
    sets: reference.sets,
    bounds,
    ridges: ridges && { ...figuresOf(ridges), bounds: ridges.calibration.bounds.at(-1) },
    profile,
    suspects,
    recipe,
    warnings,
  };
  const tables = referenceTables(reference).map(({ note, rows }) => `${note}\n\n${formatTable(rows)}`);
  await deliver(result, flags, {
    text: () => [...tables, formatTable(recipeFacts(reference))].join("\n\n"),
    report: ({ referenceReport }, options) =>
      referenceReport(reference, { ...options, prints: suspectPrints(reference, sets, flags) }),
  });
}

async function run(folders: string[], flags: Flags): Promise<void> {
  const { out, show, name, notForCasework, ridgeEvidence } = flags;
  if (show !== undefined) {
    const reason = "is for building a reference, and --show only prints one.";
    refuseFlags(flags, ["out", "name", "notForCasework", "manifest", "names", "kind", "dpi", "ridges"], reason);
    if (folders.length > 0) throw new RidgestatError("invalid-option", `${folders[0]} ${reason}`);
    return present(loadReference(show) as Reference, flags);
  }
  if (out === undefined)
    throw new RidgestatError(
      "invalid-option",
      "Give --out FILE to build a reference, or --show FILE to print a saved one.",
    );
  const fileWarnings: Warning[] = [];
  const files = listSets(folders, flags, fileWarnings);
  // The file is opened first, so that a path that cannot be written fails before the work and not after it.
  const reference = await streamOutput(out, async (write) => {
    const sets = openSets(files, flags, fileWarnings);
    const built = await buildReferenceAsync(sets, { ...runOptions(flags), name, notForCasework, ridgeEvidence });
    built.warnings = [...fileWarnings, ...built.warnings];
    const sealed = seal({ ...built, recipe: recipeOf(folders, flags) });
    write(`${JSON.stringify(sealed)}\n`);
    return sealed;
  }).catch((error: unknown) => {
    // The files that were left out may be why too few remain.
    printWarnings(fileWarnings);
    throw error;
  });
  await present(reference, flags, files);
  printNote(`Wrote ${out}`);
}

export function referenceCommand(): Command {
  const reference = command("reference", "Build and validate a reference from prints of known fingers");
  return withCollectionFlags(withReadingFlags(reference))
    .argument("[folders...]", FOLDER_HELP)
    .option("--out <file>", "where to save it")
    .option("--name <text>", "what results call it (default: the sets' names)")
    .option("--not-for-casework <reason>", "have every result that uses it say so, and why")
    .addOption(ridgeEvidenceOption())
    .option("--show <file>", "print the validation of a saved reference again, and how it was built")
    .addOption(reportOption())
    .action(run);
}
