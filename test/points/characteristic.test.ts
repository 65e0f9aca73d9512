import { describe, expect, it } from "vitest";
import {
  deletionExperiment,
  separateMinutiae,
  separateMinutiaeAsync,
  simulateMinutiae,
} from "../../src/characteristic/index.js";
import { characteristicMinutiae } from "../../src/characteristic/separate.js";
import { mean } from "../../src/core/summary.js";
import { analyseRidges, ridgeDivergence, syntheticFinger, syntheticImpression } from "../../src/ridges/index.js";
import { codesOf, fieldOf, times, valueAt, zScore } from "./support.js";

const image = syntheticImpression(syntheticFinger({ pattern: "whorl" }));
const analysis = analyseRidges(image);
const quick = { effort: 0.25, draws: 0 };
const minutia = (x, y) => ({ x, y, angle: 0, type: "other", quality: 0 });
const regionOf = (inside) => ({ ...image, values: Uint8Array.from(fieldOf(image.width, image.height, inside).values) });

describe("separateMinutiae", () => {
  it("keeps every minutia in its place, and says why some were not assessed", () => {
    const [core] = analysis.singularities;
    const minutiae = [minutia(-40, 9), minutia(core.x, core.y), ...analysis.template.minutiae];
    const result = separateMinutiae(analysis, { ...quick, minutiae });
    expect(result.minutiae).toMatchObject(minutiae);
    expect(result.minutiae.slice(0, 2)).toMatchObject([
      { pNecessary: null, pCharacteristic: null, notAssessed: "edge" },
      { pNecessary: null, pCharacteristic: null, notAssessed: "singular" },
    ]);
    const assessed = result.minutiae.filter(({ notAssessed }) => !notAssessed);
    expect(assessed.length).toBeGreaterThan(15);
    for (const { pNecessary, pCharacteristic } of assessed) expect(pNecessary + pCharacteristic).toBeCloseTo(1, 12);
    expect(result.warnings[0].message).toContain(`${minutiae.length - assessed.length} of the ${minutiae.length}`);
    expect([result.hardCore, result.radius]).toEqual([result.period, 3 * result.period]);
  });

  it("gives the same model for the same print and region at twice the resolution", async () => {
    const [width, height] = [2 * image.width, 2 * image.height];
    const double = (values) =>
      Uint8Array.from(fieldOf(width, height, (x, y) => values[(y >> 1) * image.width + (x >> 1)]).values);
    const roi = regionOf((x) => x < 220);
    const { minutiae } = analysis.template;
    const plain = separateMinutiae(image, { ...quick, roi });
    const fine = await separateMinutiaeAsync(
      { width, height, pixels: double(image.pixels) },
      {
        ...quick,
        dpi: 1000,
        roi: { width, height, values: double(roi.values) },
        minutiae: minutiae.map((each) => ({ ...each, x: 2 * each.x + 0.5, y: 2 * each.y + 0.5 })),
      },
    );
    expect(fine.pNecessary.filter((p, i) => minutiae[i].x >= 220 && p === null).length).toBeGreaterThan(2);
    expect(fine.pNecessary.some((p, i) => minutiae[i].x >= 220 && p !== null)).toBe(false);
    expect(Math.abs(fine.period / plain.period - 1)).toBeLessThan(0.02);
    expect(Math.abs(fine.lambda.value / plain.lambda.value - 1)).toBeLessThan(0.1);
    expect(mean(fine.pNecessary.map((p, i) => Math.abs(p - plain.pNecessary[i])))).toBeLessThan(0.04);
  });

  it("names what is wrong with its input", () => {
    expect(() => separateMinutiae(analysis.template)).toThrow(/Give the image/);
    expect(() => separateMinutiae(analysis, { minutiae: [{ x: 1 }] })).toThrow(/Minutia 1 is at \(1, undefined\)/);
    expect(() => separateMinutiae(analysis, { roi: fieldOf(3, 3, () => 1) })).toThrow(/roi is 3 x 3/);
  });
});

