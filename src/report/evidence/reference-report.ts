import { line, ruleY } from "@observablehq/plot";
import { formatCount } from "../../core/format.js";
import { isTemplate } from "../../core/template.js";
import type { Print } from "../../core/types.js";
import { recipeFacts, referenceTables } from "../../evidence/reference/tables.js";
import type { Reference, Suspect, Validation } from "../../evidence/reference/types.js";
import { log10LrOf } from "../../evidence/weigh/calibration.js";
import { facts, figures, section, smallMultiples, tableOf } from "../blocks.js";
import { chart } from "../chart.js";
import { COLOURS, SERIES } from "../colours.js";
import { type Content, markup } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { plainNumbers } from "../plain-numbers.js";
import { correspondenceSection } from "../population/correspondence.js";
import { eceChart, LOG_LR_LABEL, pavChart, tippettChart } from "../scores/validation-charts.js";
import { printChart } from "./prints.js";
import { thumbnail } from "./thumbnail.js";

const COLUMNS_EXPLAINED =
  "A genuine pair is two prints of one finger, and an impostor pair is of different fingers. The EER is the share of mistakes when a threshold makes as many of one kind as of the other. Cllr-min is the least Cllr that any calibration could reach with these scores. The two columns after it count the pairs whose likelihood ratio (LR) pointed the wrong way. A log10 LR of 3 is a ratio of 1,000.";

/** What a reference was built from, and how it does on fingers left out. */
export function referenceDetails(reference: Reference): Content {
  return [
    facts([
      ["Name", reference.name],
      ["Matcher", reference.matcher],
    ]),
    referenceTables(reference).map(({ note, rows }) => [
      markup`<p>${note}</p>`,
      tableOf(rows.map((row) => row.map(plainNumbers))),
    ]),
    markup`<p class="small">${COLUMNS_EXPLAINED}</p>`,
  ];
}

const CURVE_STEPS = 240;
// A curve that has not levelled off by this score never will.
const FARTHEST_SCORE = 1000;
// More pictures than this would swell the page; the rest are named.
const PICTURED_SUSPECTS = 12;

/** The scores between which some curve is still rising. */
function scoreRange({ calibration }: Reference): [number, number] {
  const [from, to] = [-1, 1].map((direction) => {
    const isLevel = (score: number): boolean =>
      calibration.knots.every(
        (count) =>
          log10LrOf(calibration, calibration, score, count) ===
          log10LrOf(calibration, calibration, direction * FARTHEST_SCORE, count),
      );
    let score = 0;
    while (!isLevel(score)) score += direction;
    return score;
  });
  const margin = 1 + (to - from) / 20;
  return [from - margin, to + margin];
}

/** A reference's likelihood ratio at each score, as SVG: one curve for each of several minutia counts. */
export function calibrationChart(reference: Reference): string {
  const { calibration } = reference;
  const [from, to] = scoreRange(reference);
  const scores = Array.from({ length: CURVE_STEPS + 1 }, (_, k) => from + ((to - from) * k) / CURVE_STEPS);
  const curves = calibration.knots.map((count, k) => ({
    count,
    label: `${count} minutiae`,
    colour: SERIES[k % SERIES.length],
  }));
  const marks = curves.map(({ count, colour }) =>
    line(
      scores.map((score) => [score, log10LrOf(calibration, calibration, score, count)]),
      { stroke: colour, strokeWidth: 2 },
    ),
  );
  const axes = { x: { label: "Score" }, y: { label: LOG_LR_LABEL, nice: true } };
  return chart(
    "The likelihood ratio at each score and minutia count",
    { ...axes, marks: [ruleY([0], { stroke: COLOURS.grey }), marks] },
    curves,
  );
}

/** The options of `referenceReport`. */
export interface ReferenceReportOptions extends ReportOptions {
  /** The prints that the reference's `suspects` name, by those names. A reference holds none itself. */
  prints?: ReadonlyMap<string, Print>;
}

/** A sentence, over the pictures of those of its files that were given. */
export function picturesOf(
  sentence: string,
  files: readonly string[],
  prints: ReferenceReportOptions["prints"],
): Content {
  const drawings = files.flatMap((name): [string, Content][] => {
    const print = prints?.get(name);
    return print ? [[isTemplate(print) ? printChart(print) : thumbnail(print, name), name]] : [];
  });
  return markup`<figure><p>${sentence}</p>${drawings.length > 0 && smallMultiples(...drawings)}</figure>`;
}

/** `remedy` is what to do once the labels are right. */
export function suspectSection(
  suspects: readonly Suspect[],
  prints: ReferenceReportOptions["prints"],
  remedy: string,
): Content {
  const items = suspects.map(({ message, files }, k) =>
    picturesOf(message, k < PICTURED_SUSPECTS ? files : [], prints),
  );
  const verdict =
    suspects.length === 0
      ? "No score contradicts the labels."
      : `One finger under two names looks like strangers who agree perfectly. Look at these files, correct the labels that are wrong, and ${remedy}.`;
  return section("Audit of the labels", markup`<p>${verdict}</p>`, items);
}

/** The Tippett, PAV and cross-entropy plots, with captions for a newcomer. */
export function performancePlots(validation: Pick<Validation, "tippett" | "pav" | "ece">): Content {
  return figures(
    [
      tippettChart(validation),
      "Tippett plot: the share of pairs that get at least each likelihood ratio. The further apart the two curves, the stronger the evidence.",
    ],
    [
      pavChart(validation),
      "Calibration plot: the ratio that was stated, against the ratio that such pairs turned out to deserve. Ratios that can be taken at their word lie near the diagonal.",
    ],
    [
      eceChart(validation),
      "Empirical cross-entropy: how much doubt is left after hearing the ratio, for each belief held before. The ratios help wherever they lie below the curve for always saying 1.",
    ],
  );
}

/** A reference and its validation as one self-contained HTML page. */
export function referenceReport(reference: Reference, { provenance, prints }: ReferenceReportOptions = {}): string {
  const { validation, warnings, suspects = [] } = reference;
  const suspected = new Set(suspects.map(({ message }) => message));
  const pointer = {
    code: "suspect-label",
    message: `The audit of the labels, below, has ${formatCount(suspects.length)} to look at.`,
  };
  return page({
    title: "A reference for weighing fingerprint comparisons",
    largePlots: true,
    summary: referenceDetails(reference),
    warnings: [...(suspects.length > 0 ? [pointer] : []), ...warnings.filter(({ message }) => !suspected.has(message))],
    details: [
      reference.suspects && suspectSection(suspects, prints, "build the reference again"),
      section(
        "From score to likelihood ratio",
        figures([
          calibrationChart(reference),
          "Each curve is for a number of minutiae in the poorer of the two prints, where a doubtful minutia counts for a fraction. A curve levels off at the most, and the least, that the data can support.",
        ]),
      ),
      section("How it does on whole prints that it did not learn from", performancePlots(validation)),
      correspondenceSection(reference.correspondence),
      section("How it was built", facts(recipeFacts(reference))),
    ],
    // The recipe has one digest for all the prints.
    provenance: {
      ...provenance,
      inputs: provenance?.inputs?.length === 1 || !reference.recipe ? provenance?.inputs : [],
    },
  });
}
