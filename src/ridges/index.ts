export { RidgestatError } from "../core/error.js";
export type { Field, GreyImage, Mask, Minutia, Template } from "../core/types.js";
export { analyseRidges, type RidgeAnalysis } from "./analyse.js";
export { type Extraction, extractMinutiae } from "./extract.js";
export type { RidgeOptions } from "./read.js";
export type { Singularity } from "./singularities.js";
export { type FingerOptions, type SyntheticFinger, syntheticFinger } from "./synthetic/finger.js";
export { type ImpressionOptions, syntheticImpression } from "./synthetic/impression.js";
export type { Pattern } from "./synthetic/pattern.js";
