import { Span } from "../../core/span";
import { addScaled, dot } from "../lanes";

/** In a slot that holds no row yet, and so keeps one parameter at zero. */
export const FREE = -1;

/** The rows that a vertex fits exactly, one to a slot, and the inverse of their matrix. */
@unmanaged
export class Basis {
  size: i32;
  rows: Span<i32>;
  private edges: Span<f64>;

  constructor(size: i32) {
    this.size = size;
    this.rows = Span.allocate<i32>(size);
    this.edges = Span.allocate<f64>(size * size);
    this.clear();
  }

  clear(): void {
    this.edges.clear(this.size * this.size);
    for (let slot = 0; slot < this.size; slot++) {
      this.rows[slot] = FREE;
      this.edge(slot)[slot] = 1;
    }
  }

  /** The change in the parameters that raises the fit of this slot's row by 1 and keeps the others exact. */
  @inline edge(slot: i32): Span<f64> {
    return this.edges.from(slot * this.size);
  }

  /** Puts a row, whose coefficients are `vector`, into a slot. */
  replace(slot: i32, row: i32, vector: Span<f64>): void {
    const size = this.size;
    const edge = this.edge(slot);
    const pivot = dot(vector, edge, size);
    for (let j = 0; j < size; j++) edge[j] /= pivot;
    for (let other = 0; other < size; other++) {
      if (other !== slot) addScaled(this.edge(other), edge, -dot(vector, this.edge(other), size), size);
    }
    this.rows[slot] = row;
  }
}
