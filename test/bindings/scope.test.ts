import { expect, it } from "vitest";
import kernels from "#wasm/ridges";
import { withKernels } from "../../bindings/scope.js";
import { failure } from "../support/prints.js";

const nextPointer = () => withKernels(kernels, (_, heap) => heap.allocate(Uint8Array, 1).pointer);

it("releases a scope's memory however it ends, and hands it out zeroed", () => {
  const start = nextPointer();
  const dirty = (_, heap) => {
    heap.allocate(Float64Array, 1000).view().fill(7);
    throw new Error("stop");
  };
  expect(() => withKernels(kernels, dirty)).toThrow("stop");
  expect(nextPointer()).toBe(start);
  expect(withKernels(kernels, (_, heap) => heap.allocate(Float64Array, 1000).read())).toEqual(new Float64Array(1000));
});

it("keeps a block through growth and through an inner scope", () => {
  withKernels(kernels, (wasm, heap) => {
    const block = heap.copy(Int32Array, [1, 2, 3]);
    const before = wasm.memory.buffer.byteLength;
    withKernels(kernels, (_, inner) => inner.allocate(Uint8Array, before + 1));
    heap.allocate(Int32Array, 3).view().fill(9);
    expect(wasm.memory.buffer.byteLength).toBeGreaterThan(before);
    expect([...block.view()]).toEqual([1, 2, 3]);
  });
});

it("turns a trap and a block too large into our error, and works again", () => {
  const start = nextPointer();
  expect(failure(() => withKernels(kernels, (wasm) => wasm.blur(2 ** 31, 2 ** 31, 8, 8, 1)))).toMatch(
    /^internal: The ridges kernels stopped/,
  );
  expect(failure(() => withKernels(kernels, (_, heap) => heap.allocate(Float64Array, 2 ** 30)))).toMatch(/^too-large/);
  expect(nextPointer()).toBe(start);
});
