import { Span } from "../core/span";

/** Replaces each x by the length of (x, y), or by NaN where `inside` is at most a half. The lanes hold four pixels. */
export function vectorLengths(xs: Span<f32>, ys: Span<f32>, inside: Span<f32>, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const x = xs.vector(i);
    const y = ys.vector(i);
    const length = f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
    xs.setVector(i, v128.bitselect(length, f32x4.splat(NaN), f32x4.gt(inside.vector(i), f32x4.splat(0.5))));
  }
}
