import { Span } from "../core/span";
import { BLOCKED } from "./pattern";

const TABULATED = 16;

/** The Strauss factor of a point with a given count of neighbours. */
@unmanaged
export class Powers {
  gamma: f64 = 1;
  table: Span<f64> = Span.allocate<f64>(TABULATED);

  setGamma(gamma: f64): void {
    this.gamma = gamma;
    for (let i = 0, power = 1.0; i < TABULATED; i++, power *= gamma) this.table[i] = power;
  }

  /** gamma to the power of the count, or 0 if the count includes BLOCKED. */
  @inline of(neighbours: i32): f64 {
    const count = neighbours & (BLOCKED - 1);
    const power = count < TABULATED ? this.table[count] : this.raise(count);
    return power * <f64>(neighbours < BLOCKED);
  }

  raise(count: i32): f64 {
    let power = 1.0;
    for (let square = this.gamma; count > 0; count >>= 1, square *= square) {
      if (count & 1) power *= square;
    }
    return power;
  }
}
