import { areaY, dot, line, type Markish, ruleY } from "@observablehq/plot";
import type { Estimate } from "../../core/types.js";
import { describeValues } from "../../scores/covariate/covariate.js";
import { type Repeatability, STUDIED_METHODS } from "../../scores/lr/repeatability.js";
import { chart } from "../chart.js";
import { COLOURS, SERIES } from "../colours.js";
import type { LrPoint } from "./lr-summary.js";
import { LOG_LR_LABEL, logLrAxis } from "./validation-charts.js";

/** Log10 ratios with their intervals, along some axis. Those that are `marked` get a dot. */
interface RatioSeries {
  label: string;
  points: { x: number; log10Lr: Estimate }[];
  marked?: RatioSeries["points"];
}

function ratioChart(description: string, axisLabel: string, series: readonly RatioSeries[]): string {
  const all = series.flatMap(({ points, marked = [] }) => [...points, ...marked]);
  const { domain, place } = logLrAxis(all.flatMap(({ log10Lr }) => [log10Lr.lower, log10Lr.upper]));
  const legend = series.map(({ label }, k) => ({ label, colour: SERIES[k % SERIES.length] }));
  const marks = series.flatMap(({ points, marked = [] }, k): Markish[] => {
    const { colour } = legend[k];
    const band = points.map(({ x, log10Lr }) => ({ x, y1: place(log10Lr.lower), y2: place(log10Lr.upper) }));
    const centres = (of: RatioSeries["points"]): number[][] => of.map(({ x, log10Lr }) => [x, place(log10Lr.value)]);
    return [
      areaY(band, { x: "x", y1: "y1", y2: "y2", fill: colour, fillOpacity: 0.15 }),
      line(centres(points), { stroke: colour, strokeWidth: 2 }),
      dot(centres(marked), { fill: colour, r: 4 }),
    ];
  });
  return chart(
    description,
    {
      x: { label: axisLabel },
      y: { label: LOG_LR_LABEL, domain },
      marks: [ruleY([0], { stroke: COLOURS.grey }), marks],
    },
    legend.filter(({ label }) => label),
  );
}

/** The likelihood ratio against the score, with its pointwise band, as SVG: one line for each set of covariates. */
export function lrChart({ curve, at = [] }: { curve: readonly LrPoint[]; at?: readonly LrPoint[] }): string {
  const labelOf = ({ covariates = {} }: LrPoint): string => describeValues(covariates);
  const along = (points: readonly LrPoint[], label: string): RatioSeries["points"] =>
    points
      .filter((point) => labelOf(point) === label)
      .map(({ score, log10Lr }) => ({ x: score, log10Lr }))
      .sort((a, b) => a.x - b.x);
  // A score far beyond the curve would squeeze it into a corner.
  const near = at.filter(({ score }) => curve.some((p) => p.score <= score) && curve.some((p) => p.score >= score));
  const series = [...new Set(curve.map(labelOf))].map((label) => ({
    label,
    points: along(curve, label),
    marked: along(near, label),
  }));
  return ratioChart("The likelihood ratio against the score", "Score", series);
}

/** Each method's likelihood ratio against the sample size ratio, as SVG (Zhu 2020, 2.4). */
export function repeatabilityChart({ rows }: Pick<Repeatability, "rows">): string {
  const inOrder = rows.toSorted((a, b) => a.ratio - b.ratio);
  const series = STUDIED_METHODS.map((method) => ({
    label: method === "uncorrected" ? "logistic, uncorrected" : method,
    points: inOrder.map(({ ratio, log10Lr }) => ({ x: Math.log(ratio), log10Lr: log10Lr[method] })),
  }));
  return ratioChart("Each method's likelihood ratio against the sample size ratio", "ln(genuine / impostor)", series);
}
