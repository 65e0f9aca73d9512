import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { fromFile, naming } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { isRecord } from "../content/json.js";
import type { Content } from "../content/stream.js";
import { openTable, type Table } from "../tables/table.js";
import { Collected, collect } from "./collect.js";
import { withExtras } from "./extras.js";
import { histogramWarnings, pairsOfHistogram } from "./histogram.js";
import { readMates } from "./ids.js";
import { expectationOf, findLayout } from "./layout.js";
import { isBareMatrix, isNamedMatrix, pairsOfMatrix } from "./matrix.js";
import { ID_KINDS, LAYOUTS, type Layout, type ReadScores, type ScoreFile, type ScoreOptions } from "./options.js";

/** The table as a list of pairs, with the place of each column. */
export function pairsOf(
  table: Table,
  options: ScoreOptions,
  { holds, histogram }: Omit<ScoreFile, "content"> = {},
): { table: Table; layout: Layout } {
  if (histogram)
    return pairsOfHistogram(
      table,
      requireChoice("holds", holds as string, ["genuine", "impostor"]) === "genuine" ? 1 : 0,
    );
  const mayBeMatrix =
    !holds && [options.score, options.label, options.layout, options.mates].every((given) => given === undefined);
  if (options.layout === "matrix" || (mayBeMatrix && isNamedMatrix(table))) return pairsOfMatrix(table, options);
  let layout: Layout;
  try {
    layout = findLayout(table, options, holds);
  } catch (error) {
    if (mayBeMatrix && error instanceof RidgestatError && isBareMatrix(table)) return pairsOfMatrix(table, options);
    throw error;
  }
  return { table, layout: withExtras(table, layout, options) };
}

function readFile(file: ScoreFile, options: ScoreOptions, all: Collected): Table {
  const { content, holds, histogram } = file;
  const opened = openTable(content, options, expectationOf(options, holds));
  const { table, layout } = pairsOf(opened, options, file);
  if (options.mates && !layout.names) {
    throw new RidgestatError(
      "invalid-input",
      "a list of mates needs the names of each pair's prints. Choose them with --probe and --gallery.",
    );
  }
  const before = all.scores.length;
  collect(table, layout, options, all);
  if (holds && !histogram && table.columns.length === 1 && all.scores.length - before === table.sample.length) {
    table.warnings.push(
      ...histogramWarnings(
        table.sample.map(({ cells }) => Number(cells[0])),
        holds,
      ),
    );
  }
  return table;
}

// Fewer cannot be resampled. The pairs of one or two people are then resampled by finger, or as rows.
const FEWEST_SUBJECTS = 3;

function finish(all: Collected, options: ScoreOptions, warnings: Warning[]): ReadScores {
  const { names, subjects, weightKinds, mated } = all;
  if (weightKinds.size > 1)
    throw new RidgestatError("invalid-option", "Some files have counts and others weights. Give one kind.");
  if (weightKinds.size > 0) all.padWeights();
  const table: ReadScores = { scores: all.scores.finish(), genuine: all.genuine.finish() };
  const { length } = table.scores;
  for (const kind of weightKinds) table[kind] = all.weights.finish();
  if (subjects.length === length && (subjects.count >= FEWEST_SUBJECTS || options.subject !== undefined)) {
    const sides = subjects.finish();
    // Rows that each have a subject of their own are independent.
    if (subjects.count !== length || sides.probe.some((subject, i) => subject !== sides.gallery[i]))
      table.subjects = sides;
  }
  if (names.length === length) {
    const prints = names.finish();
    if (options.searches || mated.length > 0) {
      table.prints = {
        probe: prints.probe.slice(),
        gallery: prints.gallery.slice(),
        ...(mated.length === length && { mated: mated.finish() }),
      };
      if (all.isShortlist) table.prints.isShortlist = true;
    }
    const fingers = table.subjects || options.independent ? undefined : names.fingers(prints, table.genuine, warnings);
    if (fingers) table.fingers = fingers;
  }
  if (
    !table.subjects &&
    !options.independent &&
    [names, subjects].some((ids) => ids.length > 0 && ids.length < length) &&
    !table.fingers
  ) {
    const message =
      "Only some of the files name their prints, so rows are treated as independent, which makes intervals too narrow.";
    warnings.push({ code: "fingers-unknown", message });
  }
  if (all.covariates.length > 0)
    table.covariates = Object.fromEntries(all.covariates.map((covariate) => [covariate.name, covariate.finish()]));
  return table;
}

/**
 * Reads scores from delimited text, xlsx or JSON: one table, or several files that make one. Text is streamed, and may
 * be gzipped. A row that cannot be used is an error, or with `skipMissing` a warning.
 */
export function readScores(
  input: Content | readonly ScoreFile[],
  options: ScoreOptions = {},
): { table: ReadScores; warnings: Warning[] } {
  const { values = "score", ids, layout, mates } = options;
  requireChoice("values", values, ["score", "lr", "log10Lr"]);
  if (ids !== undefined) requireChoice("ids", ids, ID_KINDS);
  if (layout !== undefined) requireChoice("layout", layout, LAYOUTS);
  const isList = Array.isArray(input) && input.length > 0 && input.every((file) => isRecord(file) && "content" in file);
  const all = new Collected(
    options,
    mates && naming(mates.name ?? "The list of mates", () => readMates(mates.content)),
  );
  const warnings = (isList ? (input as ScoreFile[]) : [{ content: input as Content }]).flatMap((file: ScoreFile) => {
    if (file.holds !== undefined) requireChoice("holds", file.holds, ["genuine", "impostor"]);
    return fromFile(file.name, () => readFile(file, options, all)).warnings;
  });
  if (all.scores.length === 0)
    throw new RidgestatError(
      "too-little-data",
      `No row holds a usable score. ${warnings.at(-1)?.message ?? ""}`.trim(),
    );
  warnings.push(...all.shards.warnings());
  return { table: finish(all, options, warnings), warnings };
}
