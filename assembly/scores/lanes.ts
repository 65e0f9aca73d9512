// Arithmetic on two doubles at a time.
import { Span } from "../core/span";

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
// Adding this rounds a double to a whole number, and leaves that number, biased as an exponent, in the low bits.
const ROUNDER = 6755399441055744.0 + 1023;

// biome-ignore lint/complexity/noStaticOnlyClass: only a method can be marked @inline
export class Pair {
  @inline static sum(pair: v128): f64 {
    return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  }

  /** a + b x, with a and b the same in both lanes. */
  @inline private static line(a: f64, b: f64, x: v128): v128 {
    return f64x2.add(f64x2.splat(a), f64x2.mul(f64x2.splat(b), x));
  }

  /** a + b x. */
  @inline static addProduct(a: v128, b: v128, x: v128): v128 {
    return f64x2.add(a, f64x2.mul(b, x));
  }

  /** exp(x) for x <= 0, to a relative 1e-14. Below -700 it gives exp(-700), which keeps sums clear of denormals. */
  @inline static expOfNegative(argument: v128): v128 {
    const x = f64x2.pmax(argument, f64x2.splat(-700));
    const shifted = Pair.line(ROUNDER, Math.LOG2E, x);
    const power = f64x2.sub(shifted, f64x2.splat(ROUNDER));
    const r = Pair.addProduct(Pair.addProduct(x, power, f64x2.splat(-LN2_HIGH)), power, f64x2.splat(-LN2_LOW));
    // Taylor's series to r^11, in Estrin's order so that the products do not wait on one another.
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const low = Pair.addProduct(Pair.line(1, 1, r), Pair.line(1.0 / 2, 1.0 / 6, r), r2);
    const middle = Pair.addProduct(Pair.line(1.0 / 24, 1.0 / 120, r), Pair.line(1.0 / 720, 1.0 / 5040, r), r2);
    const high = Pair.addProduct(
      Pair.line(1.0 / 40320, 1.0 / 362880, r),
      Pair.line(1.0 / 3628800, 1.0 / 39916800, r),
      r2,
    );
    return f64x2.mul(Pair.addProduct(low, Pair.addProduct(middle, high, r4), r4), i64x2.shl(shifted, 52));
  }

  /** log(1 + x) for x in [0, 1], to 1e-9, as 2 artanh(x / (2 + x)). */
  @inline static log1pOfFraction(x: v128): v128 {
    const z = f64x2.div(x, f64x2.add(x, f64x2.splat(2)));
    const z2 = f64x2.mul(z, z);
    const z4 = f64x2.mul(z2, z2);
    const low = Pair.addProduct(Pair.line(2, 2.0 / 3, z2), Pair.line(2.0 / 5, 2.0 / 7, z2), z4);
    const high = Pair.addProduct(Pair.line(2.0 / 9, 2.0 / 11, z2), Pair.line(2.0 / 13, 2.0 / 15, z2), z4);
    return f64x2.mul(z, Pair.addProduct(low, high, f64x2.mul(z4, z4)));
  }
}

/** The inner product. */
export function dot(a: Span<f64>, b: Span<f64>, count: i32): f64 {
  let total = f64x2.splat(0);
  for (let i = 0; i + 1 < count; i += 2) total = Pair.addProduct(total, a.vector(i), b.vector(i));
  return Pair.sum(total) + (count & 1 ? a[count - 1] * b[count - 1] : 0);
}

/** target += factor * source. */
export function addScaled(target: Span<f64>, source: Span<f64>, factor: f64, count: i32): void {
  const both = f64x2.splat(factor);
  for (let i = 0; i + 1 < count; i += 2) target.setVector(i, Pair.addProduct(target.vector(i), both, source.vector(i)));
  if (count & 1) target[count - 1] += factor * source[count - 1];
}
