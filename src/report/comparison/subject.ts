import { exhibitById, fileName } from "../../case/exhibits.js";
import type { Markup } from "../../case/second.js";
import type { Case, CaseDetails, CaseExhibit, PrintAnalysis } from "../../case/types.js";
import { formatPercent } from "../../core/format.js";
import type { GreyImage, Roi, Warning } from "../../core/types.js";
import type { VerbalScale } from "../../core/verbal.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Pair } from "../../evidence/match/scale.js";
import type { Reference } from "../../evidence/reference/types.js";
import type { Numbered } from "../evidence/numbering.js";

/** What a report may know of one print, beyond the comparison. Positions are those of its file, before any mirroring. */
export interface ReportedPrint extends Pick<PrintAnalysis, "ruler" | "edits">, Pick<CaseExhibit, "id"> {
  /** The name of its file, without any folder. */
  name?: string;
  image?: GreyImage;
  region?: Roi;
  /** The gallery that its minutiae came from, if the case has only those. */
  gallery?: string;
}

/** A second examiner's markup of the mark. */
export interface SecondOpinion {
  exhibit: NonNullable<CaseExhibit["second"]>;
  /** The first examiner's, and the second's. */
  markups: [Markup, Markup];
  /** Absent if the second markup cannot be compared. */
  comparison?: Comparison;
}

/** What any report of a case is headed and signed with. */
export interface Heading {
  details: CaseDetails;
  reference: Reference;
  scale: VerbalScale;
  /** As in "ridgestat's built-in scale". */
  scaleName: string;
}

/** All that the sections of a comparison's report draw on. */
export interface Subject extends Heading {
  comparison: Comparison;
  prints: Pair<ReportedPrint>;
  numbers: Pair<Numbered[]>;
  /** The case that it is part of; an empty one, for a comparison of two files. */
  held: Case;
  /** The examiner's own. */
  conclusion?: string;
  second?: SecondOpinion;
}

export const SIDES = ["mark", "print"] as const;

/** A step's time, as in "2026-03-01 09:30 UTC". */
export const formatTime = (time: string): string => time.replace(/^(.{10})T(\d\d:\d\d):[\d.]+Z$/, "$1 $2 UTC");

// "At least" and "rarer than" in the sentences say these.
const SAID_ELSEWHERE = ["lr-bounded", "prc-extrapolated"];

/** The warnings that a lay reader is given. */
export const limitsOf = <Kind extends Warning>(warnings: readonly Kind[]): Kind[] =>
  warnings.filter(({ code }) => !SAID_ELSEWHERE.includes(code));

/** As in "95% interval". */
export const intervalName = (level: number): string => `${formatPercent(level).replace(".0%", "%")} interval`;

/** As in "green", or "a mix of its colours (1,-0.4,0.2)". */
export const channelWords = (channel: string): string =>
  channel.includes(",") ? `a mix of its colours (${channel})` : channel;

/** A case's steps as rows of text, header first. */
export function stepRows(held: Case): string[][] {
  const rows = (held.steps ?? []).map(({ time, by, side, exhibit, text }) => {
    const name = exhibit && exhibitById(held, exhibit)?.name;
    return [formatTime(time), by ?? "not named", name ? `${side} ${fileName(name)}` : side, text];
  });
  return [["Time", "Who", "On the", "What was done"], ...rows];
}
