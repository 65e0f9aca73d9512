// A Gabor filter is a Gaussian along the ridge times a wave across it, so it takes two passes of one dimension each.
// The first follows the ridge as it bends (Gottschlich 2012). All 16 pixels of a cell share their taps.
import { addProduct } from "../core/lanes";
import { Span } from "../core/span";
import { MOST_TAPS, sumTaps, WEIGHTS, XS, YS } from "./taps";

// Taps this many pixels apart along a ridge; the band-pass has left no finer detail to alias.
const ALONG_STEP: f32 = 2;
// A Gaussian weight below this, at 2.25 sigma, ends the walk.
const LEAST_WEIGHT: f32 = 0.08;
const MOST_STEPS = (MOST_TAPS >> 1) - 1;

/**
 * The walks of four neighbouring cells, one to a lane. Each step has the xs, the ys and the weights of the way back, and
 * then those of the way forth. A walk that has ended has weights of 0.
 */
const WALKS = changetype<Span<f32>>(memory.data(96 * MOST_STEPS, 16));

function gathered(values: Span<f32>, at: v128): v128 {
  let lanes = v128.load32_zero(values.address(i32x4.extract_lane(at, 0)));
  lanes = v128.load32_lane(values.address(i32x4.extract_lane(at, 1)), lanes, 1);
  lanes = v128.load32_lane(values.address(i32x4.extract_lane(at, 2)), lanes, 2);
  return v128.load32_lane(values.address(i32x4.extract_lane(at, 3)), lanes, 3);
}

/** The column or the row of the cell in which the middle of a step falls. */
function ahead(from: v128, step: v128): v128 {
  const middle = f32x4.add(addProduct(from, f32x4.splat(0.5), step), f32x4.splat(2));
  // Adding 1.5 x 2^23 leaves a whole number in a float's low bits.
  const offset = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(f32x4.trunc(f32x4.mul(middle, f32x4.splat(0.25))), offset), offset);
}

/** Walks one way from four cells, and returns the steps of the longest walk. The k-th weight is decay^(k^2). */
function walk(
  dx: Span<f32>,
  dy: Span<f32>,
  columns: i32,
  rows: i32,
  column: i32,
  row: i32,
  decay: v128,
  way: i32,
): i32 {
  const step = f32x4.splat(way ? ALONG_STEP : -ALONG_STEP);
  let x = f32x4.add(f32x4.splat(<f32>(column << 2)), f32x4(0, 4, 8, 12));
  let y = f32x4.splat(<f32>(row << 2));
  let stepX = f32x4.mul(step, dx.vector(row * columns + column));
  let stepY = f32x4.mul(step, dy.vector(row * columns + column));
  let weight = decay;
  let ratio = decay;
  let count = 0;
  for (; count < MOST_STEPS; count++) {
    const aheadColumn = inline.always(ahead(x, stepX));
    const aheadRow = inline.always(ahead(y, stepY));
    const inside = v128.and(i32x4.lt_u(aheadColumn, i32x4.splat(columns)), i32x4.lt_u(aheadRow, i32x4.splat(rows)));
    weight = v128.and(weight, f32x4.gt(weight, f32x4.splat(LEAST_WEIGHT)));
    if (!v128.any_true(weight)) break;
    weight = v128.and(weight, inside);
    const cells = v128.and(i32x4.add(i32x4.mul(aheadRow, i32x4.splat(columns)), aheadColumn), inside);
    const aheadX = inline.always(gathered(dx, cells));
    const aheadY = inline.always(gathered(dy, cells));
    const agreement = addProduct(f32x4.mul(stepX, aheadX), stepY, aheadY);
    const signedStep = v128.or(f32x4.splat(ALONG_STEP), v128.and(agreement, f32x4.splat(-0.0)));
    stepX = f32x4.mul(signedStep, aheadX);
    stepY = f32x4.mul(signedStep, aheadY);
    x = f32x4.add(x, stepX);
    y = f32x4.add(y, stepY);
    WALKS.setVector(24 * count + 12 * way, x);
    WALKS.setVector(24 * count + 12 * way + 4, y);
    WALKS.setVector(24 * count + 12 * way + 8, weight);
    ratio = f32x4.mul(ratio, f32x4.mul(decay, decay));
    weight = f32x4.mul(weight, ratio);
  }
  return count;
}

const DECAYS = changetype<Span<f32>>(memory.data(16, 16));

/** Smooths each cell along its ridge, whose unit direction is (dx, dy), by its own sigma. Sigma 0 skips a cell. */
export function smoothAlong(
  plane: Span<f32>,
  dx: Span<f32>,
  dy: Span<f32>,
  sigmas: Span<f32>,
  out: Span<f32>,
  width: i32,
  height: i32,
): void {
  const columns = width >> 2;
  const rows = height >> 2;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column += 4) {
      const own = sigmas.from(row * columns + column);
      if (!v128.any_true(own.vector(0))) continue;
      for (let lane = 0; lane < 4; lane++)
        DECAYS[lane] = own[lane] === 0 ? 0 : Mathf.exp((-0.5 * ALONG_STEP * ALONG_STEP) / (own[lane] * own[lane]));
      const back = walk(dx, dy, columns, rows, column, row, DECAYS.vector(0), 0);
      const forth = walk(dx, dy, columns, rows, column, row, DECAYS.vector(0), 1);
      for (let lane = 0; lane < min(4, columns - column); lane++) {
        if (own[lane] === 0) continue;
        XS[0] = <f32>((column + lane) << 2);
        YS[0] = <f32>(row << 2);
        WEIGHTS[0] = 1;
        let count = 1;
        let total: f32 = 1;
        for (let way = 0; way < 2; way++) {
          const end = 24 * (way ? forth : back);
          for (let at = 12 * way + lane; at < end; at += 24) {
            XS[count] = WALKS[at];
            YS[count] = WALKS[at + 4];
            WEIGHTS[count++] = WALKS[at + 8];
            total += WALKS[at + 8];
          }
        }
        sumTaps(plane, width, height, count, 1 / total, out.from(4 * (row * width + column + lane)));
      }
    }
  }
}

/**
 * Filters each cell across its ridge with `taps`, from -radius to radius, of which `perPeriod` span the cell's ridge
 * period. Frequency 0 skips a cell.
 */
export function filterAcross(
  plane: Span<f32>,
  dx: Span<f32>,
  dy: Span<f32>,
  frequencies: Span<f32>,
  taps: Span<f32>,
  radius: i32,
  perPeriod: f32,
  out: Span<f32>,
  width: i32,
  height: i32,
): void {
  for (let y = 0, cell = 0; y + 4 <= height; y += 4) {
    for (let x = 0; x + 4 <= width; x += 4, cell++) {
      if (frequencies[cell] === 0) continue;
      const spacing: f32 = <f32>1 / (perPeriod * frequencies[cell]);
      for (let k = 0; k <= 2 * radius; k += 4) {
        const steps = f32x4.add(f32x4.splat(<f32>(k - radius)), f32x4(0, 1, 2, 3));
        XS.setVector(k, addProduct(f32x4.splat(<f32>x), steps, f32x4.splat(-dy[cell] * spacing)));
        YS.setVector(k, addProduct(f32x4.splat(<f32>y), steps, f32x4.splat(dx[cell] * spacing)));
        WEIGHTS.setVector(k, taps.vector(k));
      }
      sumTaps(plane, width, height, 2 * radius + 1, 1, out.from(y * width + x));
    }
  }
}
