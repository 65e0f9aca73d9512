// Radix sort from the most significant digit. Each range takes its digit from the span of its own keys, so clustered
// scores cost no idle passes, and a run of ties ends at once.
import { Span } from "../core/span";

// 2,048 counters and their write positions stay in the first-level cache.
const MAX_BITS = 11;
const COUNTERS = 1 << MAX_BITS;
// Below this, counting costs more than insertion.
const SMALL = 24;
// A range above SMALL uses up at least 5 of the 64 bits.
const MAX_DEPTH = 14;

/** Turns the bits of a double into an integer with the same order, and back. */
function flip(bits: i64): i64 {
  return bits ^ ((bits >> 63) >>> 1);
}

function insertionSort(keys: Span<i64>, count: i32): void {
  for (let i = 1; i < count; i++) {
    const key = keys[i];
    let j = i;
    for (; j > 0 && keys[j - 1] > key; j--) keys[j] = keys[j - 1];
    keys[j] = key;
  }
}

/** Leaves the keys in buckets of at most SMALL, or of one value, that are in order among themselves. */
function distribute(keys: Span<i64>, spare: Span<i64>, count: i32, ends: Span<i32>): void {
  let lowest = keys[0];
  let highest = lowest;
  for (let i = 1; i < count; i++) {
    lowest = min(lowest, keys[i]);
    highest = max(highest, keys[i]);
  }
  if (lowest === highest) return;
  const bits = min(MAX_BITS, 32 - clz(count));
  const shift = max<i64>(0, 64 - clz(highest - lowest) - bits);
  const buckets = <i32>((highest - lowest) >>> shift) + 1;

  ends.clear(buckets);
  for (let i = 0; i < count; i++) ends[<i32>((keys[i] - lowest) >>> shift)] += 1;
  for (let bucket = 0, start = 0; bucket < buckets; bucket++) {
    const size = ends[bucket];
    ends[bucket] = start;
    start += size;
  }
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    const bucket = <i32>((key - lowest) >>> shift);
    const place = ends[bucket];
    spare[place] = key;
    ends[bucket] = place + 1;
  }
  keys.copy(spare, count);
  for (let bucket = 0, start = 0; bucket < buckets; start = ends[bucket++]) {
    const size = ends[bucket] - start;
    if (size > SMALL) distribute(keys.from(start), spare, size, ends.from(COUNTERS));
  }
}

/** Sorts in place, ascending. There must be no NaN. `spare` has room for `count` values. */
export function sort(values: Span<f64>, spare: Span<i64>, count: i32): void {
  const keys = changetype<Span<i64>>(values);
  for (let i = 0; i < count; i++) keys[i] = flip(keys[i]);
  if (count > SMALL) {
    const ends = changetype<Span<i32>>(heap.alloc(4 * COUNTERS * MAX_DEPTH));
    distribute(keys, spare, count, ends);
    ends.free();
  }
  insertionSort(keys, count);
  for (let i = 0; i < count; i++) keys[i] = flip(keys[i]);
}
