import type { Command } from "commander";
import { seal } from "../../core/digest.js";
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import type { Print, Warning } from "../../core/types.js";
import { buildSharing, pairStrangers } from "../../evidence/reference/build.js";
import { partText } from "../../evidence/reference/database/part.js";
import { recipeFacts, referenceTables } from "../../evidence/reference/tables.js";
import { type Reference, summariseReference, type Weighing } from "../../evidence/reference/types.js";
import { deliver } from "../deliver.js";
import { inputDigests, streamOutput, writeOutput } from "../files.js";
import { command, refuseFlags, reportOption, runOptions } from "../flags.js";
import { loadFolder, splitView } from "../inputs/prints.js";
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
import { keepOld, rebuildWarnings, recipeOf, replay } from "./recipe.js";
import { openStrangers, type StrangerFlags, withStrangerFlags } from "./strangers.js";

interface Flags extends StrangerFlags {
  rebuild?: string;
  out?: string;
  show?: string;
  name?: string;
  notForCasework?: string;
  ridgeEvidence?: boolean;
}

const FOR_BUILDING = ["out", "name", "notForCasework", "manifest", "names", "kind", "dpi", "ridges"] as const;

/** The prints of these names, read again for a report's pictures. */
export function printsNamed(
  names: readonly string[],
  sets: readonly FileSet[],
  flags: CollectionFlags,
): Map<string, Print> {
  return new Map(
    sets.flatMap(({ entries, dpi }) =>
      entries
        .filter(({ title }) => names.includes(title))
        .flatMap((entry) =>
          [...loadFolder([entry], { ...flags, dpi }, [])].map(({ print }) => [entry.title, print] as const),
        ),
    ),
  );
}

async function present(reference: Reference, flags: Flags, sets: readonly FileSet[] = []): Promise<void> {
  const figuresOf = ({ validation: { tippett, pav, ece, ...figures } }: Weighing): object => figures;
  const { ridges, strangers, validated, suspects, recipe, profile, warnings } = reference;
  const bounds = reference.calibration.bounds.at(-1);
  const result = {
    ...summariseReference(reference),
    ...figuresOf(reference),
    sets: reference.sets,
    bounds,
    ridges: ridges && { ...figuresOf(ridges), bounds: ridges.calibration.bounds.at(-1) },
    strangers,
    validated,
    profile,
    suspects,
    recipe,
    warnings,
  };
  const tables = referenceTables(reference).map(({ note, rows }) => `${note}\n\n${formatTable(rows)}`);
  await deliver(result, flags, {
    text: () => [...tables, formatTable(recipeFacts(reference))].join("\n\n"),
    report: ({ referenceReport }, options) =>
      referenceReport(reference, {
        ...options,
        prints: printsNamed(suspects?.flatMap(({ files }) => files) ?? [], sets, flags),
      }),
  });
}

/** With `old`, it is that reference again. */
async function build(folders: string[], flags: Flags, out: string, old?: Reference): Promise<void> {
  const { name, notForCasework, ridgeEvidence, shard } = flags;
  const warnings: Warning[] = [];
  const others = new Set(inputDigests().map(({ name }) => name));
  const files = listSets(folders, flags, warnings);
  const own = new Set([
    ...(flags.manifest ?? []),
    ...files.flatMap(({ entries }) => entries.map(({ path }) => splitView(path).path)),
  ]);
  const database = flags.strangers && (await openStrangers(flags, out, warnings));
  for (const { name } of inputDigests()) if (!own.has(name)) others.add(name);
  const options = { ...runOptions(flags), name, notForCasework, ridgeEvidence, strangers: database?.galleries };
  const sets = openSets(files, flags, warnings);
  if (shard && database) {
    const part = await pairStrangers(sets, { ...options, strangers: database.galleries }, database.sharing);
    writeOutput(out, partText(part));
    database.finish();
    const text = `Wrote shard ${shard.index} of ${shard.count} to ${out}. Give all the shards' files to --parts, in this command without --shard.`;
    const result = { shard, scored: part.scored, warnings };
    return deliver(result, flags, { text: () => text });
  }
  // The file is opened first, so that a path that cannot be written fails before the work and not after it.
  const reference = await streamOutput(out, async (write) => {
    const built = await buildSharing(sets, options, database?.sharing ?? {});
    const recipe = recipeOf(folders, flags, others);
    built.warnings = [...(old ? rebuildWarnings(old, recipe) : []), ...warnings, ...built.warnings];
    const sealed = seal({ ...built, recipe });
    write(`${JSON.stringify(sealed)}\n`);
    if (out === flags.rebuild) printNote(`Kept the old reference as ${keepOld(out)}`);
    return sealed;
  }).catch((error: unknown) => {
    // The files that were left out may be why too few remain.
    printWarnings(warnings);
    throw error;
  });
  database?.finish();
  await present(reference, flags, files);
  printNote(`Wrote ${out}`);
}

async function run(typed: string[], typedFlags: Flags, typedCommand: Command): Promise<void> {
  const { show, rebuild } = typedFlags;
  if (show !== undefined) {
    const reason = "is for building a reference, and --show only prints one.";
    refuseFlags(typedFlags, [...FOR_BUILDING, "strangers", "shard", "parts", "rebuild"], reason);
    if (typed.length > 0) throw new RidgestatError("invalid-option", `${typed[0]} ${reason}`);
    return present(loadReference(show) as Reference, typedFlags);
  }
  const old = loadReference(rebuild);
  const [folders, flags] = old
    ? replay<Flags>(rebuild as string, old, typedCommand, referenceCommand())
    : [typed, typedFlags];
  if (!flags.strangers) refuseFlags(flags, ["shard", "parts"], "is for the work of --strangers.");
  if (flags.shard)
    refuseFlags(flags, ["report", "savePlots"], "is for a whole reference, and --shard makes a part of one.");
  const { out = flags.shard ? undefined : rebuild } = flags;
  if (out === undefined)
    throw new RidgestatError(
      "invalid-option",
      "Give --out FILE to build a reference, or --show FILE to print a saved one.",
    );
  await build(folders, flags, out, old);
}

export function referenceCommand(): Command {
  const reference = command("reference", "Build and cross-validate a reference from prints of known fingers");
  return withStrangerFlags(withCollectionFlags(withReadingFlags(reference)))
    .argument("[folders...]", FOLDER_HELP)
    .option("--out <file>", "where to save it")
    .option("--name <text>", "what results call it (default: the sets' names)")
    .option("--not-for-casework <reason>", "have every result that uses it say so, and why")
    .addOption(ridgeEvidenceOption())
    .option("--rebuild <file>", "build a saved reference again from the files that it names, as after an upgrade")
    .option("--show <file>", "print the validation of a saved reference again, and how it was built")
    .addOption(reportOption())
    .action(run);
}
