import { uniform } from "../../core/random";
import { Span } from "../../core/span";
import { addScaled, Pair } from "../lanes";
import { Breakpoints } from "./breakpoints";

/**
 * The data of a composite quantile regression. Each group has an intercept for each level, then its slopes. Row
 * k * count + i stands for observation i at level k; only its residual is stored, never its coefficients.
 */
@unmanaged
export class Observations {
  /** Column after column, with the observations in order of group. */
  x!: Span<f64>;
  y!: Span<f64>;
  weights!: Span<f64>;
  /** The first observation of each group, then `count`. */
  starts!: Span<i32>;
  levels!: Span<f64>;
  count!: i32;
  slopeCount!: i32;
  groupCount!: i32;
  levelCount!: i32;
  /** The sign bit is the side of the fit that the row counts on, even at zero. Infinite for a row in the basis. */
  residuals: Span<f64> = changetype<Span<f64>>(0);
  /** How fast the slopes move each observation's fit along the current edge. */
  rates: Span<f64> = changetype<Span<f64>>(0);

  @inline get block(): i32 {
    return this.levelCount + this.slopeCount;
  }

  @inline get rowCount(): i32 {
    return this.count * this.levelCount;
  }

  /** Sets the residuals for parameters of zero, each jittered, and adds up the loss's descent `pull` there. */
  start(jitter: f64, relativeJitter: f64, pull: Span<f64>): void {
    const count = this.count;
    this.residuals = Span.allocate<f64>(this.rowCount);
    this.rates = Span.allocate<f64>(count);
    for (let group = 0; group < this.groupCount; group++) {
      const own = pull.from(group * this.block);
      for (let i = this.starts[group]; i < this.starts[group + 1]; i++) {
        const size = jitter + relativeJitter * abs(this.y[i]);
        let total = 0.0;
        for (let k = 0; k < this.levelCount; k++) {
          const residual = this.y[i] + size * (uniform() - 0.5);
          const share = this.weights[i] * (this.levels[k] - <f64>(reinterpret<i64>(residual) < 0));
          this.residuals[k * count + i] = residual;
          own[k] += share;
          total += share;
        }
        for (let j = 0; j < this.slopeCount; j++) own[this.levelCount + j] += total * this.x[j * count + i];
      }
    }
  }

  /** Adds `factor` times a row's coefficients to `target`. */
  addRow(target: Span<f64>, row: i32, factor: f64): void {
    const level = row / this.count;
    const i = row - level * this.count;
    let group = 0;
    while (i >= this.starts[group + 1]) group++;
    const own = target.from(group * this.block);
    own[level] += factor;
    for (let j = 0; j < this.slopeCount; j++) own[this.levelCount + j] += factor * this.x[j * this.count + i];
  }

  @inline weight(row: i32): f64 {
    return this.weights[row % this.count];
  }

  /** The slope of a row's loss in its residual, on the negative side or the positive. */
  lossSlope(row: i32, negative: bool): f64 {
    return this.weight(row) * (this.levels[row / this.count] - <f64>negative);
  }

  /** Whether an edge changes a group's slopes or its intercept at a level. Until a constraint binds, one group does. */
  private moves(direction: Span<f64>, group: i32, level: i32): bool {
    const own = direction.from(group * this.block);
    for (let j = this.levelCount; j < this.block; j++) if (own[j] !== 0) return true;
    return own[level] !== 0;
  }

  aim(direction: Span<f64>): void {
    for (let group = 0; group < this.groupCount; group++) {
      const first = this.starts[group];
      const size = this.starts[group + 1] - first;
      this.rates.from(first).clear(size);
      for (let j = 0; j < this.slopeCount; j++) {
        const change = direction[group * this.block + this.levelCount + j];
        if (change !== 0) addScaled(this.rates.from(first), this.x.from(j * this.count + first), change, size);
      }
    }
  }

  /** Finds the rows that reach zero before the step `reach`, other than those that close in slower than `slowest`. */
  collect(direction: Span<f64>, reach: f64, slowest: f64, found: Breakpoints): void {
    const signBits = f64x2.splat(-0.0);
    const rates = this.rates;
    found.count = 0;
    for (let group = 0; group < this.groupCount; group++) {
      const end = this.starts[group + 1];
      for (let level = 0; level < this.levelCount; level++) {
        if (!this.moves(direction, group, level)) continue;
        const offset = level * this.count;
        const residuals = this.residuals.from(offset);
        const shift = f64x2.splat(direction[group * this.block + level]);
        for (let i = this.starts[group]; i < end; i += 2) {
          const residual = residuals.vector(i);
          const gap = f64x2.abs(residual);
          const closing = v128.xor(f64x2.add(rates.vector(i), shift), v128.and(residual, signBits));
          const near = f64x2.lt(gap, f64x2.mul(closing, f64x2.splat(reach)));
          if (!v128.any_true(near)) continue;
          const lanes = i64x2.bitmask(v128.and(near, f64x2.gt(closing, f64x2.splat(slowest))));
          const steps = f64x2.div(gap, closing);
          const gains = f64x2.mul(closing, this.weights.vector(i));
          if (lanes & 1) found.add(f64x2.extract_lane(steps, 0), f64x2.extract_lane(gains, 0), offset + i);
          if (lanes & 2 && i + 1 < end) {
            found.add(f64x2.extract_lane(steps, 1), f64x2.extract_lane(gains, 1), offset + i + 1);
          }
        }
      }
    }
  }

  /** Moves along the edge. Every residual keeps its sign bit: only `cross` changes a side, never rounding. */
  advance(direction: Span<f64>, step: f64): void {
    const signBits = f64x2.splat(-0.0);
    const back = f64x2.splat(-step);
    const rates = this.rates;
    for (let group = 0; group < this.groupCount; group++) {
      const end = this.starts[group + 1];
      for (let level = 0; level < this.levelCount; level++) {
        if (!this.moves(direction, group, level)) continue;
        const residuals = this.residuals.from(level * this.count);
        const shift = f64x2.splat(direction[group * this.block + level]);
        // The last pair may reach into the next group.
        const beyond = residuals[end];
        for (let i = this.starts[group]; i < end; i += 2) {
          const residual = residuals.vector(i);
          const moved = Pair.addProduct(residual, back, f64x2.add(rates.vector(i), shift));
          residuals.setVector(i, v128.bitselect(residual, moved, signBits));
        }
        residuals[end] = beyond;
      }
    }
  }

  @inline isNegative(row: i32): bool {
    return reinterpret<i64>(this.residuals[row]) < 0;
  }

  /** Puts a row on the other side of the fit. */
  cross(row: i32, pull: Span<f64>): void {
    this.addRow(pull, row, this.isNegative(row) ? this.weight(row) : -this.weight(row));
    this.residuals[row] = -this.residuals[row];
  }
}
