import { type Command, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { ScoreTable } from "../../core/types.js";
import { type RocFindings, rocSummary } from "../../report/scores/roc-summary.js";
import { compareAucAsync, covariateRocAsync, rocAsync } from "../../scores/async.js";
import { REGRESSIONS, RESIDUALS, type RegressionOptions } from "../../scores/regression/settings.js";
import { deliver } from "../deliver.js";
import { refuseFlags, runOptions } from "../flags.js";
import { repeated } from "../inputs/scores.js";
import { summaryText } from "../terminal.js";
import { type AnalysisFlags, analysisCommand, loadTable, parseRate, warned } from "./analysis.js";
import {
  type CovariateFlags,
  covariateNames,
  NEEDS_COVARIATE,
  pointsOf,
  REGRESSION_FLAGS,
  regressionOptions,
  withCovariateFlags,
} from "./covariates.js";

interface RocFlags extends AnalysisFlags, CovariateFlags, Pick<RegressionOptions, "method" | "residuals"> {
  fmr?: number[];
  maxFmr?: number;
  versus?: string;
  versusReversed?: boolean;
  at?: string[];
}

const parseRates = (text: string, earlier: number[] = []): number[] => [...earlier, ...text.split(",").map(parseRate)];

/** `ridgestat roc`. */
export function rocCommand(): Command {
  const base = analysisCommand(
    "roc",
    "Give the ROC curve, AUC and error rates of scores, overall or at given covariates",
  )
    .optionsGroup("Figures:")
    .option("--fmr <rates>", "false match rates at which to give the FNMR (default: 0.01,0.001,0)", parseRates)
    .option("--max-fmr <rate>", "also give the partial AUC up to this false match rate", parseRate)
    .option("--versus <column>", "test the AUC against a second system's scores for the same pairs")
    .option("--versus-reversed", "the second system's scores run the other way");
  return withCovariateFlags(base)
    .addOption(new Option("--method <name>", "how to fit the regression (default: wls)").choices(REGRESSIONS))
    .addOption(new Option("--residuals <kind>", "the residuals' distribution (default: empirical)").choices(RESIDUALS))
    .option("--at <name=values>", "covariates at which to give the curve, as in minutiae=20,40", repeated)
    .action(run);
}

async function run(paths: string[], flags: RocFlags): Promise<void> {
  const names = covariateNames(flags);
  if (names.length > 0) refuseFlags(flags, ["versus"], "compares overall curves. Leave it or the covariates out.");
  else refuseFlags(flags, [...REGRESSION_FLAGS, "method", "residuals", "at"], NEEDS_COVARIATE);
  if (flags.versus === undefined) refuseFlags(flags, ["versusReversed"], "needs --versus.");
  const covariates = flags.versus === undefined ? names : [flags.versus];
  const { table, warnings } = loadTable(paths, flags, { covariates, categorical: flags.categorical });
  const result = warned(await analyse(table, flags), warnings);
  await deliver(result, flags, {
    text: () => summaryText(rocSummary(result)),
    report: ({ rocReport }, options) => rocReport(result, options),
  });
}

async function analyse(table: ScoreTable, flags: RocFlags): Promise<RocFindings> {
  const { distances, level, replicates, fmr, maxFmr, method, residuals, versus } = flags;
  const options = { ...runOptions(flags), distances, level, replicates, fmr, maxFmr };
  if (covariateNames(flags).length > 0) {
    const at = pointsOf(flags.at ?? [], table);
    return covariateRocAsync(table, { ...options, ...regressionOptions(flags), method, residuals, at });
  }
  const overall = await rocAsync(table, { ...options, band: true });
  if (versus === undefined) return overall;
  const second = table.covariates?.[versus];
  if (!(second instanceof Float64Array)) {
    throw new RidgestatError("invalid-input", `--versus: the column ${versus} holds text; expected scores.`);
  }
  const secondDistances = Boolean(distances) !== Boolean(flags.versusReversed);
  const comparison = await compareAucAsync(table, second, { ...options, secondDistances });
  const aboutSecond = comparison.warnings.filter(({ message }) => message.includes("the second scores"));
  const remedied = aboutSecond.map(({ code, message }) => ({
    code,
    message:
      code === "reversed-scores"
        ? `The AUC of ${versus} is under 0.5. If its scores run the other way, change --versus-reversed.`
        : message,
  }));
  return warned({ ...overall, comparison }, remedied);
}
