// The posterior's mass at each node of a grid in (w, u, v). A cell is one (u, v), and w runs fastest within it.
import { Span } from "../core/span";

// A node this far under the peak, in natural logarithms, holds about 1e-11 of its mass.
const NEGLIGIBLE = 25.0;

/**
 * The log mass of a node is its cell's term, its w's term, and a cubic through four of its v's row of `logSums`:
 * `starts` and `weights` give that cubic for each (u, w). Writes the masses relative to the largest. Each entry of
 * `logSums` gains, in `shares`, the mass that rests on it.
 */
export function weighNodes(
  ofCell: Span<f64>,
  ofW: Span<f64>,
  logSums: Span<f64>,
  starts: Span<i32>,
  weights: Span<f64>,
  wCount: i32,
  uCount: i32,
  vCount: i32,
  rowLength: i32,
  masses: Span<f64>,
  shares: Span<f64>,
): void {
  const layer = uCount * wCount;
  let peak = f64.NEGATIVE_INFINITY;
  for (let node = 0; node < vCount * layer; node++) {
    const at = node % layer;
    const row = logSums.from((node / layer) * rowLength + starts[at]);
    let logMass = ofCell[node / wCount] + ofW[node % wCount];
    for (let k = 0; k < 4 && logMass > f64.NEGATIVE_INFINITY; k++) logMass += weights[4 * at + k] * row[k];
    masses[node] = logMass;
    peak = max(peak, logMass);
  }
  for (let node = 0; node < vCount * layer; node++) {
    const mass = masses[node] > peak - NEGLIGIBLE ? Math.exp(masses[node] - peak) : 0;
    masses[node] = mass;
    const at = node % layer;
    const row = shares.from((node / layer) * rowLength + starts[at]);
    for (let k = 0; k < 4; k++) row[k] += mass * weights[4 * at + k];
  }
}

/** Adds up the masses for each cell and for each w. */
export function sumNodes(masses: Span<f64>, wCount: i32, cellCount: i32, byCell: Span<f64>, byW: Span<f64>): void {
  for (let cell = 0; cell < cellCount; cell++) {
    for (let w = 0; w < wCount; w++) {
      byCell[cell] += masses[cell * wCount + w];
      byW[w] += masses[cell * wCount + w];
    }
  }
}
