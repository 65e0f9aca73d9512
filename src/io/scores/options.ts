import type { ScoreTable } from "../../core/types.js";
import type { Content } from "../content/stream.js";
import type { TableOptions } from "../tables/table.js";

/** One of several files that make one table. */
export interface ScoreFile {
  content: Content;
  /** For messages. */
  name?: string;
  /** Set where all the file's scores are of one class, as in a plain list. */
  holds?: "genuine" | "impostor";
  /** With `holds`: line k, from 0, counts the scores equal to k. Or each line has a score and its count. */
  histogram?: boolean;
  /** The sheet of this workbook, in place of that of the options. */
  sheet?: string;
}

/** Columns by header, in any case, or by number from 1. Each is found by its usual names where it is not given. */
export interface ScoreColumns {
  score?: string;
  label?: string;
  probe?: string;
  gallery?: string;
  database?: string;
}

/** What the ids of an unlabelled table may be. */
export const ID_KINDS = ["source", "impression"] as const;
/** The layouts that can be named, for a file in which they are not recognised. */
export const LAYOUTS = ["matrix", "bob"] as const;

/** How to read a table of scores. */
export interface ScoreOptions extends TableOptions, ScoreColumns {
  /** The label of genuine pairs, where it is not a usual one. */
  genuineLabel?: string;
  /** Further columns to read. A column of numbers is continuous, and any other is categorical. */
  covariates?: readonly string[];
  /** Covariates that are categorical even if they hold numbers. They need not also be in `covariates`. */
  categorical?: readonly string[];
  /** Columns with other systems' scores. They come back among the covariates, and may be infinite. */
  systems?: readonly string[];
  /** The column of each row's one subject. */
  subject?: string;
  /** The column with the number of pairs that each row stands for; false if a column called count is not that. */
  count?: string | false;
  /** The column of sampling weights. */
  weight?: string;
  /** Without labels: equal ids mean one "source", or an id's last number counts the "impression", as in 101_3. */
  ids?: (typeof ID_KINDS)[number];
  layout?: (typeof LAYOUTS)[number];
  /** In place of labels: a list with a probe and one of its mates on each line, or a key with two names and a label. */
  mates?: Pick<ScoreFile, "content" | "name">;
  /** Also give `prints`. */
  searches?: boolean;
  /** Leaves out `fingers` and `subjects`, even where the table names its prints. */
  independent?: boolean;
  /** What the score column holds, which is returned as it is. It may be infinite, and an LR may not be negative. */
  values?: "score" | "lr" | "log10Lr";
}

/** The options, with what the readers of several systems add to them. */
export interface Reading extends ScoreOptions {
  /** A score may be missing. Scores that are only to be weighed need no labels. */
  fusing?: "labelled" | "unlabelled";
  /** Another file has the labels, or none are needed. */
  needsNoLabels?: boolean;
}

/** The two sides of each pair. */
export type Sides<Side> = Record<"probe" | "gallery", Side>;

/** A table of scores, with all else that its files say of its rows. */
export interface ReadScores extends ScoreTable {
  /** Where the table names subjects, intervals resample these, and there are no `fingers`. */
  subjects?: Sides<Int32Array>;
  /** How many pairs each row stands for. */
  repeats?: Float64Array;
  weights?: Float64Array;
  /** For searches: the numbers of the prints, and whether the probe has a mate. A shortlist has only the best candidates. */
  prints?: Sides<Int32Array> & { mated?: Uint8Array; isShortlist?: true };
}

/** Which column is which. */
export interface Layout {
  /** Each column of scores, with its class if it holds only one. Two lists side by side are two entries. */
  scores: { column: number; genuine?: 0 | 1 }[];
  label?: number;
  names?: Sides<number> & { database?: number };
  subjects?: Sides<number>;
  weight?: { column: number; kind: "repeats" | "weights" };
  /** In a list of candidates, whether the probe has a mate in the gallery. */
  mated?: number;
  shard?: number;
}
