import { formatCount, formatNumber, formatPercent } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import type { ScoreCounts } from "./scores.js";

/** What an area under the curve says about the scores' direction and overlap. */
export function areaWarnings(auc: number, distances = false, scores = "the scores"): Warning[] {
  const warnings: Warning[] = [];
  if (auc < 0.5) {
    const remedy = distances
      ? "If higher means more alike, leave out --distances (the option `distances`)"
      : "If they are distances, pass --distances (the option `distances`)";
    const message = `The AUC of ${scores} is ${formatNumber(auc)}, under 0.5. ${remedy}; otherwise check the labels.`;
    warnings.push({ code: "reversed-scores", message });
  }
  if (auc === 0 || auc === 1) {
    const message = `The two classes do not overlap in ${scores}, so these pairs cannot show how rare errors are. Rely on the intervals and bounds, or add harder pairs.`;
    warnings.push({ code: "perfect-separation", message });
  }
  return warnings;
}

/** An error rate can be told from 0 only with enough pairs. */
export function targetWarnings(
  targets: Partial<Record<"fmr" | "fnmr", readonly number[]>>,
  counts: ScoreCounts,
): Warning[] {
  const kinds = [
    ["fmr", "impostor", "false match"],
    ["fnmr", "genuine", "false non-match"],
  ] as const;
  return kinds.flatMap(([rate, pairs, error]) => {
    const beyond = (targets[rate] ?? []).filter((target) => target > 0 && target * counts[pairs] < 1 - 1e-9);
    const rates = beyond.map((target) => formatPercent(target, 2)).join(" or ");
    const message = `${formatCount(counts[pairs])} ${pairs} pairs are too few to measure a ${error} rate of ${rates}. The figure given is that with no ${error}, and the true one may be worse.`;
    return beyond.length > 0 ? { code: `${rate}-unresolved`, message } : [];
  });
}
