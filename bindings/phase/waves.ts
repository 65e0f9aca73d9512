import kernels from "#wasm/phase";
import type { Plane } from "../ridges/filters.js";
import { withKernels } from "../scope.js";

/** For each cell: the unit direction of the ridge with y down, the ridges a pixel, and how clear they are, from 0 to 1. */
export type CellFields = Record<"dx" | "dy" | "frequencies" | "clarities", Float32Array>;

/** The four bytes of each cell of a ridge map, from the enhanced ridges. */
export function readWaves({ width, height, values }: Plane, cells: CellFields): Uint8Array {
  return withKernels(kernels, (wasm, heap) => {
    const [ridges, dx, dy, frequencies, clarities] = [
      values,
      cells.dx,
      cells.dy,
      cells.frequencies,
      cells.clarities,
    ].map((array) => heap.copy(Float32Array, array).pointer);
    const out = heap.allocate(Uint8Array, 4 * cells.dx.length);
    wasm.readWaves(ridges, dx, dy, frequencies, clarities, out.pointer, width, height);
    return out.read();
  });
}
