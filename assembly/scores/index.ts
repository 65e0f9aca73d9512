export { allocate, reset } from "../core/heap";
export { logKernelSums } from "./density";
export { logisticPass } from "./logistic";
export { locate } from "./search";
export { minimiseCheckLoss } from "./simplex/solve";
export { sort } from "./sort";
