// The result on the screen, in the report's own words. What only an operator needs is folded away at its end.
import type { Differences } from "../../case/second.js";
import type { Case, CaseExhibit } from "../../case/types.js";
import type { Warning } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Assessment } from "../../evidence/mark/assess.js";
import { assessmentSentences, sensitivitySentences } from "../../evidence/mark/wording.js";
import { plainWarning } from "../../evidence/state/plain.js";
import {
  comparisonFacts,
  headline,
  lrFigures,
  lrStatement,
  NOT_A_POSTERIOR,
  PROPOSITIONS,
  populationStatement,
  prcStatement,
  shortFigure,
  WHY_NO_CONCLUSION,
} from "../../evidence/state/wording.js";
import { validationStatement } from "../../evidence/validate/scope.js";
import { intervalName, limitsOf } from "../../report/comparison/subject.js";
import { plainNumbers } from "../../report/plain-numbers.js";
import { type Child, h } from "../ui/dom.js";
import { warningList } from "../ui/messages.js";

export const note = (words: string): Child => h("p", { class: "note" }, plainNumbers(words));

export const folded = (title: string, ...content: Child[]): Child => h("details", {}, h("summary", {}, title), content);

export function figure(title: string, { value, interval }: { value: string; interval?: string }, level: number): Child {
  const range = interval && h("small", {}, plainNumbers(`${intervalName(level)}: ${interval}`));
  return [h("h3", {}, title), h("p", { class: "figure" }, h("strong", {}, plainNumbers(value)), " ", range)];
}

/** The reasons for no conclusion, then the other warnings, and then any advice that they came with. */
export function cautions(warnings: readonly Warning[]): Child {
  const plain = limitsOf(warnings).map((warning) => ({ ...warning, message: plainNumbers(plainWarning(warning)) }));
  const advice = limitsOf(warnings).filter((warning) => plainWarning(warning) !== warning.message);
  return [
    plain.filter(({ severity }) => severity === "grave").map(({ message }) => h("p", { class: "problem" }, message)),
    warningList(plain.filter(({ severity }) => severity !== "grave")),
    advice.length > 0 && folded("What you can do about these", warningList(advice)),
  ];
}

/** All the figures of a comparison, for a specialist. */
export function allFigures(comparison: Comparison, { verbalScale }: Case): Child {
  const facts = [
    ["Same source", PROPOSITIONS.same],
    ["Different sources", PROPOSITIONS.different],
    ["Relevant population", populationStatement(comparison)],
    ["Validation", validationStatement(comparison)],
    ...comparisonFacts(comparison, verbalScale),
  ];
  return folded(
    "The propositions and all figures",
    h(
      "dl",
      {},
      facts.map(([name, value]) => [h("dt", {}, name), h("dd", {}, plainNumbers(value))]),
    ),
  );
}

/** Any `remarks` follow the first sentence. */
export function resultOf(comparison: Comparison, held: Case, remarks: (string | false)[]): Child {
  const { conclusive, warnings, level } = comparison;
  return [
    h("p", { class: "verdict" }, headline(comparison, held.verbalScale)),
    remarks.map((remark) => remark && note(remark)),
    conclusive
      ? [
          h("p", {}, plainNumbers(lrStatement(comparison))),
          figure("Likelihood ratio", lrFigures(comparison, true), level),
        ]
      : note(WHY_NO_CONCLUSION),
    sensitivitySentences(comparison, held.verbalScale).map((words) => h("p", {}, plainNumbers(words))),
    cautions(warnings),
    conclusive && [note(prcStatement(comparison)), note(NOT_A_POSTERIOR)],
    allFigures(comparison, held),
  ];
}

/** What the mark is worth, before any print is seen. */
export function assessmentOf(assessment: Assessment, { verbalScale }: Case): Child {
  const [first, ...others] = assessmentSentences(assessment, verbalScale);
  return [
    h("h3", {}, "The value of the mark"),
    h("p", { class: "worth" }, first),
    assessment.ofValue && others.map((words) => h("p", {}, plainNumbers(words))),
    !!assessment.quality &&
      note(`Its ridges are clear over about ${assessment.clearArea} mm². Under Show, “Quality” draws where.`),
    cautions(assessment.warnings),
  ];
}

/** Where two markups differ, and what the one that is not in view gives. */
export function secondOpinion(
  { second }: CaseExhibit,
  { sentences }: Differences,
  other?: { whose: string; comparison?: Comparison },
): Child {
  const figure = other && (other.comparison ? shortFigure(other.comparison) : "none, as it cannot be compared");
  return [
    h("h3", {}, `The second markup, by ${second?.examiner}`),
    h("p", {}, sentences.join(" ")),
    other && h("p", {}, plainNumbers(`The likelihood ratio from the ${other.whose} markup: ${figure}.`)),
  ];
}
