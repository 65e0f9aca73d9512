import kernels from "#wasm/points";
import type { Heap } from "../heap.js";
import type { KernelModule } from "../module.js";
import { type Kernels, withKernels } from "../scope.js";

type Exports = typeof kernels extends KernelModule<infer Found> ? Found : never;

/** The point-process kernels and their memory. Whatever is opened in a scope is valid until that scope ends. */
export interface Scope {
  wasm: Kernels<Exports>;
  heap: Heap;
}

/** Runs `work` in a scope of the point-process kernels. */
export function withPoints<Result>(work: (scope: Scope) => Result): Result {
  return withKernels(kernels, (wasm, heap) => work({ wasm, heap }));
}

type ArrayType<T> = new (buffer: ArrayBuffer, byteOffset: number, length: number) => { slice(): T };

/** A copy of a kernel's `List`. */
export function readList<T>({ wasm }: Scope, type: ArrayType<T>, list: number): T {
  const { buffer } = wasm.memory;
  const [length, items] = new Uint32Array(buffer, list >>> 0, 2);
  return new type(buffer, items, length).slice();
}
