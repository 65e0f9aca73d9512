// One sitting at a case. The case is the only state: an action gives a new one, and undoing goes back to an old one.
import { exhibitById, exhibitsOf, mapExhibits, marksOf, printsOf } from "../exhibits.js";
import { wantedReference } from "../reference.js";
import { stepsOfMark } from "../steps.js";
import type { Case, CaseStep } from "../types.js";

/** One thing that an examiner does. It alters nothing: it gives the case as it is afterwards. */
export interface Action extends Pick<CaseStep, "side" | "exhibit" | "kind" | "analysis"> {
  apply(held: Case): Case;
  /** What was done. A function is given the case as it was before. */
  text: string | ((before: Case) => string);
  /** Actions in a row with one `run`, such as the letters of a word, make one step. */
  run?: string;
  /** It changes no figure, so a result that was saved with the case can still be checked. */
  keepsResult?: boolean;
}

interface Change {
  before: Case;
  after: Case;
  step: CaseStep;
}

export interface Sitting {
  /** It has `marks` and never `mark`, and all in it has an `id`. Its steps are only added to: an undoing is one too. */
  held: Case;
  done: readonly Change[];
  undone: readonly Change[];
  /** The case as it was last saved, or opened. */
  stored: Case;
  /** Who is at work, and how many steps the case had when they began. */
  by?: string;
  inherited: number;
  /** The run of the latest action, while it may go on. */
  run?: string;
}

/** An id that nothing in the case has, or ever had. */
export function freshId(held: Case, stem: string): string {
  const known = [...exhibitsOf(held), ...(held.people ?? [])].map(({ id }) => id);
  // Exhibits that came together share an id, each with its own number after a point.
  const taken = new Set([...known, ...(held.steps ?? []).map(({ exhibit }) => exhibit)].map((id) => id?.split(".")[0]));
  let count = 1;
  while (taken.has(`${stem}-${count}`)) count++;
  return `${stem}-${count}`;
}

/** A case from a program, or from a file of version 1, may name no exhibit. */
function withIds({ mark, ...rest }: Case): Case {
  const given = { ...rest, marks: marksOf({ mark, ...rest }) };
  const stem = freshId(given, "exhibit");
  let count = 0;
  const held = mapExhibits(given, (one) => (one.id === undefined ? { ...one, id: `${stem}.${++count}` } : one));
  const unnamed = given.marks[0]?.id === undefined ? stepsOfMark(held.steps ?? [], undefined) : [];
  const exhibit = held.marks?.[0]?.id;
  const named = (step: CaseStep, place: number): CaseStep => ({
    ...step,
    exhibit,
    kind: step.kind === "open" && place > 0 ? "change" : step.kind,
  });
  return {
    ...held,
    people: held.people?.map((person) => ({ ...person, id: person.id ?? person.name })),
    steps: (held.steps ?? []).map((step) =>
      exhibit && unnamed.includes(step) ? named(step, unnamed.indexOf(step)) : step,
    ),
  };
}

/** Begins work on a case, new or opened. */
export function begin(given: Case, by?: string): Sitting {
  const { steps = [], ...rest } = withIds(given);
  // A program may have made the case, and whoever opens it sees its prints.
  const isUnrecorded =
    printsOf(rest).length > 0 && !steps.some(({ side, kind }) => side === "print" && kind === "open");
  const sight = {
    time: new Date().toISOString(),
    by,
    side: "print",
    kind: "open",
    text: "Opened the case, with its prints.",
  } as const;
  const held = { ...rest, steps: isUnrecorded ? [...steps, sight] : steps, reference: wantedReference(given) };
  return { held, done: [], undone: [], stored: held, by, inherited: steps.length };
}

/** Whether leaving would lose anything. The choice of a reference for an empty case is not worth a question. */
export function isUnsaved({ held, stored }: Sitting): boolean {
  const hasContent = exhibitsOf(held).length > 0 || Object.values(held.details ?? {}).some(Boolean);
  return held !== stored && hasContent;
}

/** Notes that this state of the case is in a file. */
export const stored = (sitting: Sitting, held: Case): Sitting => ({ ...sitting, stored: held, run: undefined });

/** Says who is at work. The steps of this sitting that have no name yet are theirs. */
export function signed(sitting: Sitting, by: string | undefined): Sitting {
  const { held, inherited } = sitting;
  const isTheirs = (step: CaseStep, place: number): boolean => place >= inherited && step.by === undefined;
  if (!by || !held.steps?.some(isTheirs)) return { ...sitting, by };
  const steps = held.steps.map((step, place) => (isTheirs(step, place) ? { ...step, by } : step));
  return { ...sitting, by, held: { ...held, steps } };
}

/** The sitting with another state of the case, and the step that led there. */
function recorded(
  sitting: Sitting,
  next: Case,
  step: Omit<CaseStep, "time">,
  steps = sitting.held.steps ?? [],
): Sitting {
  const exhibit = exhibitById(next, step.exhibit);
  // Whoever works on a second markup is the examiner that it names, and stays at the page afterwards.
  const isSeconds = exhibit && "examiner" in exhibit && step.kind !== "open";
  const by = isSeconds ? (exhibit.examiner as string) : sitting.by;
  const all = [...steps, { ...step, time: new Date().toISOString(), by }];
  return { ...sitting, held: { ...next, steps: all }, by, inherited: isSeconds ? all.length : sitting.inherited };
}

export function perform(sitting: Sitting, { apply, text, run, keepsResult, ...rest }: Action): Sitting {
  const { held, done } = sitting;
  const joined = run !== undefined && run === sitting.run ? done.at(-1) : undefined;
  const before = joined?.before ?? held;
  const after = { ...apply(held), ...(!keepsResult && { saved: undefined }) };
  const step = { ...rest, text: typeof text === "string" ? text : text(before) };
  const next = recorded(sitting, after, step, joined && held.steps?.slice(0, -1));
  const change = { before, after, step: next.held.steps?.at(-1) as CaseStep };
  return { ...next, done: [...(joined ? done.slice(0, -1) : done), change], undone: [], run };
}

const OPPOSITES: Partial<Record<CaseStep["kind"], CaseStep["kind"]>> = { open: "remove", remove: "open", fix: "unfix" };

export function undo(sitting: Sitting): Sitting {
  const change = sitting.done.at(-1);
  if (!change) return sitting;
  const { side, exhibit, kind, text } = change.step;
  const next = recorded(sitting, change.before, {
    side,
    exhibit,
    kind: OPPOSITES[kind] ?? kind,
    text: `Undid this: ${text}`,
  });
  return { ...next, done: sitting.done.slice(0, -1), undone: [...sitting.undone, change], run: undefined };
}

export function redo(sitting: Sitting): Sitting {
  const change = sitting.undone.at(-1);
  if (!change) return sitting;
  const next = recorded(sitting, change.after, { ...change.step, text: `Did again: ${change.step.text}` });
  return { ...next, done: [...sitting.done, change], undone: sitting.undone.slice(0, -1), run: undefined };
}
