// Minutia Cylinder-Code (Cappelli, Ferrara and Maltoni 2010), in its binary form.
import { addProduct } from "../core/lanes";
import { Span } from "../core/span";
import { CYLINDER_WORDS, Prepared } from "./prepared";

// The 61 cells within 4.3 cells of the centre fit one 64-bit word. Twice as many find the true pairs no better.
const CELLS_ACROSS = 9;
const REACH_SQUARED = 18;
// A cylinder's words: its layers, the cells that are valid, and each cell's number of set layers as three binary digits.
const LAYERS = 6;
const VALID = LAYERS;
const TALLY = VALID + 1;
// The paper's radius is 70 pixels; a little more gives sparse prints enough neighbours.
const RADIUS: f32 = 80;
// The blur of a neighbour's position and of its direction: the paper's 28/3 pixels and 2 pi/9, rounded down.
const POSITION_SIGMA: f32 = 9;
const DIRECTION_SIGMA: f32 = 0.6;
// A cell is valid up to this far outside the outline of the minutiae, which is about where the print ends.
const OUTLINE_MARGIN: f32 = 20;
// A neighbour sets the bits within about two sigma of it.
const BIT_THRESHOLD: f32 = 0.1;
// Added to each count of bits, so that two nearly empty cylinders do not seem alike.
const DAMPING: f32 = 1;

export function buildCylinders(print: Prepared): void {
  const neighbours = Span.allocate<f32>(print.count * (2 + LAYERS));
  for (let i = 0; i < print.count; i++) buildCylinder(print, i, neighbours, gatherNeighbours(print, i, neighbours));
  neighbours.free();
}

/** Writes each neighbour's position in the frame of minutia `i` and its share in each layer; returns their number. */
function gatherNeighbours(print: Prepared, i: i32, out: Span<f32>): i32 {
  const reach = RADIUS + POSITION_SIGMA * 3;
  const cos = print.cos[i];
  const sin = print.sin[i];
  let count = 0;
  for (let k = 0; k < print.count; k++) {
    const dx = print.x[k] - print.x[i];
    const dy = print.y[k] - print.y[i];
    if (k === i || dx * dx + dy * dy > reach * reach) continue;
    const row = out.from(count++ * (2 + LAYERS));
    row[0] = dx * cos + dy * sin;
    row[1] = dy * cos - dx * sin;
    const turn = Mathf.atan2(print.sin[k] * cos - print.cos[k] * sin, print.cos[k] * cos + print.sin[k] * sin);
    for (let layer = 0; layer < LAYERS; layer++) {
      const gap = abs<f32>(turn + Mathf.PI - (Mathf.PI * 2 * (<f32>layer + 0.5)) / <f32>LAYERS);
      const z = min(gap, Mathf.PI * 2 - gap) / DIRECTION_SIGMA;
      row[2 + layer] = Mathf.exp(z * z * -0.5) * sqrt(print.reliability[k]);
    }
  }
  return count;
}

function buildCylinder(print: Prepared, i: i32, neighbours: Span<f32>, count: i32): void {
  const bits = print.cylinder(i);
  const sums = changetype<Span<f32>>(memory.data(4 * LAYERS));
  const spread2 = POSITION_SIGMA * POSITION_SIGMA;
  const cellWidth = (RADIUS * 2) / <f32>CELLS_ACROSS;
  const half = CELLS_ACROSS >> 1;
  let cell = 0;
  for (let up = -half; up <= half; up++) {
    for (let along = -half; along <= half; along++) {
      if (along * along + up * up > REACH_SQUARED) continue;
      const bit = (<u64>1) << cell++;
      const u = <f32>along * cellWidth;
      const v = <f32>up * cellWidth;
      const x = print.x[i] + u * print.cos[i] - v * print.sin[i];
      const y = print.y[i] + u * print.sin[i] + v * print.cos[i];
      if (f32x4.extract_lane(print.depths(f32x4.splat(x), f32x4.splat(y)), 0) < -OUTLINE_MARGIN) continue;
      bits[VALID] |= bit;
      sums.clear(LAYERS);
      for (let k = 0; k < count; k++) {
        const row = neighbours.from(k * (2 + LAYERS));
        const z2 = ((row[0] - u) * (row[0] - u) + (row[1] - v) * (row[1] - v)) / spread2;
        if (z2 > 9) continue;
        const nearness = Mathf.exp(z2 * -0.5);
        for (let layer = 0; layer < LAYERS; layer++) sums[layer] += nearness * row[2 + layer];
      }
      let tally = 0;
      for (let layer = 0; layer < LAYERS; layer++) {
        if (sums[layer] <= BIT_THRESHOLD) continue;
        bits[layer] |= bit;
        tally++;
      }
      for (let digit = 0; digit < 3; digit++) if ((tally >> digit) & 1) bits[TALLY + digit] |= bit;
    }
  }
}

/** The bits that a cylinder has in the given cells. */
function bitsWithin(cylinder: Span<u64>, cells: u64): i32 {
  const ones = popcnt(cylinder[TALLY] & cells);
  return <i32>(ones + 2 * popcnt(cylinder[TALLY + 1] & cells) + 4 * popcnt(cylinder[TALLY + 2] & cells));
}

function sharedBits(a: Span<u64>, b: Span<u64>): i32 {
  const firstHalf = popcnt(a[0] & b[0]) + popcnt(a[1] & b[1]) + popcnt(a[2] & b[2]);
  return <i32>(firstHalf + popcnt(a[3] & b[3]) + popcnt(a[4] & b[4]) + popcnt(a[5] & b[5]));
}

/** Row i, of length `b.stride`, holds how alike cylinder i of `a` is to each of `b`'s, over the cells valid in both. */
export function similarities(a: Prepared, b: Prepared): Span<f32> {
  const table = Span.allocate<f32>(a.count * b.stride);
  const ownBits = Span.allocate<i32>(3 * b.stride);
  const otherBits = ownBits.from(b.stride);
  const shared = otherBits.from(b.stride);
  const damping = f32x4.splat(DAMPING);
  const first = b.cylinder(0);
  const count = b.count;
  for (let i = 0; i < a.count; i++) {
    const own = a.cylinder(i);
    for (let j = 0, other = first; j < count; j++, other = other.from(CYLINDER_WORDS)) {
      ownBits[j] = inline.always(bitsWithin(own, other[VALID]));
      otherBits[j] = inline.always(bitsWithin(other, own[VALID]));
      shared[j] = inline.always(sharedBits(own, other));
    }
    // The lanes are four cylinders of b. An unused lane has no bits, and so a similarity of 0.
    const row = table.from(i * b.stride);
    for (let j = 0; j < count; j += 4) {
      const x = f32x4.add(f32x4.convert_i32x4_s(ownBits.vector(j)), damping);
      const y = f32x4.add(f32x4.convert_i32x4_s(otherBits.vector(j)), damping);
      const halfApart = f32x4.sub(damping, f32x4.convert_i32x4_s(shared.vector(j)));
      const apart = f32x4.sqrt(addProduct(f32x4.add(x, y), halfApart, f32x4.splat(2)));
      const similarity = f32x4.sub(f32x4.splat(1), f32x4.div(apart, f32x4.add(f32x4.sqrt(x), f32x4.sqrt(y))));
      row.setVector(j, f32x4.pmax(similarity, f32x4.splat(0)));
    }
  }
  ownBits.free();
  return table;
}
