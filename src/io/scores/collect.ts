// Reads the rows of one table into growing columns.
import { requireRowCount } from "../../core/limits.js";
import { GrowingColumn } from "../content/growing.js";
import { cellError, rejecter } from "../tables/faults.js";
import { numberReader } from "../tables/numbers.js";
import { isMissing } from "../tables/numerals.js";
import type { Row } from "../tables/split.js";
import type { Table } from "../tables/table.js";
import { Covariate } from "./covariates.js";
import { PairNames } from "./fingers.js";
import { idRuleOf } from "./ids.js";
import { classOf, EXPECTED_LABEL, labelReader } from "./labels.js";
import type { Mates } from "./mates.js";
import type { Layout, Reading } from "./options.js";
import type { Part } from "./repeats.js";
import { ShardCount } from "./shards.js";
import { PairSubjects } from "./subjects.js";

const LEGAL = {
  score: { expected: "a number", holds: (value: number) => !Number.isNaN(value) },
  lr: { expected: "a likelihood ratio, from 0 to infinity", holds: (value: number) => value >= 0 },
};
const WEIGHTS = {
  repeats: { expected: "a whole number of pairs", holds: (value: number) => Number.isInteger(value) && value >= 0 },
  weights: { expected: "a weight of 0 or more", holds: (value: number) => Number.isFinite(value) && value >= 0 },
};

/** The label of a pair whose file has none, and needs none. */
export const UNLABELLED = 2;

/** The rows read so far. */
export class Collected {
  readonly scores = new GrowingColumn(Float64Array);
  readonly genuine = new GrowingColumn(Uint8Array);
  /** Filled from the first row that has a weight, and for the rows before it. */
  readonly weights = new GrowingColumn(Float64Array);
  readonly weightKinds = new Set<keyof typeof WEIGHTS>();
  readonly mated = new GrowingColumn(Uint8Array);
  readonly names: PairNames;
  readonly parts: Part[] = [];
  readonly subjects = new PairSubjects();
  readonly shards = new ShardCount();
  readonly covariates: Covariate[];
  /** Whether the rows are the best few candidates of searches. */
  isShortlist = false;
  /** Whether some file so far has had a column of labels. */
  hasLabels = false;

  constructor(
    { covariates = [], categorical = [], systems = [], fusing, independent, searches }: Reading,
    readonly files: number,
    readonly mates?: Mates,
  ) {
    this.names = new PairNames(independent && !searches && !fusing);
    this.covariates = [...new Set([...covariates, ...categorical, ...systems])].map(
      (name) => new Covariate(name, categorical.includes(name) ? false : fusing && true),
    );
  }

  /** Gives a weight of 1 to the rows that have none. */
  padWeights(): void {
    while (this.weights.length < this.scores.length) this.weights.push(1);
  }
}

function rowLabeller(
  table: Table,
  layout: Layout,
  options: Reading,
  { mates }: Collected,
): (row: Row) => number | undefined {
  const { label, names, subjects, scores } = layout;
  if (mates && names) return ({ cells }) => mates.labelOf(cells[names.probe], cells[names.gallery]);
  if (options.fusing === "unlabelled" || (options.needsNoLabels && label === undefined)) return () => UNLABELLED;
  if (label !== undefined) {
    const read = labelReader(table.columns[label], options.genuineLabel);
    return (row) => {
      const found = read(row.cells[label] ?? "");
      if (typeof found === "string") throw cellError(table, row, label, found);
      return found;
    };
  }
  const isPaired = subjects && subjects.probe !== subjects.gallery;
  const ids = isPaired ? subjects : names;
  if (!ids || scores[0].genuine !== undefined) return () => undefined;
  const rule = idRuleOf(table.sample[0].cells[ids.probe] ?? "", isPaired ? "source" : options.ids);
  const words = isPaired ? "its two subjects are equal" : rule.words;
  table.warnings.push({
    code: "labels-from-names",
    message: `The table has no column of labels, so a pair is taken as genuine where ${words}.`,
  });
  return ({ cells }) => (rule.isGenuine(cells[ids.probe] ?? "", cells[ids.gallery] ?? "") ? 1 : 0);
}

