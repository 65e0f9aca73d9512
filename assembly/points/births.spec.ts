import { createBirths, drawPoisson, restart } from "./births";
import { spanOf } from "./spec-support";

describe("births", () => {
  it("fall in each cell in proportion to its weight, with x and y in their own lanes", () => {
    const weights: f64[] = [1, NaN, 4, 0, 2, 3];
    const births = createBirths(spanOf(weights), 3, 2, 1.0 / 3, 0.1, 10);
    restart(births, 1, 0);
    const points = drawPoisson(births, 2500);
    const counts = new StaticArray<f64>(6);
    for (let i = 0; i < points.length; i += 2)
      counts[3 * <i32>(10.0 * points.items[i + 1]) + <i32>(3.0 * points.items[i])] += 1;
    for (let cell = 0; cell < 6; cell++) {
      const expected = weights[cell] > 0 ? 2500 * weights[cell] : 0;
      // Four standard deviations.
      expect(Math.abs(counts[cell] - expected)).toBeLessThanOrEqual(4 * Math.sqrt(expected));
    }
  });
});
