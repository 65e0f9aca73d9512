// The actions by which an examiner states something of the case, or of a mark, without marking it up.
import { formatCount } from "../../core/format.js";
import type { VerbalScale } from "../../core/verbal.js";
import { fingerName } from "../../io/prints/positions.js";
import type {
  Case,
  CaseDetails,
  CaseExhibit,
  CasePerson,
  CaseSearch,
  ReferenceIdentity,
  SearchRecord,
} from "../types.js";
import { changing } from "./exhibits.js";
import type { Action } from "./sitting.js";

/** What the page and the steps call each detail. */
export const DETAILS: Record<keyof CaseDetails, string> = {
  number: "Case number",
  examiner: "Examiner",
  verifier: "Verifier",
  markExhibit: "Mark's exhibit",
  printExhibit: "Print's exhibit",
  date: "Date of the report",
  population: "Relevant population",
  notes: "Notes",
};

/** A result that was saved can be checked after any of these: that of another reference is then said to differ. */
const noting = (text: string, change: (held: Case) => Partial<Case>): Action => ({
  side: "case",
  kind: "note",
  text,
  keepsResult: true,
  apply: (held) => ({ ...held, ...change(held) }),
});

export function settingDetail(key: keyof CaseDetails, value: string | undefined): Action {
  const text = key === "notes" ? "Wrote in the notes." : `Set “${DETAILS[key]}” to “${value ?? ""}”.`;
  return { ...noting(text, ({ details }) => ({ details: { ...details, [key]: value } })), run: key };
}

export const choosingReference = (reference: ReferenceIdentity): Action =>
  noting(reference.builtIn ? "Chose the built-in reference." : `Chose the reference “${reference.name}”.`, () => ({
    reference,
  }));

/** With no scale, the built-in one. */
export const choosingScale = (verbalScale?: VerbalScale, verbalScaleName?: string): Action =>
  noting(`Chose the ${verbalScale ? `verbal scale ${verbalScaleName}` : "built-in verbal scale"}.`, () => ({
    verbalScale,
    verbalScaleName,
  }));

export const askingCharacteristic = (characteristic: boolean): Action =>
  noting(`${characteristic ? "Asked" : "Stopped asking"} which minutiae are characteristic.`, ({ options }) => ({
    options: { ...options, characteristic },
  }));

/** This and the next are changes of the analysis, since a result in view could sway either. */
export const narrowing = ({ id }: CaseExhibit, fingers: number[] | undefined): Action => ({
  side: "mark",
  kind: "change",
  text: fingers ? `Narrowed the fingers to the ${fingers.map(fingerName).join(", ")}.` : "Allowed any finger.",
  run: `fingers ${id}`,
  ...changing(id, () => ({ fingers })),
});

export const grouping = ({ id }: CaseExhibit, group: string | undefined): Action => ({
  side: "mark",
  kind: "change",
  text: group ? `Stated that one person left it and the other marks of group ${group}.` : "Took it out of its group.",
  ...changing(id, () => ({ group })),
});

export function concluding({ id }: CaseExhibit, against: CasePerson | CaseExhibit, words: string | undefined): Action {
  const key = against.id as string;
  function change({ conclusions: { [key]: _, ...others } = {} }: CaseExhibit): Partial<CaseExhibit> {
    return { conclusions: words ? { ...others, [key]: words } : others };
  }
  const text = words
    ? `Concluded, against ${against.name}: “${words}”.`
    : `Withdrew the conclusion against ${against.name}.`;
  return {
    side: "mark",
    kind: "note",
    text,
    run: `conclusion ${id} ${key}`,
    keepsResult: true,
    ...changing(id, change),
  };
}

export const searching = ({ id }: CaseExhibit, search: CaseSearch): Action => ({
  side: "mark",
  kind: "note",
  text: `Searched for it among ${formatCount(search.size)} prints (${search.gallery}).`,
  keepsResult: true,
  ...changing(id, ({ searches = [] }) => ({ searches: [...searches, search] })),
});

/** Says which candidate of a search a print is, or that it is none. */
export const attributing = ({ id }: CaseExhibit, search: SearchRecord | undefined): Action => ({
  side: "print",
  kind: "note",
  text: search
    ? `Stated that it is candidate ${search.rank} of the search.`
    : "Stated that it is no candidate of the search.",
  keepsResult: true,
  ...changing(id, () => ({ search: search && { ...search, original: true } })),
});

export const namingFinger = ({ id }: CaseExhibit, finger: number | undefined): Action => ({
  side: "print",
  kind: "note",
  text: finger ? `Stated that it is of the ${fingerName(finger)}.` : "Stated that its finger is not known.",
  ...changing(id, () => ({ finger })),
});
