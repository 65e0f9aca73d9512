import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dependentScores, locationScaleScores } from "../../datasets/simulated-scores.js";
import { createRandom } from "../../src/core/random.js";
import { mean } from "../../src/core/summary.js";
import { classWeights, fitLogistic } from "../../src/scores/fitting/logistic.js";
import { fitLr, likelihoodRatios, log10Lr, repeatability, validateLrs } from "../../src/scores/index.js";
import { LR_METHODS } from "../../src/scores/lr/model.js";
import {
  codesOf,
  expectClose,
  expectError,
  expectNoNaN,
  peers,
  peerTable,
  QUICK,
  share,
  tiedLists,
} from "./support.js";

const fingered = dependentScores(createRandom(1), { fingers: 40, shared: 0.2, separation: 2 });

describe("the methods", () => {
  it("fits glm's logistic coefficients", () => {
    expectClose(fitLogistic([peers.scores, peers.x], classWeights(peers.genuine)).coefficients, peers.logistic);
  });

  it("fits the same line to many rows, sorted or not", () => {
    const table = locationScaleScores(createRandom(1), 100_000);
    const { intercept, slope } = fitLr(table, { method: "logistic" });
    expectClose([intercept, slope], fitLogistic([table.scores], classWeights(table.genuine)).coefficients);
  });

  it("has R's unbinned kernel densities", () => {
    const ours = log10Lr(fitLr(peerTable, { method: "kde" }), peers.at);
    for (const [k, value] of peers.kde.entries()) expect(ours[k]).toBeCloseTo(value, 3);
  });

  it("finds the Box-Cox power that R's optimiser does", () => {
    expect(fitLr(peerTable, { method: "normal", boxCox: true }).boxCox.lambda).toBeCloseTo(peers.boxCox.lambda, 2);
    const model = fitLr(peerTable, { method: "normal", boxCox: peers.boxCox.lambda });
    expectClose(log10Lr(model, peers.at), peers.boxCox.log10Lr);
  });

  it("has isoreg's isotonic fit", () => {
    const priorOdds = mean(peers.genuine) / (1 - mean(peers.genuine));
    const ratios = log10Lr(fitLr(peerTable, { method: "isotonic" }), Float64Array.from(peers.scores).sort());
    expectClose(
      ratios.map((value) => 1 / (1 + 10 ** -value / priorOdds)),
      peers.isotonic,
    );
  });

  it.each(LR_METHODS)("%s finds a known ratio, and its model survives JSON", (method) => {
    const { at, model } = likelihoodRatios(fingered, { method, at: [1.5], replicates: 200 });
    const [{ value, lower, upper }, truth] = [at[0].log10Lr, Math.LOG10E];
    expect(lower).toBeLessThan(truth);
    expect(upper).toBeGreaterThan(truth);
    expect(upper - lower).toBeLessThan(0.8);
    expectClose(log10Lr(JSON.parse(JSON.stringify(model)), 1.5), value);
  });

  it.each(LR_METHODS)("%s gives distances the ratios of their negatives", (method) => {
    const mirrored = fitLr({ ...peerTable, scores: peers.scores.map((s) => -s) }, { method, distances: true });
    expectClose(log10Lr(mirrored, [-8.5, -9.5]), log10Lr(fitLr(peerTable, { method }), [8.5, 9.5]), 0.01);
  });

  it("gives a result without NaN, or an error that says why, on any small table", () => {
    fc.assert(
      fc.property(tiedLists, fc.constantFrom(...LR_METHODS), fc.boolean(), (lists, method, unbounded) => {
        try {
          expectNoNaN(likelihoodRatios(lists, { ...QUICK, method, unbounded, at: [-100, 0.5, 100] }));
        } catch (error) {
          if (!["not-identified", "too-little-data"].includes(error.code)) throw error;
        }
      }),
    );
  });
});

describe("the sample size ratio", () => {
  it("moves the uncorrected logistic ratio with slope 1, and no other", () => {
    const { slopes, score, disagreement } = repeatability(fingered, { total: 4000, replicates: 40 });
    expect(Math.abs(slopes.uncorrected - 1)).toBeLessThan(0.06);
    for (const method of ["normal", "kde", "logistic"]) expect(Math.abs(slopes[method])).toBeLessThan(0.06);
    expect(Math.abs(score - 1)).toBeLessThan(0.4);
    expect(disagreement).toBeLessThan(0.4);
  });
});

