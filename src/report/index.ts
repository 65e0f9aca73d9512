export * from "./evidence/index.js";
export type { Provenance, ReportOptions } from "./page.js";
export * from "./points/index.js";
export * from "./population/index.js";
export * from "./scores/index.js";
