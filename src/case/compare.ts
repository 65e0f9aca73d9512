import { isConclusive, ranked } from "../core/severity.js";
import type { Warning } from "../core/types.js";
import { formatRatio } from "../core/verbal.js";
import { VERSION } from "../core/version.js";
import { type CompareOptions, type Comparison, settingsOf } from "../evidence/compare.js";
import type { Examination } from "../evidence/examine/examine.js";
import type { Pair } from "../evidence/match/scale.js";
import type { Reference } from "../evidence/reference/types.js";
import { comparePair } from "../evidence/stages.js";
import { examineExhibit, openExhibit } from "./examine.js";
import { fileName, marksOf, pairOf, titleOf } from "./exhibits.js";
import { type CaseOptions, identityOf, referenceFor } from "./reference.js";
import { type Described, searchWarnings } from "./searches.js";
import { fixingWarnings } from "./steps.js";
import type { Case, ReferenceIdentity } from "./types.js";

/** The options of `compareCase`. */
export interface CompareCaseOptions extends CaseOptions, Pick<CompareOptions, "sensitivity"> {}

/** All of a case that the result of one pair depends on, once the two are examined. */
export interface Circumstances extends Pick<Case, "steps" | "options" | "saved" | "reference">, Pair<Described> {
  /** How many marks the case has. */
  markCount: number;
}

// Engines differ in the last digits of their logarithms.
const ROUNDING = 1e-6;

export const isSameFigure = (saved: number, now: number): boolean =>
  Math.abs(saved - now) <= ROUNDING * Math.max(1, Math.abs(saved));

function isRepeated(saved: Comparison, result: Comparison): boolean {
  const figuresOf = ({ conclusive, score, pairs, log10Lr, log10Prc }: Comparison): number[] => [
    ...[Number(conclusive), score, pairs.length],
    ...[log10Lr, log10Prc].flatMap(({ value, lower, upper }) => [value, lower, upper]),
  ];
  const now = figuresOf(result);
  return figuresOf(saved).every((figure, k) => isSameFigure(figure, now[k]));
}

export function causeOf({ program, reference }: NonNullable<Case["saved"]>, now: ReferenceIdentity): string {
  if (reference.sha256 !== now.sha256) {
    const which = reference.name === now.name ? "another version of the reference" : "another reference,";
    return `It was weighed with ${which} "${reference.name}".`;
  }
  return program === VERSION
    ? "The file was changed after it was saved, or saved by another build of ridgestat."
    : `It came from ridgestat ${program}, and this is ${VERSION}.`;
}

function repeatWarnings({ saved }: Circumstances, result: Comparison, reference?: Reference): Warning[] {
  if (!saved?.result) return [];
  const now = identityOf({ reference });
  if (now.sha256 === saved.reference.sha256 && isRepeated(saved.result, result)) return [];
  const { conclusive, score, log10Lr } = saved.result;
  const figures = `a score of ${score.toFixed(1)} and ${conclusive ? `a likelihood ratio of ${formatRatio(log10Lr.value)}` : "no conclusion"}`;
  const cause = causeOf(saved, now);
  return [
    { code: "case-differs", message: `This is not the result saved in the case, which has ${figures}. ${cause}` },
  ];
}

function otherMarkWarnings({ mark, markCount }: Circumstances): Warning[] {
  const message = `The case has ${markCount} marks. This result is of ${fileName(titleOf(mark))} alone.`;
  return markCount > 1 ? [{ code: "several-marks", message, severity: "note" }] : [];
}

/** The comparison of a case's examined prints, with the warnings that its history calls for. */
export function compareExamined(
  held: Circumstances,
  prints: Pair<Examination>,
  { reference, sensitivity }: CompareCaseOptions,
): Comparison {
  const { mark, print, options = {}, steps = [] } = held;
  const result = comparePair(prints, {
    ...settingsOf({ ...options, reference: referenceFor(held, { reference }) }),
    grid: true,
    sensitivity,
  });
  const warnings = ranked([
    ...repeatWarnings(held, result, reference),
    ...fixingWarnings(steps, mark),
    ...otherMarkWarnings(held),
    ...searchWarnings(mark, print, result.warnings),
    ...result.warnings,
  ]);
  return { ...result, conclusive: isConclusive(warnings), warnings };
}

/**
 * Weighs the mark and the print of a case, as its examiner analysed them. Of several marks it takes the first. If the
 * case was read from a file and the result is not the saved one, it has the warning "case-differs".
 */
export function compareCase(held: Case, options: CompareCaseOptions = {}): Comparison {
  const pair = pairOf(held);
  const [mark, print] = [pair.mark, pair.print].map((exhibit) =>
    examineExhibit(openExhibit(exhibit), exhibit.analysis ?? {}, { ...held.options, name: titleOf(exhibit) }),
  );
  return compareExamined({ ...held, ...pair, markCount: marksOf(held).length }, { mark, print }, options);
}
