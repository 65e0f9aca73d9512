export { allocate, reset } from "../core/heap";
export { sumDiscs } from "./discs";
export { vectorLengths } from "./lengths";
export { countPeaks } from "./peaks";
