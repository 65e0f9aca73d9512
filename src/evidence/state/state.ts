// The fourth stage: from a weight and the doubts to what may be said.
import { hidesAgreement, isConclusive, ranked } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import type { Comparison } from "../comparison.js";
import type { Examination } from "../examine/examine.js";
import type { Pairing } from "../match/match.js";
import { type Reference, summariseFor } from "../reference/types.js";
import type { Weight } from "../weigh/weigh.js";
import { comparisonWarnings } from "./cautions.js";
import { DOUBTS } from "./doubts.js";

type Findings = Pick<Examination, "warnings" | "mayOverlap">;

const SECOND_PATTERN = ["overlaid-prints", "patterned-background"];

/** Finding no agreement is not finding disagreement: whatever could hide one is grave for a ratio under 1. */
export function verdictOf(log10Lr: number, all: readonly Warning[]): Pick<Comparison, "conclusive" | "warnings"> {
  const judged = (warning: Warning): Warning =>
    log10Lr < 0 && hidesAgreement(warning) ? { ...warning, severity: "grave" } : warning;
  const warnings = ranked(all.map(judged));
  return { conclusive: isConclusive(warnings), warnings };
}

/** What the examinations of two prints found, and what follows from the two together. */
export function doubtsOfBoth(ofPrints: readonly Findings[]): Warning[] {
  const isSure = ({ warnings }: Findings): boolean => warnings.some(({ code }) => SECOND_PATTERN.includes(code));
  // A pattern that is plain in one print can lie along the ridges of the other, and hardly show there.
  const isShared = ofPrints.some(isSure) && ofPrints.every((own) => own.mayOverlap || isSure(own));
  return [...ofPrints.flatMap(({ warnings }) => warnings), ...(isShared ? [DOUBTS.shared()] : [])];
}

/** `ofPrints` is what each examination found. */
export function state(
  pairing: Pairing,
  weight: Weight,
  ofPrints: readonly Findings[],
  { reference, level, seed }: Pick<Comparison, "level" | "seed"> & { reference: Reference },
): Comparison {
  const { conclusive, warnings } = verdictOf(weight.log10Lr.value, [
    ...pairing.warnings,
    ...comparisonWarnings(weight, pairing, reference),
    ...weight.warnings,
    ...doubtsOfBoth(ofPrints),
  ]);
  const { mark, print } = pairing;
  return { conclusive, ...weight, level, seed, mark, print, reference: summariseFor(reference, weight), warnings };
}
