import { Span } from "../core/span";

/** An array that grows at its end. The bindings read `length` and `items` as its first two words. */
@unmanaged
export class List<T> {
  length: i32 = 0;
  items: Span<T> = Span.allocate<T>(64);
  capacity: i32 = 64;

  /** Makes room for `extra` more elements. */
  @inline reserve(extra: i32): void {
    if (this.length + extra <= this.capacity) return;
    this.capacity = 2 * this.capacity + extra;
    const larger = Span.allocate<T>(this.capacity);
    larger.copy(this.items, this.length);
    this.items = larger;
  }

  @inline push(value: T): void {
    this.reserve(1);
    this.items[this.length++] = value;
  }
}
