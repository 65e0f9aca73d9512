import { type Command, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { ParallelOptions } from "../../core/types.js";
import type { ReadScores } from "../../io/scores/options.js";
import { type RocFindings, rocSummary } from "../../report/scores/roc-summary.js";
import { compareSystemsAsync, covariateRocAsync, rocAsync } from "../../scores/async.js";
import { COVARIATE_METHODS, RESIDUALS, type RegressionOptions } from "../../scores/covariate/settings.js";
import { firstTwo, type System } from "../../scores/roc/compare.js";
import { rocByGroup } from "../../scores/roc/groups.js";
import { type Identification, identification } from "../../scores/roc/identification/rates.js";
import type { RocOptions } from "../../scores/roc/roc.js";
import { deliver } from "../deliver.js";
import { parseCount, parseNumber, refuseFlags, runOptions } from "../flags.js";
import { repeated, scoreColumn } from "../inputs/scores.js";
import { saveCsv } from "../save-csv.js";
import { summaryText } from "../terminal.js";
import { type AnalysisFlags, analysisCommand, loadTable, parseRate, savingReplicates, warned } from "./analysis.js";
import {
  type CovariateFlags,
  covariateNames,
  NEEDS_COVARIATE,
  pointsOf,
  REGRESSION_FLAGS,
  regressionOptions,
  withCovariateFlags,
} from "./covariates.js";
import { curveRows } from "./curves.js";
import { runFusion } from "./fusion.js";

interface RocFlags
  extends AnalysisFlags,
    CovariateFlags,
    Pick<RegressionOptions, "method" | "residuals">,
    Pick<RocOptions, "onReplicates"> {
  fmr?: number[];
  maxFmr?: number;
  fnmr?: number[];
  threshold?: number[];
  versus?: string[];
  paired?: boolean;
  identification?: boolean;
  rank?: number[];
  fpir?: number[];
  varianceRatio?: boolean;
  versusReversed?: boolean;
  at?: string[];
}

/** The parser of a flag that takes a list, and may be repeated. */
const listOf =
  (parse: (text: string) => number) =>
  (text: string, earlier: number[] = []): number[] => [...earlier, ...text.split(",").map(parse)];

/** `ridgestat roc`. */
export function rocCommand(): Command {
  const base = analysisCommand(
    "roc",
    "Give the ROC curve, AUC and error rates of scores, overall or at given covariates",
  )
    .optionsGroup("Figures:")
    .option("--fmr <rates>", "false match rates at which to give the FNMR (default: 0.01,0.001,0)", listOf(parseRate))
    .option("--fnmr <rates>", "false non-match rates at which to give the FMR", listOf(parseRate))
    .option("--threshold <scores>", "thresholds at which to give both rates", listOf(parseNumber))
    .option("--max-fmr <rate>", "also give the partial AUC up to this false match rate", parseRate)
    .optionsGroup("Comparisons:")
    .option(
      "--versus <column>",
      "test the AUC against another system's scores for the same pairs; may be repeated",
      repeated,
    )
    .option("--versus-reversed", "the other systems' scores run the other way")
    .option("--by <column>", "give each group its own curve, and test whether their AUCs differ")
    .option("--paired", "the groups hold the same pairs in the same order")
    .optionsGroup("Identification:")
    .option("--identification", "also take each probe's pairs as one search, and give the CMC and the FNIR")
    .option("--rank <ranks>", "ranks at which to give the identification rate (default: 1,5,10,20)", listOf(parseCount))
    .option(
      "--fpir <rates>",
      "false positive identification rates at which to give the FNIR (default: 0.1,0.01,0)",
      listOf(parseRate),
    );
  return withCovariateFlags(base)
    .addOption(new Option("--method <name>", "how to fit the covariates (default: local)").choices(COVARIATE_METHODS))
    .addOption(new Option("--residuals <kind>", "the residuals' distribution (default: empirical)").choices(RESIDUALS))
    .option("--variance-ratio", "with a constraint: compare its variance with that of the free fit")
    .option("--at <name=values>", "covariates at which to give the curve, as in minutiae=20,40", repeated)
    .action(run);
}

const SEARCH_FLAGS = ["identification", "rank", "fpir"] as const;
const CURVE_FLAGS = ["fmr", "fnmr", "threshold", "maxFmr", "versus", "by", "covariate", "categorical"] as const;

function checkFlags(flags: RocFlags): void {
  const { versus, by } = flags;
  if (covariateNames(flags).length > 0) {
    refuseFlags(flags, ["versus", "by", ...SEARCH_FLAGS], "is for overall curves. Leave it or the covariates out.");
  } else refuseFlags(flags, [...REGRESSION_FLAGS, "method", "residuals", "at", "varianceRatio"], NEEDS_COVARIATE);
  if (versus === undefined) refuseFlags(flags, ["versusReversed"], "needs --versus.");
  if (by === undefined) refuseFlags(flags, ["paired"], "needs --by.");
  else refuseFlags(flags, ["versus", ...SEARCH_FLAGS], "is for one set of pairs. Leave it or --by out.");
  if (flags.independentPairs) refuseFlags(flags, SEARCH_FLAGS, "needs every pair. Leave out --independent-pairs.");
  const twice = versus?.find((name, place) => versus.indexOf(name) < place);
  if (twice !== undefined)
    throw new RidgestatError("invalid-option", `--versus ${twice} is given twice. Give it once.`);
}

async function run(paths: string[], flags: RocFlags): Promise<void> {
  if (flags.fuse) {
    const foreign = [
      "versus",
      "versusReversed",
      "paired",
      "method",
      "residuals",
      "varianceRatio",
      "at",
      ...SEARCH_FLAGS,
    ] as const;
    return runFusion(paths, flags, foreign, { only: "rates" });
  }
  checkFlags(flags);
  const { table, warnings } = loadTable(paths, flags, {
    covariates: covariateNames(flags),
    categorical: flags.by === undefined ? flags.categorical : [flags.by],
    systems: flags.versus,
    searches: SEARCH_FLAGS.some((name) => flags[name] !== undefined),
  });
  const result = warned(
    await savingReplicates(flags.saveReplicates, (more) => analyse(table, { ...flags, ...more })),
    warnings,
  );
  await saveCsv(flags.saveCurve, () => curveRows(result, table, flags));
  await deliver(result, flags, {
    text: () => summaryText(rocSummary(result)),
    report: ({ rocReport }, options) => rocReport(result, options),
  });
}

function optionsOf(flags: RocFlags): RocOptions & ParallelOptions {
  const { distances, level, replicates, fmr, fnmr, threshold, maxFmr, onReplicates } = flags;
  return { ...runOptions(flags), distances, level, replicates, fmr, fnmr, threshold, maxFmr, onReplicates };
}

async function analyse(table: ReadScores, flags: RocFlags): Promise<RocFindings> {
  const { method, residuals, varianceRatio, versus, by, paired } = flags;
  const options = optionsOf(flags);
  if (table.prints?.isShortlist) {
    refuseFlags(flags, CURVE_FLAGS, "needs the scores of all pairs, and a search lists only its best candidates.");
    const found = identify(table, flags);
    return { identification: found, warnings: found.warnings };
  }
  if (covariateNames(flags).length > 0) {
    const at = pointsOf(flags.at ?? [], table);
    return covariateRocAsync(table, { ...options, ...regressionOptions(flags), method, residuals, varianceRatio, at });
  }
  if (by !== undefined) return rocByGroup(table, by, { ...options, band: true, paired });
  const found = (table.prints || SEARCH_FLAGS.some((name) => flags[name] !== undefined)) && identify(table, flags);
  const overall = await rocAsync(table, { ...options, band: true });
  const result = found ? warned({ ...overall, identification: found }, found.warnings) : overall;
  if (versus === undefined) return result;
  const comparisons = await compareSystemsAsync(table, systemsOf(table, versus, flags), options);
  const remedied = versus.flatMap((name) =>
    comparisons.warnings
      .filter(({ message }) => message.includes(`the ${name} scores`))
      .map(({ code, message }) => ({
        code,
        message:
          code === "reversed-scores"
            ? `The AUC of ${name} is under 0.5. If its scores run the other way, change --versus-reversed.`
            : message,
      })),
  );
  return warned({ ...result, comparison: firstTwo(comparisons), comparisons }, remedied);
}

function systemsOf({ scores, covariates = {} }: ReadScores, versus: readonly string[], flags: RocFlags): System[] {
  const distances = Boolean(flags.distances) !== Boolean(flags.versusReversed);
  const others = versus.map((name) => {
    const column = covariates[name];
    if (column instanceof Float64Array) return { name, scores: column, distances };
    throw new RidgestatError("invalid-input", `--versus: the column ${name} holds text; expected scores.`);
  });
  return [{ name: scoreColumn(flags) ?? "score", scores }, ...others];
}

function identify(table: ReadScores, flags: RocFlags): Identification {
  if (!table.prints || table.repeats || table.weights) {
    const message =
      "Identification rates need one row for each pair, with the names of its prints. Choose their columns with --probe and --gallery.";
    throw new RidgestatError("invalid-input", message);
  }
  const searches = {
    scores: table.scores,
    genuine: table.genuine,
    ...table.prints,
    fingers: table.subjects ?? table.fingers,
  };
  return identification(searches, { ...optionsOf(flags), rank: flags.rank, fpir: flags.fpir });
}
