import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import { fromFile } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { naturalOrder, parsePrintName } from "../../io/names.js";
import { listPrints, type PrintFile, readPrint } from "../../io/print.js";
import type { PrintOptions } from "../../io/source.js";
import { accessing, readInput } from "../files.js";
import { parseCount, parseNumber } from "../flags.js";
import { decimalOption, withOptions } from "./tables.js";

/** The flags that `withPrintFlags` adds. */
export type PrintFlags = PrintOptions;

/** A print in a folder. */
export interface FolderEntry {
  path: string;
  /** The file's name without its extension, as in 101_3. */
  name: string;
  finger: string;
  impression: number;
}

const LISTED_FILES = 5;
// Files that systems and viewers leave in a folder.
const LITTER = /^(\.|thumbs\.db$|desktop\.ini$|__MACOSX$)/i;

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

/** Adds --dpi, --size, --view, --xyt, --angles and --decimal. */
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
    decimalOption(),
  ]);
}

/** One print. "card.an2#3" is the third of that file. Errors and warnings name the file. */
export function loadPrint(path: string, flags: PrintFlags = {}): PrintFile {
  const chosen = existsSync(path) ? null : /^(.+)#(\d+)$/.exec(path);
  const bytes = readInput(chosen?.[1] ?? path);
  return fromFile(path, () => readPrint(bytes, chosen ? { ...flags, view: Number(chosen[2]) } : flags));
}

const listed = (names: string[]): string =>
  `${names.slice(0, LISTED_FILES).join(", ")}${names.length > LISTED_FILES ? ` and ${names.length - LISTED_FILES} more` : ""}`;

/**
 * The prints of a folder, in natural order, from names such as 101_3.tif. Other files are named in a warning. With
 * `anyName`, a file of another name is the only impression of a finger of its own.
 */
export function listFolder(folder: string, { anyName = false } = {}): { entries: FolderEntry[]; warnings: Warning[] } {
  const files = accessing(folder, "read", () => readdirSync(folder))
    .filter((file) => !LITTER.test(file))
    .sort(naturalOrder);
  const entries = new Map<string, FolderEntry>();
  const others: string[] = [];
  const doubles: string[] = [];
  for (const file of files) {
    const path = join(folder, file);
    const name = file.replace(/(\.[a-z][a-z\d]*)+$/i, "");
    const parsed = parsePrintName(file) ?? (anyName ? { finger: name, impression: 1 } : undefined);
    if (!parsed || !mayBeFile(path)) {
      others.push(file);
      continue;
    }
    // An image and its own template would make a genuine pair that is far too good.
    const key = `${parsed.finger}/${parsed.impression}`;
    const rival = entries.get(key);
    if (rival && isPrint(rival.path)) doubles.push(file);
    else {
      if (rival) doubles.push(basename(rival.path));
      entries.set(key, { path, name, ...parsed });
    }
  }
  const naming = "named as finger_impression, such as 101_3.tif";
  if (entries.size === 0)
    throw new RidgestatError(
      "invalid-input",
      `${folder}: it holds no file ${anyName ? "of a print" : naming}.${others.length > 0 ? ` It holds ${listed(others)}.` : ""}`,
    );
  const warnings: Warning[] = [];
  if (others.length > 0)
    warnings.push({
      code: "files-ignored",
      message: `${folder}: Left out what is not a file${anyName ? "" : ` ${naming}`}: ${listed(others)}.`,
    });
  if (doubles.length > 0)
    warnings.push({
      code: "files-ignored",
      message: `${folder}: Left out second files of the same impression: ${listed(doubles)}.`,
    });
  return { entries: [...entries.values()], warnings };
}

/** A broken link counts, so that reading it reports the fault. */
function mayBeFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return true;
  }
}

function isPrint(path: string): boolean {
  try {
    return listPrints(readFileSync(path)).length > 0;
  } catch {
    return false;
  }
}

/** Reads the prints one at a time. A file that cannot be read is left out; that, and each print's own warnings, are added to `warnings`. */
export function* loadFolder(
  entries: Iterable<FolderEntry>,
  flags: PrintFlags,
  warnings: Warning[],
): Generator<FolderEntry & Pick<PrintFile, "print" | "format">> {
  for (const entry of entries) {
    let file: PrintFile;
    try {
      file = loadPrint(entry.path, flags);
    } catch (error) {
      if (!(error instanceof RidgestatError)) throw error;
      warnings.push({ code: "file-skipped", message: `Left out ${error.message}` });
      continue;
    }
    warnings.push(...file.warnings);
    yield { ...entry, print: file.print, format: file.format };
  }
}
