import kernels from "#wasm/scores";
import { withKernels } from "../scope.js";

/** A feature, which the kernel sees as (value - centre) / scale. */
export interface ScaledColumn {
  values: ArrayLike<number>;
  centre: number;
  scale: number;
}

/** The negative log likelihood, the score vector and the information matrix (lower triangle, row by row). */
export interface LogisticPass {
  loss: number;
  gradient: Float64Array;
  information: Float64Array;
}

/** Loads the rows once, and lends `work` a function that evaluates the likelihood at some coefficients. */
export function withLogisticRows<Result>(
  columns: readonly ScaledColumn[],
  counts: { genuine: ArrayLike<number>; impostor: ArrayLike<number> },
  work: (evaluate: (coefficients: ArrayLike<number>) => LogisticPass) => Result,
): Result {
  return withKernels(kernels, (wasm, heap) => {
    const { length } = counts.genuine;
    // The kernel takes rows in pairs; the padding has no weight.
    const rows = length + (length % 2);
    const size = columns.length + 1;
    const [features, genuine, impostor, at, gradient, information] = [
      rows * columns.length,
      rows,
      rows,
      size,
      size,
      size * size,
    ].map((count) => heap.allocate(Float64Array, count));
    genuine.view().set(counts.genuine);
    impostor.view().set(counts.impostor);
    for (const [j, { values, centre, scale }] of columns.entries()) {
      const column = features.view().subarray(j * rows);
      for (let i = 0; i < length; i++) column[i] = (values[i] - centre) / scale;
    }
    return work((coefficients) => {
      at.view().set(coefficients);
      const loss = wasm.logisticPass(
        features.pointer,
        genuine.pointer,
        impostor.pointer,
        rows,
        size,
        at.pointer,
        gradient.pointer,
        information.pointer,
      );
      return { loss, gradient: gradient.read(), information: information.read() };
    });
  });
}
