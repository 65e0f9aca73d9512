import { type Command, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { ScoreTable } from "../../core/types.js";
import { requireVerbalScale } from "../../core/verbal.js";
import { type LrFindings, lrSummary } from "../../report/scores/lr-summary.js";
import { covariateLikelihoodRatiosAsync, likelihoodRatiosAsync, repeatabilityAsync } from "../../scores/async.js";
import { LR_SCALES, type ValidateLrsOptions, validateLrs } from "../../scores/check/external.js";
import type { CovariateLrOptions } from "../../scores/covariate/lr/ratios.js";
import { COVARIATE_METHODS } from "../../scores/covariate/settings.js";
import { LR_METHODS, type LrFitOptions } from "../../scores/lr/model.js";
import { reproducibility } from "../../scores/lr/reproducibility.js";
import type { IntervalOptions } from "../../scores/resampling/plan.js";
import { deliver } from "../deliver.js";
import { parseCount, parseNumber, refuseFlags, runOptions } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { saveCsv } from "../save-csv.js";
import { summaryText } from "../terminal.js";
import { type AnalysisFlags, analysisCommand, loadTable, saveModel, savingReplicates, warned } from "./analysis.js";
import { applyModel } from "./apply.js";
import {
  type CovariateFlags,
  covariateNames,
  NEEDS_COVARIATE,
  pointsOf,
  REGRESSION_FLAGS,
  regressionOptions,
  withCovariateFlags,
} from "./covariates.js";
import { ratioRows } from "./curves.js";
import { runFusion } from "./fusion.js";

interface LrFlags extends AnalysisFlags, CovariateFlags, Pick<LrFitOptions, "method" | "bandwidth" | "uncorrected"> {
  /** Scores, and texts that give covariates. */
  at?: (number | string)[];
  unbounded?: boolean;
  folds?: number;
  boxCox?: boolean;
  power?: number;
  repeatability?: boolean;
  validate?: ValidateLrsOptions["scale"];
  verbalScale?: string;
  out?: string;
  model?: string;
  saveLrs?: string;
  regression?: CovariateLrOptions["regression"];
}

const PLAIN_FLAGS = ["boxCox", "power", "bandwidth", "uncorrected", "repeatability"] as const;
const FIT_FLAGS = [
  "method",
  "at",
  "folds",
  "out",
  "covariate",
  "categorical",
  "distances",
  "replicates",
  "by",
  "saveCurve",
  "saveReplicates",
] as const;
// A saved model has settled all of these, and its scores need no labels.
const LABELLED_FLAGS = [
  "validate",
  "unbounded",
  "report",
  "savePlots",
  "level",
  "independentPairs",
  "genuine",
  "impostor",
  "genuineHistogram",
  "impostorHistogram",
  "mates",
  "count",
  "weight",
  "regression",
] as const;

function parseAt(text: string, earlier: LrFlags["at"] = []): LrFlags["at"] {
  return [...earlier, ...(text.includes("=") ? [text] : text.split(",").map(parseNumber))];
}

/** `ridgestat lr`. */
export function lrCommand(): Command {
  const base = analysisCommand("lr", "Turn scores into validated likelihood ratios, or validate ratios made elsewhere")
    .optionsGroup("Likelihood ratios:")
    .addOption(new Option("--method <name>", "default: chosen by cross-validation").choices(LR_METHODS))
    .option(
      "--at <scores>",
      "scores to weigh, as in 20,40; covariates, as in minutiae=30; or for a fusion, as in face=0.6,finger=20",
      parseAt,
    )
    .option("--unbounded", "do not limit the ratios to what the data can support")
    .option("--folds <count>", "folds of the cross-validation (default: 5)", parseCount)
    .option("--box-cox", "for normal: transform the scores by the likeliest power")
    .option("--power <number>", "for normal: transform them by this power", parseNumber)
    .option("--bandwidth <number>", "for kde: one bandwidth for both classes (default: Silverman's)", parseNumber)
    .option("--uncorrected", "for logistic: leave the sample size ratio in, which gives posterior odds")
    .option("--repeatability", "also show how each method's ratio moves with the sample size ratio")
    .addOption(
      new Option("--validate <scale>", "the values are ratios made elsewhere, on this scale").choices(LR_SCALES),
    )
    .option("--verbal-scale <file.json>", "the laboratory's own words for the strength of evidence")
    .option("--by <column>", "fit each group, such as each database, and show how far the ratios reproduce")
    .option("--out <file.json>", "save the fitted model")
    .option("--model <file.json>", "fit nothing, and weigh the scores with a saved model")
    .option("--save-lrs <file.csv>", "with --model: write the weighed rows here, and not to standard output");
  return withCovariateFlags(base)
    .addOption(
      new Option("--regression <name>", "how to fit the covariates (default: local)").choices(COVARIATE_METHODS),
    )
    .action(run);
}

function checkFlags(flags: LrFlags): void {
  const hasCovariates = covariateNames(flags).length > 0;
  if (flags.validate) {
    refuseFlags(flags, [...FIT_FLAGS, ...PLAIN_FLAGS], "is for fitting scores, and --validate fits nothing.");
  }
  refuseFlags(flags, ["saveLrs"], "needs --model.");
  if (flags.by !== undefined) refuseFlags(flags, ["out", "repeatability"], "is for one model, and --by fits several.");
  if (hasCovariates)
    refuseFlags(flags, [...PLAIN_FLAGS, "by"], "does not apply with covariates. Leave it or them out.");
  else refuseFlags(flags, [...REGRESSION_FLAGS, "regression"], NEEDS_COVARIATE);
  const given = flags.at?.find((item) => typeof item === "string");
  if (given && !hasCovariates) throw new RidgestatError("invalid-option", `--at ${given} ${NEEDS_COVARIATE}`);
}

async function run(paths: string[], flags: LrFlags): Promise<void> {
  const verbalScale = flags.verbalScale === undefined ? undefined : loadJson(flags.verbalScale, requireVerbalScale);
  if (flags.model !== undefined) {
    const settled = FIT_FLAGS.filter((name) => name !== "at");
    refuseFlags(
      flags,
      [...settled, ...PLAIN_FLAGS, ...REGRESSION_FLAGS, ...LABELLED_FLAGS],
      "is for fitting scores, and --model fits nothing.",
    );
    return applyModel(flags.model, paths, flags, verbalScale);
  }
  if (flags.fuse) {
    const foreign = ["method", "validate", "regression", "saveLrs", ...PLAIN_FLAGS] as const;
    return runFusion(paths, flags, foreign, { only: "ratios", verbalScale });
  }
  checkFlags(flags);
  const { table, warnings } = loadTable(paths, flags, {
    covariates: covariateNames(flags),
    categorical: flags.by === undefined ? flags.categorical : [flags.by],
    values: flags.validate && (flags.validate === "lr" ? "lr" : "log10Lr"),
  });
  if (table.prints?.isShortlist) {
    const message =
      "These are the best candidates of searches, and no fair sample of impostor pairs. Give the scores of all pairs, as score makes them.";
    throw new RidgestatError("invalid-input", message);
  }
  const findings = flags.validate
    ? validateLrs(table, { scale: flags.validate })
    : await savingReplicates(flags.saveReplicates, (more) => fit(table, flags, more));
  const result: LrFindings = warned(findings, warnings);
  if ("model" in result) saveModel(flags.out, result.model);
  await saveCsv(flags.saveCurve, () => ratioRows(result));
  await deliver(result, flags, {
    text: () => summaryText(lrSummary(result, verbalScale)),
    report: ({ lrReport }, options) => lrReport(result, { ...options, verbalScale }),
  });
}

async function fit(table: ScoreTable, flags: LrFlags, more: IntervalOptions): Promise<LrFindings> {
  const { distances, level, replicates, unbounded, folds, method, bandwidth, uncorrected } = flags;
  const at = flags.at?.filter((item) => typeof item === "number");
  const options = { ...runOptions(flags), ...more, distances, level, replicates, unbounded, folds, at };
  if (covariateNames(flags).length > 0) {
    return covariateLikelihoodRatiosAsync(table, {
      ...options,
      ...regressionOptions(flags),
      method: method as CovariateLrOptions["method"],
      regression: flags.regression,
      given: pointsOf(flags.at?.filter((item) => typeof item === "string") ?? [], table),
    });
  }
  const boxCox = flags.power ?? flags.boxCox;
  const fitOptions = { ...options, method, boxCox, bandwidth, uncorrected };
  if (flags.by !== undefined) return reproducibility(table, flags.by, fitOptions);
  const result = await likelihoodRatiosAsync(table, fitOptions);
  if (!flags.repeatability) return result;
  const repeatability = await repeatabilityAsync(table, { ...options, score: at?.[0] });
  return warned({ ...result, repeatability }, repeatability.warnings);
}
