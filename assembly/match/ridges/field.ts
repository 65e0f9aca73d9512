// A print's ridges as the matcher reads them: at 500 dpi, with y down, and the origin at the centre of the first cell.
import { Span } from "../../core/span";
import { clampedTo } from "../lanes";

/** A patch is so many cells wide: nearly two ridge periods. A blank one lies all round the print. */
export const PATCH_CELLS = 4;
/** The flow round a minutia is sampled at so many points, with four numbers each. */
export const SETTING_POINTS = 24;
const HEADER_WORDS = 12;
const PATCH_WORDS = 6;

@unmanaged
export class Patch {
  /** The unit normal of its ridges, and their period. */
  normalX: f32;
  normalY: f32;
  period: f32;
  /** The mean of its cells, from 0 to 1. */
  clarity: f32;
  /** How far the flow turns from this patch to its neighbours, in radians. */
  bend: f32;
  /** Its first minutia, or -1. */
  minutia: i32;
}

@unmanaged
export class Field {
  /** In cells, and in whole patches. */
  columns: i32;
  rows: i32;
  /** The stride of the minutiae's columns. */
  stride: i32;
  /** The number of patches that show ridges, and their mean clarity. */
  area: f32;
  clarity: f32;
  /** The side of a cell, and where the origin lies in the image. */
  step: f32;
  originX: f32;
  originY: f32;
  wringing: f32;

  @inline private column(index: i32): Span<f32> {
    return changetype<Span<f32>>(this).from(HEADER_WORDS + index * this.stride);
  }
  @inline get x(): Span<f32> {
    return this.column(0);
  }
  @inline get y(): Span<f32> {
    return this.column(1);
  }
  /** The flow at each minutia, in the minutia's sense. It is surer than the minutia's own direction. */
  @inline get flowX(): Span<f32> {
    return this.column(2);
  }
  @inline get flowY(): Span<f32> {
    return this.column(3);
  }
  /** The next minutia of the same patch, or -1. */
  @inline get nextMinutia(): Span<i32> {
    return changetype<Span<i32>>(this.column(4));
  }
  /** All ones for a minutia that was marked where the ridges plainly run on. The following passes it over. */
  @inline get unseen(): Span<i32> {
    return changetype<Span<i32>>(this.column(5));
  }
  @inline setting(minutia: i32): Span<i16> {
    return changetype<Span<i16>>(this.column(6)).from(4 * SETTING_POINTS * minutia);
  }
  /** From the low byte up: the phase, the wave's x and y, and the clarity, as in src/core/ridge-map.ts. */
  @inline get cells(): Span<u32> {
    return changetype<Span<u32>>(this.column(6 + 2 * SETTING_POINTS));
  }
  @inline get patchColumns(): i32 {
    return this.columns / PATCH_CELLS;
  }
  @inline get patchCount(): i32 {
    return (this.columns * this.rows) / (PATCH_CELLS * PATCH_CELLS);
  }
  @inline patch(index: i32): Patch {
    return changetype<Patch>(this.cells.from(this.columns * this.rows + PATCH_WORDS * index));
  }
  @inline patchX(index: i32): f32 {
    return (<f32>((index % this.patchColumns) * PATCH_CELLS) + 1.5) * this.step;
  }
  @inline patchY(index: i32): f32 {
    return (<f32>((index / this.patchColumns) * PATCH_CELLS) + 1.5) * this.step;
  }
  @inline private columnAt(x: f32): i32 {
    return <i32>clampedTo(x / this.step + 0.5, 0, <f32>(this.columns - 1));
  }
  @inline private rowAt(y: f32): i32 {
    return <i32>clampedTo(y / this.step + 0.5, 0, <f32>(this.rows - 1));
  }
  /** The cell and the patch of a point. Beyond the print they are blank. */
  cellAt(x: f32, y: f32): u32 {
    return this.cells[this.rowAt(y) * this.columns + this.columnAt(x)];
  }
  patchAt(x: f32, y: f32): i32 {
    return (this.rowAt(y) / PATCH_CELLS) * this.patchColumns + this.columnAt(x) / PATCH_CELLS;
  }
}

export function waveX(cell: u32): f32 {
  return <f32>(<i8>(cell >> 8));
}
export function waveY(cell: u32): f32 {
  return <f32>(<i8>(cell >> 16));
}
export function clarityOf(cell: u32): f32 {
  return <f32>(cell >> 24) * <f32>(1.0 / 255);
}

/** So many cells in whole patches, with the blank ones at both ends. */
export function padded(cells: i32): i32 {
  return ((cells + PATCH_CELLS - 1) / PATCH_CELLS + 2) * PATCH_CELLS;
}

/** The size of a field, in 32-bit words. */
export function fieldLength(stride: i32, width: i32, height: i32): i32 {
  const cells = padded(width) * padded(height);
  return HEADER_WORDS + (6 + 2 * SETTING_POINTS) * stride + cells + (PATCH_WORDS * cells) / (PATCH_CELLS * PATCH_CELLS);
}
