import type { CaseDetails, CaseStep, PrintAnalysis } from "../../case/types.js";
import type { GreyImage, Roi } from "../../core/types.js";
import type { VerbalScale } from "../../core/verbal.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Pair } from "../../evidence/match/scale.js";
import type { Reference } from "../../evidence/reference/types.js";
import type { Numbered } from "../evidence/numbering.js";

/** What a report may know of one print, beyond the comparison. Positions are those of its file, before any mirroring. */
export interface ReportedPrint extends Pick<PrintAnalysis, "ruler" | "edits"> {
  /** The name of its file. */
  name?: string;
  image?: GreyImage;
  region?: Roi;
}

/** All that the sections of a comparison's report draw on. */
export interface Subject {
  comparison: Comparison;
  prints: Pair<ReportedPrint>;
  numbers: Pair<Numbered[]>;
  reference: Reference;
  scale: VerbalScale;
  details: CaseDetails;
  steps: readonly CaseStep[];
}

export const SIDES = ["mark", "print"] as const;

/** A step's time, as in "2026-03-01 09:30 UTC". */
export const formatTime = (time: string): string => time.replace(/^(.{10})T(\d\d:\d\d):[\d.]+Z$/, "$1 $2 UTC");
