// A matrix of scores, with a row for each probe and a column for each print of the gallery.
import { RidgestatError } from "../../core/error.js";
import { shareOf } from "../tables/columns.js";
import { rowTally } from "../tables/faults.js";
import { filledWidth } from "../tables/header.js";
import { isNumeral } from "../tables/numerals.js";
import type { Row } from "../tables/split.js";
import { hasHeader, type Table } from "../tables/table.js";
import { fingerOfName } from "./fingers.js";
import { isOurName } from "./ids.js";
import type { Layout, Reading } from "./options.js";

/** The names of the columns, and the first rows. Names that look like numbers are not taken for a header. */
function namedParts(table: Table): { names: string[]; body: Row[] } {
  const [first, ...rest] = table.sample;
  const [header, body] = hasHeader(table) ? [table.columns, table.sample] : [first.cells, rest];
  return { names: header.slice(1, filledWidth(header)), body };
}

const areDistinct = (ids: readonly string[]): boolean => new Set(ids).size === ids.length && !ids.includes("");

/** Whether the rows and the columns have names, and those are of the same prints or fingers. */
export function isNamedMatrix(table: Table): boolean {
  const { names, body } = namedParts(table);
  const ids = body.map(({ cells }) => cells[0]);
  // A number in the corner makes the first row one of data, whatever its other cells are.
  if (!hasHeader(table) && isNumeral(table.sample[0].cells[0])) return false;
  if (names.length < 3 || ids.length < 2 || !areDistinct(names) || !areDistinct(ids)) return false;
  if (!body.every(({ cells }) => cells.slice(1).some(isNumeral) || cells.slice(1).every((cell) => cell === "")))
    return false;
  const known = new Set(names);
  return (
    [...names, ...ids].every(isOurName) ||
    ids.filter((id) => known.has(id)).length >= Math.min(ids.length, names.length) / 2
  );
}

// No list of pairs has so many columns of numbers and no header.
const WIDE = 12;

/** Whether a table that has no other reading is numbers alone, and square as far as can be seen. */
export function isBareMatrix(table: Table): boolean {
  const { columns, sample } = table;
  const isSquare = sample.length === columns.length || (columns.length > WIDE && sample.length < columns.length);
  return (
    !hasHeader(table) && columns.length > 2 && isSquare && columns.every((_, j) => shareOf(table, j, isNumeral) === 1)
  );
}

function warnIfSymmetric({ warnings }: Table, body: readonly Row[], offset: number): void {
  const corner = body.slice(0, 10);
  const at = (a: number, b: number): string => corner[a].cells[b + offset];
  if (corner.length < 3 || !corner.every((_, a) => corner.every((_, b) => at(a, b) === at(b, a)))) return;
  const message =
    "The matrix is symmetric, so its diagonal may compare each print with itself. Those are no genuine pairs, and flatter every figure.";
  warnings.push({ code: "self-comparisons", message });
}

/** The matrix as a list of labelled pairs. An empty cell is a pair that was not compared. */
export function pairsOfMatrix(table: Table, options: Reading): { table: Table; layout: Layout } {
  const isMatched = isNamedMatrix(table);
  const hasIds =
    isMatched ||
    table.sample[0].cells[0] === "" ||
    shareOf(table, 0, isNumeral) < 0.5 ||
    (hasHeader(table) && table.columns[0] === "");
  const { names, body } = hasIds ? namedParts(table) : { names: table.columns, body: table.sample };
  if (body.length === 0) throw new RidgestatError("invalid-input", "the matrix has names, but no rows of scores.");
  const offset = +hasIds;
  const all = [...new Set([...names, ...body.map(({ cells }) => cells[0])])];
  const hasImpressions = all.every(isOurName) && new Set(all.map(fingerOfName)).size < all.length;
  const byFinger = hasIds && (options.ids ? options.ids === "impression" : hasImpressions);
  const byName = byFinger || isMatched;
  const rule = byFinger
    ? "its names give one finger, as 101_1 and 101_2 do"
    : byName
      ? "its row and column have one name"
      : "it lies on the diagonal";
  const isLabelled = options.fusing !== "unlabelled";
  const message = `Read as a matrix, in which a pair is genuine where ${rule}.`;
  if (isLabelled) table.warnings.push({ code: "labels-from-names", message });
  if (isLabelled && !byFinger) warnIfSymmetric(table, body, offset);
  // Another system's matrix may have its rows in another order.
  const keepsNames = byName || (hasIds && options.fusing !== undefined);

  const gapped = rowTally(
    table.warnings,
    "empty-cells",
    (rows) => `Took the empty cells of ${rows} for pairs that were not compared.`,
  );
  function* pairs(rows: Iterable<Row>, isWhole: boolean): Generator<Row> {
    let count = 0;
    for (const row of rows) {
      const { number, cells, stored } = row;
      if (number < body[0].number) continue;
      if (isWhole && names.some((_, j) => !cells[j + offset])) gapped(row);
      const probe = keepsNames ? cells[0] : String(count);
      for (const [j, name] of names.entries()) {
        const gallery = keepsNames ? name : String(j);
        if (!cells[j + offset] || (byFinger && probe === gallery)) continue;
        const isGenuine = byFinger
          ? fingerOfName(probe) === fingerOfName(gallery)
          : byName
            ? probe === gallery
            : count === j;
        yield {
          number,
          cells: [cells[j + offset], isGenuine ? "1" : "0", probe, gallery],
          stored: stored && [stored[j + offset]],
        };
      }
      count++;
    }
    if (isWhole && isLabelled && !byName && count !== names.length) {
      const message = `the matrix has ${count} rows and ${names.length} columns, so it has no diagonal of genuine pairs. Give each row and column the name of its source.`;
      throw new RidgestatError("invalid-input", message);
    }
  }
  const columns = ["a score", "genuine", "probe", "gallery"];
  return {
    table: { ...table, columns, sample: [...pairs(body.slice(0, 20), false)], rows: pairs(table.rows, true) },
    layout: { scores: [{ column: 0 }], label: isLabelled ? 1 : undefined, names: { probe: 2, gallery: 3 } },
  };
}
