import { fileName, marksOf, pairOf } from "../../case/exhibits.js";
import type { CaseOptions } from "../../case/reference.js";
import type { Case, CaseDetails } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import { mirroredTemplate } from "../../core/mirror.js";
import type { VerbalScale } from "../../core/verbal.js";
import { type CompareOptions, type Comparison, compare } from "../../evidence/compare.js";
import { contentsOf, type Exhibit } from "../../evidence/examine/exhibit.js";
import type { Side } from "../../evidence/match/scale.js";
import { type Reference, summariseFor } from "../../evidence/reference/types.js";
import { numberMinutiae } from "../evidence/numbering.js";
import { type Content, markup } from "../markup.js";
import { type Provenance, page, type ReportOptions } from "../page.js";
import { appendix } from "./appendix.js";
import { conclusionSection, exhibitFacts, questionSection } from "./conclusion.js";
import { groundsSection, markupSection } from "./grounds.js";
import { footerOf, headingOf, inPlainWords, notesSection, signatures } from "./heading.js";
import { printsSection } from "./prints.js";
import { secondSection } from "./second.js";
import { limitsOf, type ReportedPrint, SIDES, type Subject } from "./subject.js";
import { digestsOf, subjectOf, withSensitivity } from "./subjects.js";

/** The options of `comparisonReport`. `names` and the regions are those that `compare` was given. */
export interface ComparisonReportOptions extends ReportOptions, Pick<CompareOptions, "names" | "markRoi" | "printRoi"> {
  /** What was compared, so that the images can be shown. */
  mark?: Exhibit;
  print?: Exhibit;
  /** The reference that the comparison used, unless it was the default. */
  reference?: Reference;
  /** The laboratory's own words for the strength of evidence. */
  verbalScale?: VerbalScale;
  /** What the report calls that scale. */
  verbalScaleName?: string;
  /** The case number, the examiners, the exhibits and the date. */
  details?: CaseDetails;
  /** Adds every minutia, every step and the reference's validation, on further pages. */
  appendix?: boolean;
}

/** The options of `caseReport`. */
export interface CaseReportOptions extends CaseOptions, Pick<ComparisonReportOptions, "appendix"> {}

function write(
  subject: Subject,
  options: Pick<ComparisonReportOptions, "provenance" | "appendix">,
  howToRepeat?: Content,
): string {
  const { comparison, reference } = subject;
  if (JSON.stringify(summariseFor(reference, comparison)) !== JSON.stringify(comparison.reference)) {
    const message = `The comparison used the reference "${comparison.reference?.name}", and the report was given another. Pass the same one to both.`;
    throw new RidgestatError("reference-mismatch", message);
  }
  return page({
    title: "Report on a fingerprint comparison",
    footer: footerOf(subject),
    summary: [conclusionSection(subject), exhibitFacts(subject), questionSection(subject)],
    warnings: limitsOf(comparison.warnings)
      .filter(({ severity }) => severity !== "grave")
      .map(inPlainWords),
    warningsTitle: "Limits and notes",
    details: [
      printsSection(subject),
      groundsSection(subject),
      markupSection(subject),
      secondSection(subject),
      notesSection(subject),
      signatures(subject),
    ],
    howToRepeat,
    provenance: { seed: comparison.seed, ...options.provenance },
    appendix: options.appendix && appendix(subject),
  });
}

/** A report goes to people who must not learn how the laboratory's disks are laid out. */
export function withoutFolders({ options = {}, inputs, ...rest }: Provenance = {}): Provenance {
  const named = Object.entries(options).map(([key, value]) => [
    key,
    typeof value === "string" ? fileName(value) : value,
  ]);
  return {
    ...rest,
    options: Object.fromEntries(named),
    inputs: inputs?.map(({ name, sha256 }) => ({ name: fileName(name), sha256 })),
  };
}

/** A comparison tells enough of how it was made to make it again: from its own minutiae, on the images if it used them. */
function repeated(comparison: Comparison, options: ComparisonReportOptions): Comparison {
  const { seed, ridges } = comparison;
  const settings: CompareOptions = { reference: options.reference, seed, sensitivity: true, characteristic: false };
  const [mark, print] = SIDES.map((side): Exhibit => {
    const { mirrored, dpiSource, ...own } = comparison[side];
    const image = ridges && options[side] && contentsOf(options[side]).image;
    if (!image) return own;
    const said = {
      Roi: options[`${side}Roi`],
      Channel: own.channel,
      Mirror: mirrored,
      Dpi: dpiSource === "given" ? own.dpi : undefined,
      Minutiae: own.origin === "edited" ? (mirrored ? mirroredTemplate(own) : own).minutiae : undefined,
    };
    for (const [name, value] of Object.entries(said)) Object.assign(settings, { [side + name]: value });
    return image;
  });
  return compare(mark, print, settings);
}

/** A comparison as one self-contained HTML page, which prints on about four sheets unless it has the appendix. */
export function comparisonReport(comparison: Comparison, options: ComparisonReportOptions = {}): string {
  const reported = (side: Side): ReportedPrint => ({
    name: options.names && fileName(options.names[side]),
    image: options[side] && contentsOf(options[side]).image,
    region: options[`${side}Roi`],
  });
  const subject: Subject = {
    ...headingOf(options, options.reference),
    held: {},
    comparison: withSensitivity(comparison, () => repeated(comparison, options)),
    prints: { mark: reported("mark"), print: reported("print") },
    numbers: numberMinutiae(comparison),
  };
  return write(subject, { ...options, provenance: withoutFolders(options.provenance) });
}

/** The same report for a case, with how each print was analysed, when and by whom. `result` is what `compareCase` gave. */
export function caseReport(held: Case, result: Comparison, options: CaseReportOptions = {}): string {
  const pair = pairOf(held);
  const provenance = { options: held.options, inputs: digestsOf(held, [pair.mark, pair.print], options) };
  const command = `ridgestat compare --case FILE${options.reference ? " --reference FILE" : ""}`;
  const otherwise = marksOf(held).length > 1 ? "and choose this mark" : markup`or run <code>${command}</code>`;
  const how = markup`<p>The case file holds both exhibits and every step. Open it in ridgestat's web page, ${otherwise}.</p>`;
  return write(subjectOf(held, pair, result, options), { ...options, provenance }, how);
}
