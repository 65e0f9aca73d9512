import { dot, line, rect, ruleX, ruleY } from "@observablehq/plot";
import type { CountedRatio } from "../../scores/check/ratios.js";
import type { ResidualBox } from "../../scores/check/residuals.js";
import { describeExtent } from "../../scores/check/zones.js";
import { chart } from "../chart.js";
import { COLOURS } from "../colours.js";
import { logLrAxis } from "./validation-charts.js";

const CLASS_COLOURS = { genuine: COLOURS.blue, impostor: COLOURS.vermilion };
const LONGEST_LABEL = 24;

/** Box plots of a covariate model's residuals, for each class in each band of the covariates, as SVG (Zhu 2020, Figure 4.1). */
export function residualChart({ residuals }: { residuals: readonly ResidualBox[] }): string {
  const labels = [...new Set(residuals.map(({ covariates }) => describeExtent(covariates)))];
  const boxes = residuals.map(({ covariates, pairs, quantiles: [low, first, median, third, high] }) => {
    const y = labels.indexOf(describeExtent(covariates)) + (pairs === "genuine" ? -0.19 : 0.19);
    return { y, y1: y - 0.15, y2: y + 0.15, low, first, median, third, high, colour: CLASS_COLOURS[pairs] };
  });
  const short = labels.map((label) => (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label));
  return chart(
    "Residuals: box plots for each class, in bands of the covariates",
    {
      height: Math.max(340, 70 + 36 * labels.length),
      marginLeft: 16 + 6.8 * Math.max(...short.map(({ length }) => length)),
      color: { type: "identity" },
      x: { label: "Residual", nice: true },
      y: {
        label: null,
        domain: [labels.length - 0.5, -0.5],
        ticks: [...labels.keys()],
        tickFormat: (k: number) => short[k],
        grid: false,
      },
      marks: [
        ruleX([0], { stroke: COLOURS.grey }),
        ruleY(boxes, { y: "y", x1: "low", x2: "high", stroke: "colour" }),
        rect(boxes, { x1: "first", x2: "third", y1: "y1", y2: "y2", fill: "#fff", stroke: "colour", strokeWidth: 1.5 }),
        ruleX(boxes, { x: "median", y1: "y1", y2: "y2", stroke: "colour", strokeWidth: 3 }),
      ],
    },
    [
      { label: "Genuine pairs", colour: CLASS_COLOURS.genuine },
      { label: "Impostor pairs", colour: CLASS_COLOURS.impostor },
    ],
  );
}

/** How to read `residualChart`. */
export const RESIDUAL_CAPTION =
  "A residual is how far a score lies from what the model expects. If the model fits, the boxes of one colour look alike. A box holds the middle half of the pairs, and its line the middle 90%.";

/** The ratio that the counts give in each range of scores against the model's, as SVG. */
export function ratioCheckChart({ ranges }: { ranges: readonly CountedRatio[] }): string {
  const filled = ranges.filter(({ genuine, impostor }) => genuine + impostor > 0);
  const { domain, place } = logLrAxis(filled.flatMap(({ model, observed }) => [model, observed.lower, observed.upper]));
  const points = filled.map(({ model, observed: { value, lower, upper } }) => ({
    x: place(model),
    y: value,
    y1: place(lower),
    y2: place(upper),
  }));
  return chart(
    "Check of the fit: the likelihood ratio that the counts give, against the model's, in ranges of the score",
    {
      x: { label: "The model's log₁₀ ratio", domain },
      y: { label: "Observed log₁₀ ratio", domain },
      marks: [
        line(
          domain.map((end) => [end, end]),
          { stroke: COLOURS.grey, strokeDasharray: "5 3" },
        ),
        ruleX(points, { x: "x", y1: "y1", y2: "y2", stroke: COLOURS.blue, strokeWidth: 1.5 }),
        dot(
          points.filter(({ y }) => Number.isFinite(y)),
          { x: "x", y: "y", fill: COLOURS.blue, r: 3.5 },
        ),
      ],
    },
    [
      { label: "A range of scores, with its interval", colour: COLOURS.blue },
      { label: "A perfect fit", colour: COLOURS.grey, dashed: true },
    ],
  );
}

/** How to read `ratioCheckChart`. */
export const RATIO_CHECK_CAPTION =
  "Each bar is the ratio counted from the pairs in one range of scores. If the model fits, nearly every bar crosses the diagonal. A bar has no dot if its pairs are all genuine, or all impostors.";
