import { seedRandom } from "../core/random";
import { drawGamma, drawVonMises, logBessel0, logGamma } from "./distributions";

const DRAWS = 40000;

// The expected values are R's.
describe("distributions", () => {
  it("has the log gamma function", () => {
    expect(logGamma(0.5)).toBeCloseTo(0.5723649429247, 9);
    expect(logGamma(101)).toBeCloseTo(363.73937555556, 9);
  });

  it("has log I0 on both sides of the change of series", () => {
    expect(logBessel0(29)).toBeCloseTo(26.4018010372, 7);
    expect(logBessel0(31)).toBeCloseTo(28.3681674624, 7);
  });

  it("draws gammas with the mean and variance of their shape", () => {
    seedRandom(1, 0);
    for (let shape = 0.3; shape < 30; shape *= 8) {
      let sum = 0.0;
      let squares = 0.0;
      for (let i = 0; i < DRAWS; i++) {
        const offset = drawGamma(shape) - shape;
        sum += offset;
        squares += offset * offset;
      }
      expect(abs(sum / Math.sqrt(shape * DRAWS))).toBeLessThan(4);
      expect(abs(squares / (shape * DRAWS) - 1)).toBeLessThan(0.1);
    }
  });

  it("draws von Mises angles with the resultant I1 / I0", () => {
    seedRandom(1, 0);
    let cosines = 0.0;
    let sines = 0.0;
    for (let i = 0; i < DRAWS; i++) {
      const turn = drawVonMises(3, 2) - 3;
      cosines += Math.cos(turn);
      sines += Math.sin(turn);
    }
    expect(abs(cosines / DRAWS - 0.697775)).toBeLessThan(0.008);
    expect(abs(sines / DRAWS)).toBeLessThan(0.012);
  });
});
