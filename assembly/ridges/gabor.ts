// A Gabor filter is a Gaussian along the ridge times a wave across it, so it takes two passes of one dimension each.
// The first follows the ridge as it bends (Gottschlich 2012). All 16 pixels of a cell share their taps.
import { addProduct } from "../core/lanes";
import { Span } from "../core/span";

/** The running sum of one cell: a vector for each of its four rows. */
@unmanaged
class CellSum {
  row0: v128;
  row1: v128;
  row2: v128;
  row3: v128;
  plane: Span<f32>;
  width: i32;
  height: i32;

  @inline static over(plane: Span<f32>, width: i32, height: i32): CellSum {
    const sum = changetype<CellSum>(memory.data(offsetof<CellSum>(), 16));
    sum.plane = plane;
    sum.width = width;
    sum.height = height;
    return sum;
  }

  /** Adds the 4 x 4 pixels whose corner is at (x, y), interpolated, if they lie in the image. */
  @inline add(x: f32, y: f32, weight: f32): void {
    const width = this.width;
    if (x >= 0 && y >= 0 && x < <f32>(width - 4) && y < <f32>(this.height - 4)) {
      const left = <i32>x;
      const top = <i32>y;
      const across = f32x4.splat(x - <f32>left);
      const lower = f32x4.splat(weight * (y - <f32>top));
      const upper = f32x4.sub(f32x4.splat(weight), lower);
      const corner = this.plane.from(top * width + left);
      const line0 = between(corner, across);
      const line1 = between(corner.from(width), across);
      const line2 = between(corner.from(2 * width), across);
      const line3 = between(corner.from(3 * width), across);
      const line4 = between(corner.from(4 * width), across);
      this.row0 = f32x4.add(this.row0, addProduct(f32x4.mul(upper, line0), lower, line1));
      this.row1 = f32x4.add(this.row1, addProduct(f32x4.mul(upper, line1), lower, line2));
      this.row2 = f32x4.add(this.row2, addProduct(f32x4.mul(upper, line2), lower, line3));
      this.row3 = f32x4.add(this.row3, addProduct(f32x4.mul(upper, line3), lower, line4));
    }
  }

  @inline clear(): void {
    this.row0 = this.row1 = this.row2 = this.row3 = f32x4.splat(0);
  }

  @inline write(corner: Span<f32>, divisor: f32): void {
    const factor = f32x4.splat(1 / divisor);
    corner.setVector(0, f32x4.mul(this.row0, factor));
    corner.setVector(this.width, f32x4.mul(this.row1, factor));
    corner.setVector(2 * this.width, f32x4.mul(this.row2, factor));
    corner.setVector(3 * this.width, f32x4.mul(this.row3, factor));
  }
}

function between(line: Span<f32>, share: v128): v128 {
  const left = line.vector(0);
  return addProduct(left, share, f32x4.sub(line.vector(1), left));
}

// Taps this many pixels apart along a ridge; the band-pass has left no finer detail to alias.
const ALONG_STEP: f32 = 2;
// A Gaussian weight below this, at 2.25 sigma, ends the walk.
const LEAST_WEIGHT: f32 = 0.08;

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
  const sum = CellSum.over(plane, width, height);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (sigmas[cell] === 0) continue;
      const decay = Mathf.exp((-0.5 * ALONG_STEP * ALONG_STEP) / (sigmas[cell] * sigmas[cell]));
      let total: f32 = 1;
      sum.clear();
      sum.add(<f32>(column << 2), <f32>(row << 2), 1);
      for (let way: f32 = -ALONG_STEP; way <= ALONG_STEP; way += 2 * ALONG_STEP) {
        let x = <f32>(column << 2);
        let y = <f32>(row << 2);
        let stepX = way * dx[cell];
        let stepY = way * dy[cell];
        // The k-th weight is decay^(k^2), and consecutive ones differ by decay^(2k + 1).
        for (let weight = decay, ratio = decay; weight > LEAST_WEIGHT; ratio *= decay * decay, weight *= ratio) {
          const aheadColumn = <i32>((x + 0.5 * stepX + 2) * 0.25);
          const aheadRow = <i32>((y + 0.5 * stepY + 2) * 0.25);
          if (<u32>aheadColumn >= <u32>columns || <u32>aheadRow >= <u32>rows) break;
          const ahead = aheadRow * columns + aheadColumn;
          const signedStep = copysign<f32>(ALONG_STEP, stepX * dx[ahead] + stepY * dy[ahead]);
          stepX = signedStep * dx[ahead];
          stepY = signedStep * dy[ahead];
          x += stepX;
          y += stepY;
          sum.add(x, y, weight);
          total += weight;
        }
      }
      sum.write(out.from(4 * (row * width + column)), total);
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
  const sum = CellSum.over(plane, width, height);
  for (let y = 0, cell = 0; y + 4 <= height; y += 4) {
    for (let x = 0; x + 4 <= width; x += 4, cell++) {
      if (frequencies[cell] === 0) continue;
      const spacing: f32 = <f32>1 / (perPeriod * frequencies[cell]);
      const stepX = -dy[cell] * spacing;
      const stepY = dx[cell] * spacing;
      sum.clear();
      for (let k = -radius; k <= radius; k++)
        sum.add(<f32>x + <f32>k * stepX, <f32>y + <f32>k * stepY, taps[k + radius]);
      sum.write(out.from(y * width + x), 1);
    }
  }
}
