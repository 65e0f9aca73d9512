// What a case knows of how its print was found.

import { digestOfValue } from "../core/digest.js";
import { formatCounted } from "../core/format.js";
import type { Warning } from "../core/types.js";
import { formatChance } from "../evidence/search/wording.js";
import { fileName } from "./exhibits.js";
import type { CaseExhibit, CaseSearch, SearchRecord } from "./types.js";

/** An exhibit without its file. */
export type Described = Omit<CaseExhibit, "bytes" | "second">;

/** A digest of what an examiner did to a mark. What ridgestat found in it follows from that. */
export function markupOf({ analysis: { edits, ...analysis } = {} }: Described): string {
  return digestOfValue({ ...analysis, edits: edits && { ...edits, kept: undefined, keptBefore: undefined } });
}

/** The record of one candidate of a search, from 1. */
export function recordOf(
  mark: Described,
  { gallery, size, markup, candidates }: CaseSearch,
  rank: number,
): SearchRecord {
  const { chance } = candidates[rank - 1];
  return { gallery, size, rank, chance, mark: { id: mark.id ?? "", name: mark.name, markup } };
}

/** The record of the candidate whose own file this is, going by its name. The latest search counts. */
export function recordByName(marks: readonly Described[], name: string): SearchRecord | undefined {
  const stem = (path: string): string => fileName(path).replace(/(\.[a-z]\w*)?(#.*)?$/i, "");
  for (const mark of marks) {
    for (const search of mark.searches?.toReversed() ?? []) {
      const place = search.candidates.findIndex((candidate) => stem(candidate.name) === stem(name));
      if (place >= 0) return { ...recordOf(mark, search, place + 1), original: true };
    }
  }
  return undefined;
}

const among = ({ size, gallery }: CaseSearch | SearchRecord): string =>
  `${formatCounted(size, "print")} (${fileName(gallery)})`;

function foundBy(search: SearchRecord, mark: Described): string {
  const { rank, chance, mark: sought } = search;
  const found = `The print was candidate ${rank} in a search of ${among(search)}`;
  const alone = "The likelihood ratio is that of this pair alone.";
  if (sought && sought.id !== mark.id) return `${found} for another mark, ${fileName(sought.name)}. ${alone}`;
  const often = "The best of many strangers often has a high one.";
  if (sought && sought.markup !== markupOf(mark))
    return `${found}, and the mark's analysis has been changed since that search. ${alone} ${often}`;
  return `${found}. ${alone} ${chance === undefined ? often : `The chance that some stranger in a gallery of that size scores as high is ${formatChance(chance)}.`}`;
}

/** What a reader must know of any search. `said` are the comparison's own warnings. */
export function searchWarnings(mark: Described, { search }: Described, said: readonly Warning[]): Warning[] {
  if (search) {
    const unsaid = (search.warnings ?? []).filter((own) => !said.some(({ message }) => own.message.endsWith(message)));
    return [{ code: "found-by-search", message: foundBy(search, mark) }, ...unsaid];
  }
  const latest = mark.searches?.at(-1);
  const message =
    latest &&
    `The mark was also searched for among ${among(latest)}. The case does not record this print as one of the candidates.`;
  return message ? [{ code: "mark-searched", message, severity: "note" }] : [];
}
