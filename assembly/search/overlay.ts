// Lays a print rigidly over the mark, and sums a rough log likelihood ratio over its minutiae. The weights were chosen
// so that as few mates as possible of the tuning sets, whole and cropped, fall behind simulated prints.
import { Span } from "../core/span";
import { MOST_MARK_MINUTIAE, Work } from "./work";

// The grid's two values that are no minutia: within the mark's area, and outside it.
const VACANT = 254;
const OUTSIDE = 255;
// The share of a neighbourhood's likeness that a pair adds. It is small, since the neighbours count for themselves too.
const NEIGHBOURHOOD_WEIGHT: f32 = 0.035;
// Each step of a minutia's trust, from 1 to 4, adds this to its pair, and costs this if it lies in the mark's area.
const TRUST_STEP: f32 = 0.25;
// The start's own direction counts in a refit like two pairs that lie this many pixels, squared, from their middle.
const START_WEIGHT: f32 = 300;
// Adding 1.5 * 2^23 to a float leaves its nearest whole number in the low bits.
const ROUNDER: f32 = 12582912;
const ROUNDER_BITS = 0x4b400000;

function roughLog(value: f32): f32 {
  return <f32>(reinterpret<i32>(value) - 0x3f800000) * <f32>(Math.LN2 / 8388608);
}

/** Of 128 cells of 8 pixels about the centroid. A place beyond them falls in the last, which is always outside. */
function cellsOf(places: v128): v128 {
  const pixels = i32x4.sub(f32x4.add(places, f32x4.splat(ROUNDER + 512)), i32x4.splat(ROUNDER_BITS));
  return i32x4.min_u(i32x4.shr_u(pixels, 3), i32x4.splat(127));
}

/** Moves the print, four minutiae at a time. A place's variance grows with its squared distance from the pivot. */
function move(work: Work, variance: f32, growth: f32): void {
  const cos = f32x4.splat(work.cos);
  const sin = f32x4.splat(work.sin);
  const turn = i32x4.splat(<i32>nearest(work.turn));
  for (let j = 0; j < work.count; j += 4) {
    const u = f32x4.sub(work.xs.vector(j), f32x4.splat(work.printX));
    const v = f32x4.sub(work.ys.vector(j), f32x4.splat(work.printY));
    const x = f32x4.add(f32x4.sub(f32x4.mul(cos, u), f32x4.mul(sin, v)), f32x4.splat(work.markX));
    const y = f32x4.add(f32x4.add(f32x4.mul(sin, u), f32x4.mul(cos, v)), f32x4.splat(work.markY));
    const octant = i32x4.shr_u(v128.and(i32x4.add(work.angles.vector(j), turn), i32x4.splat(255)), 5);
    const reach = f32x4.add(f32x4.mul(u, u), f32x4.mul(v, v));
    work.cells.setVector(j, v128.or(v128.or(i32x4.shl(cellsOf(y), 10), i32x4.shl(cellsOf(x), 3)), octant));
    work.movedXs.setVector(j, x);
    work.movedYs.setVector(j, y);
    work.variances.setVector(j, f32x4.add(f32x4.splat(variance), f32x4.mul(f32x4.splat(growth), reach)));
  }
}

/**
 * The score of the present alignment. `pairs` gets, for each minutia of the mark, the bits of its best gain with the
 * print's minutia in the low byte, or 0. Positive floats sort like their bits, so no step of the loops is a branch.
 */
export function overlay(work: Work, pairs: Span<i32>, variance: f32, growth: f32, angleVariance: f32): f32 {
  move(work, variance, growth);
  const mark = work.mark;
  const hits = work.hits;
  const trusts = work.trusts;
  let inside = 0;
  let found = 0;
  for (let j = 0, count = work.count, grid = work.grid, cells = work.cells; j < count; j++) {
    const i = <i32>grid[cells[j]];
    inside += trusts[j] & -(<i32>(i !== OUTSIDE));
    hits[found] = (j << 8) | i;
    found += <i32>(i < VACANT);
  }
  for (let i = 0; i < work.width; i += 4) pairs.setVector(i, i32x4.splat(0));
  const turn = <i32>nearest(work.turn);
  const anglePrecision = <f32>0.5 / angleVariance;
  for (let hit = 0; hit < found; hit++) {
    const j = hits[hit] >> 8;
    const i = hits[hit] & 255;
    const dx = work.movedXs[j] - mark[4 * i];
    const dy = work.movedYs[j] - mark[4 * i + 1];
    const twist = <f32>(<i8>(work.angles[j] + turn - reinterpret<i32>(mark[4 * i + 2] + ROUNDER)));
    const spread = work.variances[j];
    const fit = roughLog(spread) + (dx * dx + dy * dy) / (2 * spread) + twist * twist * anglePrecision;
    const support = NEIGHBOURHOOD_WEIGHT * <f32>(<i32>work.likeness[j * MOST_MARK_MINUTIAE + i]);
    const gain = mark[4 * i + 3] + TRUST_STEP * <f32>(trusts[j] - 4) + support - fit;
    pairs[i] = max(pairs[i], (reinterpret<i32>(gain) & ~255) | j);
  }
  let gains = f32x4.splat(0);
  for (let i = 0; i < work.width; i += 4) gains = f32x4.add(gains, v128.and(pairs.vector(i), i32x4.splat(~255)));
  gains = f32x4.add(gains, f32x4.shuffle(gains, gains, 2, 3, 0, 1));
  return f32x4.extract_lane(gains, 0) + f32x4.extract_lane(gains, 1) - TRUST_STEP * <f32>inside;
}

/** Replaces the alignment by the least squares fit of the pairs, each weighted by its gain. */
export function refit(work: Work, pairs: Span<i32>): void {
  let total: f32 = 0;
  let printX: f32 = 0;
  let printY: f32 = 0;
  let markX: f32 = 0;
  let markY: f32 = 0;
  let dot: f32 = 0;
  let cross: f32 = 0;
  let paired: u64 = 0;
  for (let i = 0; i < work.width; i += 4)
    paired |= (<u64>i32x4.bitmask(i32x4.gt_s(pairs.vector(i), i32x4.splat(0)))) << i;
  for (; paired !== 0; paired &= paired - 1) {
    const i = <i32>ctz(paired);
    const gain = reinterpret<f32>(pairs[i] & ~255);
    const u = work.xs[pairs[i] & 255];
    const v = work.ys[pairs[i] & 255];
    const x = work.mark[4 * i];
    const y = work.mark[4 * i + 1];
    total += gain;
    printX += gain * u;
    printY += gain * v;
    markX += gain * x;
    markY += gain * y;
    dot += gain * (u * x + v * y);
    cross += gain * (u * y - v * x);
  }
  if (total <= 0) return;
  dot += total * START_WEIGHT * work.cos - (printX * markX + printY * markY) / total;
  cross += total * START_WEIGHT * work.sin - (printX * markY - printY * markX) / total;
  const length = max(sqrt(dot * dot + cross * cross), f32.EPSILON);
  // The change is small, so its sine stands for it.
  work.turn += ((cross * work.cos - dot * work.sin) / length) * <f32>(128 / Math.PI);
  work.cos = dot / length;
  work.sin = cross / length;
  work.printX = printX / total;
  work.printY = printY / total;
  work.markX = markX / total;
  work.markY = markY / total;
}
