// Arithmetic on four points at once, one in each f32 lane.

// The series of 2^x to the fifth power, good to 3e-6 on [-1/2, 1/2]; then the least exponent, and 1.5 * 2^23 + 127.
// Last, for the logarithm: 2^-23, the exponent's bias and the parabola's height.
// They are loaded from memory because V8 rebuilds a vector literal on every round of a loop.
const TABLE = memory.data<f32>(
  [1.3333558e-3, 9.6181291e-3, 5.5504109e-2, 0.24022651, <f32>Math.LN2, 1, -100, 12583039, 1.1920929e-7, 127, 0.3466],
  16,
);

// biome-ignore lint/complexity/noStaticOnlyClass: the linter cannot parse @inline on a free function.
export class Lanes {
  /** 2^x for x <= 100, and 2^-100 below -100. */
  @inline static exp2(x: v128): v128 {
    const bounded = f32x4.pmax(x, v128.load32_splat(TABLE, 24));
    // The addition rounds, and leaves the biased exponent in the low bits.
    const shifted = f32x4.add(bounded, v128.load32_splat(TABLE, 28));
    const fraction = f32x4.sub(bounded, f32x4.sub(shifted, v128.load32_splat(TABLE, 28)));
    let series = f32x4.add(f32x4.mul(v128.load32_splat(TABLE, 0), fraction), v128.load32_splat(TABLE, 4));
    series = f32x4.add(f32x4.mul(series, fraction), v128.load32_splat(TABLE, 8));
    series = f32x4.add(f32x4.mul(series, fraction), v128.load32_splat(TABLE, 12));
    series = f32x4.add(f32x4.mul(series, fraction), v128.load32_splat(TABLE, 16));
    series = f32x4.add(f32x4.mul(series, fraction), v128.load32_splat(TABLE, 20));
    return f32x4.mul(series, i32x4.shl(shifted, 23));
  }

  /** The base-2 logarithm of x >= 1 to within 0.008, which is enough for a proposal. */
  @inline static roughLog2(x: v128): v128 {
    // The bits of a float, read as an integer, are its exponent plus the fraction f; log2(1 + f) is near a parabola.
    const linear = f32x4.sub(
      f32x4.mul(f32x4.convert_i32x4_s(x), v128.load32_splat(TABLE, 32)),
      v128.load32_splat(TABLE, 36),
    );
    const fraction = f32x4.sub(linear, f32x4.floor(linear));
    return f32x4.add(
      linear,
      f32x4.mul(v128.load32_splat(TABLE, 40), f32x4.sub(fraction, f32x4.mul(fraction, fraction))),
    );
  }

  /** All bits set in the first `count` lanes. */
  @inline static first(count: i32): v128 {
    return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
  }

  @inline static sum(v: v128): f64 {
    const low = <f64>f32x4.extract_lane(v, 0) + <f64>f32x4.extract_lane(v, 1);
    return low + <f64>f32x4.extract_lane(v, 2) + <f64>f32x4.extract_lane(v, 3);
  }

  @inline static product(v: v128): f64 {
    const low = <f64>f32x4.extract_lane(v, 0) * <f64>f32x4.extract_lane(v, 1);
    return low * <f64>f32x4.extract_lane(v, 2) * <f64>f32x4.extract_lane(v, 3);
  }
}

/** Sums of up to 64 terms of at most 1 can be multiplied for this many points, 16 to a lane, within an f32. */
export const POINTS_PER_LOGARITHM = 64;
