import { formatGiven } from "../../core/format.js";
import { formatRatio } from "../../core/verbal.js";
import type { SideScope } from "../../evidence/reference/records.js";
import { PROPOSITIONS } from "../../evidence/state/wording.js";
import { digestOfValidation } from "../../evidence/validate/carry.js";
import { FORMS } from "../../evidence/validate/scope.js";
import {
  criteriaTable,
  dataSentence,
  figureTables,
  setTable,
  verdictSentence,
} from "../../evidence/validate/tables.js";
import type { ValidationResult } from "../../evidence/validate/types.js";
import { facts, folded, panelSection, section, table } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { page } from "../page.js";
import { performancePlots, picturesOf, type ReferenceReportOptions, suspectSection } from "./reference-report.js";

/** The options of `validationReport`. */
export interface ValidationReportOptions extends Pick<ReferenceReportOptions, "provenance"> {
  /** The prints that `worst` and `suspects` name, by those names. They are pictured. */
  prints?: ReferenceReportOptions["prints"];
}

const LIMITS = [
  "The figures hold for marks and prints like these, compared by this version with this reference. Validate again after a change to any of them.",
  "Pairs were formed within each set. A stranger who was found by searching a database is more alike than these.",
  "The spoiling is simulated, and the other markup is a random change to the first. Neither stands for a trial with the laboratory's own examiners.",
  "No ratio is shown to hold beyond the number of pairs of different fingers that were compared.",
  "The reference knows its own prints even if they are renamed or saved again, and its people by their names. It cannot know other prints of those people under other names.",
  "The program cannot tell whether the criteria were set before the results were seen.",
];

const RECOGNISED = {
  image: "its image",
  minutiae: "its minutiae",
  person: "its person's name",
  finger: "its finger's name",
};

function sideWords(side: SideScope | null): string {
  if (!side) return "None could be used.";
  const range = ({ least, most }: SideScope["dpi"]): string =>
    [...new Set([least, most].map(formatGiven))].join(" to ");
  const { forms, dpi, minutiae, quality } = side;
  const qualities = quality ? `, of a mean quality of ${range(quality)}` : "";
  return `Each is ${forms.map((form) => FORMS[form]).join(", or ")}, at ${range(dpi)} dpi, with ${range(minutiae)} minutiae (median ${minutiae.median})${qualities}.`;
}

function scopeSection({ scope, reference, program, matcher }: ValidationResult): Content {
  const compared = scope.withRidges ? "minutiae, and ridges where both prints are images" : "minutiae alone";
  return section(
    "Scope",
    facts([
      ["Method", `ridgestat ${program}, matcher ${matcher}, comparing ${compared}`],
      ["Reference", reference.name],
      ["First proposition", PROPOSITIONS.same],
      ["Second proposition", PROPOSITIONS.different],
      ["Marks", sideWords(scope.marks)],
      ["Prints", sideWords(scope.prints)],
    ]),
  );
}

function worstSection({ worst }: ValidationResult, prints: ValidationReportOptions["prints"]): Content {
  const items = worst.map(({ mark, print, genuine, log10Lr, reason }) => {
    const found = reason ? `no conclusion (${reason})` : `a likelihood ratio of ${formatRatio(log10Lr)}`;
    const sentence = `${mark} and ${print} are of ${genuine ? "one finger" : "different fingers"}, and got ${found}.`;
    return picturesOf(sentence, [mark, print], prints);
  });
  const lead =
    "These are the weakest pairs of one finger and the strongest of two, with no print shown twice in either list.";
  return section("The worst pairs", markup`<p>${lead}</p>`, items);
}

function fileLists({ refused, overlap }: ValidationResult): Content {
  const list = (title: string, heads: string[], rows: string[][]): Content =>
    rows.length > 0 && folded(`${title} (${rows.length})`, table(heads, rows));
  return [
    list(
      "The files that were refused",
      ["File", "Why"],
      refused.map(({ name, message }) => [name, message.replace(`${name}: `, "")]),
    ),
    list(
      "The files that the reference knows",
      ["File", "Known by"],
      overlap.map(({ name, by }) => [name, RECOGNISED[by]]),
    ),
  ];
}

function approvalSection(): Content {
  const blank = markup`<span class="blank">&nbsp;</span>`;
  const lines = ["Laboratory", "Criteria set by, and on", "Validated by", "Assessed by", "Signature", "Date"];
  return section("Approval", facts(lines.map((line) => [line, blank])));
}

const bullets = (items: readonly string[]): Content =>
  items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

/** A validation as one self-contained HTML page, for an assessor to sign. */
export function validationReport(
  result: ValidationResult,
  { provenance, prints }: ValidationReportOptions = {},
): string {
  const { criteria, reasons, warnings, suspects, reference, data, seed } = result;
  const sha256 = digestOfValidation(result);
  const toldElsewhere = new Set([...reasons, ...suspects.map(({ message }) => message)]);
  const pointer = { code: "suspect-label", message: "Some labels are doubtful: see the audit of the labels, below." };
  const digests = { "This validation": sha256, "The reference's numbers": reference.sha256, "The data": data.sha256 };
  return page({
    title: "Validation of a method for weighing fingerprint comparisons",
    largePlots: true,
    footer: `Validation ${sha256.slice(0, 16)}`,
    summary: [
      markup`<div class="conclusion"><p class="lead"><strong>${verdictSentence(result)}</strong></p>${bullets(reasons)}</div>`,
      markup`<p>${dataSentence(result)}</p>`,
      criteria.length > 0 && panelSection(criteriaTable(result)),
    ],
    warnings: [
      ...(suspects.length > 0 ? [pointer] : []),
      ...warnings.filter(({ message }) => !toldElsewhere.has(message)),
    ],
    details: [
      scopeSection(result),
      panelSection(setTable(result)),
      fileLists(result),
      figureTables(result).map(panelSection),
      section("Plots", performancePlots(result)),
      worstSection(result, prints),
      suspectSection(suspects, prints, "validate again"),
      section("Limits", bullets(LIMITS)),
      approvalSection(),
    ],
    howToRepeat: facts(Object.entries(digests).map(([name, digest]) => [name, markup`SHA-256 <code>${digest}</code>`])),
    provenance: { seed, ...provenance },
  });
}
