import type { Command } from "commander";
import { RidgestatError } from "../../core/error.js";
import { formatCount, formatCounted, formatTable } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import type { Shard } from "../../evidence/collections/shards.js";
import { findDuplicatesAsync } from "../../evidence/search/duplicates/find.js";
import type { Duplicate, Duplicates } from "../../evidence/search/duplicates/result.js";
import { type GalleryListing, listGallery, planRemoval, type Removal } from "../../evidence/search/keep.js";
import { formatChance } from "../../evidence/search/wording.js";
import { NO_CONCLUSION, reasonsAgainst } from "../../evidence/state/wording.js";
import { deliver } from "../deliver.js";
import { type CommonFlags, command, refuseFlags, runOptions } from "../flags.js";
import { galleryFile, galleryRewrite, withGalleryLock } from "./gallery-files.js";
import { loadReference, parseShard, referenceOption } from "./inputs.js";

interface Flags extends CommonFlags {
  remove?: string[];
  duplicates?: boolean;
  shard?: Shard;
  reference?: string;
}

function listingText(path: string, { gallerySize, fingers, subjects, shard, prints }: GalleryListing): string {
  const whose = [fingers && formatCounted(fingers, "finger"), subjects && formatCounted(subjects, "person", "people")];
  const holds = [formatCounted(gallerySize, "print"), ...whose.filter(Boolean)].join(", of ");
  const part = shard ? ` It is shard ${shard.index} of ${shard.count}.` : "";
  const rows = prints.map(({ name, finger = "", subject = "", minutiae, dpi, warnings }) => {
    return [name, finger, subject, String(minutiae), String(dpi), warnings.map(({ code }) => code).join(", ")];
  });
  const table = formatTable([["Print", "Finger", "Person", "Minutiae", "dpi", "Warnings"], ...rows]);
  return `${gallerySize > 0 ? `${table}\n\n` : ""}${path} holds ${holds}. None is damaged.${part}`;
}

function pairTable(pairs: readonly Duplicate[]): string {
  const rows = pairs.map(({ prints: [a, b], score, pairs: count, chance, warnings }) => {
    const codes = [...new Set(warnings.map(({ code }) => code))].join(", ");
    return [a.name, b.name, score.toFixed(1), formatCount(count), formatChance(chance), codes];
  });
  return formatTable([
    ["Print", "Agrees with", "Score", "Pairs", "Chance of any two strangers as high", "Warnings"],
    ...rows,
  ]);
}

export function deliverDuplicates(result: Duplicates, flags: CommonFlags): Promise<void> {
  const { gallerySize, duplicates, possible, conclusive } = result;
  const found =
    duplicates.length > 0
      ? formatCounted(duplicates.length, "pair of names shares", "pairs of names share")
      : "No two names clearly share";
  const parts = [
    conclusive
      ? `${found} a finger, among ${formatCounted(gallerySize, "print")}.`
      : `${NO_CONCLUSION}. ${reasonsAgainst(result).join(" ")}`,
    duplicates.length > 0 && pairTable(duplicates),
    possible.length > 0 && `These agree less clearly, and some may do so by chance:\n\n${pairTable(possible)}`,
  ];
  return deliver(result, flags, { text: () => parts.filter(Boolean).join("\n\n") });
}

async function remove(path: string, names: string[], flags: Flags): Promise<void> {
  const warnings: Warning[] = [];
  let removal!: Removal;
  // Taking the lock would make the folder of a path that was mistyped.
  galleryFile(path).close();
  await withGalleryLock(path, async () =>
    galleryRewrite(
      path,
      warnings,
    )((gallery) => {
      const plan = planRemoval(gallery, names);
      removal = plan.removal;
      return plan.pieces;
    }),
  );
  const { removed, gallerySize } = removal;
  const summary = `Erased ${formatCounted(removed.length, "print")}. ${path} now holds ${formatCounted(gallerySize, "print")}.`;
  await deliver({ ...removal, warnings: [...warnings, ...removal.warnings] }, flags, {
    text: () => [...removed.map(({ name }) => name), summary].join("\n"),
  });
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.duplicates) {
    refuseFlags(flags, ["remove"], "and --duplicates are separate runs.");
    const options = { ...runOptions(flags), shard: flags.shard, reference: loadReference(flags.reference) };
    return deliverDuplicates(await findDuplicatesAsync(paths.map(galleryFile), options), flags);
  }
  refuseFlags(flags, ["shard", "reference"], "is for --duplicates.");
  if (paths.length > 1) {
    const message = `${formatCount(paths.length)} files were given; only --duplicates takes more than one. For several names, give --remove once for each.`;
    throw new RidgestatError("invalid-option", message);
  }
  if (flags.remove) return remove(paths[0], flags.remove, flags);
  const listing = listGallery(galleryFile(paths[0]));
  await deliver(listing, flags, { text: () => listingText(paths[0], listing) });
}

export function galleryCommand(): Command {
  return command("gallery", "List and check a gallery, erase prints from it, or find one finger under two names")
    .argument("<galleries...>", "a file from enrol; --duplicates takes several")
    .option(
      "--remove <name>",
      "erase a print, a finger or a person; say which as in subject=7,finger=2 (repeatable)",
      (name, names: string[] = []) => [...names, name],
    )
    .option("--duplicates", "find the fingers that are enrolled under two names")
    .option("--shard <K/N>", "only the K-th of N parts of that work, for merge", parseShard)
    .addOption(referenceOption())
    .action(run);
}
