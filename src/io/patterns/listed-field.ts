// A field as a list of its pixels, with the columns x, y and value, as R and pandas write one.
import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import type { Field } from "../../core/types.js";
import { GrowingColumn } from "../content/growing.js";
import { columnsWhere, findColumn, isRowIndex, listColumns, type Role } from "../tables/columns.js";
import { cellError } from "../tables/faults.js";
import { filledWidth } from "../tables/header.js";
import { numberReader } from "../tables/numbers.js";
import type { Table } from "../tables/table.js";
import { pixelReader } from "./pixel-value.js";

const VALUE: Role = { names: [/^(value|intensity|trend|mask|z)$/] };

function valueColumn(table: Table, position: number[]): number {
  const others = columnsWhere(
    table,
    (column) => !position.includes(column) && table.columns[column] !== "" && !isRowIndex(table, column),
  );
  const column = others.length === 1 ? others[0] : findColumn(table, VALUE);
  if (column !== undefined) return column;
  throw new RidgestatError("invalid-input", `a list of pixels needs the columns x, y and value. ${listColumns(table)}`);
}

/** A pixel that is not listed is undefined. `size` is the one that the field must have, if that is known. */
export function listedField(table: Table, position: [x: number, y: number], size?: Omit<Field, "values">): Field {
  const column = valueColumn(table, position);
  const [coordinate, value] = [numberReader(table, position), pixelReader(table, [column])];
  const places = position.map(() => new GrowingColumn(Int32Array));
  const listed = new GrowingColumn(Float64Array);
  const [least, most] = [position.map(() => Infinity), position.map(() => 0)];
  for (const row of table.rows) {
    if (filledWidth(row.cells) === 0) continue;
    for (const [axis, at] of position.entries()) {
      const place = coordinate(row, at);
      if (!(Number.isInteger(place) && place >= 0))
        throw cellError(table, row, at, "expected a whole number of pixels, 0 or more. Rescale the positions.");
      [least[axis], most[axis]] = [Math.min(least[axis], place), Math.max(most[axis], place)];
      places[axis].push(place);
    }
    requireImageSize(most[0] || 1, most[1] || 1);
    requireImageSize(listed.length + 1, 1);
    listed.push(value(row, column));
  }
  // Only a full grid shows where the counting starts: a region may begin anywhere.
  const fitsAsItIs = size !== undefined && most[0] < size.width && most[1] < size.height;
  const first = least.every((place) => place === 1) && listed.length === most[0] * most[1] && !fitsAsItIs ? 1 : 0;
  if (first === 1) {
    const message =
      "The list counts its pixels from 1, so x = 1, y = 1 was taken for the first pixel, which is (0, 0) to points and minutiae. If those count from 1 too, take 1 from each.";
    table.warnings.push({ code: "convention-assumed", message });
  }
  const { width, height } = fitsAsItIs ? size : { width: most[0] + 1 - first, height: most[1] + 1 - first };
  requireImageSize(width, height);
  const [values, isSet] = [new Float64Array(width * height).fill(Number.NaN), new Uint8Array(width * height)];
  const [xs, ys] = places.map((axis) => axis.finish());
  for (const [i, level] of listed.finish().entries()) {
    const pixel = (ys[i] - first) * width + xs[i] - first;
    if (isSet[pixel]++)
      throw new RidgestatError("invalid-input", `the pixel x = ${xs[i]}, y = ${ys[i]} is listed twice. Keep one.`);
    values[pixel] = level;
  }
  requireNeighbours(isSet, width, listed.length);
  return { width, height, values };
}

/** Values at every second or tenth pixel would leave most of the field undefined, and its integral far too small. */
function requireNeighbours(isSet: Uint8Array, width: number, count: number): void {
  const adjoin = (step: number): boolean => isSet.some((set, pixel) => set && isSet[pixel + step]);
  if (count < 4 || ((width === 1 || adjoin(1)) && (isSet.length === width || adjoin(width)))) return;
  throw new RidgestatError(
    "invalid-input",
    "the listed positions are not 1 pixel apart. List every pixel of the region.",
  );
}
