import { Span } from "../core/span";
import { LOG_TWO_PI } from "./distributions";
import { runEm } from "./em";

// Seven points on a line, padded to eight: -11, -10, -9 and 8, 8, 12, 12.
const POINTS = changetype<Span<f32>>(memory.data<f32>([-11, 8, -10, 12, 8, -9, 12, 0], 16));

describe("EM", () => {
  it("finds two distant clusters from a wrong partition", () => {
    const labels = changetype<Span<i32>>(memory.data<i32>([0, 0, 0, 1, 1, 0, 1]));
    const parameters = Span.allocate<f64>(6);
    const logLikelihood = runEm(POINTS, 7, 1, labels, 2, true, false, 1e-9, 200, parameters);
    const expected: StaticArray<f64> = [3.0 / 7, 4.0 / 7, -10, 10, 2.0 / 3, 4];
    for (let i = 0; i < 6; i++) expect(parameters[i]).toBeCloseTo(expected[i], 4);
    const first = 3 * Math.log(expected[0] / Math.sqrt(expected[4]));
    const second = 4 * Math.log(expected[1] / Math.sqrt(expected[5]));
    expect(logLikelihood).toBeCloseTo(first + second - 3.5 * (LOG_TWO_PI + 1), 4);
  });

  it("gives up a component that closes on one place", () => {
    const labels = changetype<Span<i32>>(memory.data<i32>([0, 1, 0, 0, 1, 0, 0]));
    expect(runEm(POINTS, 7, 1, labels, 2, true, false, 1e-9, 200, Span.allocate<f64>(6))).toBe(-Infinity);
  });
});
