import { RidgestatError } from "../../core/error.js";
import { named, naming } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { MOST_COMPARED } from "../roc/compare.js";
import { checkedCovariate } from "./covariates.js";
import { rowsOf } from "./rows.js";
import { checkedScores, type ScoreColumns } from "./scores.js";

/** The rows that have one value in a column. */
export interface Group {
  name: string;
  /** As in "database = DB1". */
  label: string;
  rows: Int32Array;
  table: ScoreColumns;
}

/** The table in groups, by the values of one of its covariates in ascending order. */
export function groupsOf(input: ScoreColumns, by: string): Group[] {
  checkedScores(input, { independent: true, infinite: true });
  const column = checkedCovariate(input, by);
  const lists = new Map<number | string, number[]>();
  for (let i = 0; i < column.length && lists.size <= MOST_COMPARED; i++)
    lists.get(column[i])?.push(i) ?? lists.set(column[i], [i]);
  if (lists.size < 2 || lists.size > MOST_COMPARED) {
    const found = lists.size < 2 ? "one value" : `more than ${MOST_COMPARED} values`;
    throw new RidgestatError("invalid-option", `${by} has ${found}; expected 2 to ${MOST_COMPARED} groups to compare.`);
  }
  return [...lists]
    .sort(([a], [b]) => Number(a) - Number(b) || (a < b ? -1 : 1))
    .map(([value, list]) => {
      const rows = Int32Array.from(list);
      return {
        name: String(value),
        label: `${by} = ${value}`,
        rows,
        table: rowsOf({ ...input, covariates: {} }, rows),
      };
    });
}

/** Each group's result. An error names its group, and so does each of the warnings, which are also gathered. */
export function eachGroup<Result extends { warnings: Warning[] }>(
  groups: readonly Group[],
  analyse: (group: Group) => Result,
): { results: (Result & { name: string })[]; warnings: Warning[] } {
  const results = groups.map((group) => ({ name: group.name, ...naming(group.label, () => analyse(group)) }));
  return { results, warnings: results.flatMap(({ warnings }, k) => named(groups[k].label, warnings)) };
}
