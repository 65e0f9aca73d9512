import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { CONVENTIONS } from "../../core/convention.js";
import { RidgestatError } from "../../core/error.js";
import { fromFile, named, naming } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { type FingerFile, readFingers } from "../../io/prints/fingers.js";
import type { PrintOptions } from "../../io/prints/source.js";
import { openViews, type PrintFile, readView, type Views } from "../../io/prints/views.js";
import { readInput } from "../files.js";
import { parseCount, parseNumber } from "../flags.js";
import type { FolderEntry } from "./entry.js";
import { decimalOption, withOptions } from "./tables.js";

/** The flags that `withPrintFlags` adds. */
export type PrintFlags = PrintOptions;

/** The flag --angles. */
export const anglesOption = (): Option =>
  new Option("--angles <unit>", "unit of the angles in a table (default: told from it)").choices([
    "degrees",
    "radians",
  ]);

function parseSize(text: string): PrintOptions["size"] {
  const sides = /^([1-9]\d*)\s*[x×,]\s*([1-9]\d*)$/i.exec(text);
  if (!sides) throw new InvalidArgumentError("Expected WIDTHxHEIGHT in pixels, as in 388x374.");
  return { width: Number(sides[1]), height: Number(sides[2]) };
}

/** Adds --dpi, --size, --view, --xyt, --angles, --clockwise, --convention and --decimal. */
export function withPrintFlags(command: Command): Command {
  return withOptions(command, [
    new Option("--dpi <number>", "resolution of the prints, in place of what their files state").argParser(parseNumber),
    new Option("--size <WxH>", "size of a raw grey image, or of the image behind xyt or CSV minutiae").argParser(
      parseSize,
    ),
    new Option(
      "--view <number>",
      "print to read from a file that holds several; FILE#N chooses for one file",
    ).argParser(parseCount),
    new Option("--xyt <convention>", "convention of xyt files (default: told from the angles)").choices(["nbis", "m1"]),
    anglesOption(),
    new Option("--clockwise", "the angles of a table or a .mnt file turn clockwise"),
    new Option(
      "--convention <words>",
      `how else minutiae were written down: any of ${Object.keys(CONVENTIONS).join(", ")}`,
    ),
    decimalOption(),
  ]);
}

/** A path, and the print that follows it, as in card.an2#3. */
export function splitView(argument: string): { path: string; view?: number } {
  const parts = existsSync(argument) ? null : /^(.+)#(\d+)$/.exec(argument);
  return parts ? { path: parts[1], view: Number(parts[2]) } : { path: argument };
}

// The fingers of a card are read in turn, and each would otherwise read the file, and split its slap, again.
let latest: { key: string; file: Views } | undefined;

/** One print. "card.an2#3" is the third of that file. Errors and warnings name the file. */
export function loadPrint(argument: string, flags: PrintFlags = {}): PrintFile {
  const { path, view } = splitView(argument);
  const options = { ...flags, view: view ?? flags.view };
  const key = JSON.stringify([path, flags]);
  if (view === undefined || view < 1 || latest?.key !== key) {
    const bytes = readInput(path);
    latest = { key, file: naming(argument, () => openViews(bytes, options)) };
  }
  const { file } = latest;
  return fromFile(argument, () => readView(file, options));
}

/** All the fingers of a file, or the one print of "card.an2#3". Errors and warnings name the file. */
export function loadFingers(argument: string, flags: PrintFlags = {}): FingerFile {
  const { path, view = flags.view } = splitView(argument);
  const bytes = readInput(path);
  const file = fromFile(argument, () => readFingers(bytes, { ...flags, view }));
  const fingers = file.fingers.map((finger) => ({ ...finger, warnings: named(argument, finger.warnings) }));
  return { ...file, fingers };
}

/** Reads the prints one at a time. A file that cannot be read is left out; that, and each print's own warnings, are added to `warnings`. */
export function* loadFolder(
  entries: Iterable<FolderEntry>,
  flags: PrintFlags,
  warnings: Warning[],
): Generator<FolderEntry & Pick<PrintFile, "print" | "format" | "dpiAssumed" | "warnings">> {
  for (const entry of entries) {
    let file: PrintFile;
    try {
      file = loadPrint(entry.path, { ...flags, dpi: entry.dpi ?? flags.dpi });
    } catch (error) {
      if (!(error instanceof RidgestatError)) throw error;
      warnings.push({ code: "file-skipped", message: `Left out ${error.message}` });
      continue;
    }
    warnings.push(...file.warnings);
    const isUnknown = entry.position !== undefined && file.position === undefined;
    yield {
      ...entry,
      ...(isUnknown && { finger: undefined }),
      print: file.print,
      format: file.format,
      dpiAssumed: file.dpiAssumed,
      warnings: file.warnings,
    };
  }
}
