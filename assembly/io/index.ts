export { allocate, reset } from "../core/heap";
export { toGrey } from "./grey";
export { synthesize } from "./wavelet";
