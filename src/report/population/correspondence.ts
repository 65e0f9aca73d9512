import { areaY, dot, line, type Markish, text } from "@observablehq/plot";
import { formatCount, formatNumber, formatPercent } from "../../core/format.js";
import type { Correspondence, ImpostorRates } from "../../evidence/weigh/types.js";
import { figures, section, table } from "../blocks.js";
import { chart } from "../chart.js";
import { COLOURS } from "../colours.js";
import { type Markup, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import { describeFit } from "./wording.js";

const KINDS = [
  { kind: "whole", label: "Two whole prints", colour: COLOURS.blue },
  { kind: "partial", label: "A partial mark and a whole print", colour: COLOURS.vermilion },
] as const;

interface RatePoint {
  predicted: number;
  observed: number;
  label?: number;
}

/** Observed against predicted shares on logarithmic axes, with the diagonal and a band from a fifth of it to twice. */
function againstDiagonal(
  { validation }: Correspondence,
  xLabel: string,
  pointsOf: (rates: ImpostorRates) => RatePoint[],
): string {
  const series = KINDS.map(({ kind, colour }) => ({
    colour,
    points: pointsOf(validation[kind]).filter(({ predicted, observed }) => predicted > 0 && observed > 0),
  }));
  const shares = series.flatMap(({ points }) => points.flatMap(({ predicted, observed }) => [predicted, observed]));
  const decades = Math.max(2, Math.ceil(-Math.log10(Math.min(...shares, 1))));
  const domain = [10 ** -decades, 1];
  const ticks = Array.from({ length: decades + 1 }, (_, decade) => 10 ** -decade);
  const axis = {
    type: "log" as const,
    domain,
    ticks,
    tickFormat: (share: number) => plainNumbers(formatNumber(share, 1)),
  };
  const band = domain.map((share) => ({ share, low: share / 5, high: 2 * share }));
  const position = { x: "predicted", y: "observed" };
  const marks: Markish[] = [
    areaY(band, { x: "share", y1: "low", y2: "high", fill: COLOURS.grey, fillOpacity: 0.12, clip: true }),
    line(band, { x: "share", y: "share", stroke: COLOURS.grey, strokeWidth: 1 }),
    ...series.map(({ points, colour }, k) => {
      const labelled = points.filter(({ label, observed }) => label !== undefined && observed < 0.8);
      const offset = k === 0 ? -9 : 9;
      return [
        line(points, { ...position, stroke: colour, strokeWidth: 1.5 }),
        dot(points, { ...position, fill: colour, r: 3 }),
        text(labelled, { ...position, text: "label", fill: colour, dx: offset, dy: offset, fontSize: 10 }),
      ];
    }),
  ];
  const options = { x: { ...axis, label: xLabel }, y: { ...axis, label: "Observed share of impostors" }, marks };
  return chart(`The observed share of impostors against the ${xLabel.toLowerCase()}`, options, KINDS);
}

/** The observed against the predicted share of impostors with at least w matches, as SVG. Each point names its w. */
export function impostorRateChart(correspondence: Correspondence): string {
  return againstDiagonal(correspondence, "Predicted share", ({ byMatches }) =>
    byMatches.map((rate) => ({ ...rate, label: rate.w })),
  );
}

/** The share of impostors whose PRC is at most a level, against that level, as SVG. */
export function prcCalibrationChart(correspondence: Correspondence): string {
  return againstDiagonal(correspondence, "Level of the PRC", ({ byLevel }) =>
    byLevel.map(({ level, observed }) => ({ predicted: level, observed })),
  );
}

/** The part of a reference's report that shows whether its PRC holds. */
export function correspondenceSection(correspondence: Correspondence): Markup {
  const { sample, validation, population, tail } = correspondence;
  const tested = KINDS.map(({ kind, label }) => ({ label, ...validation[kind] })).filter(
    ({ comparisons }) => comparisons > 0,
  );
  const rates = tested.length > 0 && [
    figures(
      [impostorRateChart(correspondence), "Impostors with at least w pairs of minutiae. Each point names its w."],
      [
        prcCalibrationChart(correspondence),
        "Impostors whose PRC is at most a level. A PRC that holds lies on the diagonal or a little under it.",
      ],
    ),
    table(
      ["Impostors", "Comparisons", ...tested[0].byLevel.map(({ level }) => `PRC ≤ ${level}`)],
      tested.map(({ label, comparisons, byLevel }) => [
        label,
        formatCount(comparisons),
        ...byLevel.map(({ observed }) => formatPercent(observed, 2)),
      ]),
    ),
  ];
  return section(
    "Probability of a random correspondence",
    markup`<p>${tail ? "The PRC is the chance that prints of different fingers, as large and as typical as the two compared, score as high." : "The PRC is the chance that prints of different fingers, as large as the two compared, have as many matches."} It was fitted on the impostor pairs of ${formatCount(sample.fingers)} fingers, whole and cropped. A PRC under 1 in ${formatCount(sample.pairs)} is an extrapolation.</p>`,
    markup`<p>Each impostor below is judged by a fit that saw neither of its fingers, nor their owners where those are known. The band runs from a fifth of the predicted share to twice it.</p>`,
    rates,
    markup`<p>The reference also holds Dass and Li's population model, for the PRC at a fixed alignment. ${describeFit(population)}</p>`,
  );
}