describe("validation", () => {
  it("follows the definitions of Cllr and of misleading evidence", () => {
    fc.assert(
      fc.property(tiedLists, ({ genuine, impostor }) => {
        const { cllr, cllrMin, misleading, ece } = validateLrs({ genuine, impostor });
        const cost = (values, sign) => mean(values.map((value) => Math.log2(1 + 10 ** (sign * value))));
        expectClose(cllr, (cost(genuine, -1) + cost(impostor, 1)) / 2);
        expect(cllrMin).toBeLessThanOrEqual(Math.min(cllr, 1) + 1e-12);
        expect(misleading).toEqual({ genuine: share(genuine, (v) => v < 0), impostor: share(impostor, (v) => v > 0) });
        const { observed, calibrated, neutral } = ece.find(({ log10PriorOdds }) => log10PriorOdds === 0);
        expectClose([observed, calibrated, neutral], [cllr, cllrMin, 1]);
      }),
    );
  });

  it("takes ratios of 0 and infinity", () => {
    const right = validateLrs({ genuine: [Infinity, 1], impostor: [0, 1] }, { scale: "lr" });
    expectClose([right.cllr, right.cllrMin], [0.5, 0.5]);
    const wrong = validateLrs({ genuine: [0, 10], impostor: [0, 1] }, { scale: "lr" });
    expect(wrong.cllr).toBe(Infinity);
    expect(codesOf(wrong)).toContain("certain-and-wrong");
    expectNoNaN([right, wrong]);
    expectError(() => validateLrs({ genuine: [-1, 2], impostor: [0, 1] }, { scale: "lr" }), "invalid-input", /is -1/);
  });

  it("bounds a perfect system by the sizes of its classes", () => {
    const { bounds } = validateLrs({ genuine: Array(99).fill(50), impostor: Array(999).fill(-50) });
    // With one misleading pair more in each class: (99 / 100) / (1 / 1000), and (999 / 1000) / (1 / 100).
    expect(bounds).toEqual({ lower: -1.99, upper: 2.99 });
  });

  it("holds ratios at the bounds and says so, unless asked not to", () => {
    const [held, free] = [false, true].map((unbounded) => likelihoodRatios(fingered, { ...QUICK, at: [9], unbounded }));
    expect(held.at[0]).toMatchObject({ log10Lr: { value: held.bounds.upper }, atBound: true });
    expect(log10Lr(held.model, 9)).toBe(held.bounds.upper);
    expect(free.at[0].log10Lr.value).toBeGreaterThan(held.bounds.upper + 2);
    for (const result of [held, free]) expect(codesOf(result)).toEqual(["extrapolated", "beyond-bounds"]);
  });

  it("exposes, by holding fingers out, a fit that has only learnt its own scores", () => {
    const table = dependentScores(createRandom(1), { fingers: 20, shared: 0.5, separation: 0 });
    const result = likelihoodRatios(table, { ...QUICK, method: "kde", bandwidth: 0.002, unbounded: true });
    expect(result.cllr).toBeLessThan(0.7);
    expect(result.crossValidated.cllr).toBeGreaterThan(1);
  });
});

describe("doubtful input", () => {
  it("keeps the ratios of separated classes finite, and warns", () => {
    const range = (from) => Array.from({ length: 40 }, (_, i) => from + i);
    const result = likelihoodRatios({ genuine: range(50), impostor: range(0) }, { ...QUICK, at: [89] });
    expect(codesOf(result)).toEqual(expect.arrayContaining(["perfect-separation", "penalised-fit"]));
    expect(result.at[0].log10Lr.upper).toBeLessThanOrEqual(Math.log10(40));
  });

  it("warns where a score that is less alike gets the higher ratio", () => {
    const scores = fingered.scores.map((score, i) => (fingered.genuine[i] ? 3 * score - 3 : score));
    const codesBy = (method) => codesOf(likelihoodRatios({ ...fingered, scores }, { ...QUICK, method }));
    expect(codesBy("normal")).toContain("not-monotone");
    expect(codesBy("isotonic")).not.toContain("not-monotone");
  });

  it("refuses constant scores, another method's option, and a model that is not its own", () => {
    expectError(() => fitLr({ genuine: [1, 1], impostor: [1, 1] }), "not-identified", /Every score is the same/);
    expectError(() => fitLr({ genuine: [1, 2], impostor: [0, 0] }, { method: "kde" }), "not-identified", /impostor/);
    expectError(() => fitLr(peerTable, { bandwidth: 1 }), "invalid-option", /bandwidth is for the kde method/);
    expectError(() => log10Lr({}, 1), "invalid-input", /not a ridgestat-lr model/);
    expectError(() => log10Lr({ ...fitLr(peerTable), version: 3 }, 1), "newer-version", /version 3/);
  });
});
