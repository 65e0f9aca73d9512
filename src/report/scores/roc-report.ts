import { formatEstimate, formatGiven, formatRate } from "../../core/format.js";
import { describeValues } from "../../scores/regression/covariate.js";
import { figures, panelSection, paragraphs, section } from "../blocks.js";
import { markup } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { type CurveSeries, detChart, rocChart } from "./roc-charts.js";
import { type RocFindings, rocSummary } from "./roc-summary.js";
import { formatArea } from "./summary.js";

function seriesOf(result: RocFindings): CurveSeries[] {
  if ("model" in result) return result.at.map((at) => ({ ...at, label: describeValues(at.covariates) }));
  const { curve, band, binormal } = result;
  const model = binormal && { curve: binormal.curve, label: `Binormal, AUC ${formatArea(binormal.auc)}`, dashed: true };
  return [{ curve, band, label: "Observed" }, ...(model ? [model] : [])];
}

const TERMS =
  "A pair is a match when its score reaches the threshold. The false match rate (FMR) is the share of impostor pairs that match, and the false non-match rate (FNMR) the share of genuine pairs that do not. The AUC is the chance that a genuine pair looks more alike than an impostor pair, with a tie as one half.";

/** A result of `roc` or `covariateRoc` as one self-contained HTML page. */
export function rocReport(result: RocFindings, { provenance }: ReportOptions = {}): string {
  const { sentences, panels } = rocSummary(result);
  const series = seriesOf(result);
  const regression = "model" in result;
  const opening = regression ? `At ${describeValues(result.covariates)} the` : "The";
  const bands = result.band ? ` Shading shows pointwise ${formatGiven(100 * result.level)}% intervals.` : "";
  const lead = `${opening} equal error rate is ${formatRate(result.eer)}, and the AUC is ${formatEstimate(result.auc, formatArea)}.`;
  return page({
    title: regression ? "Covariate-specific ROC curves" : "ROC curve",
    summary: [markup`<p class="lead">${lead}</p>`, paragraphs(sentences)],
    warnings: result.warnings,
    details: [
      section(
        "Curves",
        figures(
          [rocChart(series), `ROC curve. Nearer the top left corner is better.${bands}`],
          [detChart(series), "DET curve: the same errors on normal deviate axes. Nearer the bottom left is better."],
        ),
        paragraphs([TERMS]),
      ),
      panels.map(panelSection),
    ],
    provenance,
  });
}
