// The actions that bring exhibits and people into a case, and take them out. A replacement loses no work.
import { formatCounted } from "../../core/format.js";
import type { Side } from "../../evidence/match/scale.js";
import { conclusionOf, mapExhibits, marksOf } from "../exhibits.js";
import { recordByName } from "../searches.js";
import { fixingOf } from "../steps.js";
import type { Case, CaseExhibit, CasePerson } from "../types.js";
import { type Action, freshId } from "./sitting.js";

const viewOf = ({ analysis }: CaseExhibit): number => analysis?.reading?.view ?? 1;

/** Whether two exhibits are one print of one file. */
export const isSamePrint = (a: CaseExhibit, b: CaseExhibit): boolean =>
  viewOf(a) === viewOf(b) &&
  (a.bytes === b.bytes || (a.bytes.length === b.bytes.length && a.bytes.every((byte, i) => byte === b.bytes[i])));

/** Whether an exhibit holds anything that opening its file again would not give. */
export function isWorkedOn(held: Case, exhibit: CaseExhibit): boolean {
  const { analysis: { reading: { view: _, ...reading } = {}, ...analysis } = {}, display = {} } = exhibit;
  const { fingers, group, conclusions = {}, searches, second } = exhibit;
  const own = [reading, analysis, display, conclusions, { fingers, group, searches, second }].flatMap(Object.values);
  return (
    own.some((value) => value !== undefined) ||
    fixingOf(held.steps ?? [], exhibit).fix !== undefined ||
    marksOf(held).some((mark) => conclusionOf(mark, exhibit) !== undefined)
  );
}

/**
 * Shows a file as a mark or as the print that stands alone. A mark is added, unless it is to replace `old`. What is
 * replaced is set aside if it was worked on, and what was set aside comes back with its file.
 */
export function opening(held: Case, side: Side, file: CaseExhibit, text: string, old?: CaseExhibit): Action {
  const replaced = side === "print" ? held.print : old;
  const aside = [...(held.setAside ?? []), ...(replaced && isWorkedOn(held, replaced) ? [{ ...replaced, side }] : [])];
  const known = aside.findLast(
    (other) => other.side === side && (file.id ? other.id === file.id : isSamePrint(other, file)),
  );
  const { side: _, ...taken } = known ?? { ...file, id: freshId(held, side), side };
  const search = side === "print" ? (file.search ?? taken.search ?? recordByName(marksOf(held), file.name)) : undefined;
  // A file of several prints warns until one is chosen, so a choice is kept even where it is the first.
  const { view = taken.analysis?.reading?.view } = file.analysis?.reading ?? {};
  const analysis = view ? { ...taken.analysis, reading: { ...taken.analysis?.reading, view } } : taken.analysis;
  const exhibit = { ...taken, name: file.name, analysis, search };
  const marks = old ? marksOf(held).map((mark) => (mark.id === old.id ? exhibit : mark)) : [...marksOf(held), exhibit];
  const setAside = aside.filter((other) => other !== known);
  return {
    side,
    exhibit: exhibit.id,
    kind: "open",
    text: known ? `${text} It has the markup that it was left with.` : text,
    apply: (now) => ({ ...now, setAside, ...(side === "mark" ? { marks } : { print: exhibit }) }),
  };
}

export const removing = (side: Side, { id, name }: CaseExhibit): Action => ({
  side,
  exhibit: id,
  kind: "remove",
  text: `Took ${name} out of the case.`,
  apply: (held) => mapExhibits(held, (exhibit) => (exhibit.id === id ? undefined : exhibit)),
});

/** Changes any of an exhibit's fields. */
export function changing(
  id: string | undefined,
  change: (exhibit: CaseExhibit) => Partial<CaseExhibit>,
): Pick<Action, "exhibit" | "apply"> {
  const changed = (exhibit: CaseExhibit): CaseExhibit =>
    exhibit.id === id ? { ...exhibit, ...change(exhibit) } : exhibit;
  return { exhibit: id, apply: (held) => mapExhibits(held, changed) };
}

