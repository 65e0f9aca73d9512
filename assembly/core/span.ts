// A typed view of raw memory. A Span is the pointer itself, so a kernel can take one as an argument and index it,
// at the cost of a plain load or store and with no bounds check.
import { allocate } from "./heap";

@unmanaged
export class Span<T> {
  /** Zeroed scratch memory for `length` elements. */
  static allocate<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocate((<usize>length) << alignof<T>()));
  }

  @inline @operator("[]") get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }

  /** The 16 bytes that start at element `index`. */
  @inline vector(index: i32): v128 {
    return v128.load(this.address(index));
  }

  /** The 32-bit element `index` in all four lanes. */
  @inline splat(index: i32): v128 {
    return v128.load32_splat(this.address(index));
  }

  @inline setVector(index: i32, value: v128): void {
    v128.store(this.address(index), value);
  }

  @inline address(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** The same memory, from element `index` on. */
  @inline from(index: i32): Span<T> {
    return changetype<Span<T>>(this.address(index));
  }

  @inline clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, (<usize>length) << alignof<T>());
  }

  @inline copy(source: Span<T>, length: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), (<usize>length) << alignof<T>());
  }

  /** Takes effect only in the reverse order of allocation. */
  @inline free(): void {
    heap.free(changetype<usize>(this));
  }
}
