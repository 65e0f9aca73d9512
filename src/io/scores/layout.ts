import { RidgestatError } from "../../core/error.js";
import { parsePrintName } from "../labels/names.js";
import {
  chosenColumn,
  columnName,
  columnsWhere,
  findColumn,
  isNumeric,
  isRowIndex,
  knows,
  listColumns,
  type Role,
  shareOf,
} from "../tables/columns.js";
import { nameKey } from "../tables/header.js";
import { type Expectation, hasHeader, type Table } from "../tables/table.js";
import { columnCalled, subjectPair } from "./extras.js";
import { classOf, GENUINE_WORDS, IMPOSTOR_WORDS } from "./labels.js";
import type { Layout, Reading, ScoreFile, ScoreOptions } from "./options.js";
import { peerLayout } from "./peers.js";

const whole = (...patterns: string[]): RegExp[] => patterns.map((pattern) => new RegExp(`^(${pattern})$`));

const VALUE_NAMES = {
  score: ["scores?", "(similarity|match|matching|matcher|comparison|raw)scores?|similarity|sim", ".*score.*"],
  lr: ["lrs?|likelihoodratios?"],
  log10Lr: ["log10lrs?|log10likelihoodratios?", "llrs?|loglrs?"],
};

function rolesOf({
  values = "score",
}: ScoreOptions): Record<"score" | "label" | "probe" | "gallery" | "database" | "genuines" | "impostors", Role> {
  const side = (first: string, second: string, letter: string, digit: number): RegExp[] =>
    whole(
      `${first}(id|name|file|image|print)?`,
      `(${second})(id|name|file|image)?`,
      `(file|image|print|finger|template|sample)(${letter}|${digit})`,
    );
  const classes = `(is)?(${GENUINE_WORDS}|${IMPOSTOR_WORDS})`;
  return {
    score: { flag: "--score", names: whole(...VALUE_NAMES[values]) },
    label: {
      flag: "--label",
      names: whole(
        `labels?|${classes}`,
        "class|(ground)?truth|gt|(pair|comparison|trial)?type|hypothesis|y|ytrue|.*label",
      ),
    },
    probe: { flag: "--probe", names: side("probe", "query|mark|latent", "a", 1) },
    gallery: { flag: "--gallery", names: side("gallery", "reference|candidate|exemplar", "b", 2) },
    database: { flag: "--database", names: whole("database", "db|dataset") },
    genuines: { names: whole(`(${GENUINE_WORDS})(scores?|lrs?)?`) },
    impostors: { names: whole(`(${IMPOSTOR_WORDS})(scores?|lrs?)?`) },
  };
}

/** What a table of scores is expected to hold, for finding its header. */
export function expectationOf(options: ScoreOptions, holds?: ScoreFile["holds"]): Expectation {
  const { score, label, probe, gallery, database, subject, count, weight, covariates = [], systems = [] } = options;
  return {
    isKnown: knows(Object.values(rolesOf(options)), [
      score,
      label,
      probe,
      gallery,
      database,
      subject,
      weight,
      count || undefined,
      ...covariates,
      ...systems,
    ]),
    oneColumn: holds !== undefined,
  };
}

/** Finds each column by the user's choice, else by its header, else by its content. */
export function findLayout(table: Table, options: Reading, holds?: ScoreFile["holds"]): Layout {
  const roles = rolesOf(options);
  const holdsLabels = (column: number): boolean => shareOf(table, column, (cell) => classOf(cell) !== undefined) > 0.8;
  const holdsScores = (column: number): boolean => isNumeric(table, column) && !holdsLabels(column);
  const genuine = holds && (holds === "genuine" ? 1 : 0);
  const known = holds ? undefined : peerLayout(table, options);
  if (known) return known;
  if (
    holds &&
    !hasHeader(table) &&
    table.sample.length === 1 &&
    options.score === undefined &&
    table.columns.every((_, column) => isNumeric(table, column))
  ) {
    return { scores: table.columns.map((_, column) => ({ column, genuine })) };
  }
  // The candidates that `search` lists have a rank, and a second column of labels for the probe.
  const mated = [/^rank$/, /^genuine$/].every((name) => columnCalled(table, name) !== undefined)
    ? columnCalled(table, /^mated$/)
    : undefined;
  if (options.score === undefined && options.label === undefined && mated === undefined) {
    const lists = [roles.impostors, roles.genuines].map((role) =>
      findColumn(table, role, undefined, (column) => isNumeric(table, column)),
    );
    if (lists.every((column) => column !== undefined) && lists.some(holdsScores)) {
      return {
        scores: ([1, 0] as const)
          .filter((one) => !holds || one === genuine)
          .map((one) => ({ column: lists[one], genuine: one })),
      };
    }
  }

  const subjects = subjectPair(table);
  const names = findNames(table, roles, options) ?? (subjects && namesBeside(table, subjects));
  const reserved = [options.subject, options.count, options.weight].flatMap((name) =>
    name ? chosenColumn(table, name) : [],
  );
  const taken = [names?.probe, names?.gallery, names?.database, subjects?.probe, subjects?.gallery, mated, ...reserved];
  const isFree = (column: number): boolean => !taken.includes(column) && !isRowIndex(table, column);
  let score = findColumn(table, roles.score, options.score, (column) => !/label/.test(nameKey(table.columns[column])));
  taken.push(score);
  let label = findColumn(table, roles.label, options.label, (column) => isFree(column) && holdsLabels(column));
  if (label === undefined && !holds && !options.needsNoLabels) {
    label = findColumn(table, { ...roles.label, names: roles.label.names.slice(0, names ? 1 : 2) }, undefined, isFree);
    const fits = (column: number): boolean => isFree(column) && holdsLabels(column);
    // Names can give the labels, but a table with no header may also have a column of them.
    if (label === undefined && (!names || (!hasHeader(table) && columnsWhere(table, fits).length > 0)))
      label = inferColumn(table, "label", fits);
  }
  taken.push(label);
  const isSpare = (column: number): boolean => isFree(column) && isNumeric(table, column);
  // Beside a column of scores, one of 0 and 1 is a label.
  const spare =
    columnsWhere(table, isSpare).length > 1
      ? (column: number): boolean => isSpare(column) && holdsScores(column)
      : isSpare;
  const last = table.columns.length - 1;
  const numeric = columnsWhere(table, spare);
  // pyeer's other columns are ids. Columns with fractions may all be scores, as R's write() wraps them.
  const areIds = numeric.every(
    (column) => column === last || shareOf(table, column, (cell) => /^\d+$/.test(cell)) === 1,
  );
  if (score === undefined && holds && !hasHeader(table) && spare(last) && numeric.length > 1 && areIds) {
    const message = "Took the last column for the scores, as pyeer does. Choose another with --score.";
    table.warnings.push({ code: "column-inferred", message });
    score = last;
  }
  score ??= last === 0 ? 0 : inferColumn(table, "score", spare);
  return { scores: [{ column: score, genuine }], label, names, subjects, mated: names && mated };
}

