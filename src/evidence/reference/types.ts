import { sum } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import type { LrPerformance } from "../../scores/validation/summary.js";
import type { Calibration } from "../calibration.js";
import type { Correspondence } from "../correspondence/types.js";

/** How a reference does on fingers that it was not fitted on. */
export interface ReferenceFigures extends Pick<LrPerformance, "cllr" | "cllrMin" | "misleading"> {
  /** The equal error rate of the scores, with all sets pooled. */
  eer: number;
  pairs: { genuine: number; impostor: number };
}

/** Figures cross-validated by finger: for whole prints, with the data of their plots, and for cropped marks. */
export interface Validation extends ReferenceFigures, LrPerformance {
  /** A mark cropped to so many minutiae, against a whole print. */
  partial: (ReferenceFigures & { minutiae: number })[];
}

/** One of the sets that a reference was built from. */
export interface ReferenceSet {
  name: string;
  fingers: number;
  prints: number;
  /** How many of the prints were given as templates. */
  templates: number;
  /** The equal error rate within the set; null if it lacks genuine or impostor pairs. */
  eer: number | null;
}

/** What turns a match into evidence. It is plain JSON, and holds fitted numbers only: no print and no minutia. */
export interface Reference {
  format: "ridgestat-reference";
  version: 1;
  name: string;
  /** The `MATCHER_VERSION` whose scores it calibrates. */
  matcher: string;
  seed: number;
  sets: ReferenceSet[];
  calibration: Calibration;
  validation: Validation;
  /** What the probability of a random correspondence comes from. */
  correspondence: Correspondence;
  /** What was noticed while it was built. */
  warnings: Warning[];
}

/** What a result says of its reference. */
export interface ReferenceSummary {
  name: string;
  matcher: string;
  fingers: number;
  prints: number;
  /** Cross-validated by finger, on whole prints. */
  cllr: number;
}

export function summariseReference({ name, matcher, sets, validation }: Reference): ReferenceSummary {
  const total = (field: "fingers" | "prints"): number => sum(sets.map((set) => set[field]));
  return { name, matcher, fingers: total("fingers"), prints: total("prints"), cllr: validation.cllr };
}
