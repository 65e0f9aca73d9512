// Within a cell of 4 x 4 pixels, enhanced ridges are a plane wave. Its direction and length are known, and its phase is fitted.
import { addProduct, sumLanes } from "../core/lanes";
import { Span } from "../core/span";

const TURN: f32 = Mathf.PI * 2;
// A phase is kept in 256ths of a period, and a wave as the phase that it gains in half a cell.
const PHASE_STEPS: f32 = 256;
const HALF_CELL: f32 = 2;
const MOST_WAVE: f32 = 127;

/** 1 + x^2 / a (1 + x^2 / b (...)): Taylor's series of the cosine, or of the sine over x. Good to 0.002 up to x = 2.4. */
function series(x2: v128, a: f32, b: f32, c: f32, d: f32): v128 {
  const one = f32x4.splat(1);
  let sum = addProduct(one, x2, f32x4.splat(-1 / d));
  sum = addProduct(one, f32x4.mul(x2, f32x4.splat(-1 / c)), sum);
  sum = addProduct(one, f32x4.mul(x2, f32x4.splat(-1 / b)), sum);
  return addProduct(one, f32x4.mul(x2, f32x4.splat(-1 / a)), sum);
}
const cosine = (x: v128): v128 => series(f32x4.mul(x, x), 2, 12, 30, 56);
const sine = (x: v128): v128 => f32x4.mul(x, series(f32x4.mul(x, x), 6, 20, 42, 72));

/** The phase at the centre of the cell with this corner, by least squares, for a wave of (kx, ky) radians a pixel. */
function phaseAt(corner: Span<f32>, width: i32, kx: f32, ky: f32): f32 {
  // The lanes are a row's four pixels.
  const offsets = f32x4(-1.5, -0.5, 0.5, 1.5);
  const across = f32x4.mul(offsets, f32x4.splat(kx));
  const down = f32x4.mul(offsets, f32x4.splat(ky));
  const cosX = cosine(across);
  const sinX = sine(across);
  const rows = changetype<Span<f32>>(memory.data(32, 16));
  rows.setVector(0, cosine(down));
  rows.setVector(4, sine(down));
  let even = f32x4.splat(0);
  let odd = even;
  let power = even;
  for (let row = 0; row < 4; row++) {
    const cos = f32x4.sub(f32x4.mul(cosX, rows.splat(row)), f32x4.mul(sinX, rows.splat(4 + row)));
    const sin = addProduct(f32x4.mul(sinX, rows.splat(row)), cosX, rows.splat(4 + row));
    even = addProduct(even, corner.vector(row * width), cos);
    odd = addProduct(odd, corner.vector(row * width), sin);
    power = addProduct(power, cos, cos);
  }
  return Mathf.atan2(-sumLanes(odd) * sumLanes(power), sumLanes(even) * (<f32>16 - sumLanes(power)));
}

/** Writes four bytes for each cell whose clarity is above 0: its phase, its wave's x and y, and its clarity. */
export function readWaves(
  ridges: Span<f32>,
  dx: Span<f32>,
  dy: Span<f32>,
  frequencies: Span<f32>,
  clarities: Span<f32>,
  out: Span<u8>,
  width: i32,
  height: i32,
): void {
  for (let y = 0, cell = 0; y + 4 <= height; y += 4) {
    for (let x = 0; x + 4 <= width; x += 4, cell++) {
      if (!(clarities[cell] > 0)) continue;
      const wave = min(frequencies[cell] * HALF_CELL * PHASE_STEPS, MOST_WAVE);
      const radians = (wave * TURN) / (HALF_CELL * PHASE_STEPS);
      const phase = phaseAt(ridges.from(y * width + x), width, -dy[cell] * radians, dx[cell] * radians);
      out[4 * cell] = <u8>(<i32>nearest((phase * PHASE_STEPS) / TURN));
      out[4 * cell + 1] = <u8>(<i32>nearest(-dy[cell] * wave));
      out[4 * cell + 2] = <u8>(<i32>nearest(dx[cell] * wave));
      out[4 * cell + 3] = <u8>ceil(min<f32>(clarities[cell], 1) * 255);
    }
  }
}
