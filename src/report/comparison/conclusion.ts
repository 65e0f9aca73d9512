// The first page: the case, the question and the answer, for a reader who is no statistician.
import { formatCount, formatPercent } from "../../core/format.js";
import { verbalEquivalent } from "../../core/verbal.js";
import {
  lrFigures,
  lrStatement,
  NO_CONCLUSION,
  NOT_A_POSTERIOR,
  PROPOSITIONS,
  prcStatement,
  reasonsAgainst,
  WHY_NO_CONCLUSION,
} from "../../evidence/state/wording.js";
import { facts, paragraphs, section } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import type { Subject } from "./subject.js";

// Left for a pen.
const BLANK = markup`<span class="blank"></span>`;

export function caseFacts({ details, prints }: Subject): Content {
  const exhibit = (label?: string, file?: string): Content =>
    label && file ? `${label} (file ${file})` : label || file || BLANK;
  return facts([
    ["Case", details.number || BLANK],
    ["Examiner", details.examiner || BLANK],
    ["Date", details.date],
    ["The mark, of unknown origin", exhibit(details.markExhibit, prints.mark.name)],
    ["The print, of a known finger", exhibit(details.printExhibit, prints.print.name)],
  ]);
}

export function questionSection(): Content {
  return section(
    "The question",
    markup`<p>The two were compared by their minutiae: the points where a ridge of the skin ends or forks. Two explanations, or propositions, were weighed against each other.</p>`,
    facts([
      ["Same source", PROPOSITIONS.same],
      ["Different sources", PROPOSITIONS.different],
    ]),
    markup`<p>The reference is the collection of prints of known origin on which the method was measured.</p>`,
  );
}

export function conclusionSection({ comparison, scale }: Subject): Content {
  if (!comparison.conclusive) {
    const [first, ...others] = reasonsAgainst(comparison);
    return markup`<section class="conclusion"><p class="lead"><strong>${NO_CONCLUSION}.</strong> ${first}</p>${paragraphs([...others, WHY_NO_CONCLUSION])}</section>`;
  }
  const { interval } = lrFigures(comparison, true);
  const level = formatPercent(comparison.level).replace(".0%", "%");
  const doubt =
    interval && ` The reference is only a sample of people. Allowing for that, its ${level} interval is ${interval}.`;
  const ratio = plainNumbers(`${lrStatement(comparison)} That figure is called the likelihood ratio.${doubt ?? ""}`);
  return markup`<section class="conclusion"><p class="lead"><strong>The comparison gives ${verbalEquivalent(comparison.log10Lr.value, scale)}.</strong></p>${paragraphs([ratio, NOT_A_POSTERIOR])}</section>`;
}

/** It stands apart from the conclusion, since a lay reader would take the larger of two figures for the answer. */
export function secondFigureSection({ comparison }: Subject): Content {
  const meaning =
    "This is the probability of a random correspondence, or PRC. It comes from a model, and leaves out how well two impressions of one finger agree. The conclusion does not rest on it.";
  return (
    comparison.conclusive &&
    section("A second figure", paragraphs([`${plainNumbers(prcStatement(comparison))} ${meaning}`]))
  );
}

/** The scale in one paragraph, so that the reader sees where the words stand among the others. */
export function scaleSentence({ scale }: Subject): string {
  const bands = scale.map(({ from, words }) => `from ${Number.isInteger(from) ? formatCount(from) : from}, ${words}`);
  return `The words of the conclusion come from a scale of likelihood ratios: ${bands.join("; ")}. The same scale serves for either proposition.`;
}
