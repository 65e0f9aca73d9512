import { areaY, dot, line, ruleX, ruleY } from "@observablehq/plot";
import type { Deletion } from "../../characteristic/deletion.js";
import { RidgestatError } from "../../core/error.js";
import { formatGiven, formatNumber } from "../../core/format.js";
import { logGamma } from "../../core/special.js";
import type { Priors, Separation } from "../../points/posterior/types.js";
import type { Curve } from "../../points/summaries/curves.js";
import type { Envelope } from "../../points/summaries/envelope.js";
import { chart, type LegendEntry } from "../chart.js";
import { COLOURS } from "../colours.js";

const PRIOR_PLACES = 100;

function priorDensity(priors: Priors, name: keyof Priors, x: number): number {
  if (name === "gamma") {
    const { a, b } = priors.gamma;
    return Math.exp((a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b));
  }
  const { shape, rate } = priors[name];
  return Math.exp(shape * Math.log(rate * x) - rate * x - logGamma(shape)) / x;
}

/** One parameter's posterior density with its interval, beside its prior, as SVG. */
export function posteriorChart(separation: Separation, name: "lambda" | "beta" | "gamma"): string {
  const { densities, priors, level } = separation;
  if (!densities || !priors)
    throw new RidgestatError("invalid-input", "The method mple has no posterior to draw. Use exact or miseal.");
  const { at, density } = densities[name];
  const { value, lower, upper } = separation[name];
  const posterior = Array.from(at, (x, i) => [x, density[i]]);
  const last = at[at.length - 1];
  const places = Array.from({ length: PRIOR_PLACES }, (_, i) => ((i + 0.5) * last) / PRIOR_PLACES);
  const prior = places.map((x) => [x, priorDensity(priors, name, x)]);
  const within = posterior.filter(([x]) => x >= lower && x <= upper);
  const top = density.reduce((most, each) => Math.max(most, each), 0);
  return chart(
    `The posterior density of ${name}`,
    {
      height: 130,
      marginTop: 8,
      x: {
        label: name,
        domain: [0, last],
        ticks: 5,
        tickFormat: (x: number) => (x < 0.01 && x > 0 ? formatNumber(x, 2) : formatGiven(x)),
      },
      y: { axis: null, domain: [0, 1.15 * top] },
      marks: [
        areaY(within, { x: "0", y: "1", fill: COLOURS.blue, fillOpacity: 0.15 }),
        line(prior, { stroke: COLOURS.grey, strokeDasharray: "5 3", clip: true }),
        line(posterior, { stroke: COLOURS.blue, strokeWidth: 2 }),
        ruleX([value], { stroke: COLOURS.blue }),
        ruleY([0]),
      ],
    },
    name === "gamma"
      ? [
          { label: `Posterior, with its mean and ${formatGiven(100 * level)}% interval`, colour: COLOURS.blue },
          { label: "Prior", colour: COLOURS.grey, dashed: true },
        ]
      : [],
  );
}

/** A K or pair correlation function, with its pooled band or its simulation envelope if it has one, as SVG. */
export function summaryChart(curve: Curve & Partial<Envelope>, label?: string): string {
  const { distances, values, lower, upper, expected, level = 0.95 } = curve;
  const name = label ?? (curve.summary === "k" ? "K" : curve.summary ? "Pair correlation" : "Summary function");
  const along = (heights: Float64Array): number[][] => Array.from(distances, (x, i) => [x, heights[i]]);
  const band = lower && upper ? Array.from(distances, (x, i) => [x, lower[i], upper[i]]) : [];
  // An envelope soars near distance 0, where one chance pair weighs most; that part may leave the chart.
  const heights = [...values, ...(upper?.slice(Math.floor(upper.length / 4)) ?? [])];
  const coverage = `${formatGiven(100 * level)}% pointwise`;
  const legend: LegendEntry[] = expected
    ? [
        { label: "Observed", colour: COLOURS.vermilion },
        { label: `Model, with its ${coverage} envelope`, colour: COLOURS.blue, dashed: true },
      ]
    : [{ label: lower ? `Mean, with its ${coverage} band` : "Observed", colour: COLOURS.vermilion }];
  const fill = expected ? COLOURS.blue : COLOURS.vermilion;
  return chart(
    `${name} against distance`,
    {
      x: { label: "Distance" },
      y: { label: name, domain: [0, 1.05 * heights.reduce((most, each) => Math.max(most, each), 0) || 1] },
      marks: [
        areaY(band, { x: "0", y1: "1", y2: "2", fill, fillOpacity: 0.15, clip: true }),
        expected && line(along(expected), { stroke: COLOURS.blue, strokeDasharray: "5 3", clip: true }),
        line(along(values), { stroke: COLOURS.vermilion, strokeWidth: 2 }),
      ],
    },
    legend,
  );
}

// More dots than this would only darken the cloud.
const MOST_TRIALS = 2000;

/** The two scores of each trial of a deletion experiment, as SVG. */
export function deletionChart({ scores }: Deletion): string {
  const trials = Array.from(scores.arbitrary.slice(0, MOST_TRIALS), (x, i) => [x, scores.necessary[i]]);
  const domain = [Math.min(...trials.flat()), Math.max(...trials.flat())];
  const diagonal = domain.map((end) => [end, end]);
  return chart("The scores of each trial of the deletion experiment", {
    x: { label: "Score without arbitrary minutiae", domain, inset: 4 },
    y: { label: "Score without the characteristic ones", domain, inset: 4 },
    marks: [line(diagonal, { stroke: COLOURS.grey }), dot(trials, { r: 2, fill: COLOURS.blue, fillOpacity: 0.35 })],
  });
}
