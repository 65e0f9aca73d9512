import fc from "fast-check";
import { expect, it } from "vitest";
import { dependentScores, locationScaleScores } from "../../datasets/simulated-scores.js";
import { createRandom } from "../../src/core/random.js";
import { mean, variance } from "../../src/core/summary.js";
import * as scores from "../../src/scores/index.js";
import { tallyOf } from "../../src/scores/input/tally.js";
import { randomBinomial } from "../../src/scores/resampling/binomial.js";
import { createResampler } from "../../src/scores/resampling/fingers.js";
import { splitsByFinger } from "../../src/scores/resampling/folds.js";
import { codesOf, expectClose, expectError, QUICK } from "./support.js";

const table = dependentScores(createRandom(1), { fingers: 24, shared: 0.3, separation: 2, slope: 0.5 });
const { probe, gallery } = table.fingers;
const rowsOf = (mask) => [...mask.keys()].filter((i) => mask[i]);
const fingersOf = (rows) => rows.flatMap((i) => [probe[i], gallery[i]]);

it("tallies any doubles in order, infinite ones included", () => {
  const rows = fc.array(fc.tuple(fc.oneof(fc.double({ noNaN: true }), fc.nat(3)), fc.nat(1)), { size: "large" });
  fc.assert(
    fc.property(rows, (pairs) => {
      const tally = tallyOf({
        scores: Float64Array.from(pairs, ([s]) => s),
        genuine: Uint8Array.from(pairs, ([, g]) => g),
      });
      const values = [...new Set(pairs.map(([score]) => score))].sort((a, b) => a - b);
      const counts = (label) => values.map((value) => pairs.filter(([s, g]) => s === value && g === label).length);
      expect(Array.from(tally.values, (value) => value + 0)).toEqual(values);
      expect([[...tally.impostor], [...tally.genuine]]).toEqual([counts(0), counts(1)]);
    }),
    { numRuns: 30 },
  );
});

it("weighs an impostor pair by the draws of both of its fingers", () => {
  const weights = createResampler(table, 1)(0);
  const draws = [];
  for (const i of rowsOf(table.genuine)) draws[probe[i]] = weights[i];
  expect(draws).toContain(0);
  expectClose(mean(draws), 1);
  expectClose(
    weights,
    Array.from(probe, (a, i) => draws[a] * (table.genuine[i] ? 1 : draws[gallery[i]])),
  );
});

it("tests each pair once, by a fit that saw neither of its fingers", () => {
  const tested = [];
  for (const { train, test } of splitsByFinger(table, 5, 1)) {
    const seen = new Set(fingersOf(rowsOf(train)));
    expect(seen.size).toBeGreaterThanOrEqual(14);
    expect(fingersOf(rowsOf(test)).filter((finger) => seen.has(finger))).toEqual([]);
    tested.push(...rowsOf(test));
  }
  expect(tested.sort((a, b) => a - b)).toEqual([...probe.keys()]);
});

it("reduces a table to pairs that share no finger", () => {
  const reduced = scores.independentPairs(table);
  const rows = Array.from(reduced.scores, (score) => table.scores.indexOf(score));
  expect([rowsOf(reduced.genuine).length, rows.length]).toEqual([12, 18]);
  expect(new Set(fingersOf(rows)).size).toBe(24);
  expect([...reduced.covariates.x]).toEqual(rows.map((i) => table.covariates.x[i]));
  expectError(() => scores.independentPairs({ ...table, fingers: undefined }), "invalid-input", /without the fingers/);
});

it("takes fingers by name, and warns of too few", () => {
  const few = dependentScores(createRandom(1), { fingers: 8, shared: 0.3, separation: 2 });
  const [a, b] = [few.fingers.probe, few.fingers.gallery].map((side) => Array.from(side, (id) => `finger ${id}`));
  const named = scores.roc({ ...few, fingers: { probe: a, gallery: b } }, QUICK);
  expect(named).toEqual(scores.roc(few, QUICK));
  expect(codesOf(named)).toContain("few-fingers");
});

it.each([
  [20, 0.1],
  [1000, 0.2],
  [50, 0.9],
])("draws binomials of %d trials at %f with the right moments", (n, p) => {
  const random = createRandom(1);
  const draws = Array.from({ length: 20_000 }, () => randomBinomial(random, n, p));
  expect(Math.abs(mean(draws) - n * p)).toBeLessThan(4 * Math.sqrt((n * p * (1 - p)) / draws.length));
  expectClose(variance(draws), n * p * (1 - p), 0.05);
});

it.each([
  ["roc", scores.roc, scores.rocAsync],
  ["likelihoodRatios", scores.likelihoodRatios, scores.likelihoodRatiosAsync],
  ["repeatability", scores.repeatability, scores.repeatabilityAsync],
  ["covariateRoc", scores.covariateRoc, scores.covariateRocAsync],
  ["covariateLikelihoodRatios", scores.covariateLikelihoodRatios, scores.covariateLikelihoodRatiosAsync],
])("%s gives the same in its asynchronous form, and another result for another seed", async (_, now, later) => {
  const result = now(table, QUICK);
  expect(await later(table, QUICK)).toEqual(structuredClone(result));
  expect(now(table, { ...QUICK, seed: 2 })).not.toEqual(result);
});

it("gives the same bands on two workers as on none, and can be stopped", async () => {
  const large = locationScaleScores(createRandom(1), 10_000);
  const options = { method: "cqr", ordered: true, replicates: 100, workers: 2, at: [{ x: 0.5 }] };
  const steps = [];
  const result = await scores.covariateRocAsync(large, { ...options, onProgress: ({ done }) => steps.push(done) });
  expect(result).toEqual(scores.covariateRoc(large, options));
  expect(steps.length).toBeGreaterThan(3);

  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("Stopped."));
  await expect(scores.covariateRocAsync(large, { ...options, signal: controller.signal, onProgress })).rejects.toThrow(
    "Stopped.",
  );
});
