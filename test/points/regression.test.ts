import { expect, it } from "vitest";
import { simulatePoisson } from "../../src/points/index.js";
import { minutiaeRegression, necessaryIntensity } from "../../src/ridges/index.js";
import { regressPatches } from "../../src/ridges/intensity/regression.js";
import glm from "../fixtures/points/poisson.json";
import { codesOf, fieldOf, times } from "./support.js";

it("has the line and the standard errors of R's glm", () => {
  const result = regressPatches([glm.patches], 0.95);
  for (const [k, { value, sd }] of [result.intercept, result.slope].entries()) {
    expect(value).toBeCloseTo(glm.line[k], 6);
    expect(sd).toBeCloseTo(glm.errors[k], 6);
  }
  expect(codesOf(result)).toEqual(["few-fingers"]);
});

it("leaves out one finger at a time for its intervals", () => {
  const fingers = times(6, (k) => glm.patches.filter(({ finger }) => finger === k + 1));
  const { intercept, slope, warnings } = regressPatches(fingers, 0.95);
  for (const [k, { sd, upper }] of [intercept, slope].entries()) {
    expect(sd).toBeCloseTo(glm.jackknife[k], 6);
    expect(upper).toBeCloseTo(glm.upper[k], 6);
  }
  expect(warnings).toEqual([]);
});

it("stops at a bound, and says so", () => {
  const patches = (counts) => [counts.map((observed, i) => ({ observed, necessary: i + 1, size: 1 }))];
  const steep = regressPatches(patches([0, 1, 5]), 0.95);
  expect([steep.intercept.value, steep.slope.value, codesOf(steep)[1]]).toEqual([0, 1, "on-boundary"]);
  const falling = regressPatches(patches([3, 2, 1]), 0.95);
  expect([falling.intercept.value, falling.slope.value, codesOf(falling)[1]]).toEqual([2, 0, "on-boundary"]);
  expect(() => regressPatches(patches([2]), 0.95)).toThrow(/slope cannot be told/);
  expect(() => minutiaeRegression([])).toThrow(/No minutia lies/);
});

it("recovers the line that made the minutiae, from templates at 1,000 dpi", () => {
  const orientation = fieldOf(200, 200, (x, y) => Math.PI - Math.atan2(y + 20, x + 20));
  const fields = { orientation, frequency: fieldOf(200, 200, () => 0.1) };
  const { intensity } = necessaryIntensity(fields);
  const trend = { ...intensity, values: intensity.values.map((value) => 2e-3 + 12 * value) };
  const prints = times(24, (seed) => {
    const minutiae = simulatePoisson(trend, 1, { seed }).map(({ x, y }) => ({ x: 2 * x + 0.5, y: 2 * y + 0.5 }));
    return { ...fields, template: { dpi: 1000, minutiae }, finger: seed % 12 };
  });
  const { lambda, slope, fingers } = minutiaeRegression(prints);
  expect(fingers).toBe(12);
  expect(slope.sd).toBeLessThan(0.8);
  expect(Math.abs(slope.value - 12)).toBeLessThan(3.5 * slope.sd);
  expect(Math.abs(lambda.value - 2e-3)).toBeLessThan(3.5 * lambda.sd);
});
