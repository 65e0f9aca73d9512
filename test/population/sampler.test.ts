import { describe, expect, it } from "vitest";
import { mean } from "../../src/core/summary.js";
import { simulatePrints } from "../../src/population/index.js";
import { enumeratePosterior } from "./enumeration.js";
import { chainMean, sampler } from "./sampling.js";

// Set SWEEPS_TIMES=50 for a far sharper run of the same tests.
const TIMES = Number(process.env.SWEEPS_TIMES ?? 1);
// Standard errors, which 40 batches estimate; about 150 comparisons are made.
const LIMIT = 4.2;

// No value is 1, so that a term left out of a ratio shows.
const prior = {
  maxGroups: 3,
  maxComponents: 3,
  groupConcentration: 1.6,
  componentConcentration: 0.7,
  meanSpread: 1.2,
  varianceShape: 3,
  varianceScale: 1.5,
  logKappaMean: 0.4,
  logKappaSpread: 0.8,
};

// Without telescoping, only the split and merge moves change G and K.
const MOVES = [
  ["the jumps alone", { telescoping: 0 }],
  ["all moves", {}],
];

function expectShare(indicators, probability) {
  const { value, error } = chainMean(indicators.map(Number));
  expect(error).toBeLessThan(0.015);
  expect(Math.abs(value - probability)).toBeLessThan(LIMIT * error);
}

describe.each(MOVES)("with %s", (_, settings) => {
  it("returns the prior on G and K when the likelihood is switched off", () => {
    const { run, start } = sampler({ prior: { ...prior, maxGroups: 4, maxComponents: 5 }, settings });
    const draws = run(Array(3).fill({ points: [] }), start, 12_000 * TIMES);
    for (const count of [1, 2, 3, 4])
      expectShare(
        draws.map((groups) => groups.length === count),
        1 / 4,
      );
    const share = (groups, count) => mean(groups.map(({ components }) => Number(components.length === count)));
    for (const count of [1, 2, 3, 4, 5])
      expectShare(
        draws.map((groups) => share(groups, count)),
        1 / 5,
      );
  });

  it("matches the posterior of (G, K) found by enumeration", () => {
    const prints = [
      [-2.4, -2.1, 1.9],
      [2.2, 1.7],
      [0.1, -2.6],
    ];
    const tight = { ...prior, varianceScale: 0.4 };
    const { run, start } = sampler({ dimension: 1, prior: tight, settings });
    const patterns = prints.map((print) => ({ points: print.map((x) => [x]) }));
    const keys = run(patterns, start, 20_000 * TIMES).map((groups) =>
      groups
        .map(({ components }) => components.length)
        .sort()
        .join(),
    );
    const exact = enumeratePosterior(prints, tight);
    expect(exact.size).toBe(19);
    // Models too rare for batch means are tested together.
    const isCommon = (key) => exact.get(key) > 0.01;
    for (const [model, probability] of exact)
      if (isCommon(model))
        expectShare(
          keys.map((key) => key === model),
          probability,
        );
    expectShare(
      keys.map(isCommon),
      [...exact].reduce((total, [key, p]) => total + (isCommon(key) ? p : 0), 0),
    );
  });
});

/**
 * Geweke (2004): if data are drawn afresh from the parameters after each sweep, a right sampler keeps the prior.
 * Returns how many standard errors each statistic's mean lies from its prior mean.
 */
function jointDistributionScores(directions, settings, sweeps) {
  const { run, start } = sampler({ directions, prior, settings });
  const draws = [start];
  for (let sweep = 1; sweep <= sweeps * TIMES; sweep++) {
    const prints = simulatePrints(draws.at(-1), { prints: 3, points: 3, seed: sweep });
    draws.push(...run(prints, draws.at(-1), 1, sweep));
  }
  const overComponents = (term) => (groups) => mean(groups.map(({ components }) => mean(components.map(term))));
  const squaredWeights = (parts) => parts.reduce((total, { weight }) => total + weight ** 2, 0);
  const priorSquaredWeights = (delta) => mean([1, 2, 3].map((parts) => (delta + 1) / (parts * delta + 1)));
  const statistics = [
    [(groups) => groups.length, 2],
    [(groups) => mean(groups.map(({ components }) => components.length)), 2],
    [squaredWeights, priorSquaredWeights(prior.groupConcentration)],
    [
      (groups) => mean(groups.map(({ components }) => squaredWeights(components))),
      priorSquaredWeights(prior.componentConcentration),
    ],
    [overComponents(({ mean }) => mean[0]), 0],
    [overComponents(({ mean }) => mean[1] ** 2), prior.meanSpread ** 2],
    [overComponents(({ sd }) => sd[0] ** -2), prior.varianceShape / prior.varianceScale],
  ];
  if (directions) {
    statistics.push(
      [overComponents(({ direction }) => Math.cos(direction)), 0],
      [overComponents(({ kappa }) => Math.log(kappa)), prior.logKappaMean],
      [overComponents(({ kappa }) => (Math.log(kappa) - prior.logKappaMean) ** 2), prior.logKappaSpread ** 2],
    );
  }
  return statistics.map(([statistic, expected]) => {
    const { value, error } = chainMean(draws.map(statistic));
    return Math.abs(value - expected) / error;
  });
}

describe("the joint-distribution test", () => {
  it("passes for locations, with the jumps alone", () => {
    expect(Math.max(...jointDistributionScores(false, { telescoping: 0 }, 10_000))).toBeLessThan(LIMIT);
  });

  it.each(MOVES)("passes with directions and %s", (_, settings) => {
    expect(Math.max(...jointDistributionScores(true, settings, 8000))).toBeLessThan(LIMIT);
  });

  it("fails when the Jacobian of the K-split is wrong", () => {
    const scores = jointDistributionScores(false, { telescoping: 0, jacobianPower: 0.8 }, 4000);
    expect(Math.max(...scores)).toBeGreaterThan(2 * LIMIT);
  });
});
