// Finding and changing the exhibits of a case, wherever in it they lie.
import { RidgestatError } from "../core/error.js";
import type { Case, CaseExhibit, CasePerson } from "./types.js";

/** A case's marks, whether it has `mark` or `marks`. */
export function marksOf({ mark, marks }: Case): CaseExhibit[] {
  if (mark && marks) throw new RidgestatError("invalid-input", "The case has both mark and marks. Give one of them.");
  return marks ?? (mark ? [mark] : []);
}

/** The known prints: the one that stands alone, and then each person's. */
export const printsOf = ({ print, people = [] }: Case): CaseExhibit[] => [
  ...(print ? [print] : []),
  ...people.flatMap(({ prints }) => prints),
];

/** The same case with each exhibit changed, or left out where `change` gives nothing. Marks come first. */
export function mapExhibits(held: Case, change: (exhibit: CaseExhibit) => CaseExhibit | undefined): Case {
  function one<Kind extends CaseExhibit>(exhibit: Kind): Kind | undefined {
    const changed = change(exhibit) as Kind | undefined;
    const second = changed?.second && one(changed.second);
    return changed && second !== changed.second ? { ...changed, second } : changed;
  }
  const all = <Kind extends CaseExhibit>(list: Kind[]): Kind[] => list.flatMap((exhibit) => one(exhibit) ?? []);
  const { mark, marks, print, people, setAside } = held;
  return {
    ...held,
    ...(mark && { mark: one(mark) }),
    ...(marks && { marks: all(marks) }),
    ...(print && { print: one(print) }),
    ...(people && { people: people.map((person) => ({ ...person, prints: all(person.prints) })) }),
    ...(setAside && { setAside: all(setAside) }),
  };
}

/** Every exhibit, with second markups and those that were set aside. */
export const exhibitsOf = (held: Case): CaseExhibit[] =>
  [...marksOf(held), ...printsOf(held), ...(held.setAside ?? [])].flatMap((one) =>
    one.second ? [one, one.second] : one,
  );

export const exhibitById = (held: Case, id: string | undefined): CaseExhibit | undefined =>
  exhibitsOf(held).find((exhibit) => exhibit.id === id);

export const personOf = ({ people }: Case, print: CaseExhibit | undefined): CasePerson | undefined =>
  people?.find(({ prints }) => prints.some(({ id }) => id === print?.id));

/** What the examiner concluded of a mark, against a person or a print that stands alone. */
export function conclusionOf(
  { conclusions = {} }: CaseExhibit,
  { id, name }: CasePerson | CaseExhibit,
): string | undefined {
  return Object.hasOwn(conclusions, id ?? name) ? conclusions[id ?? name] : undefined;
}

/** A file's own name, without its folders. */
export const fileName = (path: string): string => path.replace(/^.*[/\\](?=.)/, "");

/** A file's name, and which of its prints is meant if one was chosen. */
export const titleOf = ({ name, analysis }: Pick<CaseExhibit, "name" | "analysis">): string =>
  analysis?.reading?.view === undefined ? name : `${name}#${analysis.reading.view}`;

/** The mark and the print that `compareCase` weighs: the first mark, and the print that stands alone. */
export function pairOf(held: Case): Record<"mark" | "print", CaseExhibit> {
  const [[mark], { print }] = [marksOf(held), held];
  if (mark && print) return { mark, print };
  const message =
    mark && held.people?.length
      ? "The case is of marks against people, and not of one print. Repeat it with weigh --case."
      : `The case has no ${mark ? "print" : "mark"} yet. Open it in the web page, and add one.`;
  throw new RidgestatError("invalid-input", message);
}