function unusedName({ people = [] }: Case, wanted: string): string {
  let name = wanted;
  for (let count = 2; people.some((person) => person.name === name); count++) name = `${wanted} (${count})`;
  return name;
}

/** Gives prints to a person, or to a new one of that name. The print that stands alone joins them with its markup. */
export function addingPrints(held: Case, to: CasePerson | string, files: readonly CaseExhibit[]): Action {
  const person: CasePerson =
    typeof to === "string" ? { id: freshId(held, "person"), name: unusedName(held, to), prints: [] } : to;
  const id = freshId(held, "prints");
  const known = [...(held.setAside?.filter(({ side }) => side === "print") ?? []), ...(held.print ? [held.print] : [])];
  const fresh = files.filter(
    (file, k) => ![...person.prints, ...files.slice(0, k)].some((other) => isSamePrint(other, file)),
  );
  const prints = fresh.map((file, k): CaseExhibit => {
    const { side: _, ...own }: CaseExhibit & { side?: Side } = known.findLast((other) => isSamePrint(other, file)) ?? {
      ...file,
      id: `${id}.${k + 1}`,
    };
    const reading = { ...own.analysis?.reading, ...file.analysis?.reading };
    return { ...own, finger: file.finger, analysis: { ...own.analysis, reading } };
  });
  const stays = (exhibit: CaseExhibit): boolean => !prints.some((print) => print.id === exhibit.id);
  const isMoved = (exhibit: CaseExhibit): boolean =>
    files.some(({ bytes }) => bytes === exhibit.bytes) && !isWorkedOn(held, exhibit);
  const search = [
    ...prints.map((print) => print.search),
    ...files.map(({ name }) => recordByName(marksOf(held), name)),
  ].find(Boolean);
  const whole = {
    ...person,
    prints: [...person.prints, ...prints],
    searchedAmong: person.searchedAmong ?? search?.size,
  };
  const people = held.people ?? [];
  const names = [...new Set(fresh.map(({ name }) => name))].join(", ");
  return {
    side: "print",
    exhibit: person.id,
    kind: "open",
    text: `Opened ${formatCounted(prints.length, "print")} of ${person.name}: ${names}.`,
    apply: (now) => ({
      ...now,
      people: person === to ? people.map((other) => (other.id === person.id ? whole : other)) : [...people, whole],
      print: now.print && stays(now.print) && !isMoved(now.print) ? now.print : undefined,
      setAside: now.setAside?.filter(stays),
    }),
  };
}

export const removingPerson = ({ id, name }: CasePerson): Action => ({
  side: "print",
  exhibit: id,
  kind: "remove",
  text: `Took ${name} out of the case.`,
  apply: (held) => ({ ...held, people: held.people?.filter((person) => person.id !== id) }),
});

export const changingPerson = ({ id }: CasePerson, changes: Partial<CasePerson>, text: string): Action => ({
  side: "print",
  exhibit: id,
  kind: "note",
  text,
  apply: (held) => ({
    ...held,
    people: held.people?.map((person) => (person.id === id ? { ...person, ...changes } : person)),
  }),
});

/** Hands a mark to a second examiner, who starts from its file alone. */
export function handingOver(held: Case, mark: CaseExhibit, examiner: string): Action {
  const { name, bytes, analysis: { reading } = {} } = mark;
  const second = { id: freshId(held, "second"), name, bytes, analysis: { reading }, examiner };
  const { apply } = changing(mark.id, () => ({ second }));
  return {
    side: "mark",
    exhibit: second.id,
    kind: "open",
    text: `Gave ${name} to ${examiner}, to mark blind.`,
    keepsResult: true,
    apply: (now) => ({ ...apply(now), details: { ...now.details, verifier: now.details?.verifier ?? examiner } }),
  };
}

/** The second markup that is still being made. Until it is fixed, nothing else of the case may be shown. */
export const blindMarkup = (held: Case): CaseExhibit["second"] =>
  marksOf(held).find(({ second }) => second && !fixingOf(held.steps ?? [], second).fix)?.second;
