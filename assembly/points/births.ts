import { seedRandom, uniform } from "../core/random";
import { Span } from "../core/span";
import { List } from "./list";

// Drawing many at once lets the cache misses in the table overlap.
const BATCH = 128;
const CHANCE_STEPS = 0x10000;
const JITTER_STEPS = 0x4000000;

/** 52 random bits. */
export function randomBits(): u64 {
  return reinterpret<u64>(inline.always(uniform()) + (1 - f64.EPSILON / 2)) & 0xfffffffffffff;
}

/**
 * Independent locations with a density that is constant on each cell of a lattice, by Walker's alias method.
 * The lattice starts at the origin and its longer side is 1.
 */
@unmanaged
export class Births {
  entries: i32 = 0;
  /** For each entry: the chance of its own cell, and its own and its alias cell, as row << 16 | column. */
  table!: Span<u32>;
  rows: i32 = 0;
  /** The share of the weight that lies above each row. */
  above!: Span<f64>;
  cellWidth: f64 = 0;
  cellHeight: f64 = 0;
  /** The integral of the weights, in the caller's units. */
  mass: f64 = 0;
  batch: Span<f32> = Span.allocate<f32>(2 * BATCH);
  left: i32 = 0;

  /** The x and y of the next location, which stays the next until `left` is lowered. */
  @inline peek(): Span<f32> {
    if (this.left === 0) this.refill();
    return this.batch.from(2 * this.left - 2);
  }

  appendTo(points: List<f32>): void {
    const location = this.peek();
    this.left--;
    points.push(location[0]);
    points.push(location[1]);
  }

  refill(): void {
    const cells = changetype<Span<u32>>(this.batch);
    for (let i = 0; i < BATCH; i++) {
      const bits = inline.always(randomBits());
      const entry = this.table.from(3 * <i32>(((bits >> 16) * <u64>this.entries) >> 36));
      // An index, not a branch, which would have to wait for the memory.
      cells[2 * i] = entry[1 + <i32>(<u32>(bits & 0xffff) >= entry[0])];
    }
    // The lanes hold x and y. The margin keeps a point inside its cell when it is rounded to f32.
    const size = f64x2(this.cellWidth, this.cellHeight);
    const margin = f64x2.splat(<f64>f32.EPSILON);
    const step = f64x2.div(f64x2.sub(size, f64x2.add(margin, margin)), f64x2.splat(JITTER_STEPS));
    for (let i = 0; i < BATCH; i++) {
      const bits = inline.always(randomBits());
      const corner = f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_u(i32x4.splat(cells[2 * i])));
      const jitter = i32x4.replace_lane(i32x4.splat(<i32>(bits >> 26)), 1, <i32>bits & (JITTER_STEPS - 1));
      const inside = f64x2.add(margin, f64x2.mul(f64x2.convert_low_i32x4_s(jitter), step));
      const location = f32x4.demote_f64x2_zero(f64x2.add(f64x2.mul(corner, size), inside));
      v128.store64_lane(this.batch.address(2 * i), location, 0);
    }
    this.left = BATCH;
  }

  /** The share of the weight above `fraction` of the lattice's height. */
  shareAbove(fraction: f64): f64 {
    const position = fraction * this.rows;
    const row = min(<i32>position, this.rows - 1);
    return this.above[row] + (position - row) * (this.above[row + 1] - this.above[row]);
  }
}

/** Cells whose weight is NaN or 0 get no points. */
export function createBirths(
  weights: Span<f64>,
  columns: i32,
  rows: i32,
  cellWidth: f64,
  cellHeight: f64,
  mass: f64,
): Births {
  const births = new Births();
  births.cellWidth = cellWidth;
  births.cellHeight = cellHeight;
  births.rows = rows;
  births.above = Span.allocate<f64>(rows + 1);
  births.mass = mass;
  const table = Span.allocate<u32>(3 * columns * rows);
  // The positive weights are packed to the front of their own array.
  let entries = 0;
  let total = 0.0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const weight = weights[row * columns + column];
      if (!(weight > 0)) continue;
      table[3 * entries + 1] = table[3 * entries + 2] = (row << 16) | column;
      weights[entries++] = weight;
      total += weight;
    }
    births.above[row + 1] = total;
  }
  for (let row = 1; row <= rows; row++) births.above[row] = total > 0 ? births.above[row] / total : 0;
  births.table = table;
  births.entries = entries;
  fillAliases(table, weights, entries, total / entries);
  return births;
}

/** Each light entry is topped up to the mean from a heavy one. Two cursors stand in for Vose's two lists. */
function fillAliases(table: Span<u32>, weights: Span<f64>, entries: i32, mean: f64): void {
  let heavy = 0;
  for (let cursor = 0; cursor < entries; cursor++) {
    let light = cursor;
    // A donor that turns light behind the cursor is served at once.
    while (light <= cursor && weights[light] < mean) {
      while (heavy < entries && weights[heavy] < mean) heavy++;
      if (heavy === entries) return;
      table[3 * light] = <i32>((CHANCE_STEPS * weights[light]) / mean + 0.5);
      table[3 * light + 2] = table[3 * heavy + 1];
      weights[heavy] -= mean - weights[light];
      light = heavy;
    }
  }
}

/** Starts a random stream, and forgets the locations that were drawn ahead. */
export function restart(births: Births, seed: u32, stream: u32): void {
  seedRandom(seed, stream);
  births.left = 0;
}

/** A Poisson process with intensity `rate` times the weights, as x, y, x, y, ... */
export function drawPoisson(births: Births, rate: f64): List<f32> {
  const points = new List<f32>();
  // The gaps between the events of a unit-rate process are exponential.
  let time = 0.0;
  while (true) {
    time -= Math.log(uniform());
    if (time >= rate * births.mass) break;
    births.appendTo(points);
  }
  return points;
}
