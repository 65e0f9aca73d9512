import { detached, GrowingColumn } from "../content/growing.js";
import { chosenColumn, isNumeric, shareOf } from "../tables/columns.js";
import { numberReader } from "../tables/numbers.js";
import { isMissing } from "../tables/numerals.js";
import type { Row } from "../tables/split.js";
import type { Table } from "../tables/table.js";

/** A covariate's column in one file. */
export interface CovariateReader {
  column: number;
  expected: string;
  /** The row's value, or the number of its level; NaN where it has none. */
  read(row: Row): number;
}

/** One covariate, over any number of files. The first of them settles whether it is continuous. */
export class Covariate {
  readonly values = new GrowingColumn(Float64Array);
  private readonly levels = new Map<string, number>();

  constructor(
    readonly name: string,
    private continuous: boolean | undefined,
  ) {}

  open(table: Table): CovariateReader {
    const column = chosenColumn(table, this.name, "--covariate");
    this.continuous ??= isNumeric(table, column) || shareOf(table, column, () => true) === 0;
    if (!this.continuous)
      return { column, expected: "a category", read: ({ cells }) => this.levelOf(cells[column] ?? "") };
    const number = numberReader(table, [column]);
    return {
      column,
      expected: "a number, as in the rest of the column (--categorical reads it as text)",
      read: (row) => number(row, column),
    };
  }

  private levelOf(cell: string): number {
    const level = this.levels.get(cell);
    if (level !== undefined) return level;
    // "None" and "-" are fair names for a category, such as no treatment.
    if (isMissing(cell) && !/^(none|nil|-)$/i.test(cell)) return Number.NaN;
    return this.levels.set(detached(cell), this.levels.size).size - 1;
  }

  finish(): Float64Array | string[] {
    const values = this.values.finish();
    if (this.continuous) return values;
    const levels = [...this.levels.keys()];
    return Array.from(values, (level) => levels[level]);
  }
}
