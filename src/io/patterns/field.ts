import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import type { Field, Warning } from "../../core/types.js";
import { concatenate } from "../content/bytes.js";
import { GrowingColumn } from "../content/growing.js";
import { type Content, gather, openContent } from "../content/stream.js";
import { upright } from "../images/orientation.js";
import { imageFormat, imagePages } from "../images/pages.js";
import type { Raster } from "../images/raster.js";
import { greyImage } from "../images/tones.js";
import { findColumn, knows } from "../tables/columns.js";
import { cellError, rowTally } from "../tables/faults.js";
import { filledWidth } from "../tables/header.js";
import { hasHeader, openTable, type Table, type TableOptions } from "../tables/table.js";
import { listedField } from "./listed-field.js";
import { pixelReader } from "./pixel-value.js";
import { X, Y } from "./points.js";

// A field this many times as high as it is wide is more likely a list.
const LOPSIDED = 4;

/** How to read a field or a mask. */
export interface FieldOptions extends Omit<TableOptions, "skipMissing"> {
  /** The size that it must have, such as its print's. */
  size?: { width: number; height: number };
}

/**
 * Reads a number for each pixel: from a table with one row for each row of the image, where an empty cell or NaN is
 * undefined; from a table with the columns x, y and value; or from an image. A grey image gives its samples as they
 * are stored, and any other its grey levels.
 */
export function readField(content: Content, options: FieldOptions = {}): { field: Field; warnings: Warning[] } {
  const { head, chunks } = openContent(content);
  const { field, warnings } = imageFormat(head)
    ? imageField(concatenate(gather(chunks)))
    : tableField(openTable(chunks, options, { isKnown: knows([X, Y], []), keepBlank: true }), options);
  const { width, height } = options.size ?? field;
  if (field.width !== width || field.height !== height) {
    const remedy =
      field.width === height && field.height === width
        ? "Transpose it: each row of the file is a row of the image."
        : "Give one value for each pixel.";
    throw new RidgestatError(
      "invalid-input",
      `it is ${field.width} wide and ${field.height} high; expected ${width} by ${height}, as the print is. ${remedy}`,
    );
  }
  return { field, warnings };
}

function imageField(bytes: Uint8Array): { field: Field; warnings: Warning[] } {
  const [page, ...others] = imagePages(bytes);
  const warnings =
    others.length > 0
      ? [{ code: "several-pages", message: `Only the first of ${others.length + 1} pages was read.` }]
      : [];
  return { field: rasterField(page.decode()), warnings };
}

function rasterField(raster: Raster): Field {
  if (raster.channels === 1 && raster.colour === "grey") {
    return upright(
      { width: raster.width, height: raster.height, values: Float64Array.from(raster.samples) },
      raster.orientation,
    );
  }
  // A field keeps its own pixels, whatever their shape.
  const { width, height, pixels } = greyImage({ ...raster, resolution: undefined, aspect: undefined }, []);
  return { width, height, values: Float64Array.from(pixels) };
}

function tableField(table: Table, { size }: FieldOptions): { field: Field; warnings: Warning[] } {
  // R calls the columns of a matrix X1, X2 and so on, which are not the positions that they are in a table of points.
  const [x, y] = [X, Y].map((role) => findColumn(table, role, undefined, (at) => !/^X\d/i.test(table.columns[at])));
  const field = x === undefined || y === undefined ? gridField(table) : listedField(table, [x, y], size);
  if (x === undefined && field.width === 3 && field.height > LOPSIDED * field.width) {
    const message = `The table was read as an image, 3 pixels wide and ${field.height} high. If it lists pixels, head its columns x, y and value.`;
    table.warnings.push({ code: "convention-assumed", message });
  }
  return { field, warnings: table.warnings };
}

function gridField(table: Table): Field {
  // pandas heads the columns 0, 1, 2 and so on, and it and R put an unnamed index first.
  const top = hasHeader(table) ? table.columns : table.sample[0].cells;
  const counts = (from: number): boolean =>
    top.length > from + 2 && top.slice(from).every((cell, i) => cell === String(i));
  const first = top[0] === "" && (hasHeader(table) || counts(1)) ? 1 : 0;
  const header = !hasHeader(table) && counts(first) ? table.sample[0] : undefined;
  // A delimiter at the end of every line makes no column.
  const trailing = table.sample.every(({ cells }) => cells.at(-1) === "" && cells.slice(first, -1).every(Boolean))
    ? 1
    : 0;
  const end = table.columns.length - trailing;
  const pixel = pixelReader(table, [...table.columns.keys()].slice(first, end));
  const values = new GrowingColumn(Float64Array);
  const blank = rowTally(
    table.warnings,
    "blank-rows",
    (rows) => `Took ${rows} of empty cells for undefined pixels. Remove any that are only spacing.`,
  );
  let height = 0;
  for (const row of table.rows) {
    if (row === header) continue;
    requireImageSize(end - first, ++height);
    if (table.format !== "xlsx" && row.cells.length < end)
      throw cellError(table, row, row.cells.length, `expected ${end} cells in every row. The file may be cut short.`);
    if (filledWidth(row.cells) === 0) blank(row);
    if (row.cells[end]) throw cellError(table, row, end, `expected ${end} cells in every row.`);
    for (let column = first; column < end; column++) values.push(pixel(row, column));
  }
  requireImageSize(end - first, height);
  return { width: end - first, height, values: values.finish() };
}
