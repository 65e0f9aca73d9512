import { addProduct } from "../core/lanes";
import { Span } from "../core/span";

/** The 64-bit words of a cylinder. */
export const CYLINDER_WORDS = 10;
const SIDES = 16;
/** Unused lanes hold a point this far away, so that no loop needs a tail. */
export const FAR: f32 = 1e6;

export function wholeVectors(count: i32): i32 {
  return (count + 3) & ~3;
}

/**
 * A template as the matcher reads it: at 500 dpi, with y up so that angles turn the usual way. Its outline is the
 * smallest 16-sided polygon round the minutiae, which stands in for their convex hull.
 */
@unmanaged
export class Prepared {
  count: i32;
  /** The count, rounded up to whole vectors. */
  stride: i32;

  @inline private floats(offset: i32): Span<f32> {
    return changetype<Span<f32>>(changetype<usize>(this) + 16).from(offset);
  }
  /** Each side's outward normal (x, y) and its distance from the origin. */
  @inline get outline(): Span<f32> {
    return this.floats(0);
  }
  @inline get x(): Span<f32> {
    return this.floats(3 * SIDES);
  }
  @inline get y(): Span<f32> {
    return this.x.from(this.stride);
  }
  @inline get cos(): Span<f32> {
    return this.x.from(2 * this.stride);
  }
  @inline get sin(): Span<f32> {
    return this.x.from(3 * this.stride);
  }
  /** The chance that another impression shows the minutia. */
  @inline get reliability(): Span<f32> {
    return this.x.from(4 * this.stride);
  }
  /** Minutiae a square pixel around each one. */
  @inline get density(): Span<f32> {
    return this.x.from(5 * this.stride);
  }
  /** 1 for an ending, -1 for a bifurcation, 0 if unknown. */
  @inline get kind(): Span<f32> {
    return this.x.from(6 * this.stride);
  }
  @inline cylinder(index: i32): Span<u64> {
    return changetype<Span<u64>>(this.x.from(7 * this.stride)).from(index * CYLINDER_WORDS);
  }

  /** How far inside the outline each of four points lies; negative outside. */
  @inline depths(x: v128, y: v128): v128 {
    const outline = this.outline;
    let least = f32x4.splat(FAR);
    // Opposite sides have opposite normals.
    for (let side = 0; side < SIDES / 2; side++) {
      const reach = addProduct(f32x4.mul(outline.splat(side), x), outline.splat(SIDES + side), y);
      const toSide = f32x4.sub(outline.splat(2 * SIDES + side), reach);
      const toOpposite = f32x4.add(outline.splat(2 * SIDES + SIDES / 2 + side), reach);
      least = f32x4.pmin(least, f32x4.pmin(toSide, toOpposite));
    }
    return least;
  }
}

/** The size of a prepared template, in 32-bit words. */
export function preparedLength(count: i32): i32 {
  return 4 + 3 * SIDES + 7 * wholeVectors(count) + 2 * CYLINDER_WORDS * count;
}

// The density round a minutia is counted under a Gaussian of this many pixels, about the gap between neighbours.
const CROWD_SIGMA: f32 = 30;
// Its count is averaged with that of an ordinary print, so that a lone minutia does not seem impossibly rare.
const USUAL_CROWD: f32 = 2;

/** Fills all but the cylinders, from `count` rows of (x, y, angle, reliability, kind). */
export function prepare(rows: Span<f32>, count: i32, out: Prepared): void {
  out.count = count;
  out.stride = wholeVectors(count);
  for (let i = 0; i < out.stride; i++) {
    out.x[i] = i < count ? rows[5 * i] : FAR;
    if (i >= count) continue;
    out.y[i] = rows[5 * i + 1];
    out.cos[i] = Mathf.cos(rows[5 * i + 2]);
    out.sin[i] = Mathf.sin(rows[5 * i + 2]);
    out.reliability[i] = rows[5 * i + 3];
    out.kind[i] = rows[5 * i + 4];
  }
  for (let side = 0; side < SIDES; side++) {
    const normalX = Mathf.cos((Mathf.PI * 2 * <f32>side) / <f32>SIDES);
    const normalY = Mathf.sin((Mathf.PI * 2 * <f32>side) / <f32>SIDES);
    let farthest = -FAR;
    for (let i = 0; i < count; i++) farthest = max(farthest, out.x[i] * normalX + out.y[i] * normalY);
    out.outline[side] = normalX;
    out.outline[SIDES + side] = normalY;
    out.outline[2 * SIDES + side] = farthest;
  }
  const reach2 = CROWD_SIGMA * CROWD_SIGMA;
  for (let i = 0; i < count; i++) {
    let crowd: f32 = 0;
    for (let k = 0; k < count; k++) {
      const dx = out.x[k] - out.x[i];
      const dy = out.y[k] - out.y[i];
      if (k !== i && dx * dx + dy * dy < reach2 * 16) crowd += Mathf.exp((dx * dx + dy * dy) / (reach2 * -2));
    }
    out.density[i] = ((crowd + USUAL_CROWD) / (Mathf.PI * 2 * reach2)) * 0.5;
  }
}
