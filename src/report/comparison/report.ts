import { digestOf } from "../../case/digests.js";
import { openExhibit } from "../../case/examine.js";
import { pairOf } from "../../case/exhibits.js";
import { type CaseOptions, identityOf } from "../../case/reference.js";
import type { Case, CaseDetails } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import { DEFAULT_VERBAL_SCALE, requireVerbalScale, type VerbalScale } from "../../core/verbal.js";
import type { CompareOptions, Comparison } from "../../evidence/compare.js";
import type { Exhibit } from "../../evidence/examine/exhibit.js";
import { contentsOf } from "../../evidence/examine/exhibit.js";
import type { Side } from "../../evidence/match/scale.js";
import { referenceOf } from "../../evidence/reference/default.js";
import { type Reference, summariseReference } from "../../evidence/reference/types.js";
import { section } from "../blocks.js";
import { numberMinutiae } from "../evidence/numbering.js";
import { type Content, markup } from "../markup.js";
import { type Provenance, page, type ReportOptions } from "../page.js";
import { plainNumbers } from "../plain-numbers.js";
import { appendix } from "./appendix.js";
import { caseFacts, conclusionSection, questionSection, secondFigureSection } from "./conclusion.js";
import { groundsSection } from "./grounds.js";
import { printsSection } from "./prints.js";
import { type ReportedPrint, SIDES, type Subject } from "./subject.js";

/** The options of `comparisonReport`. `names` and the regions are those that `compare` was given. */
export interface ComparisonReportOptions extends ReportOptions, Pick<CompareOptions, "names" | "markRoi" | "printRoi"> {
  /** What was compared, so that the images can be shown. */
  mark?: Exhibit;
  print?: Exhibit;
  /** The reference that the comparison used, unless it was the default. */
  reference?: Reference;
  /** The laboratory's own words for the strength of evidence. */
  verbalScale?: VerbalScale;
  /** The case number, the examiner, the exhibits and the date. */
  details?: CaseDetails;
  /** Adds every minutia, every step and the reference's validation, on further pages. */
  appendix?: boolean;
}

/** The options of `caseReport`. */
export interface CaseReportOptions extends CaseOptions, Pick<ComparisonReportOptions, "appendix"> {}

/** By the local clock, as in "2026-03-01". */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

function write(
  comparison: Comparison,
  known: Pick<Subject, "prints" | "steps">,
  options: ComparisonReportOptions,
  howToRepeat?: Content,
): string {
  const reference = referenceOf(options);
  if (JSON.stringify(summariseReference(reference)) !== JSON.stringify(comparison.reference)) {
    const message = `The comparison used the reference "${comparison.reference?.name}", and the report was given another. Pass the same one to both.`;
    throw new RidgestatError("reference-mismatch", message);
  }
  const details = { ...options.details, date: options.details?.date || today() };
  const scale = requireVerbalScale(options.verbalScale ?? DEFAULT_VERBAL_SCALE);
  const subject: Subject = { ...known, comparison, numbers: numberMinutiae(comparison), reference, scale, details };
  return page({
    title: "Report on a fingerprint comparison",
    footer: [details.number && `Case ${details.number}`, details.date].filter(Boolean).join(" · "),
    summary: [caseFacts(subject), conclusionSection(subject), questionSection(), secondFigureSection(subject)],
    warnings: comparison.warnings
      .filter(({ severity }) => severity !== "grave")
      .map((warning) => ({ ...warning, message: plainNumbers(warning.message) })),
    warningsTitle: "Limits and notes",
    details: [
      printsSection(subject),
      groundsSection(subject),
      !!details.notes && section("The examiner's notes", markup`<p>${details.notes}</p>`),
    ],
    howToRepeat,
    provenance: { seed: comparison.seed, ...options.provenance },
    appendix: options.appendix && appendix(subject),
  });
}

/** A comparison as one self-contained HTML page, which prints on at most four sheets unless it has the appendix. */
export function comparisonReport(comparison: Comparison, options: ComparisonReportOptions = {}): string {
  const reported = (side: Side): ReportedPrint => ({
    name: options.names?.[side],
    image: options[side] && contentsOf(options[side]).image,
    region: options[`${side}Roi`],
  });
  return write(comparison, { prints: { mark: reported("mark"), print: reported("print") }, steps: [] }, options);
}

/** The same report for a case, with how each print was analysed and when. `result` is what `compareCase` gave. */
export function caseReport(held: Case, result: Comparison, options: CaseReportOptions = {}): string {
  const exhibits = SIDES.map((side) => pairOf(held)[side]);
  const [mark, print] = exhibits.map((exhibit): ReportedPrint => {
    const file = openExhibit(exhibit);
    const name = file.prints.length > 1 ? `${exhibit.name}, print ${file.view} of ${file.prints.length}` : exhibit.name;
    return { ...exhibit.analysis, name, image: contentsOf(file.marked?.image ?? file.print).image };
  });
  const { details, verbalScale, steps = [] } = held;
  const { builtIn, sha256 } = identityOf(options);
  const provenance: Provenance = {
    options: held.options,
    inputs: [
      ...exhibits.map(({ name, bytes }) => ({ name, sha256: digestOf(bytes) })),
      { name: builtIn ? "The built-in reference" : "The reference", sha256 },
    ],
  };
  const command = `ridgestat compare --case FILE${builtIn ? "" : " --reference FILE"}`;
  const how = markup`<p>The case file holds both originals and every step. Open it in ridgestat's web page, or run <code>${command}</code>.</p>`;
  return write(result, { prints: { mark, print }, steps }, { ...options, details, verbalScale, provenance }, how);
}
