// What the examiner has done: the two exhibits, every step, and the way back through them.
import type { Case, CaseDetails, CaseExhibit, CaseStep, PrintAnalysis, PrintDisplay } from "../../case/types.js";
import type { Pair, Side } from "../../evidence/match/scale.js";
import type { Source } from "../worker/memory.js";

/** A file on the page, with its analysis. It is never altered: a changed one is a new object. */
export interface Exhibit extends Pick<CaseExhibit, "search"> {
  source: Source;
  analysis: PrintAnalysis;
}

interface Change {
  side: Side;
  before?: Exhibit;
  after: Exhibit;
  text: string;
}

export interface Casework extends Pick<Case, "saved"> {
  exhibits: Partial<Pair<Exhibit>>;
  displays: Pair<PrintDisplay>;
  details: CaseDetails;
  options: NonNullable<Case["options"]>;
  /** Only ever added to: an undoing is a step too. */
  steps: CaseStep[];
  done: Change[];
  undone: Change[];
  /** The latest analysis of each print that has been shown, for when the examiner comes back to it. */
  analyses: Map<string, PrintAnalysis>;
  /** Counts the changes that are worth saving, and how many the latest saved file has. */
  revision: number;
  savedRevision: number;
}

export const SIDES = ["mark", "print"] as const;

let sources = 0;

export const sourceOf = (file: File): Source => ({ id: ++sources, file });

/** An empty case, or one that was read from its file. */
export function caseworkOf(held: Case = {}): Casework {
  const { details = {}, steps = [], options = { characteristic: false }, saved } = held;
  const exhibitOf = ({ name, bytes, analysis = {}, search }: CaseExhibit): Exhibit => ({
    source: sourceOf(new File([bytes as BlobPart], name)),
    analysis,
    search,
  });
  return {
    ...{ details, steps, options, saved, done: [], undone: [], analyses: new Map(), revision: 0, savedRevision: 0 },
    exhibits: { mark: held.mark && exhibitOf(held.mark), print: held.print && exhibitOf(held.print) },
    displays: { mark: held.mark?.display ?? {}, print: held.print?.display ?? {} },
  };
}

export const isUnsaved = ({ revision, savedRevision }: Casework): boolean => revision !== savedRevision;

function record(work: Casework, step: Omit<CaseStep, "time">): void {
  work.steps.push({ time: new Date().toISOString(), ...step });
  if (step.kind !== "open") work.revision++;
}

const keyOf = ({ id }: Source, view = 1): string => `${id}#${view}`;

function put(work: Casework, side: Side, exhibit: Exhibit | undefined, step: Pick<CaseStep, "kind" | "text">): void {
  const old = work.exhibits[side];
  if (old) work.analyses.set(keyOf(old.source, old.analysis.reading?.view), old.analysis);
  if (old?.source !== exhibit?.source) work.displays[side] = {};
  work.exhibits[side] = exhibit;
  // The saved result was that of the case as it was.
  work.saved &&= { ...work.saved, result: undefined };
  record(work, { side, ...step });
}

function perform(work: Casework, change: Change, kind: CaseStep["kind"]): void {
  if (change.before) work.done.push(change);
  work.undone = [];
  put(work, change.side, change.after, { kind, text: change.text });
}

/** Shows a file, or another of its prints, with any analysis that it was left with. */
export function showExhibit(work: Casework, side: Side, exhibit: Exhibit, text: string): void {
  const analysis = work.analyses.get(keyOf(exhibit.source, exhibit.analysis.reading?.view)) ?? exhibit.analysis;
  perform(work, { side, before: work.exhibits[side], after: { ...exhibit, analysis }, text }, "open");
}

/** Changes an analysis. With `replacing`, the text of the latest step, the two become one step. */
export function changeAnalysis(
  work: Casework,
  side: Side,
  changes: Partial<PrintAnalysis>,
  text: string,
  replacing?: string,
): void {
  const current = work.exhibits[side] as Exhibit;
  const joins = replacing !== undefined && work.steps.at(-1)?.text === replacing;
  if (joins) work.steps.pop();
  const before = joins ? work.done.pop()?.before : current;
  perform(work, { side, before, after: { ...current, analysis: { ...current.analysis, ...changes } }, text }, "change");
}

export function undo(work: Casework): void {
  const change = work.done.pop();
  if (!change) return;
  work.undone.push(change);
  put(work, change.side, change.before, { kind: "change", text: `Undid this: ${change.text}` });
}

export function redo(work: Casework): void {
  const change = work.undone.pop();
  if (!change) return;
  work.done.push(change);
  put(work, change.side, change.after, { kind: "change", text: `Did again: ${change.text}` });
}

/** Records the mark's analysis as it stands. It can still be changed, and each change is then a later one. */
export function fixAnalysis(work: Casework, analysis: PrintAnalysis): void {
  record(work, { side: "mark", kind: "fix", text: "Fixed the analysis.", analysis });
}
