import { Span } from "../../core/span";

/** The rows whose residuals reach zero along an edge: after what step, and how much the loss's slope then gains. */
@unmanaged
export class Breakpoints {
  steps: Span<f64>;
  gains: Span<f64>;
  rows: Span<i32>;
  count: i32 = 0;

  constructor(capacity: i32) {
    // Not zeroed: most of this memory is never touched.
    this.steps = changetype<Span<f64>>(heap.alloc(8 * <usize>capacity));
    this.gains = changetype<Span<f64>>(heap.alloc(8 * <usize>capacity));
    this.rows = changetype<Span<i32>>(heap.alloc(4 * <usize>capacity));
  }

  @inline add(step: f64, gain: f64, row: i32): void {
    const place = this.count++;
    this.steps[place] = step;
    this.gains[place] = gain;
    this.rows[place] = row;
  }

  @inline private swap(a: i32, b: i32): void {
    const step = this.steps[a];
    const gain = this.gains[a];
    const row = this.rows[a];
    this.steps[a] = this.steps[b];
    this.gains[a] = this.gains[b];
    this.rows[a] = this.rows[b];
    this.steps[b] = step;
    this.gains[b] = gain;
    this.rows[b] = row;
  }

  /**
   * The place of the breakpoint at which the gains first add up to `needed`, or `count` if they never do. Those that
   * come sooner are moved before it. This is quickselect for a weighted quantile.
   */
  select(needed: f64): i32 {
    let low = 0;
    let high = this.count;
    while (low < high) {
      this.swap((low + high) >> 1, high - 1);
      const pivot = this.steps[high - 1];
      let split = low;
      let sooner = 0.0;
      for (let i = low; i < high - 1; i++) {
        const isSooner = <i32>(this.steps[i] < pivot);
        sooner += this.gains[i] * <f64>isSooner;
        this.swap(i, split);
        split += isSooner;
      }
      this.swap(split, high - 1);
      if (sooner >= needed) {
        high = split;
      } else {
        needed -= sooner + this.gains[split];
        if (needed <= 0) return split;
        low = split + 1;
      }
    }
    return low;
  }
}
