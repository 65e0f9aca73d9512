// From folders and manifests to labelled sets of prints.
import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Command } from "commander";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import { fromFile } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { countDistinct, distinguishFingers, type Role } from "../../evidence/collections/labels.js";
import type { Impression, PrintSet } from "../../evidence/collections/sets.js";
import { readManifest } from "../../io/labels/manifest.js";
import { readInput } from "../files.js";
import { refuseFlags } from "../flags.js";
import { withCardsOpened } from "../inputs/cards.js";
import type { FolderEntry } from "../inputs/entry.js";
import { isFolder, listed, listFolder } from "../inputs/folders.js";
import { withoutKind } from "../inputs/kinds.js";
import { loadFolder } from "../inputs/prints.js";
import { printNote } from "../terminal.js";
import type { ReadingFlags } from "./inputs.js";

/** The flags that say which file is which. */
export interface CollectionFlags extends ReadingFlags {
  manifest?: string[];
  names?: string;
  kind?: string;
}

/** The files of one set, not yet read. */
export interface FileSet {
  name: string;
  dpi?: number;
  /** Whether every print must have its finger. */
  isLabelled: boolean;
  /** `title` is what messages call the file. */
  entries: (FolderEntry & { title: string })[];
}

export const FOLDER_HELP =
  "prints named as 101_3.tif, or in a subfolder for each finger; FOLDER@569 gives one folder's dpi";

