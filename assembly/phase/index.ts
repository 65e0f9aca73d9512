export { allocate, reset } from "../core/heap";
export { readWaves } from "./waves";
