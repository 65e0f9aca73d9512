import { formatEstimate, formatGiven, formatRate } from "../../core/format.js";
import { describeValues } from "../../scores/covariate/covariate.js";
import { figures, panelSection, paragraphs, section } from "../blocks.js";
import { type Content, markup } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { RESIDUAL_CAPTION, residualChart } from "./check-charts.js";
import { type CurveSeries, cmcChart, detChart, rocChart } from "./roc-charts.js";
import { type RocFindings, rocSummary } from "./roc-summary.js";
import { formatArea, formatPValue } from "./summary.js";

function seriesOf(result: RocFindings): CurveSeries[] {
  if ("groups" in result) return result.groups.map((group) => ({ ...group, label: `${result.by} = ${group.name}` }));
  if ("model" in result) return result.at.map((at) => ({ ...at, label: describeValues(at.covariates) }));
  if (!("curve" in result)) return [];
  const { curve, band, binormal } = result;
  const model = binormal && {
    curve: binormal.curve,
    label: `If scores were normal: AUC ${formatArea(binormal.auc)}`,
    dashed: true,
  };
  return [{ curve, band, label: "Observed" }, ...(model ? [model] : [])];
}

const TERMS =
  "A pair is a match when its score reaches the threshold. The false match rate (FMR) is the share of impostor pairs that match, and the false non-match rate (FNMR) the share of genuine pairs that do not. The AUC is the chance that a genuine pair looks more alike than an impostor pair, with a tie as one half.";

function headingOf(result: RocFindings): [title: string, lead: string] {
  if ("groups" in result) {
    const areas = result.groups.map(({ auc }) => auc.value);
    const [lowest, highest] = [Math.min(...areas), Math.max(...areas)].map(formatArea);
    return [
      "ROC curves of groups",
      `The AUC runs from ${lowest} to ${highest}. A test that they are all equal gives p = ${formatPValue(result.pValue)}.`,
    ];
  }
  if (!("curve" in result)) {
    return [
      "Identification rates",
      `The mate is the best candidate in ${formatRate(result.identification.cmc[0].rate)} of the searches.`,
    ];
  }
  const figures = `equal error rate is ${formatRate(result.eer)}, and the AUC is ${formatEstimate(result.auc, formatArea)}.`;
  return "model" in result
    ? ["Covariate-specific ROC curves", `At ${describeValues(result.covariates)} the ${figures}`]
    : ["ROC curve", `The ${figures}`];
}

/** The ROC and DET plots of some curves, whose bands have this coverage. */
export function curveSection(series: readonly CurveSeries[], level: number): Content {
  if (series.length === 0) return [];
  const bands = series[0].band
    ? ` The shading is the ${formatGiven(100 * level)}% interval at each false match rate.`
    : "";
  return section(
    "Curves",
    figures(
      [rocChart(series), `ROC curve. Nearer the top left corner is better.${bands}`],
      [
        detChart(series),
        "DET curve: the same errors, on axes that stretch out the small rates. Nearer the bottom left is better.",
      ],
    ),
    paragraphs([TERMS]),
  );
}

/** A result of `roc`, `rocByGroup` or `covariateRoc` as one self-contained HTML page. */
export function rocReport(result: RocFindings, { provenance }: ReportOptions = {}): string {
  const { sentences, panels } = rocSummary(result);
  const [title, lead] = headingOf(result);
  const searches = "identification" in result ? result.identification : undefined;
  const level = "groups" in result ? result.groups[0].level : "level" in result ? result.level : 0;
  return page({
    title,
    summary: [markup`<p class="lead">${lead}</p>`, paragraphs(sentences)],
    warnings: result.warnings,
    details: [
      curveSection(seriesOf(result), level),
      searches &&
        section(
          "Searches",
          figures([
            cmcChart(searches),
            "CMC curve: how often the mate is found at each rank or better. Higher is better. The shading is the interval at each rank.",
          ]),
        ),
      panels.map(panelSection),
      "check" in result && section("Residuals", figures([residualChart(result.check), RESIDUAL_CAPTION])),
    ],
    provenance,
  });
}
