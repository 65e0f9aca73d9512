import { formatCount, formatEstimate, formatGiven, formatNumber, formatPercent } from "../../core/format.js";
import { formatRatio, type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import type { LrBounds } from "../../scores/check/elub.js";
import type { ValidatedLrs } from "../../scores/check/external.js";
import type { LrPerformance } from "../../scores/check/summary.js";
import { type CovariateValues, describeValues } from "../../scores/covariate/covariate.js";
import type { CovariateLrResult } from "../../scores/covariate/lr/ratios.js";
import type { LrResult } from "../../scores/lr/likelihood-ratios.js";
import { type Repeatability, STUDIED_METHODS } from "../../scores/lr/repeatability.js";
import type { Reproducibility } from "../../scores/lr/reproducibility.js";
import type { LrAtScore } from "../../scores/lr/validation.js";
import type { Panel, Summary } from "../summary.js";
import { describeSpline, describeVerdict, describeWindows, ratioCheckPanel } from "./check-summary.js";
import { reproducibilitySummary } from "./comparison-summary.js";
import { describeRegression } from "./roc-summary.js";
import { CLLR_MEANING, describeCounts, describeGrounds, twoDecimals } from "./summary.js";

/** Likelihood ratios that were fitted here, with their repeatability study if one was run. */
export type FittedLrs = (LrResult | CovariateLrResult) & { repeatability?: Repeatability };

/** What a likelihood ratio report shows: ratios fitted here, to all the pairs or to groups, or the validation of ratios made elsewhere. */
export type LrFindings = FittedLrs | Reproducibility | ValidatedLrs;

/** A likelihood ratio at a score, and at covariates if the model has any. */
export type LrPoint = LrAtScore & { covariates?: CovariateValues; bounds?: LrBounds };

function describeMethod({ model }: FittedLrs): string {
  if ("fit" in model) {
    const names = model.fit.covariates.map(({ name }) => name).join(", ");
    const density = model.fit.settings.residuals === "binormal" ? "normal" : "kernel";
    return `a fit on ${names} by ${describeRegression(model.fit.settings)}, with ${density} densities of its residuals`;
  }
  if (model.method === "logistic") return "logistic regression";
  if (model.method === "isotonic") return "isotonic regression";
  if (model.method === "kde") return "a kernel density for each class";
  if (model.method === "spline") return "a spline";
  const power = model.boxCox ? `, after a Box-Cox transformation of power ${twoDecimals(model.boxCox.lambda)}` : "";
  return `a normal distribution for each class${power}`;
}

/** Says how far the ratios may go. */
export function describeBounds({ lower, upper }: LrBounds, applied: boolean): string {
  const range = `${formatRatio(lower)} to ${formatRatio(upper)} (log10 ${lower} to ${upper})`;
  const use = applied
    ? "An LR beyond these bounds is held at the bound."
    : "The LRs here are not limited to these bounds.";
  return `These pairs can support LRs from ${range}. ${use}`;
}

const describePoint = ({ score, covariates }: LrPoint): string =>
  `${score}${covariates ? ` at ${describeValues(covariates)}` : ""}`;

/** Speaks of the score given each proposition, and never of the probability of a proposition. */
export function lrStatement(point: LrPoint): string {
  const { value, lower, upper } = point.log10Lr;
  const [same, different] = ["the same source", "different sources"];
  const [favoured, other] = value > 0 ? [same, different] : [different, same];
  const times = formatRatio(Math.abs(value));
  const subject = `A score of ${describePoint(point)}`;
  if (times === "1") return `${subject} is about as probable under either proposition.`;
  if (!Number.isFinite(value)) return `${subject} was seen only in pairs from ${favoured}, so its ratio is not known.`;
  const ends = value > 0 ? [lower, upper] : [-upper, -lower];
  const doubt = point.atBound
    ? "the most that these pairs can support"
    : `interval ${ends.map(formatRatio).join(" to ")}`;
  return `${subject} is about ${times} times (${doubt}) as probable if the pair comes from ${favoured} as if it comes from ${other}.`;
}

/** Uncorrected logistic values are posterior odds, which must not be worded as the strength of evidence. */
export const isUncorrected = ({ warnings }: LrFindings): boolean => warnings.some(({ code }) => code === "uncorrected");

/** The header of `ratioCells`. */
export const RATIO_COLUMNS = ["log10 LR (interval)", "LR (interval)", "In words"];

/** A ratio in figures and in words. */
export function ratioCells({ log10Lr, atBound }: Omit<LrAtScore, "score">, scale?: VerbalScale): string[] {
  return [
    formatEstimate(log10Lr, twoDecimals),
    formatEstimate(log10Lr, formatRatio),
    Number.isFinite(log10Lr.value)
      ? `${verbalEquivalent(log10Lr.value, scale)}${atBound ? " (held at the bound)" : ""}`
      : "not known: only one class was seen here",
  ];
}

function ratioPanel(result: FittedLrs, scale?: VerbalScale): Panel {
  const rows = result.at.map((point) => [describePoint(point), ...ratioCells(point, scale)]);
  if (!isUncorrected(result)) {
    return {
      title: "Likelihood ratios",
      rows: [["Score", ...RATIO_COLUMNS], ...rows],
    };
  }
  const header = ["Score", "log10 odds (interval)", "Odds (interval)"];
  return { title: "Posterior odds in this sample", rows: [header, ...rows.map((row) => row.slice(0, -1))] };
}

/** The rows of a validation, with a column for each performance. */
export function performanceRows(columns: readonly LrPerformance[]): string[][] {
  const row = (name: string, cell: (of: LrPerformance) => string): string[] => [name, ...columns.map(cell)];
  return [
    row("Cllr", ({ cllr }) => formatNumber(cllr)),
    row("Cllr-min", ({ cllrMin }) => formatNumber(cllrMin)),
    row("Genuine pairs with LR under 1", ({ misleading }) => formatPercent(misleading.genuine)),
    row("Impostor pairs with LR over 1", ({ misleading }) => formatPercent(misleading.impostor)),
  ];
}

function validationPanel(result: FittedLrs | ValidatedLrs): Panel {
  const columns: [string, LrPerformance][] = [["model" in result ? "On the fitted pairs" : "Value", result]];
  if ("model" in result && result.crossValidated) {
    const unit = result.counts.fingers === undefined ? "pair" : (result.counts.unit ?? "finger");
    columns.unshift([`On ${unit}s left out (${result.crossValidated.folds} folds)`, result.crossValidated]);
  }
  return {
    title: "Validation",
    rows: [["Figure", ...columns.map(([name]) => name)], ...performanceRows(columns.map(([, own]) => own))],
    note: `${CLLR_MEANING} Cllr-min is what it would be with perfect calibration. The last two rows count LRs that point the wrong way.${columns.length > 1 ? " Quote the column of those left out: the fit did not see them." : ""}`,
  };
}

function repeatabilityPanel({ score, rows, slopes, disagreement, replicates }: Repeatability): Panel {
  return {
    title: `Repeatability: mean log10 LR at a score of ${formatGiven(score)}`,
    rows: [
      ["Genuine", "Impostor", "ln(genuine / impostor)", ...STUDIED_METHODS],
      ...rows.map(({ genuine, impostor, ratio, log10Lr }) => [
        formatCount(genuine),
        formatCount(impostor),
        twoDecimals(Math.log(ratio)),
        ...STUDIED_METHODS.map((method) => twoDecimals(log10Lr[method].value)),
      ]),
      ["Slope", "", "", ...STUDIED_METHODS.map((method) => twoDecimals(slopes[method]))],
    ],
    note: `Each row is the mean of ${formatCount(replicates)} samples with that many pairs. An LR should not depend on the mix of pairs, so its slope against the third column should be 0. Leaving the uncorrected one aside, the methods differ by up to ${twoDecimals(disagreement)}.`,
  };
}

function describeFit(result: FittedLrs): string[] {
  const { selection } = result;
  if (!selection) return [`The ratios come from ${describeMethod(result)}.`];
  return [...("window" in selection ? [describeWindows(selection.window)] : []), describeSpline(selection)];
}

/** The bounds at each set of covariates, if the model has any. */
function boundsPanels({ curve }: FittedLrs): Panel[] {
  const points: readonly LrPoint[] = curve;
  const rows = new Map(
    points.flatMap(({ covariates, bounds }) =>
      covariates && bounds ? [[describeValues(covariates), bounds] as const] : [],
    ),
  );
  const cells = [...rows].map(([name, { lower, upper }]) => [
    name,
    `${lower} to ${upper}`,
    `${formatRatio(lower)} to ${formatRatio(upper)}`,
  ]);
  return cells.length > 0
    ? [
        {
          title: "Bounds at each set of covariates, from the pairs near it",
          rows: [["At", "log10 LR", "LR"], ...cells],
        },
      ]
    : [];
}

/** What the terminal and the report say of likelihood ratios. */
export function lrSummary(result: LrFindings, scale?: VerbalScale): Summary {
  if ("groups" in result) return reproducibilitySummary(result);
  if (!("model" in result)) {
    return {
      sentences: [`Likelihood ratios of ${describeCounts(result.counts)}`, describeBounds(result.bounds, false)],
      panels: [validationPanel(result)],
    };
  }
  const checked = result.at.length > 0 ? result.check.nearby : result.check.ranges;
  return {
    sentences: [
      describeGrounds(result),
      ...describeFit(result),
      describeVerdict(result.check, checked),
      describeBounds(result.bounds, result.bounded),
    ],
    panels: [
      ...(result.at.length > 0 ? [ratioPanel(result, scale)] : []),
      ...boundsPanels(result),
      ratioCheckPanel(checked),
      validationPanel(result),
      ...(result.repeatability ? [repeatabilityPanel(result.repeatability)] : []),
    ],
  };
}
