import { Span } from "../core/span";

/** Each value times `scale` plus `shift`, rounded and held to 0..255. Writes up to 15 bytes past the end. */
export function toGrey(values: Span<f32>, count: i32, scale: f32, shift: f32, pixels: Span<u8>): void {
  const factor = f32x4.splat(scale);
  const offset = f32x4.splat(shift + 0.5);
  for (let i = 0; i < count; i += 16) {
    const low = i16x8.narrow_i32x4_s(level(values, i, factor, offset), level(values, i + 4, factor, offset));
    const high = i16x8.narrow_i32x4_s(level(values, i + 8, factor, offset), level(values, i + 12, factor, offset));
    pixels.setVector(i, i8x16.narrow_i16x8_u(low, high));
  }
}

function level(values: Span<f32>, at: i32, factor: v128, offset: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.add(f32x4.mul(values.vector(at), factor), offset));
}
