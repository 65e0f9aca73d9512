// Every module re-exports these two: the bindings allocate through one and release through the other.
// The allocator is a stack. `heap.free` gives memory back only in the reverse order of allocation, and `reset` gives
// back all of it, so no module may allocate at its top level. Constant tables go in `memory.data`.

// Lets a SIMD loop finish its last, partial round without a scalar tail.
const SLACK_BYTES: usize = 64;

/** Reserves `bytes` zeroed bytes on a 16-byte boundary. */
export function allocate(bytes: usize): usize {
  const pointer = heap.alloc(bytes + SLACK_BYTES);
  memory.fill(pointer, 0, bytes + SLACK_BYTES);
  return pointer;
}

export function reset(): void {
  heap.reset();
}
