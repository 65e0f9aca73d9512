import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mean, sum } from "../../src/core/summary.js";
import { fitMixture, simulatePrints, tallyCovariances } from "../../src/population/index.js";
import { STRUCTURES } from "../../src/population/mixture/mixture.js";
import { cholesky, dot, solveLower } from "../../src/scores/fitting/algebra.js";
import { codesOf, expectRefusal, fixture, somePrints } from "./support.js";

const cases = fixture("mclust.json");

function logLikelihoodOf({ components }, points) {
  function density({ weight, mean, covariance }, point) {
    const factor = cholesky(covariance.flat(), mean.length);
    const z = solveLower(
      factor,
      point.map((value, axis) => value - mean[axis]),
    );
    const scale = mean.reduce(
      (product, _, a) => product * Math.sqrt(2 * Math.PI) * factor.lower[a * (mean.length + 1)],
      1,
    );
    return (weight * Math.exp(-0.5 * dot(z, z))) / scale;
  }
  return sum(points.map((point) => Math.log(sum(components.map((component) => density(component, point))))));
}

describe("fitMixture", () => {
  it("reaches mclust's BIC or better on every pattern", () => {
    expect(cases).toHaveLength(24);
    for (const { points, bic } of cases) expect(fitMixture({ points }).bic).toBeGreaterThan(bic - 0.01);
  });

  it("counts parameters as mclust does: the same model has the same BIC", () => {
    const names = {
      EEI: "diagonal-shared",
      VVI: "diagonal",
      EEE: "full-shared",
      VVV: "full",
      XXI: "diagonal",
      XXX: "full",
    };
    const gaps = cases.map(({ points, bic, model, components }) => {
      const options = { structures: [names[model]], minComponents: components, maxComponents: components };
      return Math.abs(fitMixture({ points }, options).bic - bic);
    });
    expect(gaps.filter((gap) => gap < 0.05).length).toBeGreaterThanOrEqual(20);
  });

  it.each(STRUCTURES)("reports the likelihood of the %s mixture that it returns", (structure) => {
    for (const { points } of [cases[2], cases[22]]) {
      const mixture = fitMixture({ points }, { structures: [structure], minComponents: 3, maxComponents: 3 });
      const [first, second] = mixture.components.map(({ covariance }) => covariance);
      expect(mixture.logLikelihood).toBeCloseTo(logLikelihoodOf(mixture, points), 2);
      expect(first[0][1] === 0).toBe(structure.startsWith("diagonal"));
      expect(first[0][0] === second[0][0]).toBe(structure.endsWith("shared"));
    }
  });

  it("gives the sample's moments for one component, whatever the count and the units", () => {
    const units = [fc.integer({ min: 5, max: 70 }), fc.constantFrom(1e-6, 1, 1e6), fc.constantFrom(0, -1e4)];
    fc.assert(
      fc.property(...units, (count, unit, shift) => {
        const points = somePrints(1, count)[0].points.map(([x]) => [unit * (x + shift)]);
        const [{ mean: centre, covariance }] = fitMixture({ points }, { maxComponents: 1 }).components;
        const average = mean(points.flat());
        expect((centre[0] - average) / unit).toBeCloseTo(0, 3);
        expect(covariance[0][0] / mean(points.map(([x]) => (x - average) ** 2))).toBeCloseTo(1, 5);
      }),
      { numRuns: 40 },
    );
  });

  it("reads a template at 500 dpi", () => {
    const { points } = cases[1];
    const minutiae = points.map(([x, y]) => ({ x: 2 * x, y: 2 * y, angle: 0 }));
    expect(fitMixture({ dpi: 1000, minutiae })).toEqual(fitMixture({ points }));
  });

  it("counts a repeated point once, and says so", () => {
    const { points } = cases[0];
    const repeated = fitMixture({ points: [...points, points[0], points[0]] });
    expect(repeated.bic).toBe(fitMixture({ points }).bic);
    expect(codesOf(repeated)).toEqual(["duplicate-points"]);
  });

  it("warns of a component that fits a chance clump", () => {
    const points = [...cases[3].points, [900, 900], [901, 902], [902, 901]];
    expect(codesOf(fitMixture({ points }, { structures: ["diagonal"] }))).toEqual(["small-component"]);
  });

  it("refuses what no mixture fits", () => {
    expectRefusal(() => fitMixture({ points: [] }), "too-few-minutiae", /0 distinct points/);
    expectRefusal(() => fitMixture({ points: [1, 2, 3, 4].map((x) => [x, 7]) }), "too-few-minutiae", /spread/);
    expectRefusal(
      () =>
        fitMixture({
          points: [
            [1, 2],
            [Number.NaN, 3],
          ],
        }),
      "invalid-input",
      /point 2/,
    );
    expectRefusal(() => fitMixture(cases[0], { structures: ["round"] }), "invalid-option", /structure/);
  });
});

it("tallies the structure that made the prints, and the prints too small for any", () => {
  const components = [
    { weight: 0.5, mean: [100, 100], sd: [5, 40] },
    { weight: 0.5, mean: [300, 300], sd: [40, 5] },
  ];
  const prints = simulatePrints([{ weight: 1, components }], { prints: 10, points: 80 });
  const tally = tallyCovariances([...prints, { points: [[1, 2]] }], { maxComponents: 3 });
  expect(tally.diagonal).toBeGreaterThanOrEqual(9);
  expect(tally.unfitted).toBe(1);
  expect(sum(Object.values(tally))).toBe(11);
});
