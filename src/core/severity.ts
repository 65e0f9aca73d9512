import type { Severity, Warning } from "./types.js";

/** A warning whose severity is known. */
export type RankedWarning = Required<Warning>;

// Each of these is a reason to think that the number is wrong.
const GRAVE = [
  "convention-mismatch",
  "count-outside-reference",
  "dpi-doubtful",
  "heavy-clutter",
  "identical-prints",
  "minutiae-crowded",
  "mirror-image",
  "not-skin",
  "reference-mismatch",
  "scale-mismatch",
  "shared-background",
  "unlike-reference",
];
// Each of these can hide an agreement, though it cannot make one. It is grave for a result that speaks for two fingers.
const HIDING = [
  "minutiae-off-ridges",
  "overlaid-prints",
  "patterned-background",
  "scale-unknown",
  "several-fingers",
  "several-prints",
  "skin-distorted",
];
// These say what was done, and put no limit on the result. Every other warning is a caution.
const NOTES = [
  "clutter",
  "faint-ridges",
  "light-ridges",
  "lr-bounded",
  "mirrored",
  "not-separated",
  "pixels-not-square",
  "prc-extrapolated",
];
const ORDER: readonly Severity[] = ["grave", "caution", "note"];

const severityOf = ({ code, severity }: Warning): Severity =>
  severity ?? (GRAVE.includes(code) ? "grave" : NOTES.includes(code) ? "note" : "caution");

/** The warnings with their severities, the gravest first. */
export function ranked(warnings: readonly Warning[]): RankedWarning[] {
  return warnings
    .map((warning) => ({ ...warning, severity: severityOf(warning) }))
    .sort((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
}

/** Whether this doubt could explain why two prints of one finger do not agree. */
export const hidesAgreement = ({ code }: Warning): boolean => HIDING.includes(code);

/** Whether a result with these warnings may be stated as a finding. */
export const isConclusive = (warnings: readonly Warning[]): boolean =>
  warnings.every((warning) => severityOf(warning) !== "grave");
