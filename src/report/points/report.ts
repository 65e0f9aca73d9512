import type { Deletion } from "../../characteristic/deletion.js";
import { RidgestatError } from "../../core/error.js";
import { simulationEnvelope } from "../../points/summaries/envelope.js";
import { figures, panelSection, paragraphs, section } from "../blocks.js";
import { type Content, type Markup, markup, trusted } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { deletionChart, posteriorChart, summaryChart } from "./charts.js";
import { intensityChart } from "./map.js";
import {
  deletionPanel,
  describeSeparation,
  PARAMETERS,
  parameterPanel,
  pointPanel,
  type SeparatedPattern,
  termsOf,
} from "./wording.js";

/** The options of `separationReport`. */
export interface SeparationReportOptions extends ReportOptions {
  /** A deletion experiment with this print, to be shown as well. */
  deletion?: Deletion;
}

// A table longer than this is for a program to read, from the JSON.
const MOST_ROWS = 500;
// The pair correlation is drawn to this many interaction radii, by when it has long levelled out.
const REACH = 2.5;
const DISTANCES = 60;

/** What necessary and characteristic mean, for a reader who has not met them. */
export const CHARACTERISTIC_EXPLAINED =
  "Where ridges spread or crowd, new ridges must begin, so any finger with the same flow has minutiae about there: these are necessary. The others are random, and so characteristic of this finger. The probabilities come from the model of Wieditz (2021), in which a false minutia also looks characteristic.";

function envelopeFigure(result: SeparatedPattern, seed?: number): [svg: string, caption: string] {
  const { points, intensity, lambda, beta, gamma, hardCore, radius, level } = result;
  const model = { lambda: lambda.value, beta: beta.value, gamma: gamma.value, hardCore, radius };
  const distances = Array.from({ length: DISTANCES }, (_, i) => ((i + 1) * REACH * radius) / DISTANCES);
  try {
    return [
      summaryChart(simulationEnvelope(points, intensity, model, { distances, seed, level })),
      `How often two ${termsOf(result).points} lie at each distance${result.minutiae ? " (pixels at 500 dpi)" : ""}, where 1 is chance. A long stretch outside the envelope speaks against the model; it is a check by eye, not a test.`,
    ];
  } catch (error) {
    if (!(error instanceof RidgestatError)) throw error;
    return ["", `There is no pair correlation to draw. ${error.message}`];
  }
}

/** The map with the shaded points, the posterior, and the pair correlation with its envelope. `seed` is the envelope's. */
function separationFigures(result: SeparatedPattern, seed?: number): Markup {
  const { points, random } = termsOf(result);
  const map = figures([
    intensityChart(result),
    `The darker a disc, the likelier it is ${random}. The ${points} are numbered in the order of their list.`,
  ]);
  const posterior: Content =
    result.densities &&
    markup`<figure>${PARAMETERS.map((name) => trusted(posteriorChart(result, name)))}<figcaption>What the ${points} say of the three parameters.</figcaption></figure>`;
  return markup`<div class="figures">${map}<div>${posterior}${figures(envelopeFigure(result, seed))}</div></div>`;
}

/** A self-contained page on a separation. For the result of `separatePoints`, add its `points` and `intensity`. */
export function separationReport(result: SeparatedPattern, options: SeparationReportOptions = {}): string {
  const { deletion, provenance } = options;
  const { points, random } = termsOf(result);
  return page({
    title: `Necessary and ${random} ${points}`,
    summary: [
      markup`<p class="lead">${describeSeparation(result)}</p>`,
      result.minutiae && paragraphs([CHARACTERISTIC_EXPLAINED]),
    ],
    warnings: result.warnings,
    details: [
      section("The pattern and the model", separationFigures(result, provenance?.seed)),
      panelSection(parameterPanel(result)),
      deletion && [
        panelSection(deletionPanel(deletion)),
        figures([
          deletionChart(deletion),
          "Each dot is a trial. Above the line, the prints are more alike without their characteristic minutiae.",
        ]),
      ],
      panelSection(pointPanel(result, MOST_ROWS)),
    ],
    provenance,
  });
}
