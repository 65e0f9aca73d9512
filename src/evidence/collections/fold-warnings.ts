import { formatCount } from "../../core/format.js";
import { ranked } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";

const KEPT_NOTES = 3;

/** The warnings of many prints. Mere notes come last, by their code, and past the first few of each are only counted. */
export function foldNotes(warnings: readonly Warning[]): Warning[] {
  const others: Warning[] = [];
  const notes = new Map<string, Warning[]>();
  for (const warning of warnings) {
    if (ranked([warning])[0].severity !== "note") others.push(warning);
    else if (!notes.get(warning.code)?.push(warning)) notes.set(warning.code, [warning]);
  }
  const folded = [...notes].flatMap(([code, alike]) => {
    if (alike.length <= KEPT_NOTES + 1) return alike;
    const message = `${formatCount(alike.length - KEPT_NOTES)} more files have a note like these ${KEPT_NOTES} (${code}).`;
    return [...alike.slice(0, KEPT_NOTES), { code, message }];
  });
  return others.concat(folded);
}
