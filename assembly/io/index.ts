export { allocate, reset } from "../core/heap";
export { dequantise, expandCoefficients } from "./coefficients";
export { isNeutral, toLuma, toRgb, widenRow } from "./colour";
export { unfilter } from "./filters";
export { toGrey } from "./grey";
export { buildTable, TABLE_LENGTH } from "./jpeg/bits";
export { arrangeSteps, decodeScan, finishPlane } from "./jpeg/scan";
export { expandLzw } from "./lzw";
export { synthesize } from "./wavelet";
