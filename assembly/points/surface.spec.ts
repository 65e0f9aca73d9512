import { Span } from "../core/span";
import { createBirths, restart } from "./births";
import { createProcess, traceProcess } from "./process";
import { spanOf } from "./spec-support";
import { evaluateSurface, poolSamples } from "./surface";

const SAMPLES = 4000;

/** Where every pair of points interacts, the constant is the sum of beta^n gamma^(n (n - 1) / 2) / n!. */
function logConstant(beta: f64, gamma: f64): f64 {
  let total = 0.0;
  for (let n = 0, term = 1.0; n < 60; n++) {
    total += term;
    term *= (beta * Math.pow(gamma, n)) / (n + 1);
  }
  return Math.log(total);
}

describe("the normalising surface", () => {
  it("is the series, from birth-death chains with another setting in each lane", () => {
    const births = createBirths(spanOf<f64>([1]), 1, 1, 1, 1, 1);
    restart(births, 1, 0);
    const process = createProcess(births, 0, 2, 5);
    const counts = Span.allocate<i32>(2 * SAMPLES);
    const pairs = Span.allocate<i32>(2 * SAMPLES);
    traceProcess(process, 3, 0.6, 20, SAMPLES, counts, pairs);
    traceProcess(process, 5, 0.8, 20, SAMPLES, counts.from(SAMPLES), pairs.from(SAMPLES));
    const anchors = spanOf<f64>([Math.log(3), Math.log(0.6), 0, Math.log(5), Math.log(0.8), 0]);
    const bins = poolSamples(counts, pairs, SAMPLES, anchors, 2);

    const surface = Span.allocate<f64>(4);
    const logBetas = spanOf<f64>([Math.log(3), Math.log(4)]);
    evaluateSurface(bins, logBetas, spanOf<f64>([Math.log(0.6), Math.log(0.75)]), 2, surface, Span.allocate<f64>(4));
    for (let node = 1; node < 4; node++) {
      const expected = logConstant(3 + (node & 1), node < 2 ? 0.6 : 0.75) - logConstant(3, 0.6);
      expect(Math.abs(surface[node] - surface[0] - expected)).toBeLessThan(0.03);
    }
  });
});
