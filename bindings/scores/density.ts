import kernels from "#wasm/scores";
import { withKernels } from "../scope.js";

/** For each point, the log of the sum over the ascending centres of weight * exp(-z^2 / 2), with z in bandwidths. */
export function logKernelSums(
  centres: { values: ArrayLike<number>; weights: ArrayLike<number> },
  bandwidth: number,
  points: ArrayLike<number>,
): Float64Array {
  return withKernels(kernels, (wasm, heap) => {
    const [values, weights, sums] = [centres.values, centres.weights, points].map((array) =>
      heap.copy(Float64Array, array),
    );
    wasm.logKernelSums(
      values.pointer,
      weights.pointer,
      values.length,
      bandwidth,
      sums.pointer,
      sums.length,
      sums.pointer,
    );
    return sums.read();
  });
}
