// The files of other programs that have no header: bob's lists of four and five columns, and pyeer's searches.
import { RidgestatError } from "../../core/error.js";
import { isNumeric, listColumns, shareOf } from "../tables/columns.js";
import { hasHeader, type Table } from "../tables/table.js";
import { classOf } from "./labels.js";
import type { Layout, Reading } from "./options.js";

/** A line is: claimed id, in five columns the model's label, real id, the probe's label, score. */
function bobLayout({ columns: { length } }: Table): Required<Pick<Layout, "scores" | "names" | "subjects">> {
  return {
    scores: [{ column: length - 1 }],
    names: { probe: length - 2, gallery: length - 4 },
    subjects: { probe: length - 3, gallery: 0 },
  };
}

/** Each of bob's probes is text that has one real id, and some of the real ids are also claimed. */
function isBobs(table: Table): boolean {
  const { scores, names, subjects } = bobLayout(table);
  const isLabel = shareOf(table, names.probe, (cell) => classOf(cell) !== undefined) > 0.8;
  if (isLabel || isNumeric(table, names.probe) || !isNumeric(table, scores[0].column)) return false;
  const owners = new Map(table.sample.map(({ cells }) => [cells[names.probe], cells[subjects.probe]]));
  const claimed = new Set(table.sample.map(({ cells }) => cells[subjects.gallery]));
  return (
    table.sample.every(({ cells }) => owners.get(cells[names.probe]) === cells[subjects.probe]) &&
    [...owners.values()].some((id) => claimed.has(id))
  );
}

/** The layout of such a file, if this is one. */
export function peerLayout(table: Table, options: Reading): Layout | undefined {
  const width = table.columns.length;
  const hasShape = !hasHeader(table) && (width === 4 || width === 5);
  if (options.layout === "bob" && !hasShape) {
    throw new RidgestatError("invalid-input", `bob's lists have 4 or 5 columns and no header. ${listColumns(table)}`);
  }
  const isChosen = [options.score, options.label, options.probe, options.gallery].some((name) => name !== undefined);
  if (options.layout === "bob" || (hasShape && !isChosen && isBobs(table))) return bobLayout(table);
  const isName = (column: number): boolean =>
    !isNumeric(table, column) && shareOf(table, column, (cell) => classOf(cell) !== undefined) < 0.8;
  const namesPairs = options.mates || (options.fusing && isName(0) && isName(1));
  const isSearch = namesPairs && !isChosen && width === 3 && !hasHeader(table);
  if (isSearch && isNumeric(table, 0) && !isNumeric(table, 2))
    return { scores: [{ column: 0 }], names: { probe: 1, gallery: 2 } };
  return isSearch ? { scores: [{ column: 2 }], names: { probe: 0, gallery: 1 } } : undefined;
}
