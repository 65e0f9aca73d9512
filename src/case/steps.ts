// What the order of an examiner's steps means for the result.
import type { Warning } from "../core/types.js";
import type { CaseExhibit, CaseStep } from "./types.js";

/** How a mark's analysis stands to the first sight of what could sway it. */
export interface Fixing {
  fix?: CaseStep;
  /** Whether nothing had been seen when the analysis was fixed or, if it was not, until now. */
  isBlind: boolean;
  /** The changes after it was fixed, and before anything was seen. */
  unseen: CaseStep[];
  /** The changes after something was seen. */
  later: CaseStep[];
}

// Version 1 of the file has another print of the mark's file as an opening, though it kept the mark's history.
const isOtherView = ({ text, exhibit }: CaseStep): boolean => exhibit === undefined && /^Took print \d/.test(text);

/** The steps of one mark. Steps that name no exhibit are of the mark that was opened last among them. */
export function stepsOfMark(steps: readonly CaseStep[], id: string | undefined): CaseStep[] {
  const all = steps.filter(({ side }) => side === "mark");
  const opened = all.findLastIndex((step) => step.kind === "open" && step.exhibit === undefined && !isOtherView(step));
  return all.filter(({ exhibit }, place) => exhibit === id && (id !== undefined || place >= opened));
}

/** A print could sway the first examiner. The second is shown the whole case on fixing their markup, or giving it up. */
export function fixingOf(steps: readonly CaseStep[], mark: Pick<CaseExhibit, "id"> | undefined): Fixing {
  const own = stepsOfMark(steps, mark?.id);
  const sight =
    mark && "examiner" in mark
      ? own.find(({ kind }) => kind === "fix" || kind === "remove")
      : steps.find(({ side, kind }) => side === "print" && (kind === "open" || kind === "change"));
  const seen = new Set(sight ? steps.slice(steps.indexOf(sight) + 1) : []);
  const fixes: CaseStep[] = [];
  for (const step of own) {
    if (step.kind === "fix") fixes.push(step);
    if (step.kind === "unfix") fixes.pop();
  }
  const fix = fixes.findLast((step) => !seen.has(step)) ?? fixes[0];
  const changes = (from: readonly CaseStep[]): CaseStep[] =>
    from.filter((step) => step.kind === "change" || isOtherView(step));
  return {
    fix,
    isBlind: fix ? !seen.has(fix) : !sight,
    unseen: fix ? changes(own.slice(own.indexOf(fix))).filter((step) => !seen.has(step)) : [],
    later: changes(own).filter((step) => seen.has(step)),
  };
}

const BIAS = "An analysis made with the print in view can overstate the evidence.";

export const timesOf = ({ length }: readonly unknown[]): string => ["once", "twice"][length - 1] ?? `${length} times`;

/** What a reader must know of when the mark was analysed. */
export function fixingWarnings(steps: readonly CaseStep[], mark: Pick<CaseExhibit, "id"> | undefined): Warning[] {
  const { fix, isBlind, unseen, later } = fixingOf(steps, mark);
  const after = `changed ${timesOf(later)} after the print was shown. ${BIAS}`;
  if (!fix) {
    const message = `The mark's analysis was not fixed, and was ${after}`;
    return later.length > 0 ? [{ code: "analysis-not-fixed", message }] : [];
  }
  const fixed = `The mark's analysis was fixed ${isBlind ? "before" : "only after"} the print was shown`;
  if (!isBlind && later.length === 0) return [{ code: "fixed-after-print", message: `${fixed}. ${BIAS}` }];
  if (later.length > 0) {
    const isSinceFixed = steps.indexOf(later[later.length - 1]) > steps.indexOf(fix);
    return [
      { code: isSinceFixed ? "changed-after-fixing" : "fixed-after-print", message: `${fixed}. It was ${after}` },
    ];
  }
  const [code, since] =
    unseen.length > 0
      ? ["changed-after-fixing", `. It was then changed ${timesOf(unseen)}, still before any print was shown.`]
      : ["analysis-fixed", ", and has not been changed since."];
  return [{ code, message: fixed + since, severity: "note" }];
}
