// One mark against one person, shown by the print that matters most.
import { compareCase } from "../../case/compare.js";
import type { CaseOptions } from "../../case/reference.js";
import type { Case, CaseExhibit, CasePerson } from "../../case/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Finding, WeighedMark } from "../../evidence/person/types.js";
import { findingHeadline, findingStatement, groundsOf } from "../../evidence/person/wording.js";
import { errorStatement } from "../../evidence/state/wording.js";
import { paragraphs, section } from "../blocks.js";
import { markupSection, scoreParts } from "../comparison/grounds.js";
import { printsSection } from "../comparison/prints.js";
import { secondSection } from "../comparison/second.js";
import { subjectOf } from "../comparison/subjects.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";

// Under this log10 ratio, the likeliest of ten fingers is as a rule only the luckiest.
const WORTH_SHOWING = 1;

const ONE_FINGER = "That range is of the person's figure, when only the comparison with the finger shown is varied.";

export const matters = ({ conclusive, log10Lr }: Finding): boolean =>
  conclusive && (log10Lr?.value ?? 0) >= WORTH_SHOWING;

/** The comparison's range for other markups, as it would move the person's figure. */
function forPerson(comparison: Comparison, { log10Lr, bounds, finger, fingers, conclusive }: WeighedMark): Comparison {
  const [{ sensitivity }, own] = [comparison, fingers.find((one) => one.finger === finger)];
  if (!(sensitivity && own && log10Lr && bounds && conclusive)) return { ...comparison, sensitivity: undefined };
  const moved = (ratio: number): number =>
    Math.log10(10 ** log10Lr.value + own.share * 10 ** own.log10Lr * (10 ** (ratio - comparison.log10Lr.value) - 1));
  const turnsOn = sensitivity.turnsOn.map((one) => ({
    ...one,
    log10Lr: one.log10Lr === null ? null : moved(one.log10Lr),
  }));
  const upper = sensitivity.upper >= comparison.bounds.upper ? bounds.upper : moved(sensitivity.upper);
  return { ...comparison, log10Lr, bounds, sensitivity: { lower: moved(sensitivity.lower), upper, turnsOn } };
}

interface Shown {
  mark: CaseExhibit;
  person?: CasePerson;
  /** As a reader is given it, and as it was weighed. */
  cell: WeighedMark;
  own: WeighedMark;
}

/** Nothing unless the mark supports the person, or seems to and has no conclusion, or the examiner concluded on it. */
export function comparisonSection(held: Case, { mark, person, cell, own }: Shown, options: CaseOptions): Content {
  const print = person?.prints[cell.impression ?? -1];
  const shown = cell.fingers.flatMap(({ impressions }) => impressions).find(({ index }) => index === cell.impression);
  const isWithheld = !cell.conclusive && (shown?.log10Lr?.value ?? 0) > WORTH_SHOWING;
  if (!person || !print || !(matters(cell) || isWithheld || cell.examinerConclusion !== undefined)) return false;
  const pair = { mark, print };
  const found = compareCase(
    { ...pair, options: { ...held.options, characteristic: false } },
    { ...options, sensitivity: true },
  );
  const subject = subjectOf(held, pair, found, options);
  const ofPerson = { ...subject, comparison: forPerson(subject.comparison, own) };
  const reasons = cell.warnings.filter(({ severity }) => severity === "grave").map(({ message }) => message);
  const conclusion = cell.examinerConclusion;
  return section(
    `${cell.name} and ${person.name}`,
    markup`<p><strong>${findingHeadline(cell, person.name, subject.scale)}</strong> ${cell.conclusive && plainNumbers(findingStatement(cell, person.name))}</p>`,
    paragraphs([
      [...reasons, ...groundsOf(cell), `The print that is shown is ${subject.prints.print.name}.`].join(" "),
      ...(conclusion === undefined
        ? []
        : [`The examiner's own conclusion, which did not enter this result, is: ${conclusion}`]),
    ]),
    markup`<div class="part">${printsSection(subject)}${scoreParts(subject)}${paragraphs([errorStatement(found)])}${cell.conclusive && [markupSection(ofPerson), paragraphs([ONE_FINGER])]}${secondSection(subject)}</div>`,
  );
}
