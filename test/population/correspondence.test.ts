import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../src/core/random.js";
import { mean } from "../../src/core/summary.js";
import { packPopulation } from "../../src/evidence/reference/population.js";
import { calibrationWarnings, powerFor } from "../../src/evidence/reference/strangers.js";
import { countFitter, logCountTail } from "../../src/evidence/weigh/pair-count.js";
import { binsOf, logScoreTail, MARGIN, scoreFitter } from "../../src/evidence/weigh/tail.js";
import { agreementOf, traitsOf } from "../../src/evidence/weigh/weigh.js";
import {
  alignedCorrespondence,
  buildReference,
  defaultReference,
  parseReference,
  populationOf,
} from "../../src/index.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { randomCorrespondence } from "../../src/population/index.js";
import { correspondenceSection } from "../../src/report/population/correspondence.js";
import { retake } from "../support/prints.js";
import { codesOf, expectRefusal, fixture } from "./support.js";

const templateOf = (rows, dpi = 500) => ({
  width: 400,
  height: 400,
  dpi,
  minutiae: rows.map(([x, y, angle = 0]) => ({ x, y, angle, type: "ending", quality: 0 })),
});

/** Minutiae scattered over a whorl, each pointing either way along its ridge. */
function randomTemplate(seed) {
  const random = createRandom(seed, 7);
  const rows = Array.from({ length: 24 + (seed % 16) }, () => {
    const [x, y] = [240 * random() - 120, 280 * random() - 140];
    return [200 + x, 200 + y, Math.atan2(x, y) + 0.3 * random() + (random() < 0.5 ? Math.PI : 2 * Math.PI)];
  });
  return templateOf(rows);
}

const fingersFrom = (first, length) =>
  Array.from({ length }, (_, i) => ({ finger: first + i, template: randomTemplate(first + i) }));

/** That of a reference in which each finger also has a second impression. */
function fitCorrespondence(fingers) {
  const prints = fingers.flatMap(({ template, ...label }) =>
    [template, retake(template, label.finger, { kept: 0.95 })].map((print) => ({ ...label, print })),
  );
  return buildReference([{ name: "whorls", prints }]).correspondence;
}

it("recovers the tail of counts that were drawn from known coefficients", () => {
  const truth = [-6, 0.8, 6, 3, 2, 0.5];
  const random = createRandom(1);
  const counts = Array.from({ length: 20_000 }, (_, i) => {
    const [m, n] = [8 + (i % 37), 30 + (i % 11)];
    const logOdds = (k) => -6 + 0.8 * Math.log((m - k) * (n - k)) + 6 / (k + 1) + ([3, 2, 0.5][k] ?? 0);
    let w = 0;
    while (random() < 1 / (1 + Math.exp(-logOdds(w)))) w++;
    return { w, m, n };
  });
  const fitted = countFitter(counts)(() => true);
  for (const count of [
    { w: 4, m: 8, n: 35 },
    { w: 10, m: 35, n: 35 },
  ]) {
    expect(Math.abs(logCountTail(fitted, count) - logCountTail(truth, count))).toBeLessThan(0.15);
  }
});

it("recovers an exponential tail of scores whose scale grows with typicality", () => {
  const random = createRandom(1);
  const scaleOf = (typicality) => Math.exp(0.2 * typicality);
  const cases = Array.from({ length: 40_000 }, (_, i) => {
    const typicality = 2 * random() - 1;
    return {
      w: 3,
      m: 8 + (i % 37),
      n: 30 + (i % 11),
      effectiveM: 8 + (i % 23),
      effectiveN: 25 + (i % 13),
      curl: (i % 7) / 7,
      typicality,
      score: -scaleOf(typicality) * Math.log(1 - random()),
    };
  });
  const scores = Float64Array.from(cases, ({ score }) => score);
  const bins = binsOf(scores);
  const fitted = scoreFitter(bins, { scores, at: (place) => cases[place] })(() => true);
  for (const typicality of [-0.8, 0.8]) {
    for (const score of [1.1, 3, 6]) {
      const exact = Math.exp(-score / scaleOf(typicality));
      const cautious = Math.min(exact ** MARGIN.power, MARGIN.factorAt(0.5) * exact);
      const agreement = { w: 3, m: 20, n: 35, effectiveM: 18, effectiveN: 30, typicality, score, curl: 0.5 };
      expect(logScoreTail(bins, fitted, agreement) / Math.log(cautious)).toBeCloseTo(1, 1);
    }
  }
});

