// Words that the summaries of ROC curves and of likelihood ratios share.
import { formatCount, formatGiven, formatNumber } from "../../core/format.js";
import type { ScoreCounts } from "../../scores/input.js";
import type { Grounds } from "../../scores/roc/roc.js";

// A sum of weights may miss 1 by this much.
const ROUNDING = 1e-11;

/** To four figures, or as many more as keep an area under 1 from reading as 1. */
export function formatArea(area: number): string {
  return formatNumber(area, area < 1 - ROUNDING ? Math.max(4, 1 - Math.floor(Math.log10(1 - area))) : 4);
}

/** A sentence that counts the pairs and their fingers. */
export function describeCounts({ genuine, impostor, fingers }: ScoreCounts): string {
  const source = fingers === undefined ? "" : ` from ${formatCount(fingers)} fingers`;
  return `${formatCount(genuine)} genuine and ${formatCount(impostor)} impostor pairs${source}.`;
}

/** The counts, and how the intervals were made. */
export function describeGrounds({ counts, level, replicates }: Grounds): string {
  const how = counts.fingers === undefined ? "take the pairs as independent" : "resample fingers";
  const effort = replicates > 0 ? ` (${formatCount(replicates)} replicates)` : "";
  return `${describeCounts(counts)} The ${formatGiven(100 * level)}% intervals ${how}${effort}.`;
}
