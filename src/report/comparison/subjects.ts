// What a report knows of a case's comparison, and the digests by which it can be repeated.
import { type CompareCaseOptions, compareCase } from "../../case/compare.js";
import { markupUsed, openExhibit } from "../../case/examine.js";
import { conclusionOf, fileName } from "../../case/exhibits.js";
import { type CaseOptions, identityOf } from "../../case/reference.js";
import type { Case, CaseExhibit, FileDigest } from "../../case/types.js";
import { digestOf } from "../../core/digest.js";
import type { Comparison } from "../../evidence/comparison.js";
import { contentsOf } from "../../evidence/examine/exhibit.js";
import type { Pair } from "../../evidence/match/scale.js";
import { orMessage } from "../../evidence/person/compared.js";
import { numberMinutiae } from "../evidence/numbering.js";
import { headingOf } from "./heading.js";
import type { ReportedPrint, SecondOpinion, Subject } from "./subject.js";

// Scores are given to three decimals, and engines differ in the last.
const SAME_SCORE = 0.01;

/** A gallery keeps no file, so the page writes a candidate's minutiae as JSON. */
const galleryOf = ({ search, bytes }: CaseExhibit): string | undefined =>
  search && !search.original && bytes[0] === "{".charCodeAt(0) ? fileName(search.gallery) : undefined;

function reported(exhibit: CaseExhibit): ReportedPrint {
  const { prints, view, marked, print } = openExhibit(exhibit);
  const entry = prints.flatMap((one) => [one, ...(one.fingers ?? [])]).find((one) => one.view === view);
  const which =
    prints.length > 1 || view > 1
      ? `, print ${view}${entry ? `: ${entry.description.replace(/(^|, )\d+ x \d+ .*/, "")}` : ""}`.replace(/: $/, "")
      : "";
  const { id, name, analysis } = exhibit;
  return {
    ...analysis,
    id,
    name: fileName(name) + which,
    image: contentsOf(marked?.image ?? print).image,
    gallery: galleryOf(exhibit),
  };
}

const compareAlone = (held: Case, pair: Pair<CaseExhibit>, options: CompareCaseOptions): Comparison =>
  compareCase({ ...pair, options: { ...held.options, characteristic: false } }, options);

function secondOpinionOf(
  held: Case,
  { mark, print }: Pair<CaseExhibit>,
  options: CaseOptions,
): SecondOpinion | undefined {
  const { second: exhibit } = mark;
  if (!exhibit) return undefined;
  const [first, second] = [mark, exhibit].map((one) => markupUsed(openExhibit(one), one.analysis ?? {}));
  const comparison = orMessage(() => compareAlone(held, { mark: exhibit, print }, options));
  return { exhibit, markups: [first, second], comparison: typeof comparison === "object" ? comparison : undefined };
}

/** A report always says how much rests on the markup. `again` must repeat the comparison with that option. */
export function withSensitivity(comparison: Comparison, again: () => Comparison): Comparison {
  if (comparison.sensitivity || !comparison.conclusive) return comparison;
  const repeated = orMessage(again);
  const isSame = typeof repeated === "object" && Math.abs(repeated.score - comparison.score) < SAME_SCORE;
  return isSame ? { ...comparison, sensitivity: repeated.sensitivity } : comparison;
}

/** Any mark of a case against any of its prints. */
export function subjectOf(held: Case, pair: Pair<CaseExhibit>, comparison: Comparison, options: CaseOptions): Subject {
  return {
    ...headingOf(held, options.reference),
    held,
    comparison: withSensitivity(comparison, () => compareAlone(held, pair, { ...options, sensitivity: true })),
    prints: { mark: reported(pair.mark), print: reported(pair.print) },
    numbers: numberMinutiae(comparison),
    conclusion: conclusionOf(pair.mark, pair.print),
    second: secondOpinionOf(held, pair, options),
  };
}

/** The digest of each of these exhibits' files, once, and of the reference. Each is named for what it is of. */
export function digestsOf(held: Case, exhibits: readonly CaseExhibit[], options: CaseOptions): FileDigest[] {
  const files = exhibits
    .filter(
      (exhibit, k) => exhibits.findIndex(({ bytes, name }) => bytes === exhibit.bytes && name === exhibit.name) === k,
    )
    .map((exhibit) => ({
      name: galleryOf(exhibit)
        ? `The gallery's minutiae of ${fileName(exhibit.name)}, as the case holds them`
        : fileName(exhibit.name),
      sha256: digestOf(exhibit.bytes),
    }));
  const { builtIn, sha256, file } = identityOf(options, held);
  const content = { name: `The ${builtIn ? "built-in " : ""}reference, as JSON without spaces`, sha256 };
  return [...files, file ? { name: `The reference, ${fileName(file.name)}`, sha256: file.sha256 } : content];
}
