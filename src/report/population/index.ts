export { brooksGiudiciCharts, groupCountChart, traceChart } from "./chain-charts.js";
export { impostorRateChart, prcCalibrationChart } from "./correspondence.js";
export { groupsChart, prcChart } from "./model-charts.js";
export { populationReport, prcReport } from "./reports.js";
