import { addProduct, sumLanes } from "../core/lanes";
import { Span } from "../core/span";

// The window is 40 pixels across the ridges, to hold two periods of a print at twice the expected resolution, and
// 15 along them in 8 lines.
const LENGTH = 40;
const LINES = 8;
const LINE_GAP: f32 = 2;

/** The x-signature (Hong, Wan and Jain 1998): the image summed along the ridges, at each step across them. */
function xSignature(plane: Span<f32>, width: i32, height: i32, x: f32, y: f32, dx: f32, dy: f32, out: Span<f32>): void {
  const lastX = f32x4.splat(<f32>(width - 1));
  const lastY = f32x4.splat(<f32>(height - 1));
  const zero = f32x4.splat(0);
  for (let step = 0; step < LENGTH; step += 4) {
    // The lanes are four consecutive steps across the ridges.
    const across = f32x4.add(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(<f32>(step - LENGTH / 2)));
    const middleX = addProduct(f32x4.splat(x), across, f32x4.splat(-dy));
    const middleY = addProduct(f32x4.splat(y), across, f32x4.splat(dx));
    let total = zero;
    for (let line = 0; line < LINES; line++) {
      const along = LINE_GAP * (<f32>line - <f32>(LINES - 1) / 2);
      // Alternate lines are half a pixel apart across the ridges, so that their nearest pixels interpolate.
      const stagger: f32 = line & 1 ? 0.25 : -0.25;
      const xs = nearestIndex(f32x4.add(middleX, f32x4.splat(along * dx - stagger * dy)), lastX);
      const ys = nearestIndex(f32x4.add(middleY, f32x4.splat(along * dy + stagger * dx)), lastY);
      const at = i32x4.add(i32x4.mul(ys, i32x4.splat(width)), xs);
      let values = v128.load32_zero(plane.address(i32x4.extract_lane(at, 0)));
      values = v128.load32_lane(plane.address(i32x4.extract_lane(at, 1)), values, 1);
      values = v128.load32_lane(plane.address(i32x4.extract_lane(at, 2)), values, 2);
      values = v128.load32_lane(plane.address(i32x4.extract_lane(at, 3)), values, 3);
      total = f32x4.add(total, values);
    }
    out.setVector(step, total);
  }
}

/** Each lane kept within [0, last] and rounded: adding 2^23 leaves the nearest integer in a float's low bits. */
function nearestIndex(positions: v128, last: v128): v128 {
  const offset = f32x4.splat(8388608);
  return i32x4.sub(f32x4.add(f32x4.pmin(f32x4.pmax(positions, f32x4.splat(0)), last), offset), offset);
}

function taper(step: i32): f32 {
  return Mathf.sin((Mathf.PI * (<f32>step + 0.5)) / <f32>LENGTH);
}

function dot(a: Span<f32>, b: Span<f32>): f32 {
  let total = f32x4.splat(0);
  for (let i = 0; i < LENGTH; i += 4) total = addProduct(total, a.vector(i), b.vector(i));
  return sumLanes(total);
}

/**
 * For each site (x, y, dx, dy), writes the frequency of the strongest wave in its x-signature and the share of the
 * signature's power that this wave holds. `bands` frequencies from `lowest` to `highest` are tried.
 */
export function signaturePeaks(
  plane: Span<f32>,
  width: i32,
  height: i32,
  sites: Span<f32>,
  count: i32,
  lowest: f32,
  highest: f32,
  bands: i32,
  out: Span<f32>,
): void {
  const waves = Span.allocate<f32>(2 * bands * LENGTH);
  const tapers = Span.allocate<f32>(LENGTH);
  const signature = Span.allocate<f32>(LENGTH);
  const powers = Span.allocate<f32>(bands);
  const bandWidth = (highest - lowest) / <f32>(bands - 1);
  for (let step = 0; step < LENGTH; step++) {
    tapers[step] = taper(step);
    for (let band = 0; band < bands; band++) {
      const phase = Mathf.PI * 2 * (lowest + <f32>band * bandWidth) * <f32>step;
      waves[2 * band * LENGTH + step] = tapers[step] * Mathf.cos(phase);
      waves[(2 * band + 1) * LENGTH + step] = tapers[step] * Mathf.sin(phase);
    }
  }
  for (let site = 0; site < count; site++) {
    const at = sites.from(4 * site);
    xSignature(plane, width, height, at[0], at[1], at[2], at[3], signature);
    for (let i = 0; i < LENGTH; i += 4) signature.setVector(i, f32x4.mul(signature.vector(i), tapers.vector(i)));
    let best = 0;
    for (let band = 0; band < bands; band++) {
      const real = dot(signature, waves.from(2 * band * LENGTH));
      const imaginary = dot(signature, waves.from((2 * band + 1) * LENGTH));
      powers[band] = real * real + imaginary * imaginary;
      if (powers[band] > powers[best]) best = band;
    }
    // A maximum at either end of the range is no peak, and leaves the site at zero.
    if (best === 0 || best === bands - 1) continue;
    const before = powers[best - 1];
    const after = powers[best + 1];
    const shift: f32 = (0.5 * (after - before)) / (2 * powers[best] - before - after);
    out[2 * site] = lowest + (<f32>best + shift) * bandWidth;
    // A pure wave of power P gives a peak of P x LENGTH / 4 under this taper.
    out[2 * site + 1] = (4 * powers[best]) / (<f32>LENGTH * dot(signature, signature));
  }
}
