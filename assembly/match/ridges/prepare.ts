import { Span } from "../../core/span";
import { FAR, Prepared } from "../prepared";
import { clarityOf, Field, PATCH_CELLS, padded, waveX, waveY } from "./field";
import { describeSetting } from "./seeds";
import { wringingOf } from "./wringing";

// A wave is kept as the 256ths of a period that it gains in half a cell.
const WAVE_STEPS: f32 = 128;
// Where the flow is further than 30 degrees from a minutia's direction, as at a core, the minutia knows better.
const LEAST_PARALLEL: f32 = 0.87;
// A break in the ridges is sought within so many cells of a minutia, if they are this clear. The four jumps round a
// minutia add up to a period, so one is a quarter or more; half of that will do.
const BREAK_REACH = 2;
const LEAST_CLARITY: f32 = 0.3;
const LEAST_JUMP = 32;

/** The mean normal, period and clarity of a patch's cells. */
function summarise(field: Field, index: i32): void {
  const corner = PATCH_CELLS * ((index / field.patchColumns) * field.columns + (index % field.patchColumns));
  let cosines: f32 = 0;
  let sines: f32 = 0;
  let waves: f32 = 0;
  let clarity: f32 = 0;
  for (let k = 0; k < PATCH_CELLS * PATCH_CELLS; k++) {
    const cell = field.cells[corner + (k / PATCH_CELLS) * field.columns + (k % PATCH_CELLS)];
    const x = waveX(cell);
    const y = waveY(cell);
    const weight = clarityOf(cell);
    cosines += weight * (x * x - y * y);
    sines += weight * 2 * x * y;
    waves += weight * sqrt(x * x + y * y);
    clarity += weight;
  }
  const patch = field.patch(index);
  patch.minutia = -1;
  if (!(waves > 0)) return;
  const cos2 = cosines / (sqrt(cosines * cosines + sines * sines) + <f32>1e-6);
  patch.normalX = sqrt(abs(cos2 + 1) * 0.5);
  patch.normalY = copysign(sqrt(abs(<f32>1 - cos2) * 0.5), sines);
  patch.period = (field.step * WAVE_STEPS * clarity) / waves;
  patch.clarity = clarity / <f32>(PATCH_CELLS * PATCH_CELLS);
  field.area += 1;
  field.clarity += patch.clarity;
}

function measureBend(field: Field, index: i32): void {
  const patch = field.patch(index);
  if (patch.clarity === 0) return;
  let squares: f32 = 0;
  let total: f32 = 1e-3;
  for (let k = 0; k < 9; k++) {
    const other = field.patch(index + (k / 3 - 1) * field.patchColumns + (k % 3) - 1);
    const sine = patch.normalX * other.normalY - patch.normalY * other.normalX;
    squares += other.clarity * sine * sine;
    total += other.clarity;
  }
  patch.bend = sqrt(squares / total);
}

/** How far the phase of a cell is from what its neighbour, one step along x or y, foretells: in 256ths of a period. */
function phaseJump(from: u32, to: u32, alongX: bool): i32 {
  const sense: f32 = waveX(from) * waveX(to) + waveY(from) * waveY(to) < 0 ? -1 : 1;
  const gained = alongX ? waveX(from) + sense * waveX(to) : waveY(from) + sense * waveY(to);
  return abs(<i32>(<i8>(<i32>(sense * <f32>(to & 0xff) - <f32>(from & 0xff) - gained))));
}

/**
 * Whether the ridges round a point are clear and unbroken. Where a ridge ends or forks, the phase winds through a whole
 * period, so it jumps between some two cells. Minutiae marked over a striped ground must not borrow its agreement.
 */
function runsOn(field: Field, x: f32, y: f32): bool {
  const step = field.step;
  for (let row = -BREAK_REACH; row <= BREAK_REACH; row++) {
    for (let column = -BREAK_REACH; column <= BREAK_REACH; column++) {
      const thereX = x + <f32>column * step;
      const thereY = y + <f32>row * step;
      const cell = field.cellAt(thereX, thereY);
      if (clarityOf(cell) < LEAST_CLARITY) return false;
      if (phaseJump(cell, field.cellAt(thereX + step, thereY), true) > LEAST_JUMP) return false;
      if (phaseJump(cell, field.cellAt(thereX, thereY + step), false) > LEAST_JUMP) return false;
    }
  }
  return true;
}

function placeMinutia(field: Field, print: Prepared, i: i32): void {
  const x = print.x[i] - field.originX;
  const y = -print.y[i] - field.originY;
  const patch = field.patch(field.patchAt(x, y));
  field.x[i] = x;
  field.y[i] = y;
  field.unseen[i] = runsOn(field, x, y) ? -1 : 0;
  if (!field.unseen[i]) {
    field.nextMinutia[i] = patch.minutia;
    patch.minutia = i;
  }
  let flowX: f32 = print.cos[i] * 0.1;
  let flowY: f32 = print.sin[i] * -0.1;
  for (let k = 0; k < 9; k++) {
    const cell = field.cellAt(x + <f32>((k % 3) - 1) * field.step * 2, y + <f32>(k / 3 - 1) * field.step * 2);
    const length = sqrt(waveX(cell) * waveX(cell) + waveY(cell) * waveY(cell)) + <f32>1e-3;
    const parallel = (waveY(cell) * print.cos[i] + waveX(cell) * print.sin[i]) / length;
    if (abs(parallel) < LEAST_PARALLEL) continue;
    const weight = copysign(clarityOf(cell) / length, parallel);
    flowX += weight * waveY(cell);
    flowY -= weight * waveX(cell);
  }
  const length = sqrt(flowX * flowX + flowY * flowY);
  field.flowX[i] = flowX / length;
  field.flowY[i] = flowY / length;
  describeSetting(field, i);
}

/** Prepares a ridge map whose first cell is at (x, y), for the prepared minutiae of the same print. */
export function prepareField(
  cells: Span<u32>,
  width: i32,
  height: i32,
  x: f32,
  y: f32,
  step: f32,
  print: Prepared,
  field: Field,
): void {
  field.columns = padded(width);
  field.rows = padded(height);
  field.stride = print.stride;
  field.step = step;
  field.originX = x - <f32>PATCH_CELLS * step;
  field.originY = y - <f32>PATCH_CELLS * step;
  for (let row = 0; row < height; row++)
    field.cells.from((row + PATCH_CELLS) * field.columns + PATCH_CELLS).copy(cells.from(row * width), width);
  for (let index = 0; index < field.patchCount; index++) summarise(field, index);
  for (let index = 0; index < field.patchCount; index++) measureBend(field, index);
  field.wringing = wringingOf(field);
  field.clarity /= max<f32>(field.area, 1);
  for (let i = 0; i < print.count; i++) placeMinutia(field, print, i);
  for (let i = print.count; i < print.stride; i++) field.x[i] = FAR;
}
