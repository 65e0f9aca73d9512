import { describe, expect, it } from "vitest";
import { markedUp } from "../../reproduce/prints/ridge-trials.js";
import { createRandom } from "../../src/core/random.js";
import { sensitivitySentences } from "../../src/evidence/mark/wording.js";
import { assess, compare } from "../../src/index.js";
import { failure, impression, ridgeImage } from "../support/prints.js";
import { BLANK, codesOf, markOf, personOf } from "./support.js";

describe("assess", () => {
  const image = impression(1, 2);

  it("foretells what the true finger gives, and less for a part of the mark", () => {
    const markRoi = { x: image.width / 2 - 60, y: image.height / 2 - 60, width: 120, height: 120 };
    const [whole, part] = [{}, { markRoi }].map((options) => {
      const assessment = assess(image, options);
      const { value } = compare(image, impression(1, 1), { ...options, characteristic: false }).log10Lr;
      expect(value).toBeGreaterThanOrEqual(assessment.expectedLog10Lr.lower);
      expect(value).toBeLessThanOrEqual(assessment.expectedLog10Lr.upper);
      return assessment;
    });
    expect(part.expectedLog10Lr.value).toBeLessThan(whole.expectedLog10Lr.value);
    expect(part.clearArea).toBeLessThanOrEqual((120 * 0.0508) ** 2);
  });

  it("maps the quality in the mark's own pixels", () => {
    const isWiped = (x, y) => Math.hypot(x - image.width / 2 - 50, y - image.height / 2) < 45;
    const pixels = image.pixels.map((grey, i) => (isWiped(i % image.width, Math.floor(i / image.width)) ? 128 : grey));
    const { x, y, step, width, values } = assess({ ...image, pixels }).quality;
    const at = (dx) =>
      values[Math.round((image.height / 2 - y) / step) * width + Math.round((image.width / 2 + dx - x) / step)];
    expect(at(50)).toBeLessThan(0.3);
    expect(at(-50)).toBeGreaterThan(0.6);
  });

  it.each([
    ["a blank image", BLANK, false],
    ["ridges without minutiae", ridgeImage((x, y) => Math.hypot(x + 200, y) / 9, 160), true],
    ["two minutiae", markOf(1, 1, { count: 2 }), false],
  ])("answers that %s is of no value", (_, mark, hasMap) => {
    const assessment = assess(mark);
    expect(assessment).toMatchObject({ ofValue: false, expectedLog10Lr: { value: 0, lower: 0, upper: 0 } });
    expect([codesOf(assessment)[0], assessment.quality !== null]).toEqual(["no-value", hasMap]);
  });

  it("still refuses what is no print at all", () => {
    expect(failure(() => assess({ width: 2 }))).toMatch(/^invalid-input/);
  });
});

describe("sensitivity", () => {
  const { prints } = personOf(1);

  it("changes no other figure", () => {
    const { sensitivity, ...rest } = compare(markOf(1, 1), prints[0].print, { sensitivity: true });
    expect(rest).toEqual(compare(markOf(1, 1), prints[0].print));
    expect(sensitivity.lower).toBeLessThan(rest.log10Lr.value);
  });

  it("holds most second markups, and is narrower for a large mark", () => {
    const random = createRandom(1);
    const [small, large] = [12, 35].map((count) => {
      const rows = prints.flatMap(({ position, print }) => {
        const truth = markOf(1, position, { count });
        const { lower, upper } = compare(markedUp(truth, random), print, { sensitivity: true }).sensitivity;
        const seconds = [1, 2, 3, 4].map(() => compare(markedUp(truth, random), print).log10Lr.value);
        return seconds.map((value) => ({ held: value >= lower && value <= upper, width: upper - lower }));
      });
      expect(rows.filter(({ held }) => held).length).toBeGreaterThanOrEqual(0.75 * rows.length);
      return rows.reduce((total, { width }) => total + width, 0);
    });
    expect(large).toBeLessThan(small / 1.5);
  });

  it("names just the minutiae without which compare moves tenfold, or changes sides", () => {
    const named = prints.slice(0, 6).flatMap(({ position, print }) => {
      const mark = markOf(1, position, { count: 8, jitter: 9 });
      const result = compare(mark, print, { sensitivity: true });
      const [{ value }, { turnsOn }] = [result.log10Lr, result.sensitivity];
      for (const k of mark.minutiae.keys()) {
        const without = compare({ ...mark, minutiae: mark.minutiae.toSpliced(k, 1) }, print).log10Lr.value;
        const turns = Math.abs(without - value) >= (without * value < 0 ? 0.5 : 1);
        expect(turnsOn.find(({ minutia }) => minutia === k)?.log10Lr).toBe(turns ? without : undefined);
      }
      const { x } = mark.minutiae[turnsOn[0]?.minutia] ?? {};
      expect(sensitivitySentences(result)[1]).toContain(x ? `at (${Math.round(x)}, ` : "no single minutia");
      return turnsOn;
    });
    expect(named.length).toBeGreaterThan(0);
  });
});
