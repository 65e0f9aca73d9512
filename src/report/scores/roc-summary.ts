import { formatEstimate, formatGiven, formatNumber, formatRate } from "../../core/format.js";
import { describeValues } from "../../scores/regression/covariate.js";
import type { CovariateRocResult } from "../../scores/regression/covariate-roc.js";
import type { Settings } from "../../scores/regression/settings.js";
import type { AucComparison } from "../../scores/roc/compare.js";
import type { RocFigures } from "../../scores/roc/figures.js";
import type { RocResult } from "../../scores/roc/roc.js";
import type { Panel, Summary } from "../summary.js";
import { describeGrounds, formatArea } from "./summary.js";

/** What a ROC report shows: a curve, with its comparison to a second system if there is one, or a regression. */
export type RocFindings = (RocResult & { comparison?: AucComparison }) | CovariateRocResult;

const percent = (rate: number): string => `${formatGiven(100 * rate)}%`;
const threshold = (score: number): string => (Number.isFinite(score) ? formatGiven(score) : "no pair matches");

function figurePanel(title: string, figures: RocFigures, maxFmr = 1): Panel {
  const { auc, partialAuc, eer, eerThreshold, fnmrAtFmr } = figures;
  const rows = [["Figure", "Value (interval)", "Threshold"]];
  rows.push(["AUC", formatEstimate(auc, formatArea), ""]);
  if (partialAuc) rows.push([`AUC up to FMR ${percent(maxFmr)}`, formatEstimate(partialAuc, formatArea), ""]);
  rows.push(["Equal error rate", formatRate(eer), threshold(eerThreshold)]);
  for (const point of fnmrAtFmr) {
    rows.push([`FNMR at FMR ${percent(point.fmr)}`, formatRate(point.fnmr), threshold(point.threshold)]);
  }
  return { title, rows };
}

function comparisonPanel({ first, second, difference, pValue }: AucComparison): Panel {
  return {
    title: "Paired comparison",
    rows: [
      ["Figure", "Value (interval)"],
      ["AUC of the first scores", formatEstimate(first, formatArea)],
      ["AUC of the second", formatEstimate(second, formatArea)],
      ["First less second", formatEstimate(difference)],
      ["Two-sided p-value", pValue > 0 ? formatNumber(pValue, 2) : "under 1e-300"],
    ],
  };
}

/** As in "weighted least squares, order-constrained". */
export function describeRegression({ method, quantiles, ordered, orderedScales, grouped }: Settings): string {
  const names = {
    wls: "weighted least squares",
    cqr: `composite quantile regression at ${quantiles} level${quantiles > 1 ? "s" : ""}`,
    he: "He's heteroscedastic method",
  };
  const order = ordered === "median" ? "ordered at the median" : "order-constrained";
  return [names[method], grouped && "grouped", ordered && order, orderedScales && "with ordered scales"]
    .filter(Boolean)
    .join(", ");
}

function coefficientPanel({ terms, coefficientIntervals, scaleCoefficients, objective }: CovariateRocResult): Panel {
  const columns = [coefficientIntervals, ...(scaleCoefficients ? [scaleCoefficients] : [])];
  return {
    title: "Coefficients",
    rows: [
      ["Term", "Location (interval)", "Scale (interval)"].slice(0, 1 + columns.length),
      ...terms.map((term, j) => [term, ...columns.map((column) => formatEstimate(column[j]))]),
    ],
    note: `Terms with "genuine" are what a genuine pair adds. The objective is ${formatGiven(objective)}.`,
  };
}

/** What the terminal and the report say of a curve or a regression. */
export function rocSummary(result: RocFindings): Summary {
  const sentences = [describeGrounds(result)];
  if (!("model" in result)) {
    const comparison = result.comparison ? [comparisonPanel(result.comparison)] : [];
    return { sentences, panels: [figurePanel("Accuracy", result, result.maxFmr), ...comparison] };
  }
  const { settings } = result.model;
  sentences.push(`Fitted by ${describeRegression(settings)}, with ${settings.residuals} residuals.`);
  const curves = result.at.map((at) => figurePanel(`At ${describeValues(at.covariates)}`, at, result.maxFmr));
  return { sentences, panels: [...curves, coefficientPanel(result)] };
}
