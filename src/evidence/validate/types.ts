import type { Estimate, Print, SeedOptions, Warning } from "../../core/types.js";
import type { VerbalScale } from "../../core/verbal.js";
import type { LrPerformance } from "../../scores/check/summary.js";
import type { Impression, PrintSet } from "../collections/sets.js";
import type { Scope } from "../reference/records.js";
import type { Recognised } from "../reference/sources.js";
import type { Reference, Suspect } from "../reference/types.js";
import type { Spoiling } from "./spoil.js";

/** One impression of a known finger. Pairs are also judged for each `sensor` and each `kind` that is named. */
export interface ValidationImpression extends Omit<Impression, "print"> {
  /** Leave it out for a file that could not be read. That counts as a refusal. */
  print?: Print;
  sensor?: string;
  /** The kind of mark, such as "ninhydrin on paper". */
  kind?: string;
}

/** Prints of known fingers that did not build the reference. Pairs are formed within a set. */
export interface ValidationSet extends Omit<PrintSet, "prints"> {
  prints: Iterable<ValidationImpression>;
}

/** The figures that a criterion can be set on. */
export type CriterionName =
  | "cllr"
  | "cllrMin"
  | "eer"
  | "cllrCal"
  | "misleadingGenuine"
  | "misleadingImpostor"
  | "noConclusion"
  | "prc"
  | "robustness"
  | "coherence"
  | "generalisation";

/** The most or the least that a figure may be. Rates are proportions. */
export interface Limits {
  max?: number;
  min?: number;
}

/** As in `{ cllr: { max: 0.2 }, eer: { max: 0.05 } }`. Only those that are named are judged. */
export type Criteria = Partial<Record<CriterionName, Limits>>;

/** The options of `validate`. */
export interface ValidateOptions extends SeedOptions {
  /** The built-in one by default. */
  reference?: Reference;
  criteria?: Criteria;
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** The bands whose misleading evidence is counted. */
  verbalScale?: VerbalScale;
  /** False validates the comparison of minutiae alone. */
  ridgeEvidence?: boolean;
  /** About how many pairs of different fingers are compared, where there are more; 20,000 by default, or `Infinity`. */
  strangerPairs?: number;
  /** True declares that people who have the same names as people of the reference are other people. */
  otherPeople?: boolean;
}

/** One criterion, judged. A figure with several parts, such as one for each set, is shown by the one that does worst. */
export interface CriterionResult extends Limits {
  name: CriterionName;
  /** True only if the whole interval of every part is within the limits. */
  passed: boolean;
  /** "fail": an estimate is past a limit. "too-few": only an interval is, or the figure could not be measured. */
  outcome: "pass" | "fail" | "too-few";
  estimate: Estimate | null;
  part?: string;
  /** Roughly how many more people would bring the interval within the limits, if the estimate stayed as it is. */
  morePeople?: number;
}

/** One value for the pairs of one finger, and one for the pairs of two. */
export interface ByClass<Value> {
  genuine: Value;
  impostor: Value;
}

/** How the likelihood ratios of some pairs do. A refusal, or a result with no conclusion, counts as a ratio of 1. */
export interface ValidationFigures {
  pairs: ByClass<number>;
  /** How many people were resampled. A finger of no named person counts as one. */
  people: number;
  /** Set where the people were too few, so that fingers were resampled. The intervals are then too narrow. */
  byFinger?: true;
  cllr: Estimate;
  cllrMin: Estimate;
  /** What is lost to calibration: Cllr less Cllr-min. */
  cllrCal: Estimate;
  eer: Estimate;
  misleading: ByClass<Estimate>;
  /** The mean log10 ratio of the pairs of one finger. */
  strength: Estimate;
}

/** The figures of changed marks, against those of the same pairs before the change. */
export interface ChangedFigures extends ValidationFigures {
  marks: number;
  /** The share of the pairs of one finger that were refused, or had no conclusion. */
  noConclusion: number;
  cllrRise: Estimate;
  strengthRise: Estimate;
}

/** The pairs that were given one band of the verbal scale. */
export interface BandFigures {
  words: string;
  supports: "same" | "different" | "neither";
  /** The least ratio of the band, or of its reciprocal. */
  from: number;
  pairs: ByClass<number>;
  /** The share of the pairs of the other class that got this band, and this band or a stronger one. */
  misleading?: Estimate;
  orStronger?: Estimate;
}

/** A pair whose ratio is among the worst of its class. */
export interface WorstPair {
  set: string;
  mark: string;
  print: string;
  genuine: boolean;
  log10Lr: number;
  /** Why it had no conclusion, if it had none. */
  reason?: string;
}

/** What `validate` found. It is plain JSON. */
export interface ValidationResult extends ValidationFigures, Pick<LrPerformance, "tippett" | "pav" | "ece"> {
  format: "ridgestat-validation";
  version: 1;
  /** False if a criterion is not met, or the data built the reference. Null if nothing was judged. */
  passed: boolean | null;
  criteria: CriterionResult[];
  /** Why it did not pass. */
  reasons: string[];
  /** Criteria to start from, where none were given. */
  criteriaTemplate?: Criteria;
  program: string;
  matcher: string;
  seed: number;
  level: number;
  reference: { name: string; sha256: string };
  /** One digest of the minutiae that were compared and their labels, whatever the files are called. */
  data: { sha256: string };
  sets: { name: string; people: number; fingers: number; impressions: number; marks: number; refused: number }[];
  scope: Scope;
  /** How many pairs of different fingers there are. Where `pairs` has fewer, those are a random sample. */
  strangerPairs: number;
  /** The share of pairs with no result, refusals included, and their number for each reason. */
  noConclusion: ByClass<Estimate> & { reasons: (ByClass<number> & { code: string })[] };
  refused: { name: string; code: string; message: string }[];
  bands: BandFigures[];
  /** The share of strangers whose PRC is at most `level`. It should be no more than that. */
  prc: { level: number; observed: Estimate; checkable: boolean }[];
  robustness: (ChangedFigures & { spoiling: Spoiling })[];
  /** Marks cut down to so many minutiae, the most first. The rises are from the next larger size, or the whole marks. */
  coherence: (ChangedFigures & { minutiae: number })[];
  /** `figures` is null for a group that lacks a class of pair. */
  generalisation: { by: "set" | "sensor" | "kind"; name: string; figures: ValidationFigures | null }[];
  /** The files that the reference knows, and by what. */
  overlap: { name: string; by: Recognised }[];
  /** What the audit of the labels found. Nothing was left out. */
  suspects: Suspect[];
  worst: WorstPair[];
  warnings: Warning[];
}
