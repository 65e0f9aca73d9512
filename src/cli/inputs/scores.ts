import { type Command, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { ID_KINDS, LAYOUTS, type ReadScores, type ScoreFile, type ScoreOptions } from "../../io/scores/options.js";
import { readScores } from "../../io/scores/read.js";
import { streamInput } from "../files.js";
import { withOptions, withTableFlags } from "./tables.js";

/** What a command asks of `loadScores` besides the user's flags. */
export type ScoreRequest = Pick<ScoreOptions, "covariates" | "categorical" | "values" | "systems" | "searches">;

/** The flags that `withScoreFlags` adds. */
export interface ScoreFlags extends Omit<ScoreOptions, keyof ScoreRequest | "mates" | "score"> {
  /** A list if it names several columns. */
  score?: string | string[];
  genuine?: string[];
  impostor?: string[];
  genuineHistogram?: string[];
  impostorHistogram?: string[];
  mates?: string;
}

/** The parser of a flag that may be repeated. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Adds --genuine and --impostor, the choices of columns, --independent and the flags of any table. */
export function withScoreFlags(command: Command): Command {
  withOptions(command, [
    new Option("--genuine <file>", "list of same-source scores, in place of a table").argParser(repeated),
    new Option("--impostor <file>", "list of different-source scores, in place of a table").argParser(repeated),
    new Option(
      "--genuine-histogram <file>",
      "the same as counts: line k, from 0, counts the scores equal to k",
    ).argParser(repeated),
    new Option("--impostor-histogram <file>", "the same for different-source scores").argParser(repeated),
    new Option(
      "--mates <file>",
      "in place of labels: a probe and its mate on each line, or a key with two names and a label",
    ),
    new Option("--layout <kind>", "a score matrix, or a list of bob's, that is not recognised").choices(LAYOUTS),
    new Option("--score <column>", "column of scores, by name or number").argParser(
      (name, earlier: ScoreFlags["score"] = name) => (earlier === name ? name : [...new Set([earlier, name].flat())]),
    ),
    new Option("--label <column>", "column that tells genuine pairs from impostor pairs"),
    new Option("--genuine-label <text>", "label of genuine pairs, if not 1, true, genuine, mated or same"),
    new Option("--probe <column>", "column that names each pair's first print"),
    new Option("--gallery <column>", "column that names each pair's second print"),
    new Option("--database <column>", "column that names each pair's set of fingers"),
    new Option("--ids <kind>", "without labels: equal ids are one source, or ids end in the impression").choices(
      ID_KINDS,
    ),
    new Option("--subject <column>", "column that names each row's one subject, by which to resample"),
    new Option("--count <column>", "column with the number of pairs that each row stands for"),
    new Option("--no-count", "a column called count or frequency is not that"),
    new Option("--weight <column>", "column of sampling weights"),
    new Option("--independent", "treat rows as independent, even where the table names its prints"),
  ]);
  return withTableFlags(command);
}

/** The tables at `paths` ("-" is standard input) and the lists of --genuine and --impostor, with the options to read them. */
export function scoreInput(paths: readonly string[], flags: ScoreFlags): { files: ScoreFile[]; options: ScoreOptions } {
  const { genuine = [], impostor = [], genuineHistogram = [], impostorHistogram = [], mates } = flags;
  const classes = [
    [...genuine, ...genuineHistogram],
    [...impostor, ...impostorHistogram],
  ];
  if (paths.length === 0 && classes.some((files) => files.length === 0)) {
    throw new RidgestatError(
      "invalid-option",
      "Give a table of scores, or two lists with --genuine FILE and --impostor FILE.",
    );
  }
  const filesOf = (names: readonly string[], holds?: ScoreFile["holds"], histogram?: true): ScoreFile[] =>
    names.map((name) => ({ name, holds, histogram, content: streamInput(name) }));
  const files = [
    ...filesOf(paths),
    ...filesOf(genuine, "genuine"),
    ...filesOf(genuineHistogram, "genuine", true),
    ...filesOf(impostor, "impostor"),
    ...filesOf(impostorHistogram, "impostor", true),
  ];
  return {
    files,
    options: { ...flags, score: undefined, mates: mates === undefined ? undefined : filesOf([mates])[0] },
  };
}

/** The column of --score, where one system is read. */
export function scoreColumn({ score }: ScoreFlags): string | undefined {
  if (!Array.isArray(score)) return score;
  const message = `--score is given more than once: ${score.join(", ")}. Name one column. To combine the systems, pass --fuse. To test one against another, name it with --versus.`;
  throw new RidgestatError("invalid-option", message);
}

/**
 * Streams those files into one table.
 * For LRs made elsewhere ask for `values: "lr"` or `"log10Lr"`: they come back in `scores`, as they were written.
 */
export function loadScores(
  paths: readonly string[],
  flags: ScoreFlags,
  request: ScoreRequest = {},
): { table: ReadScores; warnings: Warning[] } {
  const { files, options } = scoreInput(paths, flags);
  const loaded = readScores(files, { ...options, score: scoreColumn(flags), ...request });
  const twice = files.map(({ name }) => name).find((path, index, all) => all.indexOf(path) < index);
  if (twice)
    loaded.warnings.push({
      code: "file-repeated",
      message: `${twice} is given more than once, and its rows count each time.`,
    });
  return loaded;
}