/** The column of scores in a table that needs no other. */
export function findScores(table: Table, options: ScoreOptions): number {
  const { covariates = [] } = options;
  const taken = covariates.map((name) => chosenColumn(table, name, "--covariate"));
  const isSpare = (column: number): boolean =>
    isNumeric(table, column) && !isRowIndex(table, column) && !taken.includes(column);
  return (
    findColumn(table, rolesOf(options).score, options.score) ??
    (table.columns.length === 1 ? 0 : inferColumn(table, "score", isSpare))
  );
}

/** The samples of bob's subjects, under the headers of any of its versions. A subject stands in for a sample with no name. */
function namesBeside(table: Table, subjects: NonNullable<Layout["subjects"]>): Layout["names"] {
  return {
    probe: columnCalled(table, /^(probe(key|templateid|referenceid)|key|testlabel)$/) ?? subjects.probe,
    gallery: columnCalled(table, /^(bioref(key|templateid|referenceid)|modellabel)$/) ?? subjects.gallery,
  };
}

function findNames(table: Table, roles: ReturnType<typeof rolesOf>, options: ScoreOptions): Layout["names"] {
  const [probe, gallery] = [
    findColumn(table, roles.probe, options.probe),
    findColumn(table, roles.gallery, options.gallery),
  ];
  if (probe !== undefined && gallery !== undefined)
    return { probe, gallery, database: findColumn(table, roles.database, options.database) };
  if (options.probe === undefined && options.gallery === undefined) return unheadedNames(table);
  throw new RidgestatError(
    "invalid-option",
    `only one side of each pair is named. Pass both --probe and --gallery. ${listColumns(table)}`,
  );
}

/** Matchers such as bozorth3 write two names like 101_3.xyt beside each score, with no header. */
function unheadedNames(table: Table): Layout["names"] {
  if (hasHeader(table)) return undefined;
  const isName = (cell: string): boolean => cell.includes("_") && parsePrintName(cell) !== undefined;
  const named = columnsWhere(table, (column) => shareOf(table, column, isName) === 1);
  return named.length === 2 ? { probe: named[0], gallery: named[1] } : undefined;
}

/** The one column whose content fits, where no header says so. */
function inferColumn(table: Table, role: "score" | "label", fits: (column: number) => boolean): number {
  const [column, ...others] = columnsWhere(table, fits);
  if (column === undefined || others.length > 0) {
    const lists = role === "label" ? ", or give two lists with --genuine and --impostor" : "";
    const isWide = role === "label" && columnsWhere(table, (other) => isNumeric(table, other)).length > 3;
    const mayBeBobs = role === "label" && !hasHeader(table) && [4, 5].includes(table.columns.length);
    const layouts = `${isWide ? " For a matrix of scores, pass --layout matrix." : ""}${mayBeBobs ? " For a list of bob's, pass --layout bob." : ""}`;
    const remedy = `Choose it with --${role}, by name or number${lists}.${layouts}`;
    throw new RidgestatError(
      column === undefined ? "invalid-input" : "ambiguous-input",
      `cannot tell which column holds the ${role}s. ${listColumns(table)} ${remedy}`,
    );
  }
  if (table.columns[column]) {
    table.warnings.push({
      code: "column-inferred",
      message: `Took ${columnName(table, column)} for the ${role}s, as the only column that fits. Choose with --${role}.`,
    });
  }
  return column;
}
