export {
  compareAucAsync,
  covariateLikelihoodRatiosAsync,
  covariateRocAsync,
  likelihoodRatiosAsync,
  repeatabilityAsync,
  rocAsync,
} from "./async.js";
export type { ScoreColumns, ScoreCounts, ScoreLists, Scores } from "./input.js";
export { type LrOptions, type LrResult, likelihoodRatios } from "./lr/likelihood-ratios.js";
export { fitLr, type LrFitOptions, type LrMethod, type LrModel, log10Lr } from "./lr/model.js";
export { type Repeatability, type RepeatabilityOptions, repeatability } from "./lr/repeatability.js";
export type { LrAtScore } from "./lr/validation.js";
export type { Covariate, CovariateValues } from "./regression/covariate.js";
export {
  type CovariateLrOptions,
  type CovariateLrResult,
  covariateLikelihoodRatios,
} from "./regression/covariate-lr.js";
export {
  type CovariateRocOptions,
  type CovariateRocResult,
  covariateRoc,
  type RocAt,
  rocAt,
} from "./regression/covariate-roc.js";
export { type CovariateLrModel, covariateLog10Lr } from "./regression/lr-model.js";
export type { RocModel } from "./regression/model.js";
export { fitRocModel, type RocModelOptions } from "./regression/prepare.js";
export { independentPairs } from "./resampling/independent.js";
export { type AucComparison, type CompareAucOptions, compareAuc } from "./roc/compare.js";
export type { RocPoint } from "./roc/metrics.js";
export { type RocOptions, type RocResult, roc } from "./roc/roc.js";
export type { LrBounds } from "./validation/elub.js";
export { type ValidatedLrs, type ValidateLrsOptions, validateLrs } from "./validation/external.js";
export type { LrPerformance } from "./validation/summary.js";
