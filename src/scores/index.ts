export { type ErrorCode, RidgestatError } from "../core/error.js";
export type * from "../core/types.js";
export {
  compareAucAsync,
  compareSystemsAsync,
  covariateLikelihoodRatiosAsync,
  covariateRocAsync,
  fuseAsync,
  likelihoodRatiosAsync,
  repeatabilityAsync,
  rocAsync,
} from "./async.js";
export type { NearbyArea } from "./check/areas.js";
export type { LrBounds } from "./check/elub.js";
export { type ValidatedLrs, type ValidateLrsOptions, validateLrs } from "./check/external.js";
export type { CountedRatio } from "./check/ratios.js";
export type { ResidualBox } from "./check/residuals.js";
export type { LrPerformance } from "./check/summary.js";
export type { Covariate, CovariateValues } from "./covariate/covariate.js";
export type { SmoothingSelection } from "./covariate/local/choose.js";
export type { CovariateLrCheck } from "./covariate/lr/check.js";
export { type CovariateLrModel, covariateLog10Lr } from "./covariate/lr/model.js";
export {
  type CovariateLrOptions,
  type CovariateLrResult,
  covariateLikelihoodRatios,
} from "./covariate/lr/ratios.js";
export { fitRocModel, type RocModelOptions } from "./covariate/prepare.js";
export type { RocModel } from "./covariate/regression/model.js";
export type { VarianceRatio } from "./covariate/regression/variance-ratio.js";
export {
  type CovariateRocOptions,
  type CovariateRocResult,
  covariateRoc,
  type RocAt,
  rocAt,
} from "./covariate/roc.js";
export type { RocCheck } from "./covariate/roc-check.js";
export { applyFusion, type SystemScores } from "./fusion/apply.js";
export { fuse } from "./fusion/fuse.js";
export type { FusionModel } from "./fusion/model.js";
export type { FusedSystem } from "./fusion/systems.js";
export type { FusionOptions, FusionResult, LabelledPairs } from "./fusion/types.js";
export type { ScoreColumns, ScoreCounts, ScoreLists, ScoreOptions, Scores } from "./input/scores.js";
export { type AppliedLrs, applyLr, type NewScores } from "./lr/apply.js";
export type { LrCheck } from "./lr/check.js";
export { type LrOptions, type LrResult, likelihoodRatios } from "./lr/likelihood-ratios.js";
export { fitLr, type LrFitOptions, type LrMethod, type LrModel, log10Lr } from "./lr/model.js";
export { type Repeatability, type RepeatabilityOptions, repeatability } from "./lr/repeatability.js";
export { type Reproducibility, reproducibility } from "./lr/reproducibility.js";
export type { SplineSelection } from "./lr/spline/choose.js";
export type { LrAtScore } from "./lr/validation.js";
export { independentPairs } from "./resampling/independent.js";
export type { AucDifference } from "./roc/areas.js";
export {
  type AucComparison,
  type CompareAucOptions,
  type CompareSystemsOptions,
  compareAuc,
  compareSystems,
  type System,
  type SystemComparison,
} from "./roc/compare.js";
export type { FigureOptions } from "./roc/figures.js";
export { type GroupedRoc, type RocByGroupOptions, rocByGroup } from "./roc/groups.js";
export { type Identification, type IdentificationOptions, identification } from "./roc/identification/rates.js";
export type { Candidates } from "./roc/identification/searches.js";
export type { RocPoint } from "./roc/metrics.js";
export { type RocOptions, type RocResult, roc } from "./roc/roc.js";
