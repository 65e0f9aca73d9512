import { describe, expect, it } from "vitest";
import { mean } from "../../src/core/summary.js";
import {
  kFunction,
  pairCorrelation,
  poolCurves,
  simulatePoisson,
  simulateStrauss,
  simulationEnvelope,
} from "../../src/points/index.js";
import spatstat from "../fixtures/points/spatstat.json";
import { codesOf, fieldOf, times, zScore } from "./support.js";

const points = spatstat.x.map((x, i) => ({ x, y: spatstat.y[i] }));
const window = { x: [0, 3], y: [1, 3] };
const { distances } = spatstat;
const inhomogeneous = { intensity: points.map(({ x }) => 5 + 4 * x), renormalise: false };

describe("against spatstat", () => {
  it.each([
    ["k", kFunction, {}, 8],
    ["kInhomogeneous", kFunction, inhomogeneous, 8],
    // spatstat bins the distances before it smooths them.
    ["pcf", pairCorrelation, {}, 2.3],
    ["pcfInhomogeneous", pairCorrelation, inhomogeneous, 2.3],
  ])("%s", (name, summary, options, digits) => {
    const { values } = summary(points, window, { distances, bandwidth: 0.02, ...options });
    for (const [k, value] of values.entries()) expect(value).toBeCloseTo(spatstat[name][k], digits);
  });
});

it("is unbiased for a Poisson process with a trend, in a window with a hole", () => {
  const ring = fieldOf(50, 40, (x, y) => (Math.abs(Math.hypot(x - 25, y - 20) - 14) < 6 ? 0.02 + x / 500 : Number.NaN));
  const options = { distances: [4, 12], intensity: ring, renormalise: false, bandwidth: 0.7 };
  const patterns = times(200, (seed) => simulatePoisson(ring, 1, { seed }));
  const [ks, gs] = [kFunction, pairCorrelation].map((summary) =>
    patterns.map((each) => summary(each, ring, options).values),
  );
  for (const [k, r] of options.distances.entries()) {
    expect(
      zScore(
        ks.map((values) => values[k]),
        Math.PI * r * r,
      ),
    ).toBeLessThan(4);
    expect(
      zScore(
        gs.map((values) => values[k]),
        1,
      ),
    ).toBeLessThan(4);
  }
});

it("warns of points outside the window, and names bad input", () => {
  expect(codesOf(kFunction([...points, { x: 9, y: 9 }], window))).toEqual(["outside-window"]);
  expect(() => kFunction([points[0]], window)).toThrow(/at least 2/);
  expect(() => kFunction(points, window, { distances: [2, 1] })).toThrow(/distances\[1\] is 1/);
  expect(() => kFunction(points, window, { intensity: [1] })).toThrow(/one for each/);
  expect(() => kFunction([{ x: Number.NaN, y: 1 }], window)).toThrow(/points\[0\]/);
  expect(() => pairCorrelation([...points, points[0]], window)).toThrow(/Two points lie at/);
});

describe("poolCurves", () => {
  const curve = (value, at = 1) => ({ distances: Float64Array.of(at), values: Float64Array.of(value), warnings: [] });

  it.each([
    [2, 12.706205],
    [3, 4.302653],
    [6, 2.570582],
    [21, 2.085963],
  ])("gives Student's interval for %i curves", (count, critical) => {
    const { values, upper } = poolCurves(times(count, (i) => curve(100 + i)));
    expect(values[0]).toBe(100 + (count - 1) / 2);
    expect((upper[0] - values[0]) / Math.sqrt((count + 1) / 12)).toBeCloseTo(critical, 5);
  });

  it("refuses curves at different distances", () => {
    expect(() => poolCurves([curve(1), curve(1, 2)])).toThrow(/curves\[1\]/);
  });
});

describe("simulationEnvelope", () => {
  const model = { beta: 12, gamma: 0.3, radius: 0.25 };
  const options = { distances: [0.15, 0.4], bandwidth: 0.04, simulations: 19, level: 0.8, steps: 1500 };

  it("holds the model's own curves as often as it says", () => {
    const inside = times(150, (seed) => {
      const pattern = simulateStrauss(window, model, { seed: 1000 + seed });
      const { values, lower, upper } = simulationEnvelope(pattern, window, model, { ...options, seed });
      return mean(values.map((value, k) => Number(value >= lower[k] && value <= upper[k])));
    });
    expect(zScore(inside, 0.8)).toBeLessThan(4);
  });

  it("shows inhibition against a Poisson model", () => {
    const { values, lower, expected } = simulationEnvelope(
      points,
      window,
      { beta: 15, gamma: 1, radius: 1 },
      { distances: [0.18], summary: "k" },
    );
    expect(values[0]).toBeLessThan(lower[0]);
    expect(expected[0] / (Math.PI * 0.18 ** 2)).toBeCloseTo(1, 1);
  });
});
