import type { Content } from "../stream.js";
import type { TableOptions } from "../tables/table.js";

/** One of several files that make one table. */
export interface ScoreFile {
  content: Content;
  /** For messages. */
  name?: string;
  /** Set where all the file's scores are of one class, as in a plain list. */
  holds?: "genuine" | "impostor";
}

/** Columns by header, in any case, or by number from 1. Each is found by its usual names where it is not given. */
export interface ScoreColumns {
  score?: string;
  label?: string;
  probe?: string;
  gallery?: string;
  database?: string;
}

/** How to read a table of scores. */
export interface ScoreOptions extends TableOptions, ScoreColumns {
  /** The label of genuine pairs, where it is not a usual one. */
  genuineLabel?: string;
  /** Further columns to read. A column of numbers is continuous, and any other is categorical. */
  covariates?: readonly string[];
  /** Covariates that are categorical even if they hold numbers. They need not also be in `covariates`. */
  categorical?: readonly string[];
  /** Leaves out `fingers`, even where the table names its prints. */
  independent?: boolean;
  /** What the score column holds, which is returned as it is. Scores must be finite. An LR may be 0 or infinite, and its logarithm infinite. */
  values?: "score" | "lr" | "log10Lr";
}
