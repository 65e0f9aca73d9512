// The case file: JSON, with each original file inside it once, in base64, and a digest of the whole.
import { fromBase64, toBase64 } from "../core/base64.js";
import { digestOf, digestOfValue } from "../core/digest.js";
import { toJson } from "../core/json.js";
import { parseSaved, refuse } from "../core/shape.js";
import { VERSION } from "../core/version.js";
import type { Comparison } from "../evidence/comparison.js";
import { readJson } from "../io/content/json.js";
import type { Content } from "../io/content/stream.js";
import { exhibitsOf, mapExhibits, marksOf } from "./exhibits.js";
import { type CaseOptions, identityOf, wantedReference } from "./reference.js";
import { caseShape } from "./shape.js";
import type { Case, CaseExhibit, SavedWeighing } from "./types.js";

const FORMAT = "ridgestat-case";
const KIND = {
  noun: "case",
  version: 2,
  makers: "the web page or writeCase",
  remedy: "The case file is damaged; use another copy of it.",
};

type Packed = CaseExhibit & { sha256: string; base64?: string };
type Run = NonNullable<Case["saved"]>;
/** Its exhibits are packed, and have no `bytes`. */
type SavedCase = Omit<Case, "saved" | "reference"> & Run & { format: string; version: number; sha256?: string };

/** All of a case but the run that saved it. One mark without people is `mark`, as in every release. */
function contentOf(held: Case): Case {
  const { details, steps, options, verbalScale, verbalScaleName, print, people, setAside } = held;
  const marks = marksOf(held);
  const some = <Item>(list?: Item[]): Item[] | undefined => (list?.length ? list : undefined);
  const questioned = marks.length > 1 || some(people) ? { marks } : { mark: marks[0] };
  const content = { details, steps, options, verbalScale, verbalScaleName, ...questioned, print };
  const all = Object.entries({ ...content, people: some(people), setAside: some(setAside) });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

function packed(held: Case): Case {
  const [digests, written] = [new Map<Uint8Array, string>(), new Set<string>()];
  return mapExhibits(held, ({ bytes, ...rest }) => {
    const sha256 = digests.get(bytes) ?? digestOf(bytes);
    const base64 = written.has(sha256) ? undefined : toBase64(bytes);
    digests.set(bytes, sha256);
    written.add(sha256);
    return { ...rest, sha256, base64 } as Packed;
  });
}

function unpacked(saved: Case): Case {
  const files = new Map<string, Uint8Array>();
  return mapExhibits(saved, (exhibit) => {
    const { sha256, base64, ...rest } = exhibit as Packed;
    const bytes = base64 === undefined ? files.get(sha256) : fromBase64(base64);
    if (!bytes || (base64 !== undefined && digestOf(bytes) !== sha256))
      throw new Error(`The copy of ${rest.name} does not have its saved digest.`);
    files.set(sha256, bytes);
    return { ...rest, bytes };
  });
}

function check(saved: SavedCase): void {
  caseShape()(saved, "case");
  const ids = exhibitsOf(saved).flatMap(({ id }) => id ?? []);
  const twice = ids.find((id, place) => ids.indexOf(id) < place);
  if (twice !== undefined) refuse("The id of two exhibits", twice, "each to have its own");
}

/** The options of `writeCase`. Without a result, a case that was read keeps the one that it had. */
export interface WriteCaseOptions extends CaseOptions {
  /** What `compareCase` gave, with that reference. */
  result?: Comparison;
  /** What weighing its marks against its people gave. */
  weighing?: SavedWeighing;
}

function runOf(held: Case, options: WriteCaseOptions): Run {
  const { reference, result, weighing } = options;
  if (reference || result || weighing)
    return { program: VERSION, reference: identityOf(options, held), result, weighing };
  const isAsSaved = !held.reference || held.reference.sha256 === held.saved?.reference.sha256;
  return (isAsSaved && held.saved) || { program: VERSION, reference: wantedReference(held) ?? identityOf({}) };
}

/** A case as the text of its file. */
export function writeCase(held: Case, options: WriteCaseOptions = {}): string {
  const saved = { format: FORMAT, version: KIND.version, ...packed(contentOf(held)), ...runOf(held, options) };
  check(saved);
  // The digest is of what a reader will parse.
  const written = JSON.parse(toJson(saved));
  return `${JSON.stringify({ ...written, sha256: digestOfValue(written) })}\n`;
}

/** Reads a case file, and checks it against its digests. A newer version is refused. */
export function readCase(content: Content): Case {
  let held: Case = {};
  const { program, reference, result, weighing } = parseSaved(readJson(content), KIND, (saved: SavedCase) => {
    check(saved);
    held = unpacked(contentOf(saved));
    const { sha256, ...covered } = saved;
    // Version 1 has no digest of the whole.
    if ((saved.version > 1 || sha256 !== undefined) && sha256 !== digestOfValue(covered))
      throw new Error("Its content does not have its saved digest, so something in it was changed after it was saved.");
  });
  return { ...held, saved: { program, reference, result, ...(weighing && { weighing }) } };
}
