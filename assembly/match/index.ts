export { allocate, reset } from "../core/heap";
export { buildCylinders } from "./cylinders";
export { match } from "./match";
export { prepare, preparedLength } from "./prepared";
