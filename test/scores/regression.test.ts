import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { locationScaleScores } from "../../datasets/simulated-scores.js";
import { createRandom, randomNormal } from "../../src/core/random.js";
import { normalCdf } from "../../src/core/special.js";
import { mean } from "../../src/core/summary.js";
import { classesAt } from "../../src/scores/covariate/regression/model.js";
import { nonNegativeLeastSquares } from "../../src/scores/covariate/regression/nnls.js";
import { dot } from "../../src/scores/fitting/algebra.js";
import {
  covariateLikelihoodRatios,
  covariateLog10Lr,
  covariateRoc,
  fitRocModel,
  roc,
  rocAt,
} from "../../src/scores/index.js";
import { codesOf, expectClose, expectError, expectNoNaN, peers, peerTable, QUICK } from "./support.js";

const fit = (options, table = peerTable) => covariateRoc(table, { ...QUICK, ...options });
const valuesOf = (estimates) => estimates.map(({ value }) => value);

describe("the fits", () => {
  it.each([
    ["free", {}],
    ["box", { ordered: true, ranges: { x: [0, 1] } }],
    ["observed", { ordered: true, region: "observed" }],
    ["grouped", { grouped: true }],
  ])("least squares, %s, has the coefficients of lm and quadprog", (name, options) => {
    const { terms, coefficients } = fit(options);
    expect(terms).toEqual(["intercept", "x", "g=b", "g=c", "genuine", "x:genuine", "g=b:genuine", "g=c:genuine"]);
    expectClose(coefficients, peers.leastSquares[name], 1e-7);
  });

  it("composite quantile regression reaches quantreg's objective, whole and within groups", () => {
    expectClose(fit({ method: "cqr" }).objective, peers.composite, 1e-8);
    expectClose(fit({ method: "cqr", grouped: true }).objective, peers.compositeGrouped, 1e-8);
  });

  it("ordering all levels costs more than ordering the median, and that more than no order", () => {
    const [free, median, all] = [false, "median", true].map((ordered) =>
      fit({ method: "cqr", ordered, covariates: ["x"] }),
    );
    expect(median.objective).toBeGreaterThan(free.objective);
    expect(all.objective).toBeGreaterThan(median.objective);
    for (const { genuine } of all.quantiles) {
      expect(genuine + all.coefficients[3] * Math.min(...peers.x)).toBeGreaterThan(-1e-9);
    }
  });

  it("He's two stages are quantreg's median regressions", () => {
    const { coefficients, scaleCoefficients } = fit({ method: "he", covariates: ["x"] });
    expectClose([...coefficients, ...valuesOf(scaleCoefficients)], [...peers.he.location, ...peers.he.scale], 1e-7);
  });

  it("keeps the order at every vertex of a box of many covariates, and so inside it", () => {
    const shapes = fc.record({
      seed: fc.nat(),
      method: fc.constantFrom("wls", "cqr", "he"),
      distances: fc.boolean(),
      count: fc.integer({ min: 1, max: 6 }),
    });
    fc.assert(
      fc.property(shapes, ({ seed, method, distances, count }) => {
        const random = createRandom(seed);
        const column = () => Array.from({ length: 80 }, () => randomNormal(random));
        const covariates = Object.fromEntries(Array.from({ length: count }, (_, j) => [`x${j}`, column()]));
        const table = { scores: column(), genuine: column().map((_, i) => i % 2), covariates };
        const model = fitRocModel(table, { method, distances, ordered: true, orderedScales: method === "he" });
        for (let vertex = 0; vertex < 2 ** count; vertex++) {
          const point = model.covariates.map(({ name, range }, j) => [name, range[(vertex >> j) & 1]]);
          const [impostor, genuine] = classesAt(model, Object.fromEntries(point));
          expect((distances ? -1 : 1) * (genuine.location - impostor.location)).toBeGreaterThan(-1e-7);
          if (method === "he" && !impostor.floored) expect(genuine.scale - impostor.scale).toBeGreaterThan(-1e-7);
        }
      }),
      { numRuns: 60 },
    );
  });

  it("non-negative least squares meets the conditions for an optimum", () => {
    const vector = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(fc.array(vector, { maxLength: 9 }), vector, (columns, target) => {
        const weights = nonNegativeLeastSquares(columns, target);
        const residual = target.map(
          (value, j) =>
            value -
            dot(
              weights,
              columns.map((column) => column[j]),
            ),
        );
        for (const [c, column] of columns.entries()) {
          expect(weights[c]).toBeGreaterThanOrEqual(0);
          expect(dot(column, residual)).toBeLessThan(1e-8);
          expect(Math.abs(weights[c] * dot(column, residual))).toBeLessThan(1e-7);
        }
      }),
    );
  });
});

