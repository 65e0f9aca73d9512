// What the number rests on: the agreement of the minutiae, and the reference that turns it into a ratio.
import { formatCount } from "../../core/format.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { ReferenceFigures } from "../../evidence/reference/types.js";
import { paragraphs, section, table } from "../blocks.js";
import { type Numbered, signed } from "../evidence/numbering.js";
import type { Content } from "../markup.js";
import { scaleSentence } from "./conclusion.js";
import { SIDES, type Subject } from "./subject.js";

const NAMED_MINUTIAE = 5;

const TERMS: Record<keyof Comparison["terms"], string> = {
  pairs: "The numbered pairs",
  doubtfulPairs: "Pairs too doubtful to number",
  unpaired: "Clear minutiae with no partner",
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

function agreementSentences({ comparison: { pairs, mark, print }, numbers }: Subject): string[] {
  const against = SIDES.flatMap((side) => numbers[side]).filter(({ role }) => role === "against");
  const strongest =
    pairs.length > 0 ? ` These add the most: ${weightiest(numbers.mark.filter(({ role }) => role === "paired"))}.` : "";
  return [
    `Of the mark's ${mark.minutiae.length} minutiae and the print's ${print.minutiae.length}, ${pairs.length} could be paired. Each pair adds to a score. It adds more if the two agree closely, and if such a minutia is rare.${strongest}`,
    against.length === 0
      ? "Where the two prints overlap, no clear minutia is without a partner."
      : `Where the two prints overlap, ${against.length} clear ${against.length === 1 ? "minutia has" : "minutiae have"} no partner, which speaks against one source. ${against.length === 1 ? "It is" : "These take the most away:"} ${weightiest(against)}.`,
  ];
}

/** As in "12 of 840". */
const among = (share: number, count: number): string =>
  `${formatCount(Math.round(share * count))} of ${formatCount(count)}`;

const errorsOf = ({ misleading, pairs }: ReferenceFigures): string =>
  `${among(misleading.genuine, pairs.genuine)} pairs from one finger, and for ${among(misleading.impostor, pairs.impostor)} pairs from different fingers`;

function referenceSentences({ comparison, reference: { validation } }: Subject): string[] {
  const { name, fingers, prints } = comparison.reference;
  const count = comparison.effectiveMinutiae;
  const sizes = validation.partial.toSorted((a, b) => Math.abs(a.minutiae - count) - Math.abs(b.minutiae - count));
  const isSmall = sizes.some(({ minutiae }) => minutiae >= count);
  const alike = isSmall
    ? ` With marks cut down to ${sizes[0].minutiae} minutiae, which is nearer this case, it did so for ${errorsOf(sizes[0])}.`
    : "";
  return [
    `A score becomes a likelihood ratio by asking how often such a score arises in the reference: among pairs from one finger, and among pairs from different fingers. The reference is “${name}”, with ${formatCount(prints)} prints of ${formatCount(fingers)} fingers. The result holds only as far as those are like the prints of this case.`,
    `The method was tested on whole prints of the reference that it had not learned from. The ratio pointed the wrong way for ${errorsOf(validation)}.${alike}`,
  ];
}

export function groundsSection(subject: Subject): Content {
  const { terms, score, conclusive } = subject.comparison;
  const parts = Object.entries(TERMS).flatMap(([term, words]) => {
    const share = terms[term as keyof typeof TERMS];
    return share === undefined ? [] : [[words, signed(share)]];
  });
  return section(
    conclusive ? "What the number rests on" : "What was measured",
    paragraphs(agreementSentences(subject)),
    table(["Part of the score", "Points"], [...parts, ["The score", signed(score)]]),
    paragraphs([...referenceSentences(subject), ...(conclusive ? [scaleSentence(subject)] : [])]),
  );
}
