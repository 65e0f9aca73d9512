export { type ErrorCode, RidgestatError } from "../core/error.js";
export type * from "../core/types.js";
export { alignPoint, MATCHER_VERSION, type Matcher, matchTemplates } from "./match.js";
export { type PreparedTemplate, prepareTemplate } from "./prepare.js";
export type {
  Alignment,
  Match,
  MatchOptions,
  MinutiaPair,
  Objection,
  RidgeEvidence,
  RidgeGrid,
  ScoreTerms,
  WeighedPair,
} from "./types.js";