describe("the curve at given covariates", () => {
  const steady = locationScaleScores(createRandom(1), 20_000);
  const samples = Array.from({ length: 8 }, (_, stream) => locationScaleScores(createRandom(1, stream), 10_000));

  it.each(["wls", "cqr", "he"].flatMap((method) => ["empirical", "binormal"].map((kind) => [method, kind])))(
    "%s with %s residuals finds the true AUC, from a model that went through JSON",
    (method, residuals) => {
      const models = samples.map((table) => JSON.parse(JSON.stringify(fitRocModel(table, { method, residuals }))));
      for (const x of [0.1, 0.9]) {
        const auc = mean(models.map((model) => rocAt(model, { x }).auc));
        // Four standard errors of the least efficient method.
        expect(Math.abs(auc - normalCdf((1 + x) / Math.SQRT2))).toBeLessThan(0.015);
      }
    },
  );

  it("follows a scale that changes, by He's method alone", () => {
    const table = locationScaleScores(createRandom(1), 20_000, randomNormal, (x) => 0.2 + 4 * x);
    const errorOf = (method) =>
      Math.abs(rocAt(fitRocModel(table, { method }), { x: 0.1 }).auc - normalCdf(1.1 / Math.hypot(1, 0.6)));
    expect(errorOf("he")).toBeLessThan(0.02);
    expect(errorOf("wls")).toBeGreaterThan(0.08);
  });

  it("is a group's own empirical curve when each group has its own fit, ties included", () => {
    const model = fitRocModel(
      { ...peerTable, scores: peers.tied },
      { method: "cqr", grouped: true, covariates: ["g"] },
    );
    const within = (column) => column.filter((_, i) => peers.g[i] === "b");
    const own = roc({ scores: within(peers.tied), genuine: within(peers.genuine) }, QUICK);
    const { auc, eer } = rocAt(model, { g: "b" });
    expectClose([auc, eer], [own.auc.value, own.eer.value]);
  });

  it("has the coefficient's textbook standard error, and a band about the curve", () => {
    const result = covariateRoc(locationScaleScores(createRandom(1), 1000), { at: [{ x: 0.5 }], replicates: 300 });
    expectClose(result.coefficientIntervals[1].sd, Math.sqrt(12 / 500), 0.15);
    const { fmr, fnmr } = result.band[20];
    expect(fnmr.value).toBe(rocAt(result.model, { x: 0.5 }, { fmr: [fmr] }).fnmrAtFmr[0].fnmr);
    expect(fnmr.upper - fnmr.lower).toBeGreaterThan(0.05);
  });

  it.each(["normal", "kde"])("gives the true likelihood ratio by %s densities", (method) => {
    const given = [{ x: 0.1 }, { x: 0.9 }];
    const { at, model } = covariateLikelihoodRatios(steady, { ...QUICK, method, at: [2.5], given });
    for (const [k, { x }] of given.entries()) {
      const truth = (1 + x) * (2.5 - 1.5 * (1 + x)) * Math.LOG10E;
      expect(Math.abs(at[k].log10Lr.value - truth)).toBeLessThan(0.06);
      expectClose(covariateLog10Lr(JSON.parse(JSON.stringify(model)), 2.5, { x }), at[k].log10Lr.value);
    }
  });
});

describe("doubtful input", () => {
  const withColumn = (z) => ({ ...peerTable, covariates: { x: peers.x, z } });

  it.each([
    ["constant", peers.x.map(() => 3), "not-identified", /z is constant/],
    ["collinear", peers.x.map((x) => 2 - 3 * x), "not-identified", /z is collinear with x/],
    [
      "constant in a class",
      peers.scores.map((s, i) => s * peers.genuine[i]),
      "not-identified",
      /z is constant among the impostor/,
    ],
    ["missing in a row", peers.x.with(4, Number.NaN), "invalid-input", /z\[4\] is NaN/],
    ["an id", peers.x.map((_, i) => `row ${i}`), "too-large", /z has more than 61 levels/],
  ])("names a covariate that is %s", (_, z, code, message) =>
    expectError(() => fitRocModel(withColumn(z)), code, message),
  );

  it.each(["wls", "cqr", "he"])("%s refuses a class whose scale is zero", (method) => {
    const scores = peers.scores.map((score, i) => (peers.genuine[i] ? score : 2 * peers.x[i]));
    expectError(
      () => fitRocModel({ ...peerTable, scores }, { method }),
      "not-identified",
      /impostor pairs is fitted at zero/,
    );
  });

  it("warns where a scale reaches zero, and of extrapolation", () => {
    const table = locationScaleScores(createRandom(1), 400, randomNormal, (x) => 5 * x);
    const result = fit({ method: "he", at: [{ x: -1 }] }, table);
    expect(codesOf(result)).toEqual(expect.arrayContaining(["zero-scale", "extrapolated-covariate"]));
    expectNoNaN(result);
  });

  it("names an unknown covariate or level", () => {
    const model = fitRocModel(peerTable);
    expectError(() => rocAt(model, { age: 3 }), "invalid-option", /"age" is not a covariate/);
    expectError(() => rocAt(model, { g: "d" }), "invalid-option", /expected one of a, b, c/);
  });
});
