// The first page: the answer, the case and the question, for a reader who is no statistician.
import {
  headline,
  lrFigures,
  lrStatement,
  NOT_A_POSTERIOR,
  PROPOSITIONS,
  populationStatement,
  statedLr,
  WHY_NO_CONCLUSION,
} from "../../evidence/state/wording.js";
import { facts, paragraphs, section } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import { BLANK, caseFacts, inPlainWords } from "./heading.js";
import { intervalName, type ReportedPrint, type Subject } from "./subject.js";

function exhibitWords(label: string | undefined, { name, gallery }: ReportedPrint): Content {
  const origin = name && (gallery ? `${name}, as the gallery ${gallery} holds its minutiae` : name);
  return label && origin ? `${label} (${gallery ? "" : "file "}${origin})` : label || origin || BLANK;
}

export const exhibitFacts = (subject: Subject): Content =>
  caseFacts(subject, [
    ["The mark, of unknown origin", exhibitWords(subject.details.markExhibit, subject.prints.mark)],
    ["The print, of a known finger", exhibitWords(subject.details.printExhibit, subject.prints.print)],
  ]);

/** The examiner's words for the population do not change the reference, so the two are given side by side. */
export function questionSection({ comparison, details: { population } }: Subject): Content {
  const measured = populationStatement(comparison);
  return section(
    "The question",
    markup`<p>The two were compared by their ${comparison.ridges && "ridges and their "}minutiae: the points where a ridge of the skin ends or forks. Two explanations, or propositions, were weighed against each other.</p>`,
    facts([
      ["Same source", PROPOSITIONS.same],
      ["Different sources", PROPOSITIONS.different],
      ["Relevant population", population || measured],
      ...(population ? [["The figure holds for", measured] as const] : []),
    ]),
    markup`<p>The reference is the collection of prints of known origin on which the method was measured.</p>`,
  );
}

function strengthOf({ comparison }: Subject): string[] {
  const { value, interval } = lrFigures(comparison, true);
  const doubt =
    interval &&
    ` The reference is only a sample of people. Allowing for that, its ${intervalName(comparison.level)} is ${interval}.`;
  const ratio = `The likelihood ratio, of the same source against different sources, is therefore ${value}.`;
  const limit =
    statedLr(comparison).isLimit && " The evidence may be stronger, but the reference is too small to show that.";
  return [plainNumbers(`${lrStatement(comparison)} ${ratio}${doubt || limit || ""}`), NOT_A_POSTERIOR];
}

export function conclusionSection(subject: Subject): Content {
  const { comparison, scale, conclusion } = subject;
  const reasons = comparison.warnings
    .filter(({ severity }) => severity === "grave")
    .map((one) => inPlainWords(one).message);
  const own = conclusion && `The examiner's own conclusion, which did not enter this result, is: ${conclusion}`;
  return markup`<section class="conclusion"><p class="lead"><strong>${headline(comparison, scale)}</strong></p>${paragraphs(
    [...(comparison.conclusive ? strengthOf(subject) : [...reasons, WHY_NO_CONCLUSION]), ...(own ? [own] : [])],
  )}</section>`;
}
