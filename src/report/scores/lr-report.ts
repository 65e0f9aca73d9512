import { formatCount } from "../../core/format.js";
import { DEFAULT_VERBAL_SCALE, requireVerbalScale, type VerbalScale } from "../../core/verbal.js";
import type { LrPerformance } from "../../scores/check/summary.js";
import { facts, figures, panelSection, paragraphs, section, table } from "../blocks.js";
import { type Content, type Markup, markup } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { RATIO_CHECK_CAPTION, RESIDUAL_CAPTION, ratioCheckChart, residualChart } from "./check-charts.js";
import { lrChart, repeatabilityChart } from "./lr-charts.js";
import { type FittedLrs, isUncorrected, type LrFindings, lrStatement, lrSummary } from "./lr-summary.js";
import { eceChart, pavChart, tippettChart } from "./validation-charts.js";

/** The options of `lrReport`. */
export interface LrReportOptions extends ReportOptions {
  /** The laboratory's own words for the strength of evidence. */
  verbalScale?: VerbalScale;
}

/** What a likelihood ratio compares. */
export function propositions(): Markup {
  return section(
    "The two propositions",
    facts([
      ["Same source", "The two samples of a pair come from one source, as in the genuine pairs."],
      ["Different sources", "They come from two sources of the population that the impostor pairs stand for."],
    ]),
    paragraphs([
      "A likelihood ratio (LR) is how probable the score is given the first proposition, divided by how probable it is given the second. It is not the probability of either proposition, which also depends on the other evidence. It weighs the score alone, and holds for pairs like those that it was fitted to.",
    ]),
  );
}

/** The Tippett, PAV and cross-entropy plots, with captions that say how to read them. */
export function validationFigures(performance: LrPerformance): Markup {
  return figures(
    [
      tippettChart(performance),
      "Tippett plot: the share of pairs whose ratio reaches each value. The further apart the two curves, the stronger the evidence.",
    ],
    [
      pavChart(performance),
      "Calibration (PAV) plot: each stated ratio against the one counted from the pairs that were given it. Near the diagonal, the ratios mean what they say.",
    ],
    [
      eceChart(performance),
      "Empirical cross-entropy: the doubt that is left after seeing the ratio, for each strength of prior belief. Lower is better, and useful ratios lie below the grey curve.",
    ],
  );
}

function modelFigures(result: FittedLrs): Markup {
  const drawings: [string, string][] = [
    [
      lrChart(result),
      "The ratio at each score. The shading is the interval at that score. Where the line is level at an end, it is held at a bound.",
    ],
  ];
  drawings.push([ratioCheckChart(result.check), `The check of the fit. ${RATIO_CHECK_CAPTION}`]);
  if ("residuals" in result.check) drawings.push([residualChart(result.check), RESIDUAL_CAPTION]);
  if (result.repeatability) {
    const caption = "The ratio at one score as the mix of pairs changes. A repeatable method is level.";
    drawings.push([repeatabilityChart(result.repeatability), caption]);
  }
  return section("From score to likelihood ratio", figures(...drawings));
}

/** The table of a verbal scale's bands. */
export function scaleSection(scale: VerbalScale): Markup {
  const rows = scale.map(({ from, words }) => [Number.isInteger(from) ? formatCount(from) : from, words]);
  return section("The verbal scale", table(["LR (or 1/LR) of at least", "In words"], rows));
}

/** A result of `likelihoodRatios`, `covariateLikelihoodRatios`, `reproducibility` or `validateLrs` as one self-contained HTML page. */
export function lrReport(result: LrFindings, options: LrReportOptions = {}): string {
  const scale = requireVerbalScale(options.verbalScale ?? DEFAULT_VERBAL_SCALE);
  const { sentences, panels } = lrSummary(result, scale);
  if ("groups" in result) {
    const curve = result.groups.flatMap(({ name, curve: own }) =>
      own.map((point) => ({ ...point, covariates: { [result.by]: name } })),
    );
    const drawing = figures([
      lrChart({ curve }),
      "The ratio in each group. The shading is the interval at each score. Where a line is level at an end, it is held at a bound.",
    ]);
    return page({
      title: "Likelihood ratios from one group to another",
      summary: paragraphs(sentences),
      warnings: result.warnings,
      details: [propositions(), section("From score to likelihood ratio", drawing), panels.map(panelSection)],
      provenance: options.provenance,
    });
  }
  const fitted = "model" in result ? result : undefined;
  const stated = fitted && !isUncorrected(result) ? fitted.at : [];
  const heldOut = fitted?.crossValidated;
  const details: Content = [
    propositions(),
    panels.map(panelSection),
    fitted && modelFigures(fitted),
    section(
      heldOut ? "The ratios of pairs that were left out of the fit" : "Plots of the ratios",
      validationFigures(heldOut ?? result),
    ),
    stated.length > 0 && scaleSection(scale),
  ];
  return page({
    title: fitted ? "Likelihood ratios from scores" : "Validation of likelihood ratios",
    summary: [stated.map((point) => markup`<p class="lead">${lrStatement(point)}</p>`), paragraphs(sentences)],
    warnings: result.warnings,
    details,
    provenance: options.provenance,
  });
}
