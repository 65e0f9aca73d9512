// The marks and prints that a validation speaks for, and what a comparison says of its reference's validation.
import { formatCount, formatGiven, formatNumber } from "../../core/format.js";
import { looksExtracted } from "../../core/template.js";
import type { Warning } from "../../core/types.js";
import type { Label } from "../collections/labels.js";
import type { ExaminedPrint } from "../examine/examine.js";
import type { Pair } from "../match/scale.js";
import { meanQuality, profileOf } from "../reference/profile.js";
import type { Scope, SideScope } from "../reference/records.js";
import type { Reference, TestedReference } from "../reference/types.js";

export const FORMS: Record<SideScope["forms"][number], string> = {
  image: "an image",
  edited: "an image with an examiner's minutiae",
  template: "a template that ridgestat made",
  foreign: "a template from elsewhere",
};

// More minutiae than were tried, by this factor, are still of the same kind. Fewer are not.
const COUNT_MARGIN = 1.5;
// A sensor of 512 dpi is as one of 500.
const DPI_MARGIN = 1.15;

function formOf(print: ExaminedPrint): keyof typeof FORMS {
  if (print.origin === "template") return looksExtracted(print) ? "template" : "foreign";
  return print.origin === "edited" ? "edited" : "image";
}

/** A side whose every print was refused is absent, and nothing is then within the scope. */
export function scopeOf(prints: readonly (Label & { template: ExaminedPrint })[], withRidges: boolean): Scope {
  const profile = profileOf(prints);
  const [marks, known] = (["marks", "prints"] as const).map((side): SideScope | null => {
    const own = prints.filter(({ role }) => role === undefined || `${role}s` === side).map(({ template }) => template);
    const dpis = own.map(({ dpi }) => dpi).sort((a, b) => a - b);
    const forms = [...new Set(own.map(formOf))].sort();
    return own.length > 0 ? { ...profile[side], forms, dpi: { least: dpis[0], most: dpis[dpis.length - 1] } } : null;
  });
  return { marks, prints: known, withRidges };
}

function departures(print: ExaminedPrint, side: string, scope: SideScope | null): string[] {
  if (!scope) return [`no ${side} could be used in it`];
  const { minutiae, quality, dpi, forms } = scope;
  const [count, own, form] = [print.minutiae.length, meanQuality(print), formOf(print)];
  const tried = (least: number, most: number): string =>
    `those tested had ${[...new Set([least, most].map(formatGiven))].join(" to ")}`;
  return [
    !forms.includes(form) && `the ${side} is ${FORMS[form]}, and none such was tested`,
    (count < minutiae.least || count > COUNT_MARGIN * minutiae.most) &&
      `the ${side} has ${count} minutiae, and ${tried(minutiae.least, minutiae.most)}`,
    // Others have scales of quality of their own. The profile is rounded to a tenth.
    ["image", "template"].includes(form) &&
      quality &&
      own !== null &&
      own < quality.least - 0.1 &&
      `the ${side}'s minutiae have a mean quality of ${own.toFixed(1)}, and ${tried(quality.least, quality.most)}`,
    (print.dpi * DPI_MARGIN < dpi.least || print.dpi > DPI_MARGIN * dpi.most) &&
      `the ${side} has ${formatGiven(print.dpi)} dpi, and ${tried(dpi.least, dpi.most)}`,
  ].filter((words) => typeof words === "string");
}

/** Nothing, for a reference that carries no validation. */
export function scopeWarnings(
  { validated }: Reference,
  { mark, print }: Pair<ExaminedPrint>,
  withRidges: boolean,
): Warning[] {
  if (!validated) return [];
  const { scope, passed } = validated;
  const found = [...departures(mark, "mark", scope.marks), ...departures(print, "print", scope.prints)];
  const areImages = mark.origin !== "template" && print.origin !== "template";
  if (areImages && found.length === 0 && withRidges !== scope.withRidges)
    found.push(`it ${withRidges ? "weighs" : "leaves out"} the ridges, and the validation did not`);
  const outside = `This comparison is outside the scope of the reference's validation: ${found.join("; ")}.`;
  return [
    ...(passed === false ? [{ code: "validation-failed", message: "The reference failed its validation." }] : []),
    ...(found.length > 0 ? [{ code: "outside-validation", message: outside }] : []),
  ];
}

/** What a report cites of the validation. */
export function validationStatement({
  reference,
  warnings,
}: {
  reference: TestedReference;
  warnings: Warning[];
}): string {
  if (!reference.validated) return "The reference carries no record of a validation on other people.";
  const { passed, criteria, people, pairs, cllr, sha256 } = reference.validated;
  const verdict =
    passed === null
      ? "No criteria were set"
      : passed
        ? `It met the laboratory's criteria (${criteria.join(", ")})`
        : "It did not pass";
  const isOutside = warnings.some(({ code }) => code === "outside-validation");
  return `The method was tested with this reference on ${formatCount(pairs.genuine)} pairs from one finger and ${formatCount(pairs.impostor)} from different fingers, of ${formatCount(people)} people. ${verdict}; its cost Cllr was ${formatNumber(cllr.value, 2)}. This comparison is ${isOutside ? "outside" : "within"} the scope of that validation, whose digest is ${sha256}.`;
}
