export {
  type CaseReportOptions,
  type ComparisonReportOptions,
  caseReport,
  comparisonReport,
} from "../comparison/report.js";
export { overlayChart, type PrintChartOptions, printChart } from "./prints.js";
export { calibrationChart, referenceReport } from "./reference-report.js";
export { templateReport } from "./template-report.js";
export { type ValidationReportOptions, validationReport } from "./validation-report.js";
