// A result in words and tables, which the terminal and the report both show. Nothing here loads a chart.
import { formatCount, formatEstimate, formatNumber, formatPercent } from "../../core/format.js";
import type { Estimate } from "../../core/types.js";
import type { ScoreCounts } from "../../scores/input.js";
import type { Grounds } from "../../scores/roc/roc.js";

/** A table under a title. Its first row is the header. */
export interface Panel {
  title: string;
  rows: string[][];
  /** How to read it. */
  note?: string;
}

/** What a result rests on, in sentences, and then its figures. */
export interface Summary {
  sentences: string[];
  panels: Panel[];
}

/** A number that the user gave, or a score: as it is, without rounding noise. */
export const formatGiven = (value: number): string => String(Number(value.toPrecision(6)));

/** As in "5.66% (3.48% to 8.07%)". */
export const formatRate = (rate: Estimate): string => formatEstimate(rate, (value) => formatPercent(value));

/** To four figures, or as many more as keep an area under 1 from reading as 1. */
export function formatArea(area: number): string {
  return formatNumber(area, area < 1 ? Math.min(12, Math.max(4, 1 - Math.floor(Math.log10(1 - area)))) : 4);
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
