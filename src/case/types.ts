import type { Minutia, Point, Rectangle, Warning } from "../core/types.js";
import type { VerbalScale } from "../core/verbal.js";
import type { Comparison } from "../evidence/comparison.js";
import type { Side } from "../evidence/match/scale.js";
import type { PrintOptions } from "../io/prints/source.js";

/** What a report says of its case. All of it is free text, and none of it changes the result. */
export interface CaseDetails {
  number?: string;
  examiner?: string;
  /** The laboratory's own names for the two exhibits. */
  markExhibit?: string;
  printExhibit?: string;
  /** A report has today's date unless this is given. */
  date?: string;
  notes?: string;
}

/** An examiner's changes to the minutiae that were found in a print, or given in its file. */
export interface MinutiaEdits {
  /** The examiner's own. One that was moved, turned or given another type is here, and its original in `removed`. */
  added: Minutia[];
  removed: Minutia[];
  /** Areas in which every found minutia was deleted. */
  cleared: Point[][];
  /** The found minutiae that the examiner left. Without this list they are found anew, and the edits laid over them. */
  kept?: Minutia[];
}

/** Two points on a ruler in the image, and the true distance between them. */
export interface Ruler {
  from: Point;
  to: Point;
  millimetres: number;
}

/** All that an examiner has decided of one print. Positions are in the pixels of its file, before any mirroring. */
export interface PrintAnalysis {
  /** What the file leaves unsaid, such as which of its prints to take. */
  reading?: Pick<PrintOptions, "view" | "size" | "xyt" | "angles">;
  dpi?: number;
  /** What `dpi` was measured on, if it was. */
  ruler?: Ruler;
  ridges?: "dark" | "light";
  /** The part to use: a rectangle, or the corners of an outline. */
  region?: Rectangle | Point[];
  mirror?: boolean;
  edits?: MinutiaEdits;
}

/** How a print is shown. It changes no result. */
export interface PrintDisplay {
  /** Radians, counter-clockwise. */
  rotation?: number;
  inverted?: boolean;
  /** 1 leaves the image as it is. */
  contrast?: number;
  brightness?: number;
}

/** Where a search found a print. */
export interface SearchRecord {
  gallery: string;
  size: number;
  rank: number;
  /** That some stranger in the gallery scores as high. It is absent if the search was not conclusive. */
  chance?: number;
  /** What the gallery knew against the print, of which it keeps no image. */
  warnings?: Warning[];
}

/** The mark or the print of a case. */
export interface CaseExhibit {
  name: string;
  /** The file, exactly as it was given. */
  bytes: Uint8Array;
  analysis?: PrintAnalysis;
  display?: PrintDisplay;
  search?: SearchRecord;
}

/** One thing that the examiner did. */
export interface CaseStep {
  /** By the examiner's own clock, as in "2026-03-01T09:30:00.000Z". */
  time: string;
  side: Side;
  /** A file was shown, its analysis was changed, or the mark's analysis was fixed. */
  kind: "open" | "change" | "fix";
  text: string;
  /** The analysis that was fixed. */
  analysis?: PrintAnalysis;
}

/** Which reference a result was weighed with. */
export interface ReferenceIdentity {
  name: string;
  builtIn: boolean;
  /** Of the reference as JSON without spaces. */
  sha256: string;
}

/** A comparison with all that it rests on. Either print may be missing while the work is under way. */
export interface Case {
  details?: CaseDetails;
  mark?: CaseExhibit;
  print?: CaseExhibit;
  steps?: CaseStep[];
  /** As for `compare`. */
  options?: { seed?: number; level?: number; characteristic?: boolean };
  verbalScale?: VerbalScale;
  /** What a case file records of the run that saved it. `compareCase` checks its own result against this. */
  saved?: { program: string; reference: ReferenceIdentity; result?: Comparison };
}
