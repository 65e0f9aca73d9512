// What the number rests on: the agreement of the minutiae, and the reference that turns it into a ratio.
import { formatCount } from "../../core/format.js";
import type { Comparison } from "../../evidence/comparison.js";
import { sensitivitySentences } from "../../evidence/mark/wording.js";
import { countMinutiae, errorStatement, objectionsOf, prcStatement } from "../../evidence/state/wording.js";
import { validationStatement } from "../../evidence/validate/scope.js";
import { captioned, paragraphs, section, table } from "../blocks.js";
import { type Numbered, signed } from "../evidence/numbering.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import { scaleSentence } from "./heading.js";
import { ridgesDrawing } from "./prints.js";
import { SIDES, type Subject } from "./subject.js";

const NAMED_MINUTIAE = 5;

const TERMS: Record<keyof Comparison["terms"], string> = {
  pairs: "The numbered pairs",
  doubtfulPairs: "Pairs too doubtful to number",
  unpaired: "Minutiae with no partner",
  ridges: "The ridges between the minutiae",
  chance: "What chance alone finds in prints like these",
  allowance: "An allowance for prints that share little skin",
};

/** As in "12 (+3.1), 4 (+2.8)": those that weigh most, either way. */
function weightiest(minutiae: readonly Numbered[]): string {
  return minutiae
    .map(({ number, share = 0 }) => ({ number, share }))
    .sort((a, b) => Math.abs(b.share) - Math.abs(a.share))
    .slice(0, NAMED_MINUTIAE)
    .map(({ number, share }) => `number\u00a0${number}\u00a0(${signed(share)})`)
    .join(", ");
}

function agreementSentences({ comparison, numbers }: Subject): string[] {
  const { pairs, mark, print } = comparison;
  const against = SIDES.flatMap((side) => numbers[side]).filter(({ role }) => role === "against");
  const paired = numbers.mark.filter(({ role }) => role === "paired");
  const strongest = pairs.length > 1 ? ` These add the most: ${weightiest(paired)}.` : "";
  const gravest = against.length > 0 ? ` The most is taken from the score by ${weightiest(against)}.` : "";
  return [
    `Of the mark's ${countMinutiae(mark.minutiae.length)} and the print's ${print.minutiae.length}, ${pairs.length || "none"} could be paired. Each pair adds to a score. It adds more if the two agree closely, and if such a minutia is rare.${strongest}`,
    `Where the prints overlap, ${objectionsOf(comparison)}.${gravest}`,
  ];
}

function referenceSentences({ comparison }: Subject): string[] {
  const { name, fingers, prints } = comparison.reference;
  return [
    `A score becomes a likelihood ratio by asking how often such a score arises in the reference: among pairs from one finger, and among pairs from different fingers. The reference is “${name}”, with ${formatCount(prints)} prints of ${formatCount(fingers)} fingers. The result holds only as far as those are like the prints of this case.`,
    `${errorStatement(comparison)} ${validationStatement(comparison)}`,
  ];
}

// It stands apart from the conclusion, since a lay reader would take the larger of two figures for the answer.
const SECOND_FIGURE =
  "That chance leaves out how well two impressions of one finger agree, and the conclusion does not rest on it.";

/** How the score came about. */
export function scoreParts(subject: Subject): Content {
  const { terms, score } = subject.comparison;
  const parts = (Object.keys(TERMS) as (keyof typeof TERMS)[]).flatMap((term) =>
    terms[term] === undefined ? [] : [[TERMS[term], signed(terms[term])]],
  );
  const [sums, ridges] = [
    table(["Part of the score", "Points"], [...parts, ["The score", signed(score)]]),
    ridgesDrawing(subject),
  ];
  return [
    paragraphs(agreementSentences(subject)),
    ridges ? markup`<div class="figures">${sums}${captioned(ridges)}</div>` : sums,
  ];
}

export function markupSection({ comparison, numbers, scale }: Subject): Content {
  const sentences = sensitivitySentences(comparison, scale, (place) => `number ${numbers.mark[place].number}`);
  const unknown = "It could not be worked out, since the report was not given the prints as they were compared.";
  return (
    comparison.conclusive &&
    section("How much rests on the markup", paragraphs([plainNumbers(sentences.join(" ")) || unknown]))
  );
}

export function groundsSection(subject: Subject): Content {
  const { comparison } = subject;
  const strength = comparison.conclusive
    ? [scaleSentence(subject), `${plainNumbers(prcStatement(comparison))} ${SECOND_FIGURE}`]
    : [];
  return section(
    comparison.conclusive ? "What the number rests on" : "What was measured",
    scoreParts(subject),
    paragraphs([...referenceSentences(subject), ...strength]),
  );
}
