export { type CurveSeries, detChart, rocChart } from "./roc-charts.js";
export { eceChart, pavChart, tippettChart } from "./validation-charts.js";
