// The check-loss linear program, by a simplex method with long steps (Barrodale and Roberts 1973): each step follows an
// edge to its lowest point, past any number of vertices, or until a constraint stops it.
import { Span } from "../../core/span";
import { addScaled, dot } from "../lanes";
import { Basis, FREE } from "./basis";
import { Breakpoints } from "./breakpoints";
import { Observations } from "./observations";

// A row that closes in more slowly than this, for an edge of unit length, would make the basis singular.
const SLOWEST = 1e-10;
// A slope under this share of the total weight is rounding error.
const FLAT = 1e-12;
// The search looks this many times as far as the last step's curvature suggests, and this much further after a miss.
const FIRST_REACH = 3.0;
const WIDER = 16.0;

@unmanaged
export class Simplex {
  data!: Observations;
  basis!: Basis;
  found!: Breakpoints;
  size!: i32;
  /** Constraint c is row `data.rowCount` + c. Its slack is infinite while it is in the basis. */
  constraints!: Span<f64>;
  slacks!: Span<f64>;
  constraintCount!: i32;
  /** Minus the gradient of the loss of the rows outside the basis. */
  pull!: Span<f64>;
  /** The weight behind each parameter, by which edges are measured. */
  metric!: Span<f64>;
  direction!: Span<f64>;
  vector!: Span<f64>;
  totalWeight: f64 = 0;
  /** The last step, as a multiple of its descent over its squared length. */
  stride: f64 = Infinity;

  load(row: i32): Span<f64> {
    const constraint = row - this.data.rowCount;
    if (constraint >= 0) return this.constraints.from(constraint * this.size);
    this.vector.clear(this.size);
    this.data.addRow(this.vector, row, 1);
    return this.vector;
  }

  /** How fast the loss falls when a slot's row is released, upwards or downwards. */
  descent(slot: i32, up: bool): f64 {
    const row = this.basis.rows[slot];
    if (row >= this.data.rowCount && !up) return -Infinity;
    const own = row === FREE || row >= this.data.rowCount ? 0 : this.data.lossSlope(row, up);
    const descent = dot(this.pull, this.basis.edge(slot), this.size) + own;
    return up ? descent : -descent;
  }

  squaredLength(edge: Span<f64>): f64 {
    let total = 0.0;
    for (let j = 0; j < this.size; j++) total += this.metric[j] * edge[j] * edge[j];
    return total;
  }

  /** The slot with the steepest way down, or -1 at the minimum. */
  steepest(): i32 {
    let best = -1;
    let bestSlope = FLAT * Math.sqrt(this.totalWeight);
    for (let slot = 0; slot < this.size; slot++) {
      const descent = max(this.descent(slot, true), this.descent(slot, false));
      if (descent <= 0) continue;
      const slope = descent / Math.sqrt(this.squaredLength(this.basis.edge(slot)));
      if (slope > bestSlope) {
        best = slot;
        bestSlope = slope;
      }
    }
    return best;
  }

  /** Follows a slot's edge down. Returns false if nothing ends it. */
  follow(slot: i32): bool {
    const data = this.data;
    const found = this.found;
    const size = this.size;
    const direction = this.direction;
    const up = this.descent(slot, true) > 0;
    direction.clear(size);
    addScaled(direction, this.basis.edge(slot), up ? 1 : -1, size);
    const squaredLength = this.squaredLength(direction);
    // Stopping a rounding error short keeps the step from running on where the loss is level.
    const descent = this.descent(slot, up) - 0.5 * FLAT * Math.sqrt(this.totalWeight * squaredLength);
    const slowest = SLOWEST * Math.sqrt(dot(direction, direction, size));

    let entering = FREE;
    let step = Infinity;
    for (let c = 0; c < this.constraintCount; c++) {
      const closing = -dot(this.constraints.from(c * size), direction, size);
      if (closing > slowest && this.slacks[c] < step * closing) {
        step = this.slacks[c] / closing;
        entering = data.rowCount + c;
      }
    }

    data.aim(direction);
    let crossed = 0;
    for (let reach = (FIRST_REACH * this.stride * descent) / squaredLength, tries = 1; ; tries++) {
      data.collect(direction, min(reach, step), slowest, found);
      crossed = found.select(descent);
      if (crossed < found.count || reach >= step) break;
      reach = tries < 3 ? reach * WIDER : Infinity;
    }
    if (crossed < found.count) {
      step = found.steps[crossed];
      entering = found.rows[crossed];
      this.stride = (step * squaredLength) / descent;
    }
    if (entering === FREE) return false;

    data.advance(direction, step);
    for (let i = 0; i < crossed; i++) data.cross(found.rows[i], this.pull);
    for (let c = 0; c < this.constraintCount; c++) {
      this.slacks[c] = max(0, this.slacks[c] + step * dot(this.constraints.from(c * size), direction, size));
    }
    this.exchange(slot, entering, up, step);
    return true;
  }

  exchange(slot: i32, entering: i32, up: bool, step: f64): void {
    const data = this.data;
    const leaving = this.basis.rows[slot];
    if (leaving >= data.rowCount) {
      this.slacks[leaving - data.rowCount] = step;
    } else if (leaving !== FREE) {
      data.residuals[leaving] = up ? -step : step;
      data.addRow(this.pull, leaving, data.lossSlope(leaving, up));
    }
    if (entering >= data.rowCount) {
      this.slacks[entering - data.rowCount] = Infinity;
    } else {
      data.addRow(this.pull, entering, -data.lossSlope(entering, data.isNegative(entering)));
      data.residuals[entering] = Infinity;
    }
    this.basis.replace(slot, entering, this.load(entering));
  }

  /** Enters the same rows into a fresh basis, each where its pivot is largest. */
  rebuild(): void {
    const basis = this.basis;
    const rows = Span.allocate<i32>(this.size);
    rows.copy(basis.rows, this.size);
    basis.clear();
    for (let i = 0; i < this.size; i++) {
      if (rows[i] === FREE) continue;
      const vector = this.load(rows[i]);
      let best = 0;
      let largest = -1.0;
      for (let slot = 0; slot < this.size; slot++) {
        if (rows[slot] === FREE || basis.rows[slot] !== FREE) continue;
        const pivot = abs(dot(vector, basis.edge(slot), this.size));
        if (pivot > largest) {
          best = slot;
          largest = pivot;
        }
      }
      basis.replace(best, rows[i], vector);
    }
    rows.free();
  }
}
