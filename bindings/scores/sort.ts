import kernels from "#wasm/scores";
import { withKernels } from "../scope.js";

/** A copy of the values, ascending. There must be no NaN. */
export function sorted(values: ArrayLike<number>): Float64Array {
  return withKernels(kernels, (wasm, heap) => {
    const block = heap.copy(Float64Array, values);
    wasm.sort(block.pointer, heap.allocate(Float64Array, values.length).pointer, values.length);
    return block.read();
  });
}

/**
 * Lends `read` the scores of each class, ascending, and `scratch` columns as long as both together, which may hold
 * anything. It must neither keep them nor call a kernel.
 */
export function withSortedClasses<Result>(
  scores: ArrayLike<number>,
  genuine: Uint8Array,
  read: (impostor: Float64Array, genuine: Float64Array, columns: Float64Array[]) => Result,
  scratch = 0,
): Result {
  return withKernels(kernels, (wasm, heap) => {
    const block = heap.allocate(Float64Array, scores.length);
    const impostors = partition(scores, genuine, block.view());
    const genuines = scores.length - impostors;
    const columns = Array.from({ length: scratch }, () => heap.allocate(Float64Array, scores.length));
    const spare = columns[0] ?? heap.allocate(Float64Array, Math.max(impostors, genuines));
    wasm.sort(block.pointer, spare.pointer, impostors);
    wasm.sort(block.pointer + impostors * Float64Array.BYTES_PER_ELEMENT, spare.pointer, genuines);
    return read(
      block.view().subarray(0, impostors),
      block.view().subarray(impostors),
      columns.map((column) => column.view()),
    );
  });
}

/** Writes the impostor scores from the front and the genuine from the back, and returns where they meet. */
function partition(scores: ArrayLike<number>, genuine: Uint8Array, target: Float64Array): number {
  let front = 0;
  let back = scores.length - 1;
  for (let i = 0; i < scores.length; i++) {
    // Writing to both ends spares a branch that cannot be predicted; the wrong one is overwritten later.
    target[front] = target[back] = scores[i];
    front += 1 - genuine[i];
    back -= genuine[i];
  }
  return front;
}

// Values pass through Wasm memory this many at a time, so that it need not hold a second copy of them all.
const CHUNK = 65_536;

/** For each value, the last of the ascending `edges` that is at most it, or 0 if none is. */
export function locate(edges: Float64Array, values: Float64Array): Int32Array {
  return withKernels(kernels, (wasm, heap) => {
    const table = heap.copy(Float64Array, edges);
    const input = heap.allocate(Float64Array, Math.min(CHUNK, values.length));
    const output = heap.allocate(Int32Array, input.length);
    const cells = new Int32Array(values.length);
    for (let start = 0; start < values.length; start += CHUNK) {
      const chunk = values.subarray(start, start + CHUNK);
      input.view().set(chunk);
      wasm.locate(table.pointer, edges.length, input.pointer, chunk.length, output.pointer);
      cells.set(output.view().subarray(0, chunk.length), start);
    }
    return cells;
  });
}
