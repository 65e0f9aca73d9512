export { allocate, reset } from "../core/heap";
export { bandPass, blur } from "./blur";
export { poolProducts, poolSquaredGradients, scaleCells, spreadCells } from "./cells";
export { filterAcross, smoothAlong } from "./gabor";
export { resample } from "./resample";
export { signaturePeaks } from "./signature";
export { binarise, findTips, thin } from "./skeleton";
