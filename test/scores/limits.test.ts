// What intervals and checks say where the pairs are few, and the replicates behind them.
import fc from "fast-check";
import { expect, it } from "vitest";
import { dependentScores } from "../../datasets/simulated-scores.js";
import { createRandom } from "../../src/core/random.js";
import { variance } from "../../src/core/summary.js";
import { describeVerdict, ratioCheckPanel } from "../../src/report/scores/check-summary.js";
import { rocSummary } from "../../src/report/scores/roc-summary.js";
import { countRatio } from "../../src/scores/check/ratios.js";
import { covariateLikelihoodRatios, covariateRoc, likelihoodRatios, roc, rocByGroup } from "../../src/scores/index.js";
import { expectClose, QUICK } from "./support.js";

const table = dependentScores(createRandom(1), { fingers: 12, shared: 0.2, separation: 1.5, slope: 0.5 });

it("never gives scores with errors a better limit than the same scores without", () => {
  const perfect = table.scores.map((score, i) => score + 20 * table.genuine[i]);
  const errors = fc.array(fc.nat(perfect.length - 1), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(errors, fc.boolean(), (rows, independent) => {
      const worse = perfect.map((score, i) => (rows.includes(i) ? 20 * (1 - table.genuine[i]) : score));
      const [best, other] = [perfect, worse].map((scores) =>
        roc({ ...table, scores }, { ...QUICK, independent, maxFmr: 0.2 }),
      );
      expect(other.auc.lower).toBeLessThanOrEqual(best.auc.lower);
      expect(other.partialAuc.lower).toBeLessThanOrEqual(best.partialAuc.lower);
      expect(other.eer.upper).toBeGreaterThanOrEqual(best.eer.upper);
    }),
    { numRuns: 20 },
  );
});

it("does not say that pairs bear out a model beyond their range, or beside an interval that excludes it", () => {
  const result = covariateRoc(table, { ...QUICK, method: "wls", at: [{ x: 0 }, { x: 5 }] });
  expect(result.check.unchecked).toEqual([{ x: 5 }]);
  expect(rocSummary(result).sentences.at(-1)).toMatch(/^The model cannot be checked at x = 5,/);
  const stray = { observed: { value: 0.9, lower: 0.85, upper: 0.95 }, model: 0.8 };
  expect(describeVerdict({ agrees: true, pValue: 1 }, [stray])).toMatch(/outside the observed interval in 1 of/);
});

it("gives a range with no genuine pair the exact binomial limit, or none if it has few pairs", () => {
  const cellOf = (count) => {
    const rows = {
      scores: new Float64Array(count),
      genuine: new Uint8Array(count),
      chances: new Float64Array(count).fill(0.01),
    };
    const { counted } = countRatio(rows, Int32Array.from(rows.scores.keys()), [0, 0], { priorOdds: 0.1, level: 0.95 });
    return ratioCheckPanel([counted]).rows[1][3];
  };
  // R: binom.test(0, 100) has the upper limit 0.03622, and log10(0.03622 / 0.96378 / 0.1) is -0.425.
  expect([100, 2].map(cellOf)).toEqual(["no genuine pair: under -0.43", "no genuine pair: too few to tell"]);
});

/** The result, and the standard deviation of any column of its replicates. */
function withReplicates(analyse, options) {
  const rows = [];
  const onReplicates = (all) => all.map((figures, k) => rows.splice(k, 1, { ...rows[k], ...figures }));
  const result = analyse({ replicates: 40, ...options, onReplicates });
  expect(result).toEqual(analyse({ replicates: 40, ...options }));
  return [result, (name) => Math.sqrt(variance(rows.map((row) => row[name])))];
}

it("hands over the very replicates that make the intervals, each under its name", () => {
  const [curve, ofCurve] = withReplicates((options) => roc(table, options), { threshold: [1], band: true });
  expectClose([ofCurve("auc"), ofCurve("fnmr at threshold 1")], [curve.auc.sd, curve.atThreshold[0].fnmr.sd]);
  const [fit, ofFit] = withReplicates((options) => covariateRoc(table, options), {
    method: "wls",
    fnmr: [0.2],
    at: [{ x: 0 }, { x: 0.5 }],
  });
  expectClose(
    [ofFit("x = 0.5: fmr at fnmr 0.2"), ofFit("location: x")],
    [fit.at[1].fmrAtFnmr[0].fmr.sd, fit.coefficientIntervals[1].sd],
  );
  const [line, ofLine] = withReplicates((options) => likelihoodRatios(table, options), { method: "logistic", at: [1] });
  expectClose(ofLine("log10Lr at 1"), line.at[0].log10Lr.sd);
  const given = { regression: "wls", method: "normal", at: [1], given: [{ x: 0 }, { x: 0.5 }] };
  const [ratios, ofRatios] = withReplicates((options) => covariateLikelihoodRatios(table, options), given);
  expectClose(ofRatios("x = 0.5: log10Lr at 1"), ratios.at[1].log10Lr.sd);
  const sided = { ...table, covariates: { side: Array.from(table.covariates.x, (x) => (x < 0 ? "left" : "right")) } };
  const [groups, ofGroups] = withReplicates((options) => rocByGroup(sided, "side", options));
  expectClose(ofGroups("side = right: eer"), groups.groups[1].eer.sd);
});

it("gives independent rows replicates of the AUC whose spread is DeLong's", () => {
  const [{ auc }, sdOf] = withReplicates((options) => roc(table, options), { independent: true, replicates: 1000 });
  expectClose(sdOf("auc"), auc.sd, 0.08);
});
