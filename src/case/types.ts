import type { Estimate, Minutia, Point, Rectangle, Warning } from "../core/types.js";
import type { VerbalScale } from "../core/verbal.js";
import type { Comparison } from "../evidence/comparison.js";
import type { Side } from "../evidence/match/scale.js";
import type { PrintOptions } from "../io/prints/source.js";

/** What a report says of its case. All of it is free text, and none of it changes the result. */
export interface CaseDetails {
  number?: string;
  examiner?: string;
  /** Who checked the work. */
  verifier?: string;
  /** Who else could have left the mark, as in "adults living in the county". */
  population?: string;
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
  /** What `kept` was before the scale or the region changed, so that no edit is taken for one of these. */
  keptBefore?: Minutia[];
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
  reading?: Pick<PrintOptions, "view" | "size" | "xyt" | "angles" | "clockwise" | "decimal" | "convention">;
  dpi?: number;
  /** What `dpi` was measured on, if it was. */
  ruler?: Ruler;
  ridges?: "dark" | "light";
  /** What to read of a colour image, as for `compare`. */
  channel?: string;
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

/** A search of a gallery for a mark. */
export interface CaseSearch {
  gallery: string;
  size: number;
  /** The digest of the mark's analysis as it was searched for. */
  markup: string;
  /** The best first. */
  candidates: { name: string; chance?: number }[];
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
  /** The mark that was searched for. The rank and the chance hold for no other, and for no other markup of it. */
  mark?: { id: string; name: string; markup: string };
  /** True if the exhibit is the candidate's own file, and not the minutiae that the gallery kept. */
  original?: boolean;
}

/** One mark or one known print: a file, and the part of it that is meant. Several may share a file. */
export interface CaseExhibit {
  /** What the steps know it by. No two in a case have the same. */
  id?: string;
  name: string;
  /** The file, exactly as it was given. */
  bytes: Uint8Array;
  analysis?: PrintAnalysis;
  display?: PrintDisplay;
  /** Of a known print: where it was found. */
  search?: SearchRecord;
  /** Of a person's print: its finger, from 1 (right thumb) to 10 (left little finger), if that is known. */
  finger?: number;
  /** Of a person's print whose position is not known: any text that the impressions of its finger share. */
  fingerLabel?: string;
  /** Of a mark: the only fingers that could have left it, in the examiner's judgement. */
  fingers?: number[];
  /** Of a mark: the examiner states that one person left all the marks that have this label. */
  group?: string;
  /** Of a mark: the examiner's own conclusions, by the `id` of a person or of the case's `print`. */
  conclusions?: Record<string, string>;
  /** Of a mark: the searches that were made for it. */
  searches?: CaseSearch[];
  /** Of a mark: a second examiner's markup of the same file. */
  second?: CaseExhibit & { examiner: string };
}

/** Someone who may have left the marks. */
export interface CasePerson {
  /** The name by default. */
  id?: string;
  name: string;
  /** One for each impression of a finger: a card gives many, each with its own `view` and, in a slap, its `region`. */
  prints: CaseExhibit[];
  /** If the person came from a search: among how many people. */
  searchedAmong?: number;
}

/** One thing that an examiner did. */
export interface CaseStep {
  /** By the examiner's own clock, as in "2026-03-01T09:30:00.000Z". */
  time: string;
  /** Who did it, if they gave a name. */
  by?: string;
  side: Side | "case";
  /** The `id` of the exhibit. */
  exhibit?: string;
  /** A file was shown or taken away; an analysis was changed, fixed or unfixed; or, as a "note", anything else. */
  kind: "open" | "remove" | "change" | "fix" | "unfix" | "note";
  text: string;
  /** The analysis that was fixed. */
  analysis?: PrintAnalysis;
}

/** A file, as a report names it. */
export interface FileDigest {
  name: string;
  sha256: string;
}

/** Which reference a result was weighed with. */
export interface ReferenceIdentity {
  name: string;
  builtIn: boolean;
  /** Of the reference as JSON without spaces. */
  sha256: string;
  /** The file that it was read from, where that is known. */
  file?: FileDigest;
}

/** What a case keeps, at the least, of the weighing of its marks against its people. */
export interface SavedWeighing {
  people: { name: string; marks: (SavedFinding & { name: string })[]; combined?: SavedFinding[] }[];
}

export interface SavedFinding {
  conclusive: boolean;
  log10Lr?: Estimate | null;
}

/** Comparisons with all that they rest on. Any part may be missing while the work is under way. */
export interface Case {
  details?: CaseDetails;
  /** The only mark. A case with several has `marks` instead. */
  mark?: CaseExhibit;
  marks?: CaseExhibit[];
  /** A known print that stands alone: the question is then of that one finger. */
  print?: CaseExhibit;
  people?: CasePerson[];
  /** Exhibits that were worked on and then replaced, such as another impression of a file. They enter no result. */
  setAside?: (CaseExhibit & { side: Side })[];
  steps?: CaseStep[];
  /** As for `compare`. */
  options?: { seed?: number; level?: number; characteristic?: boolean };
  verbalScale?: VerbalScale;
  /** What a report calls that scale. */
  verbalScaleName?: string;
  /** The laboratory's reference that the case is to be weighed with. By default, the one that it was saved with. */
  reference?: ReferenceIdentity;
  /** What a case file records of the run that saved it. `compareCase` checks its own result against this. */
  saved?: { program: string; reference: ReferenceIdentity; result?: Comparison; weighing?: SavedWeighing };
}
