import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FAMILIES, familyScores, trueLog10Lr } from "../../datasets/score-families.js";
import { createRandom } from "../../src/core/random.js";
import { normalCdf } from "../../src/core/special.js";
import {
  applyLr,
  covariateLikelihoodRatios,
  covariateLog10Lr,
  covariateRoc,
  fitLr,
  fitRocModel,
  likelihoodRatios,
  log10Lr,
  reproducibility,
  roc,
  rocAt,
} from "../../src/scores/index.js";
import { basisOf, splineLogLrs } from "../../src/scores/lr/spline/curve.js";
import { codesOf, expectClose, expectError, expectNoNaN, QUICK, tiedLists } from "./support.js";

const draw = (name, genuine, impostor, fixed) =>
  familyScores(createRandom(1), FAMILIES[name], { genuine, impostor }, fixed);
const reread = (model) => JSON.parse(JSON.stringify(model));

describe("the default likelihood ratio", () => {
  const spiked = draw("spiked", 4000, 20_000, 0.5);
  const at = [0, 26, 30, 36];
  const result = likelihoodRatios(spiked, { ...QUICK, at });

  it("follows scores with a spike at 0, and says what it chose", () => {
    for (const { score, log10Lr: ratio } of result.at) {
      expect(Math.abs(ratio.value - trueLog10Lr(FAMILIES.spiked, score, 0.5))).toBeLessThan(0.15);
    }
    expect(result.selection).toMatchObject({ shape: "monotone", spikes: [0] });
    expect(codesOf(result)).toEqual([]);
  });

  it("warns of a named line there, beside the counts of the nearby pairs", () => {
    const line = likelihoodRatios(spiked, { ...QUICK, method: "logistic", at: [30] });
    expect(codesOf(line)).toContain("poor-fit");
    const [{ from, to, observed, model }] = line.check.nearby;
    const count = (label) => spiked.scores.filter((s, i) => s >= from && s <= to && spiked.genuine[i] === label).length;
    expectClose(observed.value, Math.log10(count(1) / 4000 / (count(0) / 20_000)));
    expect(model).toBeGreaterThan(observed.upper);
    expectClose([result.model.intercept, result.model.slope], [line.model.intercept, line.model.slope], 1e-6);
  });

  it("survives JSON, mirrors for distances, and refuses a damaged model", () => {
    const values = result.at.map((point) => point.log10Lr.value);
    expectClose(applyLr(reread(result.model), { scores: at }).log10Lrs, values);
    const mirrored = fitLr({ ...spiked, scores: spiked.scores.map((score) => -score) }, { distances: true });
    for (const [k, score] of at.entries()) expect(log10Lr(mirrored, -score)).toBeCloseTo(values[k], 1);
    const damaged = { ...result.model, spline: { ...result.model.spline, slopes: [1] } };
    expectError(() => applyLr(damaged, { scores: at }), "malformed-file", /spline\.slopes/);
  });

  it("gives an infinite score the ratio of its counts", () => {
    const { scores, genuine } = draw("normal", 400, 400, 0.5);
    const table = { scores: scores.map((score) => (score < 1.2 ? -Infinity : score)), genuine };
    const [below, above] = [0, 1].map((k) => table.scores.filter((s, i) => s < 0 && genuine[i] === k).length + 0.5);
    expectClose(log10Lr(reread(fitLr(table)), -Infinity), Math.log10(above / below));
    expectError(() => fitLr(table, { method: "kde" }), "invalid-input", /or name no method/);
  });

  it("is a curve that equals the sum of its basis", () => {
    const { spline } = result.model;
    const scores = Float64Array.from({ length: 60 }, (_, k) => 1.5 * k - 9.7);
    const basis = basisOf(spline, scores);
    const sums = scores.map((_, i) =>
      spline.slopes.reduce((total, slope, k) => total + slope * basis[k][i], spline.level),
    );
    expectClose(splineLogLrs(spline, scores), sums);
  });

  it("never falls when a spline is named, and has no NaN on any tied scores", () => {
    const model = fitLr(draw("heavy-tailed", 1500, 1500, 0.5), { method: "spline" });
    const ratios = log10Lr(
      model,
      Array.from({ length: 200 }, (_, k) => k / 4 - 25),
    );
    expect(ratios.every((value, k) => k === 0 || value >= ratios[k - 1] - 1e-12)).toBe(true);
    const property = fc.property(tiedLists, (lists) => {
      fc.pre(new Set([...lists.genuine, ...lists.impostor]).size > 1);
      expectNoNaN(likelihoodRatios(lists, { ...QUICK, at: [0, 9] }));
    });
    fc.assert(property, { numRuns: 15 });
  });
});

