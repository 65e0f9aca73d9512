import { dot, line, ruleX } from "@observablehq/plot";
import type { LrPerformance } from "../../scores/check/summary.js";
import { chart } from "../chart.js";
import { COLOURS } from "../colours.js";

/** The label of every axis of ratios. */
export const LOG_LR_LABEL = "log₁₀ likelihood ratio";

// Beyond 10^12 a ratio says nothing more, and one wild value would flatten the rest of the picture.
const WIDEST = 12;

/** An axis for log10 ratios that holds 0 and the finite values, and a function that keeps any value on it. */
export function logLrAxis(values: readonly number[]): { domain: [number, number]; place(value: number): number } {
  const finite = values.filter(Number.isFinite);
  const lowest = Math.max(-WIDEST, Math.min(-0.5, ...finite));
  const highest = Math.min(WIDEST, Math.max(0.5, ...finite));
  const margin = 0.05 * (highest - lowest);
  const domain: [number, number] = [lowest - margin, highest + margin];
  return { domain, place: (value) => Math.min(Math.max(value, domain[0]), domain[1]) };
}

/** The Tippett plot, as SVG: the share of each class at or above each likelihood ratio. `mark` is a log10 ratio to point out. */
export function tippettChart({ tippett }: Pick<LrPerformance, "tippett">, mark?: number): string {
  const marks = mark === undefined ? [] : [mark];
  const { domain, place } = logLrAxis([...tippett.map(({ log10Lr }) => log10Lr), ...marks]);
  const points = [
    { log10Lr: -Infinity, genuine: 1, impostor: 1 },
    ...tippett,
    { log10Lr: Infinity, genuine: 0, impostor: 0 },
  ];
  const steps = (name: "genuine" | "impostor"): number[][] => points.map((p) => [place(p.log10Lr), 100 * p[name]]);
  return chart(
    "Tippett plot: the share of pairs at or above each likelihood ratio",
    {
      x: { label: LOG_LR_LABEL, domain },
      y: { label: "Pairs at or above it (%)", domain: [0, 100] },
      marks: [
        ruleX([0], { stroke: COLOURS.grey }),
        line(steps("genuine"), { stroke: COLOURS.blue, strokeWidth: 2, curve: "step-before" }),
        line(steps("impostor"), { stroke: COLOURS.vermilion, strokeWidth: 2, curve: "step-before" }),
        ruleX(marks.map(place), { stroke: "#111", strokeWidth: 2, strokeDasharray: "5 3" }),
      ],
    },
    [
      { label: "Same source", colour: COLOURS.blue },
      { label: "Different sources", colour: COLOURS.vermilion },
      ...marks.map(() => ({ label: "This comparison", colour: "#111", dashed: true })),
    ],
  );
}

/** The PAV plot, as SVG: each stated likelihood ratio against the one that the outcomes bear out. */
export function pavChart({ pav }: Pick<LrPerformance, "pav">): string {
  // A run of one class has an infinite ratio, or a huge one in a saved file. No count of pairs gives 10^12.
  const isMixed = (log10Lr: number): boolean => Math.abs(log10Lr) < WIDEST;
  const { domain, place } = logLrAxis([
    ...pav.flatMap(({ lowest, highest }) => [lowest, highest]),
    ...pav.map(({ log10Lr }) => log10Lr).filter(isMixed),
  ]);
  const ends = (mixed: boolean): number[][] =>
    pav
      .filter(({ log10Lr }) => isMixed(log10Lr) === mixed)
      .flatMap(({ lowest, highest, log10Lr }) => [lowest, highest].map((x) => [place(x), place(log10Lr)]));
  const diagonal = domain.map((end) => [end, end]);
  return chart(
    "PAV plot: stated likelihood ratios against those after the best monotone calibration",
    {
      x: { label: `Stated ${LOG_LR_LABEL}`, domain },
      y: { label: "Observed log₁₀ ratio", domain },
      marks: [
        line(diagonal, { stroke: COLOURS.grey, strokeDasharray: "5 3" }),
        line(ends(true), { stroke: COLOURS.blue, strokeWidth: 2 }),
        dot(ends(true), { fill: COLOURS.blue, r: 2 }),
        dot(ends(false), { stroke: COLOURS.orange, r: 4 }),
      ],
    },
    [
      { label: "Observed", colour: COLOURS.blue },
      { label: "Perfect calibration", colour: COLOURS.grey, dashed: true },
      ...(ends(false).length > 0
        ? [{ label: "Only genuine, or only impostor, pairs here", colour: COLOURS.orange }]
        : []),
    ],
  );
}

// Always an LR of 1 costs at most one bit, so the axis need not follow a worse system all the way up.
const HIGHEST_ENTROPY = 1.2;

/** The empirical cross-entropy plot, as SVG: the information still missing, at each prior. */
export function eceChart({ ece }: Pick<LrPerformance, "ece">): string {
  const series = [
    { name: "observed", label: "These likelihood ratios", colour: COLOURS.blue, dashed: false },
    { name: "calibrated", label: "After the best calibration", colour: COLOURS.green, dashed: true },
    { name: "neutral", label: "Always an LR of 1", colour: COLOURS.grey, dashed: true },
  ] as const;
  return chart(
    "Empirical cross-entropy, against the prior odds",
    {
      x: { label: "log₁₀ prior odds" },
      y: { label: "Cross-entropy (bits)", domain: [0, HIGHEST_ENTROPY] },
      marks: series.map(({ name, colour, dashed }) =>
        line(
          ece.map((point) => [point.log10PriorOdds, Math.min(point[name], HIGHEST_ENTROPY)]),
          { stroke: colour, strokeWidth: 2, strokeDasharray: dashed ? "5 3" : undefined },
        ),
      ),
    },
    series,
  );
}
