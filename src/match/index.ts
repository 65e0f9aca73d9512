export { RidgestatError } from "../core/error.js";
