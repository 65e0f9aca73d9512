// From files, folders and manifests to the marks and the people of a case.
import { existsSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { openExhibit } from "../../case/examine.js";
import type { CaseExhibit, CasePerson } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import { fingerName } from "../../core/fingers.js";
import type { Warning } from "../../core/types.js";
import type { Exhibit } from "../../evidence/examine/exhibit.js";
import { orMessage } from "../../evidence/person/compared.js";
import { readManifest } from "../../io/labels/manifest.js";
import { positionsOfNames } from "../../io/labels/positions.js";
import type { FingerPrint } from "../../io/prints/fingers.js";
import { readInput } from "../files.js";
import type { FolderEntry } from "../inputs/entry.js";
import { isFolder, listed } from "../inputs/folders.js";
import { kindOf, withoutKind } from "../inputs/kinds.js";
import { loadFingers, loadPrint, splitView } from "../inputs/prints.js";
import { type CollectionFlags, listSets, splitDpi } from "./collection.js";

export interface PeopleFlags extends CollectionFlags {
  person?: string[];
  markDpi?: number;
  printDpi?: number;
}

export interface Loaded {
  marks: CaseExhibit[];
  people: CasePerson[];
  /** What each exhibit holds, or why it cannot be read. */
  contents: Map<CaseExhibit, Exhibit | string>;
  warnings: Warning[];
}

type Entry = Pick<FolderEntry, "path" | "name" | "finger" | "subject" | "role" | "dpi" | "position">;
type Found = Pick<FingerPrint, "print" | "marked" | "view" | "position" | "warnings">;

const TABLES = ["csv", "tsv", "txt", "xlsx", "json"];

/** A table may also be a list of minutiae, and has then no column of files. */
const isManifest = (path: string): boolean =>
  TABLES.includes(kindOf(path)) &&
  existsSync(path) &&
  !isFolder(path) &&
  typeof orMessage(() => readManifest(readFileSync(path), { anyFinger: true })) !== "string";

function entriesOf(
  argument: string,
  { view: _view, manifest: _manifest, ...flags }: PeopleFlags,
  warnings: Warning[],
): Entry[] {
  const { path, dpi } = splitDpi(argument);
  const isTable = isManifest(path);
  if (!isTable && !isFolder(path)) return [{ path, name: withoutKind(basename(path)), dpi }];
  const sets = isTable
    ? listSets([], { ...flags, names: undefined, kind: undefined, manifest: [path] }, warnings, { anyName: true })
    : listSets([path], flags, warnings, { anyName: true });
  // The cards in one folder are one person's, whatever they call their subject.
  const namesPeople = isTable || flags.names?.includes("{subject}");
  return sets
    .flatMap(({ entries }) => entries)
    .map((entry) => ({ ...entry, dpi: entry.dpi ?? dpi, subject: namesPeople ? entry.subject : undefined }));
}

/** The people that --person and --manifest name, in their order, each with its files. */
function listPeople(flags: PeopleFlags, warnings: Warning[]): { people: Map<string, Entry[]>; marks: Entry[] } {
  const { view: _view, names: _names, kind: _kind, ...plain } = flags;
  const rows = flags.manifest ? listSets([], plain, warnings, { anyName: true }).flatMap(({ entries }) => entries) : [];
  const people = new Map<string, Entry[]>();
  function add(entries: readonly Entry[], nameOf: (entry: Entry) => string): void {
    for (const entry of entries.filter(({ role }) => role !== "mark"))
      people.set(nameOf(entry), [...(people.get(nameOf(entry)) ?? []), entry]);
  }
  const stemOf = (path: string): string => withoutKind(basename(resolve(splitDpi(path).path)));
  if (!flags.person) add(rows, ({ subject }) => subject ?? stemOf(flags.manifest?.[0] ?? ""));
  for (const argument of flags.person ?? []) {
    const own = rows.filter(({ subject }) => subject === argument);
    const [, given, path = argument] = (existsSync(argument) ? null : /^([^=]+)=(.+)$/.exec(argument)) ?? [];
    if (own.length === 0 && !existsSync(splitView(splitDpi(path).path).path)) {
      const subjects = [...new Set(rows.flatMap(({ subject }) => subject ?? []))];
      const nor = subjects.length > 0 ? `, nor such a subject in the manifest, which has ${listed(subjects)}` : "";
      throw new RidgestatError("unreadable-file", `--person ${path}: there is no such file or folder${nor}.`);
    }
    const entries = own.length > 0 ? own : entriesOf(path, flags, warnings);
    const subjects = new Set(entries.filter(({ role }) => role !== "mark").map(({ subject }) => subject));
    if (given !== undefined && subjects.size > 1)
      throw new RidgestatError(
        "ambiguous-input",
        `--person ${argument}: it holds ${subjects.size} people. Leave out the name.`,
      );
    // Two people are made one only by giving them one name.
    const apart = (name: string): string =>
      flags.person?.some((other) => other !== argument && stemOf(other) === name) ? argument : name;
    const earlier = new Set(people.keys());
    add(
      entries,
      ({ subject }) =>
        given ??
        (subject === undefined ? apart(stemOf(path)) : earlier.has(subject) ? `${subject} (${argument})` : subject),
    );
  }
  return { people, marks: rows.filter(({ role }) => role === "mark") };
}

export function loadCase(markPaths: readonly string[], flags: PeopleFlags): Loaded {
  const [contents, warnings, files]: [Loaded["contents"], Warning[], Map<string, Uint8Array>] = [
    new Map(),
    [],
    new Map(),
  ];

  /** One for each finger of the file, or one that cannot be read. */
  function exhibitsOf({ path: argument, dpi: ownDpi }: Entry, side: "mark" | "print"): [CaseExhibit, Found?][] {
    const { size, xyt, angles, clockwise, convention, decimal, ridges, channel } = flags;
    const [{ path, view = side === "mark" ? flags.view : undefined }, dpi] = [
      splitView(argument),
      ownDpi ?? flags[`${side}Dpi`] ?? flags.dpi,
    ];
    const reading = { size, xyt, angles, clockwise, convention, decimal };
    const found = orMessage((): Found[] => {
      if (!files.has(path)) files.set(path, readInput(path));
      if (argument !== path) return [loadPrint(argument, { ...reading, dpi })];
      const file = loadFingers(path, { ...reading, dpi, view });
      warnings.push(...file.warnings);
      return file.fingers;
    });
    const exhibitOf = (content: Found | string, chosen = view): CaseExhibit => {
      const analysis = {
        reading: { ...reading, view: chosen },
        dpi,
        ridges: ridges === "auto" ? undefined : ridges,
        channel,
      };
      const exhibit = { name: path, bytes: files.get(path) ?? new Uint8Array(), analysis };
      contents.set(
        exhibit,
        typeof content !== "string" && convention ? orMessage(() => openExhibit(exhibit)) : content,
      );
      return exhibit;
    };
    if (typeof found === "string") return [[exhibitOf(found)]];
    return found.map((one) => [exhibitOf(one, found.length > 1 || one.view > 1 ? one.view : view), one]);
  }

  function personOf(name: string, entries: readonly Entry[]): CasePerson {
    const positions = positionsOfNames(entries);
    // Files that all have one label, such as ann_1.png to ann_10.png, may be named for the person.
    const labelsFingers = new Set(entries.map(({ finger }) => finger)).size > 1;
    const prints = entries.flatMap((entry, k) =>
      exhibitsOf(entry, "print").map(([exhibit, found], _, { length }) => {
        const isNamed = length === 1 && entry.position === undefined;
        const finger = (isNamed ? positions[k] : undefined) ?? found?.position;
        return Object.assign(exhibit, finger ? { finger } : isNamed && labelsFingers && { fingerLabel: entry.finger });
      }),
    );
    const reasons = prints.map((print) => contents.get(print));
    if (reasons.every((reason) => typeof reason === "string"))
      throw new RidgestatError("invalid-input", `No print of ${name} can be read. ${reasons[0]}`);
    const example = entries.findIndex((entry, k) => positions[k] && entry.position === undefined);
    if (example >= 0) {
      const message = `${name}: the fingers are known by their names or labels, so that ${basename(entries[example].path)} is of the ${fingerName(positions[example] as number)}.`;
      warnings.push({ code: "fingers-from-names", message, severity: "note" });
    }
    return { name, prints };
  }

  const listing = listPeople(flags, warnings);
  const { names: _names, ...forMarks } = flags;
  const marks = markPaths.length > 0 ? markPaths.flatMap((path) => entriesOf(path, forMarks, warnings)) : listing.marks;
  if (marks.length === 0 || listing.people.size === 0) {
    const message = `no ${marks.length === 0 ? "mark" : "person"} was given. Give both, as in "weigh mark.png --person card.an2", or a saved case with --case.`;
    throw new RidgestatError("invalid-option", message);
  }
  return {
    marks: marks
      .filter(({ role }) => role !== "print")
      .flatMap((entry) => exhibitsOf(entry, "mark").map(([exhibit]) => exhibit)),
    people: Array.from(listing.people, ([name, entries]) => personOf(name, entries)),
    contents,
    warnings,
  };
}
