// What heads and closes any report of a case: who and what it is about, the notes, and the lines to sign on.
import { fileName } from "../../case/exhibits.js";
import type { Case } from "../../case/types.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { DEFAULT_VERBAL_SCALE, requireVerbalScale } from "../../core/verbal.js";
import { referenceOf } from "../../evidence/reference/default.js";
import type { Reference } from "../../evidence/reference/types.js";
import { plainWarning } from "../../evidence/state/plain.js";
import { facts, section } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import type { Heading } from "./subject.js";

/** Left for a pen. */
export const BLANK = markup`<span class="blank"></span>`;

/** By the local clock, as in "2026-03-01". */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export function headingOf(
  held: Pick<Case, "details" | "verbalScale" | "verbalScaleName">,
  reference?: Reference,
): Heading {
  const { details, verbalScale, verbalScaleName: name } = held;
  return {
    details: { ...details, date: details?.date || today() },
    reference: referenceOf({ reference }),
    scale: requireVerbalScale(verbalScale ?? DEFAULT_VERBAL_SCALE),
    scaleName: verbalScale
      ? `the laboratory's own scale${name ? ` (${fileName(name)})` : ""}`
      : "ridgestat's built-in scale",
  };
}

/** At the foot of each printed page. */
export const footerOf = ({ details }: Heading): string =>
  [details.number && `Case ${details.number}`, details.date].filter(Boolean).join(" · ");

/** The case and its examiners, and then whatever names its exhibits. */
export const caseFacts = ({ details }: Heading, exhibits: readonly [name: Content, value: Content][]): Content =>
  facts([
    ["Case", details.number || BLANK],
    ["Examiner", details.examiner || BLANK],
    ["Verifier", details.verifier || BLANK],
    ["Date", details.date],
    ...exhibits,
  ]);

/** A warning as a lay reader is given it. */
export const inPlainWords = <Kind extends Warning>(warning: Kind): Kind => ({
  ...warning,
  message: plainNumbers(plainWarning(warning)),
});

/** The scale in one paragraph, so that the reader sees where the words stand among the others. */
export function scaleSentence({ scale, scaleName }: Heading): string {
  const bands = scale.map(({ from, words }) => `from ${Number.isInteger(from) ? formatCount(from) : from}, ${words}`);
  return `The words of the conclusion come from ${scaleName} of likelihood ratios: ${bands.join("; ")}. A ratio under 1 is read the other way round: 1/500 gets the words for 500, in favour of different sources.`;
}

/** The notes keep their paragraphs and their lines. */
export function notesSection({ details: { notes } }: Heading): Content {
  const parts = notes?.split(/\r?\n\s*\n/).filter((part) => part.trim() !== "") ?? [];
  return (
    parts.length > 0 &&
    section(
      "The examiner's notes",
      parts.map((part) => markup`<p class="note">${part}</p>`),
    )
  );
}

export function signatures({ details: { examiner, verifier } }: Heading): Content {
  const lines = (role: string, name?: string): Content =>
    markup`<div><p>${role}: ${name || BLANK}</p><p>Signature: ${BLANK}</p><p>Date: ${BLANK}</p></div>`;
  return markup`<section class="signatures"><h2>Signatures</h2><div>${lines("Examiner", examiner)}${lines("Verifier", verifier)}</div></section>`;
}
