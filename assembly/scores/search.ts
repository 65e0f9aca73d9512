import { Span } from "../core/span";

/** The last of the ascending `edges` that is at most `value`, or the first if none is. The search has no branch. */
export function lastAtMost(edges: Span<f64>, count: i32, value: f64): i32 {
  let first = 0;
  for (let left = count; left > 1; ) {
    const half = left >> 1;
    first += half & -(<i32>(edges[first + half] <= value));
    left -= half;
  }
  return first;
}

/** `lastAtMost` for each value. */
export function locate(edges: Span<f64>, edgeCount: i32, values: Span<f64>, count: i32, cells: Span<i32>): void {
  for (let i = 0; i < count; i++) cells[i] = inline.always(lastAtMost(edges, edgeCount, values[i]));
}
