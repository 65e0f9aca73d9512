export type { LearnedPriors } from "../points/index.js";
export { type Deletion, type DeletionOptions, deletionExperiment, type LabelledTemplate } from "./deletion.js";
export { learnMinutiaePriors, type PriorsPrint } from "./priors.js";
export { separateMinutiae } from "./separate.js";
export { separateMinutiaeAsync } from "./separate-async.js";
export { type MinutiaeSimulationOptions, type SimulatedMinutia, simulateMinutiae } from "./simulate.js";
export type { MinutiaeSeparation, MinutiaeSeparationOptions, PrintModelOptions, SeparatedMinutia } from "./types.js";
