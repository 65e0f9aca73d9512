import type { Estimate, Warning } from "../../core/types.js";
import type { LrBounds } from "../../scores/check/elub.js";
import type { Examination } from "../examine/examine.js";
import type { ReferenceSummary } from "../reference/types.js";

/** What an examiner says of a mark. */
export interface MarkStatements {
  /** The only fingers that could have left it, from 1 (right thumb) to 10 (left little finger). */
  fingers?: readonly number[];
  /** One person left all the marks that have this label. Only they are combined. */
  group?: string;
  /** The examiner's own conclusions, by the person's name. They are shown beside the figures, and change none. */
  conclusions?: Record<string, string>;
}

/** A print that was examined, or the message that says why it could not be. */
export interface Attempt {
  name: string;
  examined: Examination | string;
}

export interface ExaminedMark extends Attempt, MarkStatements {}

export interface ExaminedImpression extends Attempt {
  /** A position from 1 to 10, or any text that the impressions of one finger share. */
  finger?: number | string;
}

export interface ExaminedPerson {
  name: string;
  /** What the marks' `conclusions` know the person by, in place of the name. */
  id?: string;
  prints: readonly ExaminedImpression[];
  searchedAmong?: number;
}

/** A likelihood ratio that may be stated, or not. */
export interface Finding {
  /** False if there is reason to think the ratio wrong, or there is none. The first warnings then say why. */
  conclusive: boolean;
  /** Null if nothing could be compared. */
  log10Lr: Estimate | null;
  /** The least and the most that the reference can support here. */
  bounds: LrBounds | null;
  warnings: Warning[];
}

/** What `compare` gives for a mark and one impression. */
export interface WeighedImpression extends Omit<Finding, "warnings"> {
  name: string;
  /** Its place among the person's prints. */
  index: number;
  score: number | null;
}

/** What a mark says of one of a person's fingers. */
export interface WeighedFinger {
  /** Its position from 1 to 10, or else its label, or the name of its first print. */
  finger: number | string;
  /** Its part in the person's average. It is 0 if the examiner ruled the finger out. */
  share: number;
  /** Of the mean of its impressions' ratios, in which one with no conclusion counts as 1. */
  log10Lr: number;
  impressions: WeighedImpression[];
}

/** One mark against one person: how much more probable the evidence is if that person left it than if another did. */
export interface WeighedMark extends Finding {
  name: string;
  /** The likeliest finger, if this person left the mark; null if there is no conclusion. */
  finger: WeighedFinger["finger"] | null;
  /** The chance that it is that finger, if this person left the mark. It allows for one person's fingers being alike. */
  fingerChance: number | null;
  /** The place, among the person's prints, of the impression that most needs looking at. */
  impression: number | null;
  /** The part of the average that is of fingers that are missing, unreadable or without a conclusion. */
  unknownShare: number;
  fingers: WeighedFinger[];
  /** The fingers to which the examiner narrowed the mark. */
  narrowedTo?: number[];
  examinerConclusion?: string;
}

/** The marks of one group against one person: that this person left them all, or that one other person did. */
export interface CombinedMarks extends Finding {
  group: string;
  /** The places of the group's marks. */
  marks: number[];
  /** Those that have a conclusion, in sets that may show the same finger. Each set is one test. */
  tests: number[][];
}

export interface WeighedPerson {
  name: string;
  /** In the order given. */
  marks: WeighedMark[];
  /** One for each group of two or more marks. */
  combined: CombinedMarks[];
  searchedAmong?: number;
}

/** Each mark against each person, in the order given. */
export interface WeighResult {
  people: WeighedPerson[];
  level: number;
  seed: number;
  reference: ReferenceSummary;
  warnings: Warning[];
}
