import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { requireRowCount } from "../../core/limits.js";
import { fromFile } from "../../core/naming.js";
import type { ScoreTable, Warning } from "../../core/types.js";
import { GrowingColumn } from "../growing.js";
import { isRecord } from "../json.js";
import type { Content } from "../stream.js";
import { cellError, rejecter } from "../tables/faults.js";
import { numberReader } from "../tables/numbers.js";
import type { Row } from "../tables/split.js";
import { openTable, type Table } from "../tables/table.js";
import { Covariate } from "./covariates.js";
import { fingerOfName, PairNames } from "./fingers.js";
import { EXPECTED_LABEL, labelReader } from "./labels.js";
import { expectationOf, findLayout, type Layout } from "./layout.js";
import type { ScoreFile, ScoreOptions } from "./options.js";

const LEGAL = {
  score: { expected: "a finite number", holds: Number.isFinite },
  lr: { expected: "a likelihood ratio, from 0 to infinity", holds: (value: number) => value >= 0 },
  log10Lr: { expected: "a number", holds: (value: number) => !Number.isNaN(value) },
};

/** The rows read so far. */
interface Collected {
  scores: GrowingColumn<Float64Array>;
  genuine: GrowingColumn<Uint8Array>;
  names: PairNames;
  covariates: Covariate[];
}

/**
 * Reads scores from delimited text, xlsx or JSON: one table, or several files that make one. Text is streamed, and may
 * be gzipped. A row that cannot be used is an error, or with `skipMissing` a warning.
 */
export function readScores(
  input: Content | readonly ScoreFile[],
  options: ScoreOptions = {},
): { table: ScoreTable; warnings: Warning[] } {
  const { covariates = [], categorical = [], values = "score" } = options;
  requireChoice("values", values, ["score", "lr", "log10Lr"]);
  const isList = Array.isArray(input) && input.length > 0 && input.every((file) => isRecord(file) && "content" in file);
  const all: Collected = {
    scores: new GrowingColumn(Float64Array),
    genuine: new GrowingColumn(Uint8Array),
    names: new PairNames(),
    covariates: [...new Set([...covariates, ...categorical])].map(
      (name) => new Covariate(name, categorical.includes(name) ? false : undefined),
    ),
  };
  const warnings = (isList ? (input as ScoreFile[]) : [{ content: input as Content }]).flatMap(
    ({ content, name, holds }) => {
      if (holds !== undefined) requireChoice("holds", holds, ["genuine", "impostor"]);
      return fromFile(name, () => {
        const table = openTable(content, options, expectationOf(options, holds));
        collect(table, findLayout(table, options, holds), options, all);
        return table;
      }).warnings;
    },
  );
  if (all.scores.length === 0)
    throw new RidgestatError(
      "too-little-data",
      `No row holds a usable score. ${warnings.at(-1)?.message ?? ""}`.trim(),
    );

  const table: ScoreTable = { scores: all.scores.finish(), genuine: all.genuine.finish() };
  const fingers = all.names.length === table.scores.length ? all.names.fingers(table.genuine, warnings) : undefined;
  if (fingers) table.fingers = fingers;
  if (all.names.length > 0 && all.names.length < table.scores.length) {
    const message =
      "Only some of the files name their prints, so rows are treated as independent, which makes intervals too narrow.";
    warnings.push({ code: "fingers-unknown", message });
  }
  if (all.covariates.length > 0)
    table.covariates = Object.fromEntries(all.covariates.map((covariate) => [covariate.name, covariate.finish()]));
  return { table, warnings };
}

function collect(table: Table, layout: Layout, options: ScoreOptions, all: Collected): void {
  const legal = LEGAL[options.values ?? "score"];
  const reject = rejecter(table, options.skipMissing);
  const number = numberReader(
    table,
    layout.scores.map(({ column }) => column),
  );
  const labelOf = rowLabeller(table, layout, options);
  const covariates = all.covariates.map((covariate) => covariate.open(table));
  const held = new Float64Array(covariates.length);
  const names = options.independent ? undefined : layout.names;

  const add = (row: Row, column: number, fixed: 0 | 1 | undefined): undefined => {
    const { cells } = row;
    const score = number(row, column);
    if (!legal.holds(score))
      return reject(row, column, Number.isNaN(score) && !options.values ? "a number" : legal.expected);
    if (names && !(cells[names.probe] && cells[names.gallery]))
      return reject(row, cells[names.probe] ? names.gallery : names.probe, "the name of a print");
    const genuine = layout.label === undefined ? (fixed ?? labelOf(row)) : labelOf(row);
    if (genuine === undefined) return reject(row, layout.label ?? column, EXPECTED_LABEL);
    if (fixed !== undefined && genuine !== fixed) {
      throw cellError(
        table,
        row,
        layout.label ?? column,
        `the file was given as ${fixed ? "genuine" : "impostor"} scores. Give a table with both classes as one file.`,
      );
    }
    for (let i = 0; i < covariates.length; i++) {
      held[i] = covariates[i].read(row);
      if (!Number.isFinite(held[i])) return reject(row, covariates[i].column, covariates[i].expected);
    }
    requireRowCount(all.scores.length + 1);
    all.scores.push(score);
    all.genuine.push(genuine);
    for (let i = 0; i < covariates.length; i++) all.covariates[i].values.push(held[i]);
    if (names)
      all.names.add(
        names.database === undefined ? "" : (cells[names.database] ?? ""),
        cells[names.probe],
        cells[names.gallery],
      );
  };
  // Of two lists side by side, the shorter ends in empty cells.
  const ragged = layout.scores.length > 1;
  for (const row of table.rows) {
    for (const { column, genuine } of layout.scores) if (!ragged || row.cells[column]) add(row, column, genuine);
  }
}

function rowLabeller(
  table: Table,
  { label, names, scores }: Layout,
  options: ScoreOptions,
): (row: Row) => 0 | 1 | undefined {
  if (label !== undefined) {
    const read = labelReader(table.columns[label], options.genuineLabel);
    return ({ cells }) => read(cells[label] ?? "");
  }
  if (!names || scores[0].genuine !== undefined) return () => undefined;
  const message =
    "The table has no column of labels, so a pair is taken as genuine where its names give one finger, as 101_1 and 101_2 do.";
  table.warnings.push({ code: "labels-from-names", message });
  return ({ cells }) => (fingerOfName(cells[names.probe] ?? "") === fingerOfName(cells[names.gallery] ?? "") ? 1 : 0);
}
