// The prints of a folder, and what their names say of them.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { inNaturalOrder, namePattern, parsePrintName, roleOfWord } from "../../io/labels/names.js";
import { accessing } from "../files.js";
import { isCard } from "./cards.js";
import type { FolderEntry } from "./entry.js";
import { bestFile, isByProduct, isOfKind, kindOf, looksLikePrint, withoutKind } from "./kinds.js";

export interface FolderOptions {
  /** A name pattern, such as {subject}_{*}_{finger}. */
  names?: string;
  /** "image", "minutiae" or an extension. */
  kind?: string;
  /** A file whose name gives no finger is kept, with none. */
  anyName?: boolean;
}

/** What a rule makes of a file's path. Files with one `key` are of one impression; by default, those with one name. */
type Reading = Omit<FolderEntry, "path" | "file" | "name"> & { key?: string };

interface Layout {
  files: string[];
  /** As in "named as finger_impression". */
  rule: string;
  read(file: string): Reading | undefined;
}

const LISTED_FILES = 5;
// Files that systems and viewers leave in a folder.
const LITTER = /^(\.|thumbs\.db$|desktop\.ini$|__MACOSX$)/i;
const OTHER_LAYOUTS = "Say which file is which with --names PATTERN or --manifest FILE.";

/** The first few names, and how many more there are. */
export const listed = (names: readonly string[]): string =>
  `${names.slice(0, LISTED_FILES).join(", ")}${names.length > LISTED_FILES ? ` and ${formatCount(names.length - LISTED_FILES)} more` : ""}`;

/** A broken link is no folder, so that reading it reports the fault. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The paths below a folder, down to `depth` levels. A folder at the last level is listed with a final slash. */
function pathsBelow(folder: string, depth: number, above: string[] = []): string[] {
  const items = accessing(folder, "read", () => readdirSync(folder, { withFileTypes: true }));
  const here = realpathSync(folder);
  if (above.includes(here)) return [];
  return items.flatMap((item) => {
    const [{ name }, path] = [item, join(folder, item.name)];
    if (LITTER.test(name)) return [];
    if (item.isFile() || !isFolder(path)) return name;
    return depth === 1 ? `${name}/` : pathsBelow(path, depth - 1, [...above, here]).map((file) => `${name}/${file}`);
  });
}

function patternLayout(folder: string, names: string): Layout {
  const fieldsOf = namePattern(names);
  function read(file: string): Reading | undefined {
    const fields = fieldsOf(withoutKind(file)) ?? fieldsOf(file);
    if (!fields) return undefined;
    const { subject, finger = subject, set } = fields;
    const role = fields.role === undefined ? undefined : roleOfWord(fields.role);
    const dpi = fields.dpi === undefined ? undefined : Number(fields.dpi);
    const fits = (fields.role === undefined || role !== undefined) && (dpi === undefined || dpi > 0);
    return fits ? { finger, subject, role, set, dpi } : undefined;
  }
  return { files: pathsBelow(folder, names.split("/").length), rule: `named as ${names}`, read };
}

/** A subfolder whose files are named for several fingers is a set or a person, and must not be taken for a finger. */
function mixedSubfolder(files: readonly string[]): { subfolder: string; fingers: string[] } | undefined {
  const firstNumbers = new Map<string, number>();
  const repeated = new Map<string, Set<string>>();
  for (const file of files) {
    const [subfolder, parsed] = [posix.dirname(file), parsePrintName(file)];
    if (!parsed) continue;
    const key = `${subfolder}/${parsed.finger}`;
    if (!firstNumbers.has(key)) firstNumbers.set(key, parsed.impression);
    if (firstNumbers.get(key) !== parsed.impression)
      repeated.set(subfolder, (repeated.get(subfolder) ?? new Set<string>()).add(parsed.finger));
  }
  const [subfolder, fingers] = [...repeated].find(([, { size }]) => size > 1) ?? [];
  return subfolder === undefined || !fingers ? undefined : { subfolder, fingers: [...fingers] };
}