describe("the default fit on covariates", () => {
  const curved = draw("curved effect", 2500, 2500);
  const at = [{ x: 0.15 }, { x: 0.5 }];

  it("follows a curved effect, where a named line is warned of", () => {
    const [local, line] = [undefined, "wls"].map((method) => covariateRoc(curved, { ...QUICK, method, at }));
    for (const [k, { x }] of at.entries()) {
      expect(Math.abs(local.at[k].auc.value - normalCdf((0.8 + 8 * x * (1 - x)) / Math.SQRT2))).toBeLessThan(0.02);
    }
    expect([local.method, local.check.agrees, line.check.agrees]).toEqual(["local", true, false]);
    expect(local.coefficients).toEqual(line.coefficients);
    expect(rocAt(reread(local.model), at[1]).auc).toBe(local.at[1].auc.value);
    const { covariates, observed } = line.check.nearby[1];
    const isNear = (_, i) =>
      curved.covariates.x[i] > covariates.x[0] - 1e-8 && curved.covariates.x[i] < covariates.x[1] + 1e-8;
    const near = { scores: curved.scores.filter(isNear), genuine: curved.genuine.filter(isNear) };
    expectClose(observed.value, roc(near, QUICK).auc.value);
  });

  it("gives a level the curve of its own rows, ties and distances included", () => {
    const { scores, genuine, covariates } = draw("tied", 200, 300);
    const site = Array.from(covariates.x, (x) => (x < 0.4 ? "a" : "b"));
    const isOwn = (_, i) => site[i] === "b";
    const own = roc({ scores: scores.filter(isOwn), genuine: genuine.filter(isOwn) }, { ...QUICK, distances: true });
    const model = fitRocModel({ scores, genuine, covariates: { site } }, { distances: true });
    expect(rocAt(model, { site: "b" }).curve).toEqual(own.curve);
  });

  it("bounds a ratio by the pairs near its covariates", () => {
    const table = draw("normal", 900, 900);
    const site = Array.from(table.scores, (_, i) => (i % 30 === 0 ? "rare" : "usual"));
    for (const method of [undefined, "normal"]) {
      const options = { ...QUICK, method, at: [9], given: [{ site: "rare" }, { site: "usual" }] };
      const { at: points, model } = covariateLikelihoodRatios({ ...table, covariates: { site } }, options);
      // Thirty impostor pairs cannot support a ratio of more than 31.
      expect(points[0].log10Lr.value).toBeLessThanOrEqual(Math.log10(31));
      expect(points[1].log10Lr.value).toBeGreaterThan(2);
      expect(covariateLog10Lr(reread(model), 9, { site: "rare" })).toBe(points[0].bounds.upper);
      expect(applyLr(reread(model), { scores: [9], covariates: { site: ["usual"] } }).log10Lrs[0]).toBe(
        points[1].log10Lr.value,
      );
    }
  });

  it("shows that a constraint steadies the fit only where it binds", () => {
    const { scores, genuine, covariates } = draw("normal", 40, 40);
    const ratioFor = (gap) => {
      const table = {
        scores: scores.map((s, i) => s - genuine[i] * (1.5 + 2 * covariates.x[i] - gap)),
        genuine,
        covariates,
      };
      return covariateRoc(table, { ordered: true, varianceRatio: true, replicates: 100, at: [{ x: 0.1 }] })
        .varianceRatios[0].difference.ratio;
    };
    expect(ratioFor(0)).toBeGreaterThan(1.3);
    expect(ratioFor(8)).toBeCloseTo(1, 6);
  });
});

it("says where a ratio does not reproduce from one database to another", () => {
  const { scores, genuine } = draw("normal", 900, 900, 0.5);
  const database = Array.from(scores, (_, i) => "abc"[i % 3]);
  const table = { scores: scores.map((score, i) => score + 1.5 * (i % 3 === 2)), genuine, covariates: { database } };
  const result = reproducibility(table, "database", { ...QUICK, method: "logistic", at: [2.3] });
  // The true log10 ratios are 0.6, 0.6 and -1.0.
  expect(result.spreads[0].highest - result.spreads[0].lowest).toBeCloseTo(1.6, 0);
  expect(codesOf(result)).toContain("not-reproducible");
  const cost = (fitted, tested) => result.transfers.find((own) => own.fitted === fitted && own.tested === tested).cllr;
  expect(cost("a", "c")).toBeGreaterThan(cost("a", "b") + 0.2);
});
