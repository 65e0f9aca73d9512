import { DEFAULT_VERBAL_SCALE, requireVerbalScale } from "../../core/verbal.js";
import type { FusionResult } from "../../scores/fusion/types.js";
import { figures, panelSection, paragraphs, section } from "../blocks.js";
import { markup } from "../markup.js";
import { page } from "../page.js";
import { RATIO_CHECK_CAPTION, ratioCheckChart } from "./check-charts.js";
import { describeGain, fusionSummary } from "./fusion-summary.js";
import { type LrReportOptions, propositions, scaleSection, validationFigures } from "./lr-report.js";
import type { CurveSeries } from "./roc-charts.js";
import { curveSection } from "./roc-report.js";

/** The fusion's curve, and then each system's. */
export const fusionSeries = ({ curve, band, systems }: FusionResult): CurveSeries[] => [
  { curve, band, label: "Fused" },
  ...systems.map((own) => ({ curve: own.curve, label: own.name })),
];

/** A result of `fuse` as one self-contained HTML page. */
export function fusionReport(result: FusionResult, options: LrReportOptions = {}): string {
  const verbalScale = requireVerbalScale(options.verbalScale ?? DEFAULT_VERBAL_SCALE);
  const { sentences, panels } = fusionSummary(result, { verbalScale });
  return page({
    title: `Fusion of ${result.systems.length} systems`,
    summary: [markup`<p class="lead">${describeGain(result)}</p>`, paragraphs(sentences)],
    warnings: result.warnings,
    details: [
      curveSection(fusionSeries(result), result.level),
      panels.map(panelSection),
      propositions(),
      section(
        "The fused ratios of pairs that were left out of the fit",
        validationFigures(result.crossValidated),
        figures([ratioCheckChart(result.check), `The check of the fit. ${RATIO_CHECK_CAPTION}`]),
      ),
      result.at.length > 0 && scaleSection(verbalScale),
    ],
    provenance: options.provenance,
  });
}
