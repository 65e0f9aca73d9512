export type { VarianceSplit } from "./brooks-giudici.js";
export type { Diagnostics, Observation } from "./diagnostics.js";
export { fitPopulation, fitPopulationAsync, type PopulationOptions } from "./fit.js";
export { type CovarianceStructure, fitMixture, type Mixture, type MixtureOptions } from "./mixture.js";
export type { MatchTolerance } from "./overlap.js";
export {
  correspondenceTable,
  knownCorrespondence,
  leastMatches,
  type PrcOptions,
  type RandomCorrespondence,
  randomCorrespondence,
} from "./prc.js";
export type { Prior } from "./prior.js";
export { parsePopulation } from "./saved.js";
export { type SimulationOptions, simulatePrints } from "./simulate.js";
export { type CovarianceTally, tallyCovariances } from "./tally.js";
export type {
  Component,
  CountProbability,
  Frame,
  Group,
  MatchCount,
  PointPattern,
  Population,
  SamplePrint,
} from "./types.js";