function layoutOf(folder: string, { names, anyName }: FolderOptions): Layout {
  if (names !== undefined) return patternLayout(folder, names);
  const top = pathsBelow(folder, 1);
  const isFlat = (file: string): boolean =>
    !file.endsWith("/") && (parsePrintName(file) !== undefined || looksLikePrint(join(folder, file)));
  if (!top.some((file) => file.endsWith("/")) || top.some(isFlat)) {
    const read = (file: string): Reading | undefined => {
      const parsed = parsePrintName(file);
      return parsed
        ? { finger: parsed.finger, key: `${parsed.finger}/${parsed.impression}` }
        : anyName || isCard(join(folder, file))
          ? {}
          : undefined;
    };
    return { files: top, rule: anyName ? "of a print" : "named as finger_impression, such as 101_3.tif", read };
  }
  const files = pathsBelow(folder, Infinity);
  const roles = top.filter((path) => path.endsWith("/") && roleOfWord(path.slice(0, -1)));
  if (roles.length > 1 && !anyName) {
    const message = `${folder}: its subfolders ${listed(roles)} are named for roles, not for fingers. Say what the rest of a path means with --names: '{role}/{finger}_{*}' for ${roles[0]}101_3.tif, '{role}/{finger}' for ${roles[0]}101.tif, or '{role}/{finger}/{*}' for ${roles[0]}101/scan.tif.`;
    throw new RidgestatError("ambiguous-input", message);
  }
  const mixed = mixedSubfolder(files);
  if (mixed && !anyName) {
    const message = `${folder}: its subfolder ${mixed.subfolder} could be one finger, or hold the fingers ${listed(mixed.fingers)}. Say which with --names: '{finger}/{*}' for a finger in each subfolder, '{subject}/{finger}_{*}' for a person, '{set}/{finger}_{*}' for a set, or '{role}/{finger}_{*}' for marks and prints.`;
    throw new RidgestatError("ambiguous-input", message);
  }
  const read = (file: string): Reading | undefined =>
    file.includes("/") ? { finger: mixed || roles.length > 1 ? undefined : posix.dirname(file) } : undefined;
  return { files, rule: "in a finger's subfolder", read };
}

/** As in "3 .xyt, 1 .png". */
function countKinds(files: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const file of files) counts.set(kindOf(file), (counts.get(kindOf(file)) ?? 0) + 1);
  return Array.from(counts, ([kind, count]) => `${formatCount(count)} .${kind}`).join(", ");
}

/**
 * The prints of a folder, in natural order: by a name pattern, by names such as 101_3.tif, or from a subfolder for each
 * finger. Other files are named in a warning.
 */
export function listFolder(
  folder: string,
  options: FolderOptions = {},
): { entries: FolderEntry[]; warnings: Warning[] } {
  const { files, rule, read } = layoutOf(folder, options);
  const { kind } = options;
  const impressions = new Map<string, { reading: Reading; files: string[] }>();
  const others: string[] = [];
  const passedOver: string[] = [];
  for (const file of inNaturalOrder(files)) {
    const reading = file.endsWith("/") ? undefined : read(file);
    if (!reading) others.push(file);
    else if (kind === undefined ? isByProduct(file) : !isOfKind(file, kind)) passedOver.push(file);
    else {
      // An image and its own template would make a genuine pair that is far too good.
      const key = reading.key ?? withoutKind(file);
      if (!impressions.get(key)?.files.push(file)) impressions.set(key, { reading, files: [file] });
    }
  }
  const entries = Array.from(
    impressions.values(),
    ({ reading: { key: _key, ...reading }, files: rivals }): FolderEntry => {
      const paths = rivals.map((file) => join(folder, file));
      const path = bestFile(paths);
      const file = rivals[paths.indexOf(path)];
      passedOver.push(...rivals.filter((rival) => rival !== file));
      return { ...reading, path, file, name: withoutKind(file) };
    },
  );
  if (entries.length === 0) {
    const held = files.length > 0 ? ` It holds ${listed([...others, ...passedOver])}.` : "";
    const remedy = others.length > 0 ? ` ${OTHER_LAYOUTS}` : "";
    const ofKind = kind === undefined ? "" : ` that is of the kind ${kind}`;
    throw new RidgestatError("invalid-input", `${folder}: it holds no file ${rule}${ofKind}.${held}${remedy}`);
  }
  const warnings: Warning[] = [];
  const warn = (message: string): number => warnings.push({ code: "files-ignored", message: `${folder}: ${message}` });
  if (others.length > 0) warn(`Left out what is not a file ${rule}: ${listed(others)}.`);
  if (passedOver.length > 0 && kind === undefined) {
    const taken = countKinds(entries.map(({ file }) => file));
    warn(
      `Took one file of each impression (${taken}), and left out ${listed(passedOver)}. Choose another kind with --kind.`,
    );
  }
  return { entries, warnings };
}
