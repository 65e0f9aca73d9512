export { RidgestatError } from "../core/error.js";
export type { Minutia, Template } from "../core/types.js";
export {
  type Alignment,
  alignPoint,
  MATCHER_VERSION,
  type Match,
  type Matcher,
  type MinutiaPair,
  matchTemplates,
} from "./match.js";
export { type PreparedTemplate, prepareTemplate } from "./prepare.js";