describe("a fitted correspondence", () => {
  const model = fitCorrespondence(fingersFrom(0, 50));

  it.each([Infinity, 20, 12])("holds on new fingers, for marks of up to %d minutiae", (size) => {
    const prints = fingersFrom(100, 60).map(({ template }) => ({ template, prepared: prepareTemplate(template) }));
    const prcs = prints.flatMap(({ template }, i) => {
      const distance = ({ x, y }) => Math.hypot(x - template.minutiae[0].x, y - template.minutiae[0].y);
      const mark = {
        ...template,
        minutiae: template.minutiae.toSorted((a, b) => distance(a) - distance(b)).slice(0, size),
      };
      const prepared = prepareTemplate(mark);
      return prints.slice(0, i).map((print) => {
        const { pairs, score, typicality } = matchTemplates(prepared, print.prepared);
        const matches = agreementOf(traitsOf(mark), traitsOf(print.template), pairs.length, score, typicality);
        return alignedCorrespondence(model, matches).prc.value;
      });
    });
    const shareUnder = (level) => mean(prcs.map((prc) => Number(prc <= level)));
    expect(shareUnder(0.1)).toBeGreaterThan(0.02);
    expect(shareUnder(0.1)).toBeLessThan(0.2);
    expect(shareUnder(0.01)).toBeLessThan(0.02);
  });

  it("predicts its own held-out rates, and draws them", () => {
    const common = model.validation.whole.byMatches.filter(({ observed }) => observed > 0.03);
    expect(common.length).toBeGreaterThan(3);
    for (const { predicted, observed } of common) expect(Math.abs(Math.log(predicted / observed))).toBeLessThan(0.3);
    expect(model).toMatchObject({ sample: { fingers: 50, pairs: 1225 }, warnings: [] });
    const { markup } = correspondenceSection(model);
    expect(markup).toContain("Predicted share");
    expect(markup).not.toMatch(/NaN|undefined/);
  });

  it("gives an ordered interval in (0, 1] that falls with w", () => {
    const size = fc.integer({ min: 1, max: 2000 });
    fc.assert(
      fc.property(size, size, fc.nat(), (m, n, any) => {
        const w = any % Math.min(m, n);
        const [{ prc, log10Prc }, more] = [w, w + 1].map((w) => alignedCorrespondence(model, { w, m, n }));
        expect(0 < prc.lower && prc.lower <= prc.value && prc.value <= prc.upper && prc.upper <= 1).toBe(true);
        expect(more.log10Prc.value).toBeLessThanOrEqual(log10Prc.value);
      }),
    );
  });

  it("gives an ordered interval in (0, 1] that falls with the score", () => {
    const size = fc.integer({ min: 6, max: 2000 });
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(size, size, number(-30, 3000), number(-5, 10), (m, n, least, typicality) => {
        const [{ prc, log10Prc }, more] = [least, least + 0.3].map((score) =>
          alignedCorrespondence(model, { w: 3, m, n, effectiveM: m, effectiveN: n, score, typicality }),
        );
        expect(0 < prc.lower && prc.lower <= prc.value && prc.value <= prc.upper && prc.upper <= 1).toBe(true);
        expect(more.log10Prc.value).toBeLessThanOrEqual(log10Prc.value);
      }),
    );
  });

  it("leaves out one person at a time where people are known", () => {
    const prints = fingersFrom(0, 12).map((one) => ({ ...one, subject: `p${one.finger % 4}` }));
    const { jackknife, tail, sample } = fitCorrespondence(prints);
    expect([jackknife.length, tail.jackknife.length, sample.fingers]).toEqual([4, 4, 12]);
  });

  it("says where it is an extrapolation", () => {
    const codes = (w, m, n) => codesOf(alignedCorrespondence(model, { w, m, n }));
    expect(codes(4, 12, 30)).toEqual([]);
    expect(codes(20, 30, 30)).toEqual(["prc-extrapolated"]);
    expect(codes(4, 30, 90)).toEqual(["prc-size-extrapolated"]);
    expect(codes(3, 8, 8)).toEqual(["prc-size-extrapolated"]);
    expectRefusal(() => codes(9, 8, 30), "invalid-input", /w is 9/);
  });

  it("warns if held-out impostors get small PRCs too often", () => {
    const whole = { comparisons: 5000, byLevel: [{ level: 0.01, observed: 0.03 }] };
    expect(calibrationWarnings({ ...model.validation, whole })).toMatchObject([{ code: "prc-not-calibrated" }]);
  });

  it("carries a population whose chains have converged", () => {
    const population = populationOf(model);
    expect([population.converged, codesOf(population)]).toEqual([true, ["repeated-fingers", "few-draws"]]);
    expect(population.draws.length).toBeGreaterThan(40);
  });

  it("is small plain JSON, and is refused when damaged", () => {
    const text = JSON.stringify(model);
    const parseCorrespondence = (correspondence) =>
      parseReference({ ...defaultReference(), digest: undefined, correspondence }).correspondence;
    expect(gzipSync(text).length).toBeLessThan(20_000);
    expect(parseCorrespondence(JSON.parse(text))).toEqual(model);
    expectRefusal(
      () => parseCorrespondence({ ...model, jackknife: [[1], [2], [3]] }),
      "malformed-file",
      /jackknife\[0\]/,
    );
    const cut = { ...model, population: { ...model.population, draws: [[200, 50, 1e12, 200, 0]] } };
    expectRefusal(() => populationOf(cut), "malformed-file", /draws\[0\]/);
  });
});

it("undoes a tail that is too thin by a known power, and leaves a cautious one", () => {
  const raised = (power) =>
    Array.from({ length: 50_000 }, (_, k) => Math.log(0.1) + power * Math.log((k + 1.01) / 5000));
  expect([1.25, 0.8].map((power) => powerFor(raised(power)))).toEqual([0.8, 1]);
});

it("packs a population without moving its PRC", () => {
  const population = fixture("version-1.json");
  const [packed, whole] = [populationOf({ population: packPopulation(population) }), population].map((one) =>
    randomCorrespondence(one, { w: 14, m: 20, n: 22 }),
  );
  expect(packed.prc.value / whole.prc.value).toBeCloseTo(1, 1);
  expect(codesOf(packed)).toContain("few-draws");
});

it("holds on the default reference's impostors, each judged without its fingers", () => {
  const { whole, partial } = defaultReference().correspondence.validation;
  const rates = [...whole.byLevel, ...partial.byLevel].filter(({ level }) => level === 0.1 || level === 0.01);
  expect(rates).toHaveLength(4);
  for (const { level, observed } of rates) {
    expect(observed).toBeGreaterThan(level / 5);
    expect(observed).toBeLessThan(2 * level);
  }
});

it("warns that the PRC of a few fingers is unreliable", () => {
  const model = fitCorrespondence(fingersFrom(0, 4));
  expect(codesOf(alignedCorrespondence(model, { w: 3, m: 25, n: 25 }))).toContain("prc-few-fingers");
});
