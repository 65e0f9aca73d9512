import { formatPercent } from "../../core/format.js";
import { toJson } from "../../core/json.js";
import { DEFAULT_SEED } from "../../core/random.js";
import type { Progress, Warning } from "../../core/types.js";
import type { ReadSystems } from "../../io/scores/systems.js";
import type { Provenance } from "../../report/page.js";
import {
  RATIO_CHECK_CAPTION,
  RESIDUAL_CAPTION,
  ratioCheckChart,
  residualChart,
} from "../../report/scores/check-charts.js";
import { fusionReport, fusionSeries } from "../../report/scores/fusion-report.js";
import { describeGain, fusionSummary } from "../../report/scores/fusion-summary.js";
import { lrChart } from "../../report/scores/lr-charts.js";
import { lrReport } from "../../report/scores/lr-report.js";
import { lrSummary } from "../../report/scores/lr-summary.js";
import { type CurveSeries, detChart, rocChart } from "../../report/scores/roc-charts.js";
import { rocReport } from "../../report/scores/roc-report.js";
import { rocSummary } from "../../report/scores/roc-summary.js";
import { formatArea } from "../../report/scores/summary.js";
import { eceChart, pavChart, tippettChart } from "../../report/scores/validation-charts.js";
import type { Summary } from "../../report/summary.js";
import { covariateRocAsync, fuseAsync, likelihoodRatiosAsync, rocAsync } from "../../scores/async.js";
import type { LrPerformance } from "../../scores/check/summary.js";
import { type CovariateValues, describeValues } from "../../scores/covariate/covariate.js";
import type { RocModel } from "../../scores/covariate/regression/model.js";
import { type CovariateRocOptions, type CovariateRocResult, rocAt } from "../../scores/covariate/roc.js";
import type { FusionOptions } from "../../scores/fusion/types.js";
import type { LrOptions } from "../../scores/lr/likelihood-ratios.js";
import type { RocOptions, RocResult } from "../../scores/roc/roc.js";
import { dataUrl } from "./files.js";
import type { Loaded, LoadedTable } from "./tables.js";

export { fitRocModel } from "../../scores/covariate/prepare.js";

/** A chart, as the address of its SVG. */
export interface Plot {
  title: string;
  caption: string;
  address: string;
}

/** An analysis, ready to show and to save. */
export interface Findings extends Summary {
  plots: Plot[];
  warnings: Warning[];
  /** The files to save, and the stem of their names. */
  saved?: { name: string; report: string; json: string; model?: string };
}

type OnProgress = (progress: Progress) => void;

const plot = (title: string, caption: string, svg: string): Plot => ({
  title,
  caption,
  address: dataUrl(svg, "image/svg+xml"),
});

const curvePlots = (series: CurveSeries | CurveSeries[]): Plot[] => [
  plot("ROC curve", "Nearer the top left is better. Shading shows the interval.", rocChart(series)),
  plot(
    "DET curve",
    "The same errors, with the small rates spread out. Nearer the bottom left is better.",
    detChart(series),
  ),
];

const validationPlots = (validated: LrPerformance): Plot[] => [
  plot("Tippett plot", "The further apart the two curves, the stronger the evidence.", tippettChart(validated)),
  plot("Calibration plot", "Well calibrated ratios lie near the diagonal.", pavChart(validated)),
  plot("Cross-entropy", "Useful ratios lie below the curve for always saying 1.", eceChart(validated)),
];

function provenanceOf({ inputs, options: reading }: Loaded, options: object): { provenance: Provenance } {
  return { provenance: { seed: DEFAULT_SEED, inputs, options: { ...reading, ...options } } };
}

function withReadingWarnings<Result extends { warnings: Warning[] }>(result: Result, loaded: Loaded): Result {
  return { ...result, warnings: [...loaded.warnings, ...result.warnings] };
}

function rocFindings(
  found: RocResult | CovariateRocResult,
  loaded: LoadedTable,
  options: object,
  label?: string,
): Findings {
  const result = withReadingWarnings(found, loaded);
  return {
    ...rocSummary(result),
    plots: [
      ...curvePlots({ ...result, label }),
      ...("check" in result ? [plot("Residuals", RESIDUAL_CAPTION, residualChart(result.check))] : []),
    ],
    warnings: result.warnings,
    saved: { name: "roc", report: rocReport(result, provenanceOf(loaded, options)), json: toJson(result) },
  };
}

/** What the command `roc` gives. */
export async function analyseRoc(loaded: LoadedTable, options: RocOptions, onProgress: OnProgress): Promise<Findings> {
  return rocFindings(await rocAsync(loaded.table, { ...options, band: true, onProgress }), loaded, options);
}

/** What the command `lr` gives. */
export async function analyseLr(loaded: LoadedTable, options: LrOptions, onProgress: OnProgress): Promise<Findings> {
  const result = withReadingWarnings(await likelihoodRatiosAsync(loaded.table, { ...options, onProgress }), loaded);
  return {
    ...lrSummary(result),
    plots: [
      ...validationPlots(result.crossValidated ?? result),
      plot("From score to ratio", "The likelihood ratio at each score, with its interval.", lrChart(result)),
      plot("Check of the fit", RATIO_CHECK_CAPTION, ratioCheckChart(result.check)),
    ],
    warnings: result.warnings,
    saved: {
      name: "lr",
      report: lrReport(result, provenanceOf(loaded, options)),
      json: toJson(result),
      model: toJson(result.model),
    },
  };
}

/** What `roc --fuse` and `lr --fuse` give. */
export async function analyseFusion(
  loaded: ReadSystems & Loaded,
  options: FusionOptions,
  onProgress: OnProgress,
): Promise<Findings> {
  const result = withReadingWarnings(
    await fuseAsync(loaded.table, loaded.systems, { ...options, band: true, onProgress }),
    loaded,
  );
  const { sentences, panels } = fusionSummary(result);
  const report = fusionReport(result, provenanceOf(loaded, { ...options, fuse: true }));
  return {
    sentences: [describeGain(result), ...sentences],
    panels,
    plots: [...curvePlots(fusionSeries(result)), ...validationPlots(result.crossValidated)],
    warnings: result.warnings,
    saved: { name: "scores", report, json: toJson(result), model: toJson(result.model) },
  };
}

/** What the command `roc` gives with a covariate. */
export async function analyseCovariate(
  loaded: LoadedTable,
  options: CovariateRocOptions,
  onProgress: OnProgress,
): Promise<Findings> {
  const result = await covariateRocAsync(loaded.table, { ...options, onProgress });
  return rocFindings(result, loaded, options, describeValues(result.covariates));
}

/** The curve alone, which is quick enough to follow a slider. */
export function sketchCovariate(model: RocModel, at: CovariateValues): Findings {
  const { curve, auc, eer, warnings } = rocAt(model, at);
  const sentence = `At ${describeValues(at)} the AUC is ${formatArea(auc)} and the equal error rate ${formatPercent(eer)}. The intervals follow.`;
  return { sentences: [sentence], panels: [], plots: curvePlots({ curve, label: describeValues(at) }), warnings };
}
