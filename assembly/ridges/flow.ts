// Arithmetic on fields of doubled angles, each held as a plane of cosines and a plane of sines.
import { addProduct } from "../core/lanes";
import { Span } from "../core/span";

function lengthOf(x: v128, y: v128): v128 {
  return f32x4.sqrt(addProduct(f32x4.mul(x, x), y, y));
}

/** Replaces each energy by the coherence, and gives each vector the coherence squared as its length. */
export function weighByCoherence(
  cosines: Span<f32>,
  sines: Span<f32>,
  energies: Span<f32>,
  floor: f32,
  count: i32,
): void {
  for (let i = 0; i < count; i += 4) {
    const energy = f32x4.add(energies.vector(i), f32x4.splat(floor));
    const coherence = f32x4.div(lengthOf(cosines.vector(i), sines.vector(i)), energy);
    const weight = f32x4.div(coherence, energy);
    cosines.setVector(i, f32x4.mul(cosines.vector(i), weight));
    sines.setVector(i, f32x4.mul(sines.vector(i), weight));
    energies.setVector(i, coherence);
  }
}

/** Replaces each vector by the unit vector along its sum with the other field's; by (1, 0) where that is zero. */
export function addToUnit(
  cosines: Span<f32>,
  sines: Span<f32>,
  otherCosines: Span<f32>,
  otherSines: Span<f32>,
  count: i32,
): void {
  for (let i = 0; i < count; i += 4) {
    const cosine = f32x4.add(cosines.vector(i), otherCosines.vector(i));
    const sine = f32x4.add(sines.vector(i), otherSines.vector(i));
    const length = lengthOf(cosine, sine);
    const usable = f32x4.gt(length, f32x4.splat(0));
    cosines.setVector(i, v128.bitselect(f32x4.div(cosine, length), f32x4.splat(1), usable));
    sines.setVector(i, v128.and(f32x4.div(sine, length), usable));
  }
}

/** Replaces each cosine by the length of its vector. */
export function measureVectors(cosines: Span<f32>, sines: Span<f32>, count: i32): void {
  for (let i = 0; i < count; i += 4) cosines.setVector(i, lengthOf(cosines.vector(i), sines.vector(i)));
}

/** Replaces each unit vector by one at half its angle, with y down. */
export function halveVectors(cosines: Span<f32>, sines: Span<f32>, count: i32): void {
  const half = f32x4.splat(0.5);
  for (let i = 0; i < count; i += 4) {
    const step = f32x4.mul(cosines.vector(i), half);
    // Rounding may leave a cosine just beyond 1.
    const rise = f32x4.sqrt(f32x4.abs(f32x4.sub(half, step)));
    cosines.setVector(i, f32x4.sqrt(f32x4.abs(f32x4.add(half, step))));
    sines.setVector(i, v128.bitselect(f32x4.neg(rise), rise, f32x4.gt(sines.vector(i), f32x4.splat(0))));
  }
}

/** Replaces each cosine by half its vector's angle, in [0, pi), or by NaN outside the mask. */
export function halveAngles(cosines: Span<f32>, sines: Span<f32>, mask: Span<u8>, count: i32): void {
  for (let i = 0; i < count; i++) {
    const angle: f32 = mask[i] ? Mathf.atan2(sines[i], cosines[i]) / 2 : f32.NaN;
    // The margin keeps an angle just under 0 from rounding to pi.
    cosines[i] = angle < -1e-6 ? angle + Mathf.PI : abs(angle);
  }
}