describe("characteristicMinutiae", () => {
  it("is within 0.01 of a thorough separation", () => {
    const { separation, warnings } = characteristicMinutiae(analysis);
    const thorough = separateMinutiae(analysis, { effort: 4, seed: 2 });
    expect(Math.max(...separation.pNecessary.map((p, i) => Math.abs(p - thorough.pNecessary[i])))).toBeLessThan(0.01);
    expect(warnings).toEqual([]);
  });

  it.each([
    [{ ...analysis, mask: regionOf((x, y) => x < 12 && y < 12) }, {}],
    [analysis, { minutiae: times(400, (i) => minutia(i % 200, i)) }],
  ])("warns where it cannot separate (%#)", (print, options) => {
    const result = characteristicMinutiae(print, options);
    expect([result.separation, codesOf(result)]).toEqual([undefined, ["not-separated"]]);
  });
});

describe("simulateMinutiae", () => {
  const divergence = ridgeDivergence(analysis);
  const facesGain = ({ x, y, angle }) => {
    const [spread, crowd, along] = Object.values(divergence).map((field) => valueAt(field, { x, y }));
    return (spread + crowd) * Math.cos(angle - along) > 0;
  };

  it("turns the necessary ones as real minutiae turn, and the random ones either way", () => {
    const real = separateMinutiae(analysis, quick).minutiae.filter(({ notAssessed }) => !notAssessed);
    expect(mean(real.map((each) => Number(facesGain(each))))).toBeGreaterThan(0.7);
    const { minutiae } = simulateMinutiae(analysis, { lambda: 5e-3 });
    const [necessary, random] = [true, false].map((label) => minutiae.filter((each) => each.necessary === label));
    expect(necessary.length).toBeGreaterThan(10);
    expect(necessary.every(facesGain)).toBe(true);
    expect(
      zScore(
        random.map((each) => Number(facesGain(each))),
        0.5,
      ),
    ).toBeLessThan(3.5);
  });

  it("makes patterns that the separation tells apart", () => {
    const all = times(5, (seed) => {
      const { minutiae } = simulateMinutiae(analysis, { seed });
      return separateMinutiae(analysis, { ...quick, minutiae }).minutiae;
    }).flat();
    expect(all.filter(({ notAssessed }) => notAssessed)).toEqual([]);
    const meanFor = (label) => mean(all.filter((each) => each.necessary === label).map((each) => each.pNecessary));
    expect(meanFor(true) - meanFor(false)).toBeGreaterThan(0.1);
  });
});

describe("deletionExperiment", () => {
  // Twins share 12 necessary minutiae. Each has 4 of its own, and one that was not assessed.
  const twin = (own) => ({
    ...analysis.template,
    minutiae: [...times(12, (i) => minutia(i, 0)), ...times(4, (i) => minutia(own + i, 0)), minutia(99, 0)],
    labelDraws: times(400, () => Int8Array.of(...times(12, () => 1), 0, 0, 0, 0, -1)),
  });
  const matcher = (a, b) => ({ score: a.minutiae.filter(({ x }) => b.minutiae.some((other) => other.x === x)).length });

  it("has the mean that counting gives, and never deletes what was not assessed", () => {
    const { score, scores, shareHigher, difference, relativeDifference } = deletionExperiment(twin(20), twin(30), {
      matcher,
    });
    expect([score, ...new Set(scores.necessary)]).toEqual([13, 13]);
    // A shared minutia survives each arbitrary deletion with chance 12 / 16.
    expect(Math.abs(difference.value - 12 * (1 - 0.75 ** 2))).toBeLessThan(3.5 * difference.sd);
    expect([shareHigher.value, shareHigher.lower.toFixed(4)]).toEqual([1, (400 / (400 + 1.96 ** 2)).toFixed(4)]);
    expect(relativeDifference.value).toBeGreaterThan(0.6);
  });

  it("takes images, and repeats for a seed", () => {
    const other = syntheticImpression(syntheticFinger({ pattern: "whorl", seed: 2 }));
    const result = deletionExperiment(image, other, { trials: 50 });
    expect(result.scores.necessary).toHaveLength(50);
    expect(deletionExperiment(analysis, other, { trials: 50 })).toEqual(result);
  });

  it("refuses too few draws, and prints that keep too few minutiae", () => {
    expect(() => deletionExperiment(twin(20), twin(30), { trials: 500 })).toThrow(/400 draws/);
    const bare = { ...twin(20), labelDraws: times(30, () => new Int8Array(17)) };
    expect(() => deletionExperiment(bare, twin(30), { matcher })).toThrow(/In 30 of the 30 trials/);
  });
});
