// What a model was chosen from, and how it compares with the pairs.
import { formatCount, formatEstimate, formatGiven } from "../../core/format.js";
import type { Estimate } from "../../core/types.js";
import type { Verdict } from "../../scores/check/evidence.js";
import type { CountedRatio } from "../../scores/check/ratios.js";
import { describeExtent, type Extent } from "../../scores/check/zones.js";
import { type CovariateValues, describeValues } from "../../scores/covariate/covariate.js";
import type { SmoothingSelection } from "../../scores/covariate/local/choose.js";
import type { RocCheck } from "../../scores/covariate/roc-check.js";
import type { SplineSelection } from "../../scores/lr/spline/choose.js";
import type { Panel } from "../summary.js";
import { formatArea, formatPValue, formatScore, twoDecimals } from "./summary.js";

const SCALES = {
  none: "the score",
  log: "the logarithm of the score",
  "reflected-log": "the logarithm of the score's distance from the top of its scale",
  asinh: "a transform of the score that pulls in both tails (asinh)",
};
const SHAPES = {
  line: "a straight line",
  monotone: "a smooth curve that never turns back",
  free: "a smooth curve that may turn back",
};

// A gap that the printed figures would not show.
const ROUNDED = 5e-5;
// Fewer pairs, all of one class, put no useful limit on a ratio.
const FEWEST_FOR_A_LIMIT = 10;

/** Says which calibration was chosen, and why. */
export function describeSpline({ shape, transform, spikes, candidates }: SplineSelection): string {
  const choice =
    candidates.length > 0
      ? `The log LR is ${SHAPES[shape]}, as a function of ${SCALES[transform]}. This model was chosen by cross-validation, on pairs left out of the fit.`
      : "Genuine and impostor scores overlap too little to show a shape, so the log LR is taken to be a straight line.";
  const many = spikes.length > 1;
  const own = ` Pairs pile up at the score${many ? "s" : ""} ${spikes.join(", ")}, so the LR there is counted from those pairs alone.`;
  return spikes.length > 0 ? choice + own : choice;
}

/** Says which pairs a local model takes at given covariates, and why. */
export function describeWindows({ spans, transform, candidates }: SmoothingSelection): string {
  if (candidates.length === 0) return "Each result comes from the pairs in its own category alone.";
  const share = (span: number): string => (span < 1 ? `at most the nearest ${formatGiven(100 * span)}%` : "all");
  const trend =
    transform === "ranks"
      ? ""
      : ` Each score is first adjusted for the remaining difference in covariates, by a linear trend in ${SCALES[transform]}.`;
  return `Each result comes from the pairs with the most similar covariates: ${share(spans.genuine)} of the genuine pairs, and ${share(spans.impostor)} of the impostor pairs. Cross-validation chose these shares.${trend}`;
}

/** Says whether the model passed its check, and where it could not be checked. `rows` are those that the reader is shown. */
export function describeVerdict(
  { agrees, pValue, unchecked = [] }: Verdict & { unchecked?: CovariateValues[] },
  rows: readonly { observed?: Estimate; model?: number }[],
): string {
  const isOutside = ({ observed, model }: (typeof rows)[number]): boolean =>
    observed !== undefined &&
    model !== undefined &&
    (model < observed.lower - ROUNDED || model > observed.upper + ROUNDED);
  const { length: strays } = rows.filter(isOutside);
  const passed =
    strays === 0
      ? "The model was checked against the pairs, and they do not contradict it."
      : `The model lies outside the observed interval in ${strays} of the ${rows.length} rows of its check. Such a gap is small, or may be chance among so many comparisons, but quote the model there with care.`;
  if (!agrees) return `The model was checked against the pairs, and they contradict it (p = ${formatPValue(pValue)}).`;
  if (unchecked.length === 0) return passed;
  return `The model cannot be checked at ${unchecked.map(describeValues).join("; ")}, which is outside the range of the pairs. Within that range, its check found no fault beyond chance.`;
}

/** The AUC of the pairs near each point, beside the model's. */
export function areaCheckPanel({ nearby }: RocCheck): Panel {
  const rows = nearby.map(({ covariates, counts, observed, model }) => [
    describeExtent(covariates),
    formatCount(counts.genuine),
    formatCount(counts.impostor),
    observed ? formatEstimate(observed, formatArea) : "too few pairs",
    model === undefined ? "" : formatArea(model),
  ]);
  return {
    title: "Check of the fit",
    rows: [["Nearby pairs", "Genuine", "Impostor", "Observed AUC (interval)", "Model's AUC"], ...rows],
    note: "The observed AUC comes from the nearby pairs with no model. The model's AUC for the same pairs should be close to it.",
  };
}

/** The ratio that the counts give in each range of scores, beside the model's. */
export function ratioCheckPanel(ranges: readonly (CountedRatio & { covariates?: Extent })[]): Panel {
  const rows = ranges.map(({ from, to, covariates, genuine, impostor, observed, model }) => {
    const ends = [...new Set([from, to].map((end) => formatScore(end, to - from)))].join(" to ");
    const [lacking, limit] =
      genuine > 0
        ? ["impostor", `over ${twoDecimals(observed.lower)}`]
        : ["genuine", `under ${twoDecimals(observed.upper)}`];
    const ofOneClass = `no ${lacking} pair: ${genuine + impostor < FEWEST_FOR_A_LIMIT ? "too few to tell" : limit}`;
    const counted = genuine > 0 && impostor > 0 ? formatEstimate(observed, twoDecimals) : ofOneClass;
    return [
      covariates ? `${ends}, ${describeExtent(covariates)}` : ends,
      formatCount(Math.round(genuine)),
      formatCount(Math.round(impostor)),
      ...(genuine + impostor > 0 ? [counted, twoDecimals(model)] : ["no pairs", ""]),
    ];
  });
  return {
    title: "Check of the fit",
    rows: [["Scores", "Genuine", "Impostor", "Observed log10 LR (interval)", "Model's log10 LR"], ...rows],
    note: "The observed LR is counted from the pairs in a range of scores, with no model. The model's LR for the same pairs, before any bound, should be close to it.",
  };
}
