// Words that the summaries of ROC curves and of likelihood ratios share.
import { formatCount, formatGiven, formatNumber } from "../../core/format.js";
import { clamp } from "../../core/summary.js";
import type { ScoreCounts } from "../../scores/input/scores.js";
import type { Grounds } from "../../scores/roc/roc.js";

// A sum of weights may miss 1 by this much.
const ROUNDING = 1e-11;

/** To four figures, or as many more as keep an area under 1 from reading as 1. */
export function formatArea(area: number): string {
  return formatNumber(area, area < 1 - ROUNDING ? Math.max(4, 1 - Math.floor(Math.log10(1 - area))) : 4);
}

/** For a reader who has not met the figure. */
export const CLLR_MEANING =
  "Cllr is the average cost of the LRs: 0 for a perfect system, and 1 for one that always gives an LR of 1.";

/** A rate that the user chose, as a percentage. */
export const percent = (rate: number): string => `${formatGiven(100 * rate)}%`;

/** A log10 ratio. */
export const twoDecimals = (value: number): string => (Math.abs(value) < 1e4 ? value.toFixed(2) : formatNumber(value));

/** A p-value, which may have underflowed. */
export const formatPValue = (pValue: number): string => (pValue > 0 ? formatNumber(pValue, 2) : "under 1e-300");

/** A score with every digit, or given a `gap`, with enough to tell it from one that is so far off. */
export function formatScore(score: number, gap = 0): string {
  if (!(gap > 0 && Number.isFinite(gap + score))) return String(score);
  return String(Number(score.toPrecision(clamp(2 + Math.ceil(Math.log10(Math.abs(score) / gap)), 3, 17))));
}

/** A threshold that gives its own rates when it is typed back. */
export const formatThreshold = (score: number): string => (Number.isFinite(score) ? String(score) : "no finite score");

/** A sentence that counts the pairs and their fingers. */
export function describeCounts({ genuine, impostor, fingers, unit }: ScoreCounts): string {
  const source = fingers === undefined ? "" : ` from ${formatCount(fingers)} ${unit ?? "finger"}s`;
  return `${formatCount(genuine)} genuine and ${formatCount(impostor)} impostor pairs${source}.`;
}

/** The counts, and how the intervals were made. */
export function describeGrounds({ counts, level, replicates }: Grounds): string {
  const unit = counts.unit ?? "finger";
  const how =
    counts.fingers === undefined ? "assume that the pairs are independent" : `allow for pairs that share a ${unit}`;
  const effort = replicates > 0 ? ` (${formatCount(replicates)} bootstrap resamples)` : "";
  return `${describeCounts(counts)} The ${formatGiven(100 * level)}% intervals ${how}${effort}.`;
}
