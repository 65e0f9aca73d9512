export { allocate, reset } from "../core/heap";
export { match } from "./match";
export { prepare, preparedRoom } from "./prepare";
export { fieldLength } from "./ridges/field";
export { matchRidges } from "./ridges/match";
export { prepareField } from "./ridges/prepare";
