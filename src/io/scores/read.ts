import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { fromFile, naming } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { isRecord } from "../content/json.js";
import type { Content } from "../content/stream.js";
import { quote } from "../content/text.js";
import { openTable, type Table, tableOf } from "../tables/table.js";
import { Collected, collect } from "./collect.js";
import { withExtras } from "./extras.js";
import { histogramWarnings, pairsOfHistogram } from "./histogram.js";
import { classOfName } from "./labels.js";
import { expectationOf, findLayout } from "./layout.js";
import { Mates } from "./mates.js";
import { isBareMatrix, isNamedMatrix, pairsOfMatrix } from "./matrix.js";
import {
  ID_KINDS,
  LAYOUTS,
  type Layout,
  type Reading,
  type ReadScores,
  type ScoreFile,
  type ScoreOptions,
} from "./options.js";
import { repeatWarnings } from "./repeats.js";

/** The table as a list of pairs, with the place of each column. */
export function pairsOf(
  table: Table,
  options: Reading,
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

/** A workbook with a sheet named for each class is two lists, unless a sheet was chosen. */
export function listsOf(
  { sheets = [] }: Pick<Table, "sheets">,
  options: ScoreOptions,
): { sheet: string; holds: ScoreFile["holds"] }[] {
  const lists = sheets.map((sheet) => ({ sheet, holds: classOfName(sheet) })).filter(({ holds }) => holds);
  return options.sheet === undefined && lists.length === 2 && lists[0].holds !== lists[1].holds ? lists : [];
}

function readFile(file: ScoreFile, given: Reading, all: Collected): { warnings: Warning[] } {
  const needsNoLabels =
    given.fusing === "unlabelled" || (given.fusing && all.hasLabels && !given.systems && !file.holds);
  const options = { ...given, sheet: file.sheet ?? given.sheet, needsNoLabels };
  const opened = openTable(file.content, options, expectationOf(options, file.holds));
  const lists = listsOf(opened, options).filter(({ holds }) => holds === (file.holds ?? holds));
  const { open } = opened;
  if (!open || lists.length === 0) return readTable(opened, file, options, all);
  const warnings = lists.flatMap(({ sheet, holds }) => {
    const read = fromFile(`sheet ${quote(sheet)}`, () =>
      readTable(tableOf(open(sheet), options, expectationOf(options, holds)), { ...file, holds }, options, all),
    );
    return [
      { code: "labels-from-names", message: `Took the sheet ${quote(sheet)} for the ${holds} pairs.` },
      ...read.warnings,
    ];
  });
  return { warnings };
}

function readTable(opened: Table, file: ScoreFile, options: Reading, all: Collected): Table {
  const { holds, histogram } = file;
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

/** The subjects of the rows, if they are what intervals should resample. */
export function subjectsOf({ subjects, scores: { length } }: Collected, options: ScoreOptions): ReadScores["subjects"] {
  if (subjects.length !== length || (subjects.count < FEWEST_SUBJECTS && options.subject === undefined))
    return undefined;
  const sides = subjects.finish();
  // Rows that each have a subject of their own are independent.
  return subjects.count !== length || sides.probe.some((subject, i) => subject !== sides.gallery[i])
    ? sides
    : undefined;
}

/** The rows that were read, as one table. */
export function finish(all: Collected, options: ScoreOptions, warnings: Warning[]): ReadScores {
  const { names, subjects, weightKinds, mated } = all;
  const ofShards = all.shards.warnings();
  warnings.push(...ofShards);
  if (weightKinds.size > 1)
    throw new RidgestatError("invalid-option", "Some files have counts and others weights. Give one kind.");
  if (weightKinds.size > 0) all.padWeights();
  const table: ReadScores = { scores: all.scores.finish(), genuine: all.genuine.finish() };
  const { length } = table.scores;
  for (const kind of weightKinds) table[kind] = all.weights.finish();
  const sides = subjectsOf(all, options);
  if (sides) table.subjects = sides;
  if (names.length === length) {
    const prints = names.finish();
    if (ofShards.length === 0) warnings.push(...repeatWarnings(prints, names.count, all.parts));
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

/** Reads the rows of all the files. */
export function collectFiles(
  input: Content | readonly ScoreFile[],
  options: Reading,
): { all: Collected; warnings: Warning[] } {
  const { values = "score", ids, layout, mates } = options;
  requireChoice("values", values, ["score", "lr", "log10Lr"]);
  if (ids !== undefined) requireChoice("ids", ids, ID_KINDS);
  if (layout !== undefined) requireChoice("layout", layout, LAYOUTS);
  const isList = Array.isArray(input) && input.length > 0 && input.every((file) => isRecord(file) && "content" in file);
  const files: readonly ScoreFile[] = isList ? (input as ScoreFile[]) : [{ content: input as Content }];
  const labels = mates && naming(mates.name ?? "The list of mates", () => new Mates(mates.content));
  const all = new Collected(options, files.length, labels);
  const warnings = files.flatMap((file, k) => {
    if (file.holds !== undefined) requireChoice("holds", file.holds, ["genuine", "impostor"]);
    const start = all.scores.length;
    const read = fromFile(file.name, () => readFile(file, options, all));
    all.parts.push({ name: file.name ?? `file ${k + 1}`, start, end: all.scores.length });
    return read.warnings;
  });
  if (all.scores.length === 0)
    throw new RidgestatError(
      "too-little-data",
      `No row holds a usable score. ${warnings.at(-1)?.message ?? ""}`.trim(),
    );
  return { all, warnings: [...warnings, ...(labels?.warnings() ?? [])] };
}

/**
 * Reads scores from delimited text, xlsx or JSON: one table, or several files that make one. Text is streamed, and may
 * be gzipped. A row that cannot be used is an error, or with `skipMissing` a warning.
 */
export function readScores(
  input: Content | readonly ScoreFile[],
  options: ScoreOptions = {},
): { table: ReadScores; warnings: Warning[] } {
  const { all, warnings } = collectFiles(input, options);
  return { table: finish(all, options, warnings), warnings };
}
