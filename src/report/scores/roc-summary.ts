import { formatEstimate, formatGiven, formatNumber, formatRate } from "../../core/format.js";
import type { Estimate, Warning } from "../../core/types.js";
import { describeValues } from "../../scores/covariate/covariate.js";
import type { CovariateRocResult } from "../../scores/covariate/roc.js";
import type { Settings } from "../../scores/covariate/settings.js";
import type { AucComparison, SystemComparison } from "../../scores/roc/compare.js";
import type { RocFigures } from "../../scores/roc/figures.js";
import type { GroupedRoc } from "../../scores/roc/groups.js";
import type { Identification } from "../../scores/roc/identification/rates.js";
import type { RocResult } from "../../scores/roc/roc.js";
import type { Panel, Summary } from "../summary.js";
import { areaCheckPanel, describeVerdict, describeWindows } from "./check-summary.js";
import { comparisonPanel, systemPanels, testsPanel, varianceRatioPanel } from "./comparison-summary.js";
import { identificationSummary } from "./identification-summary.js";
import { describeGrounds, formatArea, formatThreshold, percent } from "./summary.js";

/** A curve, with whatever else was found from the same pairs. `comparison` is that of the first two systems. */
type CurveFindings = RocResult & {
  comparison?: AucComparison;
  comparisons?: SystemComparison;
  identification?: Identification;
};

/** What a ROC report shows: a curve, the curves of groups or at covariates, or searches alone. */
export type RocFindings =
  CurveFindings | GroupedRoc | CovariateRocResult | { identification: Identification; warnings: Warning[] };

/** For a reader who has not met the two rates. */
export const RATES_MEANING =
  "FMR is the share of impostor pairs that reach the threshold, and FNMR the share of genuine pairs that do not.";

/** The figures of one curve. */
export function figurePanel(title: string, figures: RocFigures, maxFmr = 1): Panel {
  const { auc, partialAuc, eer, eerThreshold, fnmrAtFmr, fmrAtFnmr = [], atThreshold = [] } = figures;
  const row = (name: string, rate: Estimate, threshold: number): string[] => [
    name,
    formatRate(rate),
    formatThreshold(threshold),
  ];
  const rows = [
    ["Figure", "Value (interval)", "Threshold"],
    ["AUC", formatEstimate(auc, formatArea), ""],
    ...(partialAuc ? [[`AUC up to FMR ${percent(maxFmr)}`, formatEstimate(partialAuc, formatArea), ""]] : []),
    row("Equal error rate", eer, eerThreshold),
    ...fnmrAtFmr.map(({ fmr, fnmr, threshold }) => row(`FNMR at FMR ${percent(fmr)}`, fnmr, threshold)),
    ...fmrAtFnmr.map(({ fmr, fnmr, threshold }) => row(`FMR at FNMR ${percent(fnmr)}`, fmr, threshold)),
    ...atThreshold.flatMap(({ fmr, fnmr, threshold }) => [
      row("FMR at the threshold", fmr, threshold),
      row("FNMR at the threshold", fnmr, threshold),
    ]),
  ];
  return { title, rows };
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
  // A constraint holds a coefficient at 0 only to within rounding.
  const noise = ({ lower, upper }: Estimate): number => 1e-9 * (upper - lower);
  const columns = [coefficientIntervals, ...(scaleCoefficients ? [scaleCoefficients] : [])];
  return {
    title: "Coefficients",
    rows: [
      ["Term", "Location (interval)", "Scale (interval)"].slice(0, 1 + columns.length),
      ...terms.map((term, j) => [
        term,
        ...columns.map((column) =>
          formatEstimate(column[j], (value) => formatNumber(Math.abs(value) < noise(column[j]) ? 0 : value)),
        ),
      ]),
    ],
    note: `The plain terms give the typical impostor score. Those with "genuine" give what a genuine pair adds to it. The loss that the fit minimised is ${formatGiven(objective)}.`,
  };
}

function covariateSummary(result: CovariateRocResult): Summary {
  const {
    model: { settings },
    selection,
    check,
    varianceRatios,
  } = result;
  const fit = selection
    ? describeWindows(selection)
    : `Fitted by ${describeRegression(settings)}, with ${settings.residuals} residuals.`;
  return {
    sentences: [describeGrounds(result), fit, describeVerdict(check, check.nearby)],
    panels: [
      ...result.at.map((at) => figurePanel(`At ${describeValues(at.covariates)}`, at, result.maxFmr)),
      areaCheckPanel(check),
      ...(selection ? [] : [coefficientPanel(result)]),
      ...(varianceRatios ? [varianceRatioPanel(varianceRatios)] : []),
    ],
  };
}

/** What the terminal and the report say of curves and searches. */
export function rocSummary(result: RocFindings): Summary {
  if ("model" in result) return covariateSummary(result);
  if ("groups" in result) {
    const { by, groups, paired } = result;
    const panels = groups.map((group) => ({
      ...figurePanel(`${by} = ${group.name}`, group, group.maxFmr),
      note: describeGrounds(group),
    }));
    return { sentences: [`Each ${by} has its own curve.`], panels: [...panels, testsPanel(result, paired)] };
  }
  const searches = result.identification ? identificationSummary(result.identification) : { sentences: [], panels: [] };
  if (!("curve" in result)) return searches;
  const { comparison, comparisons } = result;
  const compared =
    comparisons && comparisons.systems.length > 2
      ? systemPanels(comparisons)
      : comparison
        ? [comparisonPanel(comparison)]
        : [];
  return {
    sentences: [describeGrounds(result), ...searches.sentences],
    panels: [
      { ...figurePanel("Accuracy", result, result.maxFmr), note: RATES_MEANING },
      ...compared,
      ...searches.panels,
    ],
  };
}
