// What `roc` and `lr` share: their input and their intervals' flags.
import { type Command, InvalidArgumentError, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import type { ReadScores } from "../../io/scores/options.js";
import { independentPairs } from "../../scores/resampling/independent.js";
import type { Figures, IntervalOptions } from "../../scores/resampling/plan.js";
import { writeOutput } from "../files.js";
import { type CommonFlags, command, parseCount, parseNumber, reportOption } from "../flags.js";
import { loadScores, type ScoreFlags, type ScoreRequest, withScoreFlags } from "../inputs/scores.js";
import { saveCsv } from "../save-csv.js";
import { printNote, toJson } from "../terminal.js";

/** The flags that `analysisCommand` adds. */
export interface AnalysisFlags extends CommonFlags, ScoreFlags {
  fuse?: boolean;
  distances?: boolean;
  independentPairs?: boolean;
  level?: number;
  replicates?: number;
  by?: string;
  saveCurve?: string;
  saveReplicates?: string;
}

/** A proportion, which may be written as a percentage. */
export function parseRate(text: string): number {
  const rate = text.endsWith("%") ? Number((parseNumber(text.slice(0, -1)) / 100).toPrecision(15)) : parseNumber(text);
  if (rate < 0 || rate > 1) throw new InvalidArgumentError("Expected a rate from 0 to 1, or a percentage such as 5%.");
  return rate;
}

/** A command that reads tables of scores and gives intervals. */
export function analysisCommand(name: string, description: string): Command {
  const base = command(name, description)
    .argument("[scores...]", 'tables with a score and a label column; several make one, and "-" is standard input')
    .addOption(reportOption())
    .option("--fuse", "combine systems that scored the same pairs: the files, or the columns of several --score")
    .option("--save-curve <file.csv>", "also write the curve as CSV")
    .option("--save-replicates <file.csv>", "also write the figures of each bootstrap replicate")
    .optionsGroup("Reading the scores:");
  return withScoreFlags(base)
    .option("--distances", "lower scores mean more alike")
    .optionsGroup("Intervals:")
    .option("--level <rate>", "coverage of the intervals (default: 0.95)", parseRate)
    .option("--replicates <count>", "bootstrap replicates (default: 1000, or down to 200 for large input)", parseCount)
    .addOption(
      new Option("--independent-pairs", "keep only a random subset of pairs that share no finger").conflicts(
        "independent",
      ),
    );
}

/** Reads the scores, and reduces them to independent pairs if that was asked for. */
export function loadTable(
  paths: readonly string[],
  flags: AnalysisFlags,
  request: ScoreRequest,
): { table: ReadScores; warnings: Warning[] } {
  const { table, warnings } = loadScores(paths, flags, request);
  return { table: flags.independentPairs ? independentPairs(table, flags) : table, warnings };
}

/** The result with more warnings, each once. */
export function warned<Result extends { warnings: Warning[] }>(result: Result, more: readonly Warning[]): Result {
  const byMessage = new Map([...more, ...result.warnings].map((warning) => [warning.message, warning]));
  return { ...result, warnings: [...byMessage.values()] };
}

/** Writes a fitted model, if a file was named. */
export function saveModel(path: string | undefined, model: object): void {
  if (path === undefined) return;
  writeOutput(path, `${toJson(model)}\n`);
  printNote(`Wrote ${path}`);
}

/** Runs an analysis with the option that gathers its replicates, and writes them if a file was named. */
export async function savingReplicates<Result>(
  path: string | undefined,
  analyse: (options: Pick<IntervalOptions, "onReplicates">) => Promise<Result>,
): Promise<Result> {
  if (path === undefined) return analyse({});
  const rows: Figures[] = [];
  const result = await analyse({
    onReplicates(replicates) {
      for (const [k, figures] of replicates.entries()) rows[k] = { ...rows[k], ...figures };
    },
  });
  if (rows.length === 0) {
    const message = "--save-replicates has nothing to write: these intervals come from a formula, with no bootstrap.";
    throw new RidgestatError("invalid-option", message);
  }
  const names = Object.keys(Object.assign({}, ...rows));
  await saveCsv(path, () => [
    ["replicate", ...names],
    ...rows.map((row, k) => [k + 1, ...names.map((name) => row[name])]),
  ]);
  return result;
}
