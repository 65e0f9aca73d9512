import { RidgestatError } from "../src/core/error.js";

export type NumberArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

interface ArrayType<T extends NumberArray> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** What every module exports besides its kernels. */
export interface HeapExports {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  reset(): void;
}

/** An array in a module's memory. It is valid until its scope ends. */
export interface Block<T extends NumberArray> {
  readonly pointer: number;
  readonly length: number;
  /** The array in place. Ask again after any allocation or kernel call: growing the memory detaches older views. */
  view(): T;
  /** A copy of the first `length` elements, all by default, that outlives the scope. */
  read(length?: number): T;
}

export interface Heap {
  /** A zeroed array, on a 16-byte boundary. A kernel may read and write up to 64 bytes past its end. */
  allocate<T extends NumberArray>(type: ArrayType<T>, length: number): Block<T>;
  /** The values, converted to `type`. */
  copy<T extends NumberArray>(type: ArrayType<T>, values: ArrayLike<number>): Block<T>;
}

// AssemblyScript's allocator refuses a larger block.
const MAX_BLOCK_BYTES = 2 ** 30 - 128;

export function createHeap(wasm: HeapExports): Heap {
  function allocate<T extends NumberArray>(type: ArrayType<T>, length: number): Block<T> {
    const pointer = reserve(wasm, length * type.BYTES_PER_ELEMENT);
    const view = (): T => new type(wasm.memory.buffer, pointer, length);
    return { pointer, length, view, read: (count = length) => view().slice(0, count) as T };
  }
  return {
    allocate,
    copy(type, values) {
      const block = allocate(type, values.length);
      block.view().set(values);
      return block;
    },
  };
}

function reserve(wasm: HeapExports, bytes: number): number {
  try {
    // Wasm returns a signed integer, and an address may pass 2 GB.
    if (bytes <= MAX_BLOCK_BYTES) return wasm.allocate(bytes) >>> 0;
  } catch {
    // The allocator traps when the memory cannot grow, which is the same fault as a block too large.
  }
  const megabytes = Math.ceil(bytes / 2 ** 20);
  throw new RidgestatError("too-large", `No room for another ${megabytes} MB of working memory. Use a smaller input.`);
}
