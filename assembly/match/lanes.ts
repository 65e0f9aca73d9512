// Arithmetic on four floats, under names short enough for a formula to be read.
import { Span } from "../core/span";

export { addProduct, sumLanes } from "../core/lanes";

export function all(value: f32): v128 {
  return f32x4.splat(value);
}
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}
export function square(a: v128): v128 {
  return f32x4.mul(a, a);
}

/** Each lane, held between 0 and 1. */
export function clamped(a: v128): v128 {
  return f32x4.pmin(f32x4.pmax(a, f32x4.splat(0)), f32x4.splat(1));
}

export function clampedTo(value: f32, least: f32, most: f32): f32 {
  return value > least ? (value < most ? value : most) : least;
}

/** The dot and the cross product of (ax, ay) and (bx, by). */
export function dot(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by));
}
export function cross(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.sub(f32x4.mul(ax, by), f32x4.mul(ay, bx));
}

/** (1 - u)^2 up to u = 1, and 0 beyond. For u = (distance / reach)^2 it is a bell with no division and no tail. */
export function bell(u: v128): v128 {
  return square(f32x4.pmax(f32x4.sub(f32x4.splat(1), u), f32x4.splat(0)));
}

/** The natural logarithm of positive numbers, good to 5e-5. */
export function log(x: v128): v128 {
  // x = 2^exponent m, with m between 2/3 and 4/3; then log m = 2 atanh z.
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f2aaaab)), 23);
  const m = i32x4.sub(x, i32x4.shl(exponent, 23));
  const z = div(sub(m, all(1)), add(m, all(1)));
  const series = add(all(2), mul(square(z), add(all(2.0 / 3), mul(square(z), all(0.4)))));
  return add(mul(f32x4.convert_i32x4_s(exponent), all(Mathf.LN2)), mul(z, series));
}

/** The place of the largest of some values, which are not negative; -1 if none is above `floor`. */
export function largest(values: Span<f32>, count: i32, floor: f32): i32 {
  // Floats that are not negative are ordered as their bits are.
  let most = all(floor);
  for (let k = 0; k < count; k += 4) most = i32x4.max_s(most, values.vector(k));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 1, 0, 3, 2));
  if (f32x4.extract_lane(most, 0) === floor) return -1;
  let k = 0;
  while (!v128.any_true(i32x4.eq(values.vector(k), most))) k += 4;
  return k + ctz(i32x4.bitmask(i32x4.eq(values.vector(k), most)));
}

/** Memory that is written before it is read need not be cleared. */
export function uncleared<T>(length: i32): Span<T> {
  return changetype<Span<T>>(heap.alloc(((<usize>length) << alignof<T>()) + 64));
}
