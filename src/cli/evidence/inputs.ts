import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type Command, Option } from "commander";
import type { Warning } from "../../core/types.js";
import { parseReference } from "../../evidence/reference/saved.js";
import type { Reference } from "../../evidence/reference/types.js";
import type { Impression, PrintSet } from "../../evidence/sets.js";
import type { RidgeOptions } from "../../ridges/read.js";
import type { CommonFlags } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { listFolder, loadFolder, type PrintFlags, withPrintFlags } from "../inputs/prints.js";

/** The flags of a command that reads prints. */
export interface ReadingFlags extends CommonFlags, PrintFlags, RidgeOptions {}

export const FOLDER_HELP =
  "prints named as 101_3.tif, for finger 101 and impression 3; FOLDER@569 gives one folder's dpi";

export function withReadingFlags(command: Command): Command {
  const tone = new Option("--ridges <tone>", "tone of the ridges (default: told from the background)").choices([
    "auto",
    "dark",
    "light",
  ]);
  return withPrintFlags(command).addOption(tone);
}

export const referenceOption = (): Option =>
  new Option(
    "--reference <file>",
    "a file saved by the command reference (default: the built-in one, not for casework)",
  );

export const loadReference = (path: string | undefined): Reference | undefined =>
  path === undefined ? undefined : loadJson(path, parseReference);

/** A set for each folder. Its files are read as they are needed, and what is wrong with them is added to `warnings`. */
export function folderSets(
  folders: readonly string[],
  flags: ReadingFlags,
  warnings: Warning[],
  { anyName = false } = {},
): PrintSet[] {
  const parsed = folders.map((argument) => {
    const withDpi = existsSync(argument) ? null : /^(.+)@(\d+(?:\.\d+)?)$/.exec(argument);
    const path = withDpi?.[1] ?? argument;
    return { path, name: basename(resolve(path)), dpi: withDpi ? Number(withDpi[2]) : flags.dpi };
  });
  return parsed.map(({ path, name, dpi }) => {
    // Fingers of two folders with one name must not be taken for the same.
    const label = parsed.filter((other) => other.name === name).length > 1 ? path : name;
    const listing = listFolder(path, { anyName });
    warnings.push(...listing.warnings);
    function* prints(): Generator<Impression> {
      for (const entry of loadFolder(listing.entries, { ...flags, dpi }, warnings))
        yield { finger: entry.finger, print: entry.print, name: `${label}/${basename(entry.path)}` };
    }
    return { name: label, dpi, ridges: flags.ridges, prints: prints(), size: listing.entries.length };
  });
}
