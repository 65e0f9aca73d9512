import type { RankedWarning } from "../../core/severity.js";
import type { Estimate, SeedOptions, Template, Warning } from "../../core/types.js";
import type { Match } from "../../match/match.js";
import type { RidgeOptions } from "../../ridges/read.js";
import type { JobShard } from "../../search/blocks.js";
import type { Shard } from "../collections/shards.js";
import type { CompareOptions } from "../compare.js";
import type { ExaminedPrint } from "../examine/examine.js";
import type { Reference, ReferenceSummary } from "../reference/types.js";

/** The options of `search`. `dpi` and `ridges` are the mark's, and its region, minutiae and mirror are as in `compare`. */
export interface SearchOptions
  extends RidgeOptions,
    SeedOptions,
    Pick<CompareOptions, "markDpi" | "markChannel" | "markRoi" | "markMinutiae" | "markMirror" | "markConvention"> {
  /** How many candidates to give; 10 by default. */
  top?: number;
  /** How many prints the matcher scores, of those that the quick pass finds likest. Infinity is all. By default it is 300, and
   * 1,500 if none of those stands out. */
  shortlist?: number;
  reference?: Reference;
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** Searches only this part of the galleries, for `mergeSearches`. */
  shard?: Shard;
  /** Gives each candidate its `detail`, for pictures. */
  details?: boolean;
  /** What messages call the mark. */
  name?: string;
}

/** Another way to read the mark, in which a print fits it. */
export interface MarkReading {
  mirror?: boolean;
  dpi?: number;
  /** How many other readings were tried. The candidate's chance allows for them. */
  tries: number;
}

/** A print of the gallery, weighed against the mark. */
export interface WeighedPrint {
  name: string;
  /** As they were enrolled. */
  finger?: string;
  subject?: string;
  score: number;
  /** As `compare` gives it for this pair alone. It does not allow for the size of the gallery. */
  log10Lr: Estimate;
  /** The least and the most that the reference can support for this pair. */
  bounds: { lower: number; upper: number };
  /** The chance that one stranger scores as high, as `compare` gives it. */
  prc?: Estimate;
  pairedMinutiae: number;
  /** Present if the figures are of the mark's mirror image, or of another resolution than its own. It is then only a lead. */
  reading?: MarkReading;
  /** What is known against this print, or this pair. */
  warnings: Warning[];
  detail?: Pick<Match, "pairs" | "alignment"> & { print: Template };
}

export interface Candidate extends WeighedPrint {
  rank: number;
  /** The chance that some stranger in a gallery of this size scores as high. It is never put under 0.001. */
  chance: number;
  /** Whether that chance rests on a PRC that is rarer than the reference can check, and so on a model. */
  extrapolated: boolean;
  /** Whether that chance is at most 0.01, with no grave warning about the search or this print. */
  standsOut: boolean;
}

/** A print that the matcher scored. It is weighed if it can be among the top, whichever shards join its own. */
export interface Shortlisted {
  likeness: number;
  score: number;
  weighed?: WeighedPrint;
}

/** What a search found, before it is ranked. */
export interface Findings {
  /** A digest of the mark, the reference and the options, which all shards of one search share. */
  query: number;
  top: number;
  /** The size of the shortlist; null for all. */
  most: number | null;
  /** Where it ends if a print stands out by then. */
  first?: number;
  shards: JobShard[];
  shortlist: Shortlisted[];
  /** The likest prints under the mark's other readings. Each score has paid for its reading. */
  reread?: Shortlisted[];
  /** Those of the mark, the reference and the galleries. */
  warnings: Warning[];
}

/** The best prints of a gallery for a mark. */
export interface SearchResult {
  format: "ridgestat-search";
  version: 1;
  /** How many prints were searched. */
  gallerySize: number;
  candidates: Candidate[];
  /** False if there is reason to think the result wrong. The first warnings then give it, and no candidate stands out. */
  conclusive: boolean;
  /** Whether the first candidate stands out. */
  standsOut: boolean;
  /** Whether the first candidate's chance comes from its PRC. A saved search may name another source. */
  chanceFrom: "prc" | "runners-up" | "likelihood-ratio";
  /** How many prints the matcher scored. */
  scored: number;
  level: number;
  mark: ExaminedPrint & { name: string };
  reference: ReferenceSummary;
  /** The gravest first. */
  warnings: RankedWarning[];
  /** Present while shards are missing: what `mergeSearches` needs. */
  part?: Findings;
}
