import type { Estimate } from "../../core/types.js";
import type { LrBounds } from "../check/elub.js";
import type { LrPerformance } from "../check/summary.js";
import type { ScoreColumns, ScoreCounts } from "../input/scores.js";
import type { LrCheck } from "../lr/check.js";
import type { LrValidationOptions } from "../lr/validation.js";
import type { RocOptions, RocResult } from "../roc/roc.js";
import type { FusionModel } from "./model.js";

/** The labels of some pairs, and their fingers or subjects. A table of scores is one, and its own scores are not used. */
export type LabelledPairs = Omit<ScoreColumns, "scores" | "covariates" | "weights">;

/** The options of `fuse`. Thresholds are log10 ratios. */
export interface FusionOptions extends RocOptions, Omit<LrValidationOptions, "at"> {
  /** Pairs to weigh with an interval, each with its scores by the name of their system. */
  at?: readonly Record<string, number>[];
}

/** How well a system or a fusion does. Cllr is that of pairs left out of the fit. */
export type Accuracy = Record<"auc" | "eer" | "cllr", Estimate>;

/** One system of a fusion. Its own figures are those of the pairs that it scored. */
export interface SystemAccuracy extends Accuracy {
  name: string;
  distances: boolean;
  counts: ScoreCounts;
  /** How much higher the fusion's figures are without it, on all the pairs. `pValue` is two-sided, for no change in Cllr. */
  adds: { eer: Estimate; cllr: Estimate; pValue: number };
  curve: RocResult["curve"];
}

/** The fused ratio of one pair. */
export interface FusedLr {
  scores: Record<string, number>;
  log10Lr: Estimate;
  atBound?: true;
}

/** A fusion. Its curve and all its figures come from pairs that were weighed by a fit that saw neither of their fingers. */
export interface FusionResult extends Omit<RocResult, "binormal">, LrPerformance {
  /** The three figures to set beside those of `systems`. */
  fusion: Accuracy;
  systems: SystemAccuracy[];
  /** The same performance, under the name that `likelihoodRatios` gives it. */
  crossValidated: LrPerformance & { folds: number };
  /** For a pair that every system scored. One with fewer scores has the bounds of its systems, which are in the model. */
  bounds: LrBounds;
  bounded: boolean;
  at: FusedLr[];
  /** The model beside the counts of the pairs, in ranges of its own log10 ratio. */
  check: LrCheck;
  /** For `applyFusion`. */
  model: FusionModel;
}
