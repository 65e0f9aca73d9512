import { RidgestatError } from "../../core/error.js";
import { requireRowCount } from "../../core/limits.js";
import { fromFile } from "../../core/naming.js";
import type { ScoreTable, Warning } from "../../core/types.js";
import { detached, GrowingColumn } from "../content/growing.js";
import { chosenColumn } from "../tables/columns.js";
import { rejecter } from "../tables/faults.js";
import { numberReader } from "../tables/numbers.js";
import { isMissing } from "../tables/numerals.js";
import { hasHeader, openTable } from "../tables/table.js";
import { Covariate } from "./covariates.js";
import { expectationOf, findScores } from "./layout.js";
import type { ScoreFile, ScoreOptions } from "./options.js";

/** Scores to weigh, with the cells of their rows as they were written. */
export interface UnlabelledScores extends Pick<ScoreTable, "scores" | "covariates"> {
  columns: string[];
  rows: (string | number)[][];
  warnings: Warning[];
}

/**
 * Reads the scores and covariates of files that have the same columns. Labels are neither needed nor read. With
 * `systems`, those columns come back as the covariates, and any of their scores may be missing.
 */
export function readUnlabelled(files: readonly ScoreFile[], options: ScoreOptions): UnlabelledScores {
  const { categorical = [], systems, covariates: names = systems ?? [] } = options;
  const covariates = names.map((name) => new Covariate(name, !categorical.includes(name)));
  const scores = new GrowingColumn(Float64Array);
  const rows: UnlabelledScores["rows"] = [];
  let columns: string[] | undefined;
  const warnings = files.flatMap(
    ({ content, name }) =>
      fromFile(name, () => {
        const table = openTable(content, options, { ...expectationOf(options), oneColumn: !systems });
        const column = systems ? chosenColumn(table, systems[0], "--score") : findScores(table, options);
        const own = table.columns.map((header, j) =>
          hasHeader(table) ? header : j === column && !systems ? "score" : `column${j + 1}`,
        );
        columns ??= own;
        if (own.join("\0") !== columns.join("\0")) {
          throw new RidgestatError(
            "invalid-input",
            "its columns are not those of the first file. Weigh the files one at a time.",
          );
        }
        const [number, reject] = [numberReader(table, [column]), rejecter(table, options.skipMissing)];
        const readers = covariates.map((covariate) => covariate.open(table));
        for (const row of table.rows) {
          const [score, values] = [number(row, column), readers.map(({ read }) => read(row))];
          const faulty = readers.find(({ column: own }, k) =>
            systems ? Number.isNaN(values[k]) && !isMissing(row.cells[own] ?? "") : !Number.isFinite(values[k]),
          );
          if (Number.isNaN(score) && !systems) reject(row, column, "a number");
          else if (faulty) reject(row, faulty.column, faulty.expected);
          else {
            requireRowCount(scores.length + 1);
            scores.push(score);
            for (const [k, value] of values.entries()) covariates[k].values.push(value);
            rows.push(own.map((_, j) => (j === column && !systems ? score : cellOf(row.cells[j] ?? ""))));
          }
        }
        return table;
      }).warnings,
  );
  const read = Object.fromEntries(covariates.map((covariate) => [covariate.name, covariate.finish()]));
  return { scores: scores.finish(), covariates: read, columns: columns ?? [], rows, warnings };
}

/** A negative number must not be written back as guarded text. Any other cell stays text, so that 007 keeps its zeros. */
const cellOf = (text: string): string | number =>
  /^-\d*\.?\d+(e[-+]?\d+)?$/i.test(text) ? Number(text) : detached(text);
