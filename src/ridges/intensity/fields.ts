import { CELL } from "../../../bindings/ridges/cells.js";
import type { Plane } from "../../../bindings/ridges/filters.js";
import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import type { Field, GreyImage, Grid, Mask, Point } from "../../core/types.js";
import { angleDifference } from "../../core/units.js";
import { cellsOf, zerosLike } from "../cells.js";

/** The smooth fields of a print at 500 dpi. A result of `analyseRidges` is one. */
export interface RidgeFields {
  /** Radians, counter-clockwise as viewed; NaN where it is not known. */
  orientation: Field;
  /** Ridges a pixel; NaN where it is not known. */
  frequency: Field;
  /** The region to work in; by default, wherever both fields are known. */
  mask?: Mask;
  /** Found from the orientation by default. */
  singularities?: readonly Point[];
  /** 1 on a ridge and 0 elsewhere: what the frequency "peaks" is counted on. */
  binary?: Mask;
  /** The print, with dark ridges. If it is cleanly binarised already, it takes the place of `binary`. */
  image?: GreyImage;
}

/** The fields at the centre of each cell. */
export interface CellFields {
  /** Radians, within half a turn of 0. */
  angles: Plane;
  /** The unit vector at that angle, y down: one of the two along the ridge. */
  dx: Plane;
  dy: Plane;
  frequency: Plane;
  known: Mask;
}

// A central difference needs a cell on either side.
const LEAST_SIDE = 3 * CELL;

/** Throws unless the grid has a value for each pixel of the given size. */
export function requireGrid(
  name: string,
  grid: Grid<ArrayLike<number>>,
  { width, height }: Omit<Field, "values">,
): void {
  if (grid?.width === width && grid.height === height && grid.values?.length === width * height) return;
  throw new RidgestatError(
    "invalid-input",
    `${name} is ${grid?.width} x ${grid?.height} with ${grid?.values?.length} values; expected ${width} x ${height}, with one value for each pixel.`,
  );
}

function requireFields(fields: RidgeFields): void {
  if (!fields?.orientation) {
    const rule = "expected { orientation, frequency }, as analyseRidges gives";
    throw new RidgestatError("invalid-input", `These are not the fields of a print; ${rule}.`);
  }
  const { orientation, frequency, mask, binary } = fields;
  const { width, height } = orientation;
  requireImageSize(width, height);
  if (Math.min(width, height) < LEAST_SIDE) {
    const rule = `expected at least ${LEAST_SIDE} pixels a side`;
    throw new RidgestatError("invalid-input", `The fields are ${width} x ${height}; ${rule}.`);
  }
  for (const [name, grid] of Object.entries({
    orientation,
    frequency,
    ...(mask && { mask }),
    ...(binary && { binary }),
  }))
    requireGrid(name, grid, orientation);
}

function notAFrequency(value: number, { x, y }: Point): RidgestatError {
  const rule = "expected ridges a pixel, from 0 to 0.5. If it holds periods, take their inverses";
  return new RidgestatError("invalid-input", `frequency is ${value} at x = ${x}, y = ${y}; ${rule}.`);
}

/** Each cell's centre lies midway between two pixels of its diagonal, and takes their mean. */
export function sampleCells(fields: RidgeFields): CellFields {
  requireFields(fields);
  const { width, values: angles } = fields.orientation;
  const frequencies = fields.frequency.values;
  const inside = fields.mask?.values;
  const size = cellsOf(fields.orientation);
  const [centres, dx, dy, frequency] = [0, 1, 2, 3].map(() => zerosLike(size));
  const known = { ...size, values: new Uint8Array(dx.values.length) };
  for (let row = 0, cell = 0; row < size.height; row++) {
    for (let column = 0; column < size.width; column++, cell++) {
      const after = (CELL * row + CELL / 2) * width + CELL * column + CELL / 2;
      const before = after - width - 1;
      const mean = (frequencies[before] + frequencies[after]) / 2;
      if ((inside && !inside[after]) || !Number.isFinite(angles[before] + angles[after] + mean)) continue;
      if (mean < 0 || mean > 0.5) throw notAFrequency(mean, { x: after % width, y: Math.floor(after / width) });
      const angle = (angles[before] + angleDifference(2 * angles[after], 2 * angles[before]) / 4) % Math.PI;
      centres.values[cell] = angle;
      dx.values[cell] = Math.cos(angle);
      dy.values[cell] = -Math.sin(angle);
      frequency.values[cell] = mean;
      known.values[cell] = 1;
    }
  }
  return { angles: centres, dx, dy, frequency, known };
}
