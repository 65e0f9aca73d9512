import kernels from "#wasm/search";
import { withKernels } from "../scope.js";

/** A mark, laid out for the scan. */
export interface Query {
  /** The bytes in a row of `table`: the mark's minutiae, rounded up to a multiple of 16. */
  width: number;
  table: Uint8Array;
  grid: Uint8Array;
  map: Int8Array;
  mark: Float32Array;
  cosines: Float32Array;
  /** How many alignments get a glance, up to 16, and what the best must score, in eighths of a nat, to get a second look. */
  starts: number;
  leastGlance: number;
}

/** Some prints of a gallery: how many minutiae each has, and a record of 16 bytes for each of those. */
export interface IndexedPrints {
  counts: Uint8Array;
  records: Uint8Array;
}

/** How alike each print is to the mark, in a rough log likelihood ratio. */
export function scanPrints(query: Query, blocks: readonly IndexedPrints[]): Float32Array[] {
  return withKernels(kernels, (wasm, heap) => {
    const [table, grid] = [query.table, query.grid].map((bytes) => heap.copy(Uint8Array, bytes).pointer);
    const map = heap.copy(Int8Array, query.map).pointer;
    const [mark, cosines] = [query.mark, query.cosines].map((values) => heap.copy(Float32Array, values).pointer);
    // One room serves all the blocks, so it stays in the cache.
    const room = (field: keyof IndexedPrints): number => Math.max(0, ...blocks.map((block) => block[field].length));
    const [counts, records] = [heap.allocate(Uint8Array, room("counts")), heap.allocate(Uint8Array, room("records"))];
    const out = heap.allocate(Float32Array, counts.length);
    return blocks.map((block) => {
      counts.view().set(block.counts);
      records.view().set(block.records);
      wasm.scan(
        table,
        query.width,
        grid,
        map,
        mark,
        cosines,
        query.starts,
        query.leastGlance,
        counts.pointer,
        block.counts.length,
        records.pointer,
        out.pointer,
      );
      return out.read(block.counts.length);
    });
  });
}

/** A 32-bit hash that notices damage, at the speed of memory. It is no defence against forgery. */
export function checksum(bytes: Uint8Array): number {
  return withKernels(kernels, (wasm, heap) => wasm.checksum(heap.copy(Uint8Array, bytes).pointer, bytes.length) >>> 0);
}
