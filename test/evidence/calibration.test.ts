import { expect, it } from "vitest";
import { createRandom, randomNormal } from "../../src/core/random.js";
import { createFitter, fitReplicates, independentShares } from "../../src/evidence/reference/fit.js";
import { crossValidate } from "../../src/evidence/reference/validate.js";
import { boundedEstimate, curveAt, unboundedLog10Lr } from "../../src/evidence/weigh/calibration.js";
import { createResampler } from "../../src/scores/resampling/fingers.js";

const withFingers = (fingers) => ({ level: 0.95, counts: { fingers } });
const weighScore = (calibration, score, count, confidence) =>
  boundedEstimate(calibration, (curve) => curveAt(curve, calibration, score, count), count, confidence);
const KNOTS = [8, 20];
// Unit normal scores about +-d/2 have a log likelihood ratio of exactly d times the score.
const distance = (count) => 3 + Math.log(count / 20);

/** `fingerSd` shifts all the genuine scores of a finger together. */
function binormalTrials({ genuine, impostor, fingers = 40, fingerSd = 0, seed = 1 }) {
  const random = createRandom(seed);
  const effects = Array.from({ length: fingers }, () => fingerSd * randomNormal(random));
  const rows = KNOTS.flatMap((count, stratum) =>
    Array.from({ length: genuine + impostor }, (_, i) => {
      const [same, probe] = [i < genuine, i % fingers];
      const gallery = same ? probe : (probe + 1 + Math.floor(random() * (fingers - 1))) % fingers;
      return {
        count,
        stratum,
        same,
        probe,
        gallery,
        score: randomNormal(random) + (same ? distance(count) / 2 + effects[probe] : -distance(count) / 2),
      };
    }),
  );
  const column = (type, name) => type.from(rows, (row) => row[name]);
  return {
    scores: column(Float64Array, "score"),
    genuine: column(Uint8Array, "same"),
    fingers: { probe: column(Int32Array, "probe"), gallery: column(Int32Array, "gallery") },
    minutiae: column(Float64Array, "count"),
    strata: column(Uint8Array, "stratum"),
    setOfFinger: effects.map(() => 0),
    knots: KNOTS,
    counts: { least: 8, most: 20 },
  };
}

const fitAll = (trials) => createFitter(trials)(trials.genuine.map(() => 1));

it.each([
  [10_000, 10_000],
  [3_000, 60_000],
  [60_000, 3_000],
])("recovers the true ratio at each count from %d genuine and %d impostor pairs", (genuine, impostor) => {
  const curve = fitAll(binormalTrials({ genuine, impostor }));
  for (const count of KNOTS) {
    for (const score of [-1, 0, 1])
      expect(Math.abs(unboundedLog10Lr(curve, score, count) - (distance(count) * score) / Math.LN10)).toBeLessThan(
        0.08,
      );
  }
});

it("tempers a high score smoothly, and leaves that of a reference with no knee as it is", () => {
  const line = { coefficients: [0, 1, 0, 0] };
  const at = (score) => unboundedLog10Lr({ ...line, knee: 2 }, score, 20);
  expect([at(-3), at(2), at(2 * Math.E), unboundedLog10Lr(line, 30, 20)]).toEqual([-3, 2, 4, 30]);
  expect((at(2.001) - at(2)) / 0.001).toBeCloseTo(1, 3);
});

it("claims no more than the pairs can support, however high or low the score", () => {
  const trials = binormalTrials({ genuine: 100, impostor: 1000, fingers: 40 });
  const full = fitAll(trials);
  const calibration = { ...trials, ...full, draws: fitReplicates(trials, full.coefficients, 1, 0, 200) };
  expect(weighScore(calibration, 1e3, 20, withFingers(40)).upper).toBeLessThanOrEqual(Math.log10(1001));
  expect(weighScore(calibration, 1e3, 20, withFingers(40)).lower).toBeGreaterThan(1.5);
  expect(weighScore(calibration, -1e3, 500, withFingers(40)).lower).toBeGreaterThanOrEqual(-Math.log10(101));
});

it("widens the interval when the scores of a finger go together", () => {
  const [apart, together] = [0, 1].map((fingerSd) => {
    const trials = binormalTrials({ genuine: 2000, impostor: 2000, fingers: 20, fingerSd });
    const full = fitAll(trials);
    const { lower, upper } = weighScore(
      { ...trials, ...full, draws: fitReplicates(trials, full.coefficients, 1, 0, 100) },
      -1,
      20,
      withFingers(20),
    );
    return upper - lower;
  });
  expect(together).toBeGreaterThan(1.5 * apart);
});

it("cross-validates to the error rate and the cost that theory gives", () => {
  const trials = binormalTrials({ genuine: 10_000, impostor: 10_000 });
  const { validation } = crossValidate(trials, fitAll(trials), 1);
  let cost = 0;
  for (let z = -8; z < 8; z += 0.01)
    cost += (0.01 * Math.exp((-z * z) / 2) * Math.log2(1 + Math.exp(-3 * (1.5 + z)))) / Math.sqrt(2 * Math.PI);
  expect(Math.abs(validation.cllr - cost)).toBeLessThan(0.015);
  // The normal tail beyond 1.5.
  expect(Math.abs(validation.eer - 0.0668)).toBeLessThan(0.006);
  expect(validation.partial).toMatchObject([{ minutiae: 8, pairs: { genuine: 10_000, impostor: 10_000 } }]);
});

it("counts the pairs of two fingers once in the bounds, however many impressions there are", () => {
  const trials = binormalTrials({ genuine: 2000, impostor: 20_000, fingers: 12 });
  const shares = independentShares(trials.fingers, trials.strata);
  // Each stratum has 12 fingers, and 66 pairs of them.
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(2 * (12 + 66), 6);
  const [alone, shared] = [trials, { ...trials, shares }].map((each) => fitAll(each).bounds[1]);
  expect(alone.upper).toBeGreaterThan(3);
  expect(shared.upper).toBeLessThanOrEqual(Math.log10(67));
  expect(shared.upper).toBeGreaterThan(1.3);
  expect(shared.lower).toBeGreaterThanOrEqual(-Math.log10(13));
});

it("resamples a thinned set of impostors as it would resample them all", () => {
  const trials = binormalTrials({ genuine: 1000, impostor: 30_000 });
  const { coefficients } = fitAll(trials);
  const weightsOf = createResampler(trials, 1, trials.setOfFinger);
  for (const [replicate, thinned] of fitReplicates(trials, coefficients, 1, 0, 3).entries()) {
    const whole = createFitter(trials)(weightsOf(replicate));
    for (const score of [-1, 1])
      expect(Math.abs(unboundedLog10Lr(thinned, score, 20) - unboundedLog10Lr(whole, score, 20))).toBeLessThan(0.03);
  }
});