/** Adds the rows of a table. */
export function collect(table: Table, layout: Layout, options: Reading, all: Collected): void {
  const legal = LEGAL[options.values === "lr" ? "lr" : "score"];
  const reject = rejecter(table, options.skipMissing);
  const number = numberReader(
    table,
    layout.scores.map(({ column }) => column),
  );
  const labelOf = rowLabeller(table, layout, options, all);
  const covariates = all.covariates.map((covariate) => covariate.open(table));
  const mayBeInfinite = all.covariates.map(({ name }) => options.systems?.includes(name));
  const held = new Float64Array(covariates.length);
  const { weight, mated, shard } = layout;
  const weighOf = weight && numberReader(table, [weight.column]);
  const needsNames = !options.independent || options.searches || options.fusing || mated !== undefined;
  // Several files are always searched for pairs that they repeat.
  const names = needsNames || all.files > 1 ? layout.names : undefined;
  const isAbsent = ({ cells }: Row, column: number): boolean =>
    options.fusing !== undefined && isMissing(cells[column] ?? "");
  const subjects = options.independent ? undefined : layout.subjects;
  const ids = [
    layout.names && (needsNames || layout.label === undefined) ? layout.names : undefined,
    layout.subjects && (subjects || layout.label === undefined) ? layout.subjects : undefined,
  ].flatMap((sides) => (sides ? [sides.probe, sides.gallery] : []));
  const databaseOf = ({ cells }: Row): string =>
    layout.names?.database === undefined ? "" : (cells[layout.names.database] ?? "");
  if (weight) all.weightKinds.add(weight.kind);
  all.hasLabels ||= layout.label !== undefined;
  all.isShortlist ||= mated !== undefined;

  const add = (row: Row, column: number, fixed: 0 | 1 | undefined): undefined => {
    const { cells } = row;
    // A search that returned nothing has one row, with no candidate.
    const isBare = mated !== undefined && names && !cells[names.gallery] && !cells[column];
    const score = isBare ? -Infinity : number(row, column);
    if (!legal.holds(score) && !isAbsent(row, column)) return reject(row, column, legal.expected);
    for (const id of ids) if (!cells[id] && !isBare) return reject(row, id, "the name of a print or a subject");
    const genuine = layout.label === undefined ? (fixed ?? labelOf(row)) : labelOf(row);
    if (genuine === undefined && all.mates && layout.names)
      return reject(row, layout.names.gallery, "a pair that the key labels");
    if (genuine === undefined) return reject(row, layout.label ?? column, EXPECTED_LABEL);
    if (fixed !== undefined && genuine !== fixed) {
      const rule = `the file was given as ${fixed ? "genuine" : "impostor"} scores. Give a table with both classes as one file.`;
      throw cellError(table, row, layout.label ?? column, rule);
    }
    for (let i = 0; i < covariates.length; i++) {
      held[i] = covariates[i].read(row);
      if (mayBeInfinite[i] ? Number.isNaN(held[i]) && !isAbsent(row, covariates[i].column) : !Number.isFinite(held[i]))
        return reject(row, covariates[i].column, mayBeInfinite[i] ? LEGAL.score.expected : covariates[i].expected);
    }
    if (weight && weighOf) {
      const own = weighOf(row, weight.column);
      if (!WEIGHTS[weight.kind].holds(own)) return reject(row, weight.column, WEIGHTS[weight.kind].expected);
      if (own === 0) return;
      all.padWeights();
      all.weights.push(own);
    }
    requireRowCount(all.scores.length + 1);
    all.scores.push(score);
    all.genuine.push(genuine);
    for (let i = 0; i < covariates.length; i++) all.covariates[i].values.push(held[i]);
    if (names) all.names.add(databaseOf(row), cells[names.probe] ?? "", cells[names.gallery] ?? "");
    if (subjects) all.subjects.add(databaseOf(row), cells[subjects.probe], cells[subjects.gallery]);
    if (mated !== undefined) all.mated.push(classOf(cells[mated] ?? "") ?? 0);
    else if (all.mates?.isKey === false && names && needsNames) all.mated.push(+all.mates.has(cells[names.probe]));
  };
  // Of two lists side by side, the shorter ends in empty cells.
  const ragged = layout.scores.length > 1;
  for (const row of table.rows) {
    if (shard !== undefined) all.shards.add(databaseOf(row), row.cells[shard] ?? "");
    for (const { column, genuine } of layout.scores) if (!ragged || row.cells[column]) add(row, column, genuine);
  }
}
