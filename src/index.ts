export { type ErrorCode, RidgestatError } from "./core/error.js";
export type * from "./core/types.js";
