export { ratioCheckChart, residualChart } from "./check-charts.js";
export { fusionReport } from "./fusion-report.js";
export { lrChart, repeatabilityChart } from "./lr-charts.js";
export { type LrReportOptions, lrReport } from "./lr-report.js";
export { type CurveSeries, cmcChart, detChart, rocChart } from "./roc-charts.js";
export { rocReport } from "./roc-report.js";
export { eceChart, pavChart, tippettChart } from "./validation-charts.js";
