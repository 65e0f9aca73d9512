// Minutia Cylinder-Code (Cappelli, Ferrara and Maltoni 2010), in its binary form.
import { Span } from "../core/span";
import { Prepared } from "./prepared";

// Twelve cells across put 112 in the circle, so a layer fits two 64-bit words.
const CELLS_ACROSS = 12;
const LAYERS = 6;
const VALID = 2 * LAYERS;
// The paper's radius is 70 pixels; a little more gives sparse prints enough neighbours.
const RADIUS: f32 = 80;
// The blur of a neighbour's position and of its direction: the paper's 28/3 pixels and 2 pi/9, rounded down.
const POSITION_SIGMA: f32 = 9;
const DIRECTION_SIGMA: f32 = 0.6;
// A cell is valid up to this far outside the outline of the minutiae, which is about where the print ends.
const OUTLINE_MARGIN: f32 = 20;
// A neighbour sets the bits within about two sigma of it.
const BIT_THRESHOLD: f32 = 0.17;
// Added to each count of bits, so that two nearly empty cylinders do not seem alike.
const DAMPING: f32 = 2;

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
  let cell = 0;
  for (let v = cellWidth / 2 - RADIUS; v < RADIUS; v += cellWidth) {
    for (let u = cellWidth / 2 - RADIUS; u < RADIUS; u += cellWidth) {
      if (u * u + v * v > RADIUS * RADIUS) continue;
      const word = cell >> 6;
      const bit = (<u64>1) << (cell++ & 63);
      const x = print.x[i] + u * print.cos[i] - v * print.sin[i];
      const y = print.y[i] + u * print.sin[i] + v * print.cos[i];
      if (print.depth(x, y) < -OUTLINE_MARGIN) continue;
      bits[VALID + word] |= bit;
      sums.clear(LAYERS);
      for (let k = 0; k < count; k++) {
        const row = neighbours.from(k * (2 + LAYERS));
        const z2 = ((row[0] - u) * (row[0] - u) + (row[1] - v) * (row[1] - v)) / spread2;
        if (z2 > 9) continue;
        const nearness = Mathf.exp(z2 * -0.5);
        for (let layer = 0; layer < LAYERS; layer++) sums[layer] += nearness * row[2 + layer];
      }
      for (let layer = 0; layer < LAYERS; layer++) if (sums[layer] > BIT_THRESHOLD) bits[2 * layer + word] |= bit;
    }
  }
}

/** The similarity of two cylinders, from 0 to 1, over the cells that are valid in both. */
export function similarity(a: Span<u64>, b: Span<u64>): f32 {
  let countA: u64 = 0;
  let countB: u64 = 0;
  let both: u64 = 0;
  for (let word = 0; word < VALID; word += 2) {
    countA += popcnt(a[word] & b[VALID]) + popcnt(a[word + 1] & b[VALID + 1]);
    countB += popcnt(b[word] & a[VALID]) + popcnt(b[word + 1] & a[VALID + 1]);
    both += popcnt(a[word] & b[word]) + popcnt(a[word + 1] & b[word + 1]);
  }
  return (
    <f32>1 -
    sqrt(<f32>(<i32>(countA + countB - 2 * both)) + DAMPING * 4) /
      (sqrt(<f32>(<i32>countA) + DAMPING) + sqrt(<f32>(<i32>countB) + DAMPING))
  );
}
