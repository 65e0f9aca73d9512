export { deletionChart, posteriorChart, summaryChart } from "./charts.js";
export { intensityChart } from "./map.js";
export { type SeparationReportOptions, separationReport } from "./report.js";
export type { SeparatedPattern } from "./wording.js";
