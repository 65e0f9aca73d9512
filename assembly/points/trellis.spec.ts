import { Span } from "../core/span";
import { exactConditional } from "./neighbourhoods";
import { spanOf } from "./spec-support";
import { createTrellis, labelSums, Trellis } from "./trellis";

const ODDS: f64[] = [0.5, 2, 7];
const GAMMAS: f64[] = [0.1, 0.6, 0.9];

/** Two neighbours of weights 2 and 3. The middle layer's states say whether the first is necessary. */
function pair(): Trellis {
  const moves = spanOf<i32>([0, 1, 0, 0, 0, 0, 0, 0, 1]);
  return createTrellis(2, spanOf<i32>([0, 1, 3, 4]), moves, spanOf<f64>([2, 3]), 2);
}

/** The sum over the four labellings at a setting, with each point's weight multiplied as given. */
function total(setting: i32, first: f64, second: f64): f64 {
  const a = 2 * first * ODDS[setting];
  const b = 3 * second * ODDS[setting];
  return 1 + a + b + a * b * GAMMAS[setting];
}

describe("sums over labels", () => {
  it("are right in both lanes, and for an odd last setting", () => {
    const logSums = Span.allocate<f64>(3);
    labelSums(pair(), spanOf(ODDS), spanOf(GAMMAS), 3, logSums);
    for (let i = 0; i < 3; i++) expect(logSums[i]).toBeCloseTo(Math.log(total(i, 1, 1)), 12);
  });

  it("give each lane its own conditional intensity", () => {
    // Group 1 is near the first point; group 2 is also within the hard core of the second.
    const groups = spanOf<i32>([0, -1, 0, 0, 0, 0, 1, 1, 1]);
    const factors = Span.allocate<f64>(6);
    const pRandom = Span.allocate<f64>(4);
    const scratch = Span.allocate<f64>(24);
    exactConditional(pair(), groups, 3, spanOf(ODDS), spanOf(GAMMAS), scratch, Span.allocate<i32>(8), factors, pRandom);
    for (let lane = 0; lane < 2; lane++) {
      const all = total(lane, 1, 1);
      expect(factors[2 + lane]).toBeCloseTo(total(lane, GAMMAS[lane], 1) / all, 12);
      expect(factors[4 + lane]).toBeCloseTo(total(lane, GAMMAS[lane], 0) / all, 12);
      expect(pRandom[lane]).toBeCloseTo(total(lane, 0, 1) / all, 12);
      expect(pRandom[2 + lane]).toBeCloseTo(total(lane, 1, 0) / all, 12);
    }
  });
});
