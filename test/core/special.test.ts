import fc from "fast-check";
import { expect, it } from "vitest";
import { logGamma, logNormalCdf, normalCdf, normalQuantile } from "../../src/core/special.js";

// The expected values are R's.
it.each([
  ["normalCdf", -37, 5.725571222524577e-300],
  ["normalCdf", -8, 6.220960574271785e-16],
  ["normalCdf", -2.6, 4.661188023718748e-3],
  ["normalCdf", -2.4, 8.197535924596135e-3],
  ["normalCdf", 0.3, 0.6179114221889527],
  ["normalCdf", 3, 0.9986501019683699],
  ["logNormalCdf", -200, -20006.21728089819],
  ["logNormalCdf", 6, -9.865876455243756e-10],
  ["normalQuantile", 1e-300, -37.0470962993612],
  ["normalQuantile", 0.025, -1.959963984540054],
  ["normalQuantile", 0.49, -0.02506890825871106],
  ["normalQuantile", 0.9, 1.2815515655446],
  ["logGamma", 1e-3, 6.907178885383853],
  ["logGamma", 3.7, 1.428072326665388],
  ["logGamma", 1e4, 82099.71749644238],
])("%s(%d) has twelve right digits", (name, input, expected) => {
  const actual = { normalCdf, logNormalCdf, normalQuantile, logGamma }[name](input);
  expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-12);
});

it("normalQuantile inverts normalCdf", () => {
  fc.assert(
    fc.property(fc.double({ min: -30, max: 4, noNaN: true }), (z) => {
      expect(normalQuantile(normalCdf(z))).toBeCloseTo(z, 10);
    }),
  );
});
