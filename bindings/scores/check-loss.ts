import kernels from "#wasm/scores";
import { RidgestatError } from "../../src/core/error.js";
import { withKernels } from "../scope.js";

/** Observations that share slopes and intercepts. The columns should be of about unit size. */
export interface Group {
  y: ArrayLike<number>;
  columns: readonly ArrayLike<number>[];
  weights: ArrayLike<number>;
}

/** A composite quantile regression in each group, joined by linear constraints. */
export interface CheckLossProblem {
  groups: readonly Group[];
  /** The quantile levels, each in (0, 1). */
  levels: readonly number[];
  /** Each of these, times the parameters, must be at least 0. */
  constraints: readonly (readonly number[])[];
  /** A typical size of y, above 0. */
  spread: number;
}

// A fit takes about five steps for each parameter; this many means that rounding has trapped it.
const MAX_STEPS_EACH = 2_000;

/** The parameters with the least check loss: for each group in turn, an intercept for each level, then its slopes. */
export function minimiseCheckLoss({ groups, levels, constraints, spread }: CheckLossProblem): number[] {
  return withKernels(kernels, (wasm, heap) => {
    const starts = [0];
    for (const { y } of groups) starts.push(starts[starts.length - 1] + y.length);
    const count = starts[groups.length];
    const slopeCount = groups[0].columns.length;
    const size = groups.length * (levels.length + slopeCount);
    const [x, y, weights, parameters] = [count * slopeCount, count, count, size].map((length) =>
      heap.allocate(Float64Array, length),
    );
    for (const [g, group] of groups.entries()) {
      y.view().set(group.y, starts[g]);
      weights.view().set(group.weights, starts[g]);
      for (const [j, column] of group.columns.entries()) x.view().set(column, j * count + starts[g]);
    }
    const steps = wasm.minimiseCheckLoss(
      x.pointer,
      y.pointer,
      weights.pointer,
      slopeCount,
      heap.copy(Int32Array, starts).pointer,
      groups.length,
      heap.copy(Float64Array, levels).pointer,
      levels.length,
      heap.copy(Float64Array, constraints.flat()).pointer,
      constraints.length,
      spread,
      MAX_STEPS_EACH * size,
      parameters.pointer,
    );
    if (steps < 0) {
      throw new RidgestatError("not-identified", "The quantile fit does not converge. Look for wild covariate values.");
    }
    return Array.from(parameters.view());
  });
}
