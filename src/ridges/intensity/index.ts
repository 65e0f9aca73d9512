export { type NecessaryCount, necessaryCount, type Region } from "./count.js";
export type { RidgeFields } from "./fields.js";
export {
  type IntensityOptions,
  type NecessaryIntensity,
  necessaryIntensity,
  type RidgeDivergence,
  ridgeDivergence,
} from "./intensity.js";
export type { Patch } from "./poisson.js";
export {
  type MinutiaeRegression,
  minutiaeRegression,
  type RegressionOptions,
  type RegressionPrint,
} from "./regression.js";
