import { sum } from "../../core/summary.js";
import type { Digest, Warning } from "../../core/types.js";
import type { RidgeOptions } from "../../ridges/read.js";
import type { LrPerformance } from "../../scores/check/summary.js";
import { type Calibration, nearestKnot } from "../weigh/calibration.js";
import type { Correspondence, Strangers } from "../weigh/types.js";
import type { Profile } from "./profile.js";
import type { Database, Sources, Validated } from "./records.js";

/** How a reference does on fingers that it was not fitted on. */
export interface ReferenceFigures extends Pick<LrPerformance, "cllr" | "cllrMin" | "misleading"> {
  /** The equal error rate of the scores, with all sets pooled. */
  eer: number;
  pairs: { genuine: number; impostor: number };
}

/** How the whole prints of one set do. A refused print's genuine pairs are misses, and all its pairs have a ratio of 1. */
export interface SetFigures extends ReferenceFigures {
  /** Its place in the reference's `sets`. */
  set: number;
  /** A set that stands alone is judged by its own other folds. */
  fittedOn: "other-sets" | "other-folds";
  refusedGenuinePairs: number;
}

/** Figures cross-validated by person or finger: for whole prints, with the data of their plots, and for cropped marks. */
export interface Validation extends ReferenceFigures, LrPerformance {
  /** A mark cropped to so many minutiae, against a whole print. */
  partial: (ReferenceFigures & { minutiae: number })[];
  /** The marks that were given beside whole prints. Where a set has only marks and prints, they are its whole prints. */
  marks?: ReferenceFigures;
  /** For each set that has both classes of pair. */
  bySet?: SetFigures[];
}

/** One of the sets that a reference was built from. */
export interface ReferenceSet {
  name: string;
  fingers: number;
  /** The impressions that were used, marks included. */
  prints: number;
  /** How many of them have the role of a mark. */
  marks?: number;
  /** How many more gave no template. */
  refused?: number;
  /** How many people are named, if any are. */
  people?: number;
  /** The resolution and the tone of the ridges that were given for the whole set, if any were. */
  options?: RidgeOptions;
  /** The resolutions at which its impressions were read, the commonest first. */
  resolutions?: { dpi: number; count: number }[];
  /** How many units were resampled: people where enough are known, else fingers. */
  units?: number;
  /** How many of the prints were given as templates. */
  templates: number;
  /** The equal error rate within the set; null if it lacks genuine or impostor pairs. */
  eer: number | null;
}

/** Files whose scores contradict their labels. They were kept. */
export interface Suspect {
  /**
   * "misfiled": the first file fits the second's finger and not its own. "one-finger": their two fingers agree.
   * "pair": they agree, and the rest cannot say which is wrong. "stray": the first fits none of its mates, such as the
   * second. "copy": they have the same minutiae.
   */
  kind: "misfiled" | "one-finger" | "pair" | "stray" | "copy";
  set: string;
  files: [string, string];
  score: number;
  message: string;
}

/** How the command line built a reference. */
export interface Recipe {
  /** The version of ridgestat. */
  program: string;
  /** The folders, as they were given. */
  inputs: string[];
  /** Every flag that bears on the result, by its name in camel case. */
  options: Record<string, unknown>;
  /** How many files were read, and one digest of all their digests, which does not depend on their names or order. */
  files: { count: number; sha256: string };
}

/** What turns one kind of score into evidence: that of minutiae alone, or that of minutiae and ridges. */
export interface Weighing {
  calibration: Calibration;
  validation: Validation;
  /** What the probability of a random correspondence comes from. */
  correspondence: Strangers;
}

/** What turns a match into evidence. It is plain JSON, and holds fitted numbers only: no print and no minutia. */
export interface Reference extends Weighing {
  format: "ridgestat-reference";
  version: 1 | 2;
  name: string;
  /** The `MATCHER_VERSION` whose scores it calibrates. */
  matcher: string;
  seed: number;
  sets: ReferenceSet[];
  /** What its marks and prints were like. The first references do not have it. */
  profile?: Profile;
  correspondence: Correspondence;
  /** For two images. Its own fields are for minutiae alone, and serve for images too where it was not built from images. */
  ridges?: Weighing;
  strangers?: Database;
  sources?: Sources;
  /** From `withValidation`. */
  validated?: Validated;
  /** What the audit of the labels found. */
  suspects?: Suspect[];
  recipe?: Recipe;
  digest?: Digest;
  /** What was noticed while it was built. */
  warnings: Warning[];
}

/** What a result says of its reference. */
export interface ReferenceSummary {
  name: string;
  matcher: string;
  fingers: number;
  prints: number;
  /** The independent units behind its intervals: people where they are known, else fingers. */
  units: number;
  /** Cross-validated, on whole prints. */
  cllr: number;
}

export function summariseReference({ name, matcher, sets, validation }: Reference): ReferenceSummary {
  const total = (field: "fingers" | "prints"): number => sum(sets.map((set) => set[field]));
  const units = sum(sets.map((set) => set.units ?? set.fingers));
  return { name, matcher, fingers: total("fingers"), prints: total("prints"), units, cllr: validation.cllr };
}

/** What a comparison says of its reference. Its figures are cross-validated, on marks like the one compared. */
export interface TestedReference extends ReferenceSummary, Pick<ReferenceFigures, "cllr" | "misleading" | "pairs"> {
  /** The number of minutiae that those marks were cut down to; absent for whole prints. */
  markMinutiae?: number;
  /** Its validation on other people, if it carries one. */
  validated?: Validated;
}

export const weighingOf = (reference: Reference, match: { ridges?: unknown }): Weighing =>
  (match.ridges !== undefined && reference.ridges) || reference;

export function summariseFor(
  reference: Reference,
  weight: { effectiveMinutiae: number; ridges?: unknown },
): TestedReference {
  const { calibration, validation } = weighingOf(reference, weight);
  const alike = validation.partial.at(nearestKnot(calibration.knots, weight.effectiveMinutiae));
  const { cllr, misleading, pairs } = alike ?? validation;
  const { validated } = reference;
  return {
    ...summariseReference(reference),
    cllr,
    misleading,
    pairs,
    ...(alike && { markMinutiae: alike.minutiae }),
    ...(validated && { validated }),
  };
}
