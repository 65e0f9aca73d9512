import { describe, expect, it } from "vitest";
import { learnMinutiaePriors, separateMinutiae } from "../../src/characteristic/index.js";
import learned from "../../src/characteristic/learned-priors.json" with { type: "json" };
import { createRandom, randomNormal } from "../../src/core/random.js";
import { sum } from "../../src/core/summary.js";
import {
  defaultPriors,
  learnPriors,
  parsePriors,
  separatePoints,
  simulateSuperposition,
} from "../../src/points/index.js";
import { fitPriors, priorsAt } from "../../src/points/priors/fit.js";
import { analyseRidges, syntheticFinger, syntheticImpression } from "../../src/ridges/index.js";
import { codesOf, fieldOf } from "./support.js";

const random = createRandom(1);
/** For a shape that is a multiple of a half. */
const drawGamma = ({ shape, rate }) =>
  sum(Array.from({ length: 2 * shape }, () => randomNormal(random) ** 2)) / (2 * rate);
function drawBeta({ a, b }) {
  const first = drawGamma({ shape: a, rate: 1 });
  return first / (first + drawGamma({ shape: b, rate: 1 }));
}
const radii = { hardCore: 2, radius: 6 };

describe("learning priors", () => {
  it("recovers them from conjugate posteriors, whatever the working prior", () => {
    const truth = { lambda: { shape: 6, rate: 2 }, beta: { shape: 3, rate: 3 }, gamma: { a: 6, b: 3 } };
    const working = { lambda: { shape: 1, rate: 1 }, beta: { shape: 1.5, rate: 0.5 }, gamma: { a: 1, b: 1 } };
    // Each pattern sees lambda and beta through 4 exponential waits, and gamma through 8 coins.
    const patterns = Array.from({ length: 300 }, () => {
      const [lambda, beta] = ["lambda", "beta"].map((name) => ({
        shape: working[name].shape + 4,
        rate: working[name].rate + drawGamma({ shape: 4, rate: drawGamma(truth[name]) }),
      }));
      const chance = drawBeta(truth.gamma);
      const heads = sum(Array.from({ length: 8 }, () => Number(random() < chance)));
      const draw = () => ({
        lambda: drawGamma(lambda),
        beta: drawGamma(beta),
        gamma: drawBeta({ a: 1 + heads, b: 9 - heads }),
      });
      return { working, draws: Array.from({ length: 150 }, draw) };
    });
    const { estimate, errors } = fitPriors(patterns);
    const expected = [3, 6, 1, 3, 2, 9].map(Math.log);
    expect(priorsAt(expected).gamma.a).toBeCloseTo(6, 9);
    for (const [i, value] of expected.entries()) {
      expect(errors[i]).toBeLessThan(i % 2 === 0 ? 0.08 : 0.35);
      expect(Math.abs(estimate[i] - value)).toBeLessThan(3.5 * errors[i]);
    }
  });

  it("finds the means behind simulated patterns, and saves them", () => {
    const domain = fieldOf(100, 100, (x) => (x < 50 ? 1e-5 : 4e-3));
    const model = { lambda: 1e-3, beta: 1.5, gamma: 0.4, ...radii };
    const patterns = Array.from({ length: 16 }, (_, seed) => ({
      points: simulateSuperposition(domain, model, { seed }),
      domain,
      ...radii,
    }));
    const result = learnPriors(patterns, { level: 0.999 });
    for (const name of ["lambda", "beta", "gamma"]) {
      expect(result.means[name].lower).toBeLessThan(model[name]);
      expect(result.means[name].upper).toBeGreaterThan(model[name]);
    }
    expect(Math.abs(Math.log(result.means.lambda.value / model.lambda))).toBeLessThan(0.35);
    expect(codesOf(result)).toEqual(["few-patterns"]);
    expect(parsePriors(JSON.parse(JSON.stringify(result)))).toEqual(result);
    expect(() => parsePriors({ ...result, priors: { ...result.priors, beta: { shape: 0, rate: 1 } } })).toThrow(
      /beta\.shape is 0/,
    );
    expect(() => learnPriors(patterns.slice(0, 1))).toThrow(/at least 10/);
  });
});

describe("the prior's share", () => {
  const priorsOf = (mean) => ({ lambda: { shape: 4, rate: 4 / mean }, beta: { shape: 5, rate: 5 } });
  function separate(domain, mean) {
    const points = simulateSuperposition(domain, { lambda: 2e-3, beta: 1, gamma: 0.5, ...radii });
    return separatePoints(points, domain, { ...radii, priors: priorsOf(mean), draws: 0 });
  }

  it("is how far lambda follows its prior's mean, and is warned of where the pattern cannot tell", () => {
    const flat = fieldOf(100, 100, () => 4e-3);
    const [below, middle, above] = [0.9, 1, 1 / 0.9].map((factor) => separate(flat, 1e-3 * factor));
    const slope = Math.log(above.lambda.value / below.lambda.value) / (-2 * Math.log(0.9));
    expect(Math.abs(middle.priorShares.lambda - slope)).toBeLessThan(0.03);
    expect(codesOf(middle)).toContain("prior-decides");
    // Where the trend is all but absent, points can only be random.
    const telling = separate(
      fieldOf(100, 100, (x) => (x < 80 ? 1e-6 : 4e-3)),
      2e-3,
    );
    expect(telling.priorShares.lambda).toBeLessThan(0.2);
    expect(codesOf(telling)).not.toContain("prior-decides");
  });
});

describe("the priors of a print", () => {
  const analysis = analyseRidges(syntheticImpression(syntheticFinger({ pattern: "whorl" })));
  const priorsOf = (options) => separateMinutiae(analysis, { effort: 0.1, draws: 0, ...options }).priors;

  it("are the learned ones, unless the thesis's or others are asked for", () => {
    const beta = { shape: 3, rate: 2 };
    expect(priorsOf({})).toEqual(parsePriors(learned).priors);
    expect(priorsOf({ priors: { beta } })).toEqual({ ...learned.priors, beta });
    expect(priorsOf({ priors: "thesis" })).toEqual(defaultPriors());
    expect(priorsOf({ labelPrior: "thesis" })).toEqual(defaultPriors());
    expect(() => priorsOf({ priors: "mine" })).toThrow(/learned/);
  });

  it("are learned from one print of each finger, without those that cannot be used", () => {
    const prints = [
      { print: analysis.template, name: "list" },
      ...[1, 1, 2].map((finger) => ({ print: analysis, finger })),
    ];
    expect(() => learnMinutiaePriors(prints)).toThrow(/There are 2 usable.*list was left out/);
  });
});
