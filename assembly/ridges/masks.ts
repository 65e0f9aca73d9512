// Masks of a byte for each pixel or cell: 1 inside and 0 outside.
import { Span } from "../core/span";

export function markAbove(values: Span<f32>, threshold: f32, mask: Span<u8>, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const ones = i32x4.neg(f32x4.gt(values.vector(i), f32x4.splat(threshold)));
    v128.store32_lane(mask.address(i), i8x16.swizzle(ones, i32x4.splat(0x0c080400)), 0);
  }
}

export function blankOutside(values: Span<f32>, mask: Span<u8>, count: i32): void {
  for (let i = 0; i < count; i++) if (!mask[i]) values[i] = f32.NaN;
}

/** Leaves 1 in the first mask only where the second has it too. */
export function intersect(mask: Span<u8>, other: Span<u8>, count: i32): void {
  for (let i = 0; i < count; i += 16) mask.setVector(i, v128.and(mask.vector(i), other.vector(i)));
}

/** One more step than the nearest of the four neighbours on one side: before cell `i` for -1, and after it for 1. */
function stepFrom(depths: Span<f32>, i: i32, width: i32, side: i32): f32 {
  const row = i + side * width;
  return min(min(depths[i + side], depths[row]) + 1, min(depths[row - 1], depths[row + 1]) + Mathf.SQRT2);
}

/** The chamfer distance to the outside of the mask or to the grid's edge. `depths` must start as zeros. */
export function measureDepths(mask: Span<u8>, depths: Span<f32>, width: i32, height: i32): void {
  for (let row = 1; row < height - 1; row++) {
    for (let i = row * width + 1; i < (row + 1) * width - 1; i++) {
      if (mask[i]) depths[i] = stepFrom(depths, i, width, -1);
    }
  }
  for (let i = width * height - 1; i >= 0; i--) {
    if (depths[i] > 0) depths[i] = min(depths[i], stepFrom(depths, i, width, 1));
  }
}