/** Adds --manifest, --names and --kind. */
export function withCollectionFlags(command: Command): Command {
  return command
    .option(
      "--manifest <file>",
      "a table with the columns file and finger, and perhaps subject, role, set and dpi",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option("--names <pattern>", "what the files' names say, as in '{subject}_{*}_{*}_{finger}'")
    .option("--kind <kind>", "which of a folder's files to read: image, minutiae or an extension (default: the best)");
}

/** A folder, a manifest, or the files that were named one by one. */
interface Source {
  path: string;
  name: string;
  dpi?: number;
  entries: FolderEntry[];
  /** Whether its files' paths start from the folder that `name` names. */
  isFolder: boolean;
}

/** A path and the resolution that follows it, as in DB2@569. */
export function splitDpi(argument: string): { path: string; dpi?: number } {
  const parts = existsSync(argument) ? null : /^(.+)@(\d+(?:\.\d+)?)$/.exec(argument);
  return parts ? { path: parts[1], dpi: Number(parts[2]) } : { path: argument };
}

function manifestSource(path: string, flags: CollectionFlags, anyFinger: boolean, warnings: Warning[]): Source {
  const bytes = readInput(path);
  const manifest = fromFile(path, () => readManifest(bytes, { decimal: flags.decimal, anyFinger }));
  warnings.push(...manifest.warnings);
  const exists = (file: string): boolean => existsSync(file) || existsSync(file.replace(/#\d+$/, ""));
  const locate = (file: string): string => (isAbsolute(file) ? file : join(dirname(path), file));
  const rowOf = new Map<string, number>();
  const entries = manifest.rows.map(({ row, original, file: written, ...label }): FolderEntry => {
    // A table made on Windows has backslashes.
    const file = written.includes("\\") && !exists(locate(written)) ? written.replaceAll("\\", "/") : written;
    const key = `${label.set}\0${resolve(locate(file))}`;
    if (rowOf.has(key))
      throw new RidgestatError(
        "invalid-input",
        `${path}, row ${row}: ${file} is also in row ${rowOf.get(key)}. Remove one.`,
      );
    rowOf.set(key, row);
    return { ...label, impression: original, path: locate(file), file, name: withoutKind(file) };
  });
  if (!entries.some((entry) => exists(entry.path))) {
    const message = `${path}: none of its files exists; the first would be ${entries[0].path}. A manifest's paths start from its own folder.`;
    throw new RidgestatError("unreadable-file", message);
  }
  return { path, name: withoutKind(basename(path)), entries, isFolder: false };
}

function sourcesOf(inputs: readonly string[], flags: CollectionFlags, anyName: boolean, warnings: Warning[]): Source[] {
  const sources = (flags.manifest ?? []).map((path) => manifestSource(path, flags, anyName, warnings));
  const listedAlready = new Set(
    inputs.length > 0 ? sources.flatMap(({ entries }) => entries.map(({ path }) => resolve(path))) : [],
  );
  const files: FolderEntry[] = [];
  for (const { path, dpi } of inputs.map(splitDpi)) {
    if (anyName && !isFolder(path) && existsSync(path.replace(/#\d+$/, ""))) {
      files.push({ path, file: path, name: withoutKind(path), dpi });
      continue;
    }
    if (existsSync(path) && !isFolder(path))
      throw new RidgestatError(
        "invalid-input",
        `${path}: it is a file, not a folder. Give a table of files with --manifest.`,
      );
    const listing = listFolder(path, { names: flags.names, kind: flags.kind, anyName });
    const twice = listing.entries.filter((entry) => listedAlready.has(resolve(entry.path))).map(({ file }) => file);
    if (twice.length > 0)
      throw new RidgestatError(
        "ambiguous-input",
        `${path}: the manifest also lists ${listed(twice)}. Give the manifest alone.`,
      );
    warnings.push(...listing.warnings);
    sources.push({ path, name: basename(resolve(path)), dpi, entries: listing.entries, isFolder: true });
  }
  return files.length > 0 ? [...sources, { path: "files", name: "files", entries: files, isFolder: false }] : sources;
}

/**
 * A set for each folder and manifest, or for each `set` that they name. With `anyName`, the fingers need not be known,
 * and an input may be a single file. What is wrong with the listing is added to `warnings`.
 */
export function listSets(
  inputs: readonly string[],
  flags: CollectionFlags,
  warnings: Warning[],
  { anyName = false } = {},
): FileSet[] {
  if (inputs.length === 0) {
    if (!flags.manifest)
      throw new RidgestatError("invalid-option", "No prints were given. Name a folder, or give --manifest FILE.");
    refuseFlags(flags, ["names", "kind"], "is for folders; a manifest names its files itself.");
  }
  const sources = sourcesOf(inputs, flags, anyName, warnings);
  const sets = sources.flatMap((source) => {
    // Fingers of two folders with one name must not be taken for the same.
    const label = sources.filter(({ name }) => name === source.name).length > 1 ? source.path : source.name;
    const groups = new Map<string, FileSet["entries"]>();
    for (const entry of flags.view === undefined
      ? withCardsOpened(source.entries, anyName, warnings)
      : source.entries) {
      if (!anyName && entry.finger === undefined) {
        const message = `${source.path}: nothing says which finger ${entry.file} is of. Give a manifest with the column finger.`;
        throw new RidgestatError("invalid-input", message);
      }
      const [name, titled] = [
        entry.set ?? label,
        { ...entry, title: source.isFolder ? `${label}/${entry.file}` : entry.file },
      ];
      if (!groups.get(name)?.push(titled)) groups.set(name, [titled]);
    }
    return Array.from(groups, ([name, entries]) => ({
      name,
      label,
      dpi: source.dpi ?? flags.dpi,
      isLabelled: !anyName,
      entries,
    }));
  });
  return sets.map(({ name, label, ...set }) => ({
    ...set,
    name: name !== label && sets.filter((other) => other.name === name).length > 1 ? `${label}/${name}` : name,
  }));
}

const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** What was understood of a set, in two sentences. */
export function describeFiles({ name, entries }: FileSet): string {
  const known = entries.flatMap(({ finger, title, ...entry }) =>
    finger === undefined ? [] : { ...entry, finger, name: title },
  );
  const labels = distinguishFingers(known);
  const [people, marks] = [countDistinct(labels, "subject"), entries.filter(({ role }) => role === "mark").length];
  const counts = [
    people > 0 && counted(people, "person", "people"),
    known.length > 0 && counted(countDistinct(labels, "finger"), "finger"),
    counted(entries.length, "impression") + (marks > 0 ? `, of which ${counted(marks, "is a mark", "are marks")}` : ""),
  ];
  const summary = `${name}: ${counts.filter(Boolean).join(", ")}.`;
  if (known.length === 0) return summary;
  const [{ name: file, role, finger, subject, dpi }] = known;
  const example = `${role ? `a ${role} of` : "of"} finger ${finger}${subject === undefined ? "" : ` of person ${subject}`}`;
  return `${summary} For example, ${file} is ${example}${dpi === undefined ? "" : `, at ${dpi} dpi`}.`;
}

/**
 * Says what was understood, and returns the sets. Their files are read as they are needed, and what is wrong with them
 * is added to `warnings`. A file of no known finger is the only impression of a finger of its own.
 */
export function openSets(sets: readonly FileSet[], flags: ReadingFlags, warnings: Warning[]): PrintSet[] {
  return sets.map((set) => {
    printNote(describeFiles(set));
    function* prints(): Generator<Impression> {
      for (const entry of set.entries) {
        const { title: name, finger = name, subject, role, impression, dpi } = entry;
        for (const read of loadFolder([entry], { ...flags, dpi: set.dpi }, warnings)) {
          // It may be any finger of its card, and so could make a pair of one finger that counts as of two.
          if (read.finger !== entry.finger && set.isLabelled)
            warnings.push({ code: "file-skipped", message: `Left out ${name}: its finger is not known.` });
          else
            yield {
              name,
              finger,
              subject,
              role,
              impression,
              dpi,
              // What the reader doubted goes with the print, as it does in a comparison.
              print: { ...read.print, ...{ dpiAssumed: read.dpiAssumed, warnings: read.warnings } },
            };
        }
      }
    }
    return {
      name: set.name,
      dpi: set.dpi,
      ridges: flags.ridges,
      channel: flags.channel,
      prints: prints(),
      size: set.entries.length,
    };
  });
}

/** The files of all sets but those of one role, each with its set's resolution if it has none of its own. */
export function withoutRole(
  sets: readonly FileSet[],
  role: Role,
  reason: string,
  warnings: Warning[],
): FileSet["entries"] {
  const all = sets.flatMap(({ entries, dpi }) => entries.map((entry) => ({ ...entry, dpi: entry.dpi ?? dpi })));
  const kept = all.filter((entry) => entry.role !== role);
  if (kept.length === 0) throw new RidgestatError("invalid-input", `All the files have the role ${role}. ${reason}`);
  if (kept.length < all.length)
    warnings.push({ code: "files-ignored", message: `Left out ${counted(all.length - kept.length, role)}. ${reason}` });
  return kept;
}
