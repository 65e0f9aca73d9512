import { type Command, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { ScoreTable, Warning } from "../../core/types.js";
import type { ScoreFile, ScoreOptions } from "../../io/scores/options.js";
import { readScores } from "../../io/scores/read.js";
import { streamInput } from "../files.js";
import { withOptions, withTableFlags } from "./tables.js";

/** What a command asks of `loadScores` besides the user's flags. */
export type ScoreRequest = Pick<ScoreOptions, "covariates" | "categorical" | "values">;

/** The flags that `withScoreFlags` adds. */
export interface ScoreFlags extends Omit<ScoreOptions, keyof ScoreRequest> {
  genuine?: string[];
  impostor?: string[];
}

/** The parser of a flag that may be repeated. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Adds --genuine and --impostor, the choices of columns, --independent and the flags of any table. */
export function withScoreFlags(command: Command): Command {
  withOptions(command, [
    new Option("--genuine <file>", "list of same-source scores, in place of a table").argParser(repeated),
    new Option("--impostor <file>", "list of different-source scores, in place of a table").argParser(repeated),
    new Option("--score <column>", "column of scores, by name or number"),
    new Option("--label <column>", "column that tells genuine pairs from impostor pairs"),
    new Option("--genuine-label <text>", "label of genuine pairs, if not 1, true, genuine, mated or same"),
    new Option("--probe <column>", "column that names each pair's first print"),
    new Option("--gallery <column>", "column that names each pair's second print"),
    new Option("--database <column>", "column that names each pair's set of fingers"),
    new Option("--independent", "treat rows as independent, even where the table names its prints"),
  ]);
  return withTableFlags(command);
}

/**
 * Streams the tables at `paths` ("-" is standard input), and the lists of --genuine and --impostor, into one table.
 * For LRs made elsewhere ask for `values: "lr"` or `"log10Lr"`: they come back in `scores`, as they were written.
 */
export function loadScores(
  paths: readonly string[],
  flags: ScoreFlags,
  request: ScoreRequest = {},
): { table: ScoreTable; warnings: Warning[] } {
  const { genuine = [], impostor = [] } = flags;
  if (paths.length === 0 && (genuine.length === 0 || impostor.length === 0)) {
    throw new RidgestatError(
      "invalid-option",
      "Give a table of scores, or two lists with --genuine FILE and --impostor FILE.",
    );
  }
  const twice = [...paths, ...genuine, ...impostor].find((path, index, all) => all.indexOf(path) < index);
  const filesOf = (names: readonly string[], holds?: ScoreFile["holds"]): ScoreFile[] =>
    names.map((name) => ({ name, holds, content: streamInput(name) }));
  const loaded = readScores([...filesOf(paths), ...filesOf(genuine, "genuine"), ...filesOf(impostor, "impostor")], {
    ...flags,
    ...request,
  });
  if (twice)
    loaded.warnings.push({
      code: "file-repeated",
      message: `${twice} is given more than once, and its rows count each time.`,
    });
  return loaded;
}
