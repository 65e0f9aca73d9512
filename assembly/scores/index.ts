export { allocate, reset } from "../core/heap";
export { logisticPass } from "./logistic";
export { locate } from "./search";
export { sort } from "./sort";
