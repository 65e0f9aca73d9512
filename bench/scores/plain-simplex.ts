// The kernel's long-step simplex method in plain TypeScript, for one group at one level, to show what Wasm SIMD gains.
import type { Group } from "../../bindings/scores/check-loss.js";
import { createRandom } from "../../src/core/random.js";
import { sum } from "../../src/core/summary.js";
import { dot } from "../../src/scores/fitting/algebra.js";

// As in assembly/scores/simplex, where each has its reason.
const [JITTER, SLOWEST, FLAT, FIRST_REACH, WIDER] = [1e-10, 1e-10, 1e-12, 3, 16];
const FREE = -1;

/** The rows whose residuals reach zero along an edge. */
interface Breakpoints {
  steps: Float64Array;
  gains: Float64Array;
  rows: Int32Array;
}

/** Quickselect: the place at which the gains, in order of step, first add up to `needed`; `count` if they never do. */
function select({ steps, gains, rows }: Breakpoints, count: number, needed: number): number {
  function swap(a: number, b: number): void {
    const step = steps[a];
    const gain = gains[a];
    const row = rows[a];
    steps[a] = steps[b];
    gains[a] = gains[b];
    rows[a] = rows[b];
    steps[b] = step;
    gains[b] = gain;
    rows[b] = row;
  }
  let low = 0;
  for (let high = count, left = needed; low < high; ) {
    swap((low + high) >> 1, high - 1);
    let split = low;
    let sooner = 0;
    for (let i = low; i < high - 1; i++) {
      if (steps[i] >= steps[high - 1]) continue;
      sooner += gains[i];
      swap(i, split++);
    }
    swap(split, high - 1);
    if (sooner >= left) high = split;
    else if (sooner + gains[split] >= left) return split;
    else [low, left] = [split + 1, left - sooner - gains[split]];
  }
  return low;
}

/** Finds the rows that reach zero before the step `reach`, and returns how many there are. */
function collect(
  { residuals, rates, weights }: Record<"residuals" | "rates" | "weights", ArrayLike<number>>,
  reach: number,
  slowest: number,
  found: Breakpoints,
): number {
  let count = 0;
  for (let i = 0; i < residuals.length; i++) {
    const gap = Math.abs(residuals[i]);
    const closing = rates[i] * (1 - 2 * +(residuals[i] < 0));
    if (!(gap < closing * reach && closing > slowest)) continue;
    found.steps[count] = gap / closing;
    found.gains[count] = closing * weights[i];
    found.rows[count++] = i;
  }
  return count;
}

function addScaled(target: Float64Array, source: ArrayLike<number>, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** The intercept and slopes with the least check loss. */
export function plainCheckLoss({ y, columns, weights }: Group, level: number): number[] {
  const size = columns.length + 1;
  const edges = Array.from({ length: size }, (_, slot) => new Float64Array(size).map((_, j) => +(j === slot)));
  const basis = edges.map(() => FREE);
  const [residuals, rates, steps, gains] = [0, 1, 2, 3].map(() => new Float64Array(y.length));
  const found = { steps, gains, rows: new Int32Array(y.length) };
  const pull = new Float64Array(size);
  const lossSlope = (row: number, negative: boolean): number => weights[row] * (level - +negative);
  function addRow(target: Float64Array, row: number, factor: number): void {
    target[0] += factor;
    for (let j = 1; j < size; j++) target[j] += factor * columns[j - 1][row];
  }
  const random = createRandom(0);
  for (let i = 0; i < y.length; i++) {
    residuals[i] = y[i] + JITTER * (1 + Math.abs(y[i])) * (random() - 0.5);
    addRow(pull, i, lossSlope(i, residuals[i] < 0));
  }

  const flat = FLAT * sum(weights);
  for (let stride = Infinity; ; ) {
    const moves = edges.flatMap((edge, slot) =>
      [1, -1].map((sign) => {
        const descent = sign * (dot(pull, edge) + (basis[slot] === FREE ? 0 : lossSlope(basis[slot], sign > 0)));
        return { slot, sign, descent, length: Math.sqrt(dot(edge, edge)) };
      }),
    );
    const { slot, sign, descent, length } = moves.reduce((a, b) =>
      b.descent / b.length > a.descent / a.length ? b : a,
    );
    if (descent <= flat * length) break;
    const edge = edges[slot];
    rates.fill(sign * edge[0]);
    for (const [j, column] of columns.entries()) addScaled(rates, column, sign * edge[j + 1]);

    let crossed = 0;
    for (let reach = (FIRST_REACH * stride * descent) / length ** 2, tries = 1; ; tries++) {
      const count = collect({ residuals, rates, weights }, reach, SLOWEST * length, found);
      crossed = select(found, count, descent - 0.5 * flat * length);
      if (crossed < count || reach === Infinity) break;
      reach = tries < 3 ? reach * WIDER : Infinity;
    }
    const [step, entering, leaving] = [steps[crossed], found.rows[crossed], basis[slot]];
    stride = (step * length ** 2) / descent;
    for (let k = 0; k < crossed; k++)
      addRow(pull, found.rows[k], -Math.sign(residuals[found.rows[k]]) * weights[found.rows[k]]);
    addRow(pull, entering, -lossSlope(entering, residuals[entering] < 0));
    addScaled(residuals, rates, -step);
    residuals[entering] = Infinity;
    if (leaving !== FREE) {
      residuals[leaving] = -sign * step;
      addRow(pull, leaving, lossSlope(leaving, sign > 0));
    }

    const vector = new Float64Array(size);
    addRow(vector, entering, 1);
    edges[slot] = edge.map((value) => value / dot(vector, edge));
    for (const other of edges) if (other !== edges[slot]) addScaled(other, edges[slot], -dot(vector, other));
    basis[slot] = entering;
  }
  const parameters = new Float64Array(size);
  for (const [slot, row] of basis.entries()) if (row !== FREE) addScaled(parameters, edges[slot], y[row]);
  return Array.from(parameters);
}
