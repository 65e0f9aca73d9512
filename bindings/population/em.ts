import kernels from "#wasm/population";
import { withKernels } from "../scope.js";

export interface EmRun {
  /** The starting component of each point. */
  labels: Int32Array;
  components: number;
  diagonal: boolean;
  shared: boolean;
  /** EM stops when a step gains less than this in log-likelihood. */
  tolerance: number;
  maxSteps: number;
}

export interface Em {
  /** The log-likelihood that EM reaches; minus infinity if a component collapses. */
  run(run: EmRun): number;
  /** The weights, then the means, then the covariance matrices that the last run reached. */
  parameters(): Float64Array;
}

/** Runs `work` with EM on standardised points, which come point after point. */
export function withEm<Result>(
  points: Float64Array,
  dimension: number,
  maxComponents: number,
  work: (em: Em) => Result,
): Result {
  const count = points.length / dimension;
  const padded = 4 * Math.ceil(count / 4);
  return withKernels(kernels, (wasm, heap) => {
    const values = heap.allocate(Float32Array, dimension * padded);
    const axes = values.view();
    for (let i = 0; i < points.length; i++) axes[(i % dimension) * padded + Math.floor(i / dimension)] = points[i];
    const partition = heap.allocate(Int32Array, count);
    const parameters = heap.allocate(Float64Array, maxComponents * (1 + dimension + dimension ** 2));
    return work({
      run({ labels, components, diagonal, shared, tolerance, maxSteps }) {
        partition.view().set(labels);
        return wasm.runEm(
          values.pointer,
          count,
          dimension,
          partition.pointer,
          components,
          diagonal,
          shared,
          tolerance,
          maxSteps,
          parameters.pointer,
        );
      },
      parameters: () => parameters.read(),
    });
  });
}
