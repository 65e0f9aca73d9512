import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../../src/core/random.js";
import { holdsSketch, sketchOf, sumsOf } from "../../../src/evidence/reference/sketch.js";
import { layoutOf } from "../../../src/evidence/reference/sources.js";
import { judgeCriteria, parseCriteria } from "../../../src/evidence/validate/criteria.js";
import { figuresFor } from "../../../src/evidence/validate/figures.js";
import { choosePairs } from "../../../src/evidence/validate/pairs.js";
import { createSample } from "../../../src/evidence/validate/sample.js";
import { compressed } from "../../../src/evidence/validate/spoil.js";
import { createValidationTasks } from "../../../src/evidence/validate/tasks.js";
import { extractMinutiae, readTemplate } from "../../../src/index.js";
import { writeTemplate } from "../../../src/io/index.js";
import { readManifest } from "../../../src/io/labels/manifest.js";
import { failure, impression } from "../../support/prints.js";

describe("a criterion", () => {
  const judged = (cllr, limits, more = {}) => judgeCriteria({ cllr: limits }, { cllr, people: 20, ...more })[0];

  it("passes only if its whole interval does", () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(fc.tuple(share, share, share), share, (ends, limit) => {
        const [lower, value, upper] = ends.sort((a, b) => a - b);
        expect(judged({ value, lower, upper }, { max: limit }).passed).toBe(upper <= limit);
        expect(judged({ value, lower, upper }, { min: limit }).passed).toBe(lower >= limit);
      }),
    );
  });

  it("says how many more people would settle it", () => {
    // With no error seen the limit falls in proportion, so three times the people bring 0.15 to 0.05.
    expect(judged({ value: 0, lower: 0, upper: 0.15 }, { max: 0.05 })).toMatchObject({
      outcome: "too-few",
      morePeople: 40,
    });
    expect(judged({ value: 2, lower: 0, upper: 4 }, { min: 1 }).morePeople).toBe(60);
    expect(judged({ value: 0.3, lower: 0.1, upper: 0.5 }, { max: 0.2 })).toMatchObject({
      outcome: "fail",
      passed: false,
    });
    expect(judged({ value: 0, lower: 0, upper: 0.1 }, { max: 1 }, { people: 3, byFinger: true }).passed).toBe(false);
  });

  it("on groups is that of the worst, and is not met by one that could not be measured", () => {
    const group = (name, upper) => ({
      by: "set",
      name,
      figures: upper && { people: 9, cllr: { value: 0.1, lower: 0, upper } },
    });
    const of = (...generalisation) => judgeCriteria({ generalisation: { max: 0.3 } }, { generalisation })[0];
    expect(of(group("a", 0.2), group("b", 0.4), group("c", 0.35))).toMatchObject({ passed: false, part: "set b" });
    expect(of(group("a", 0.2), group("b", null))).toMatchObject({ passed: false, estimate: null });
  });

  it.each([
    [{ clr: { max: 1 } }, /no criterion "clr"; expected one of cllr/],
    [{ constructor: { max: 1 } }, /no criterion/],
    [{ cllr: 0.2 }, /expected "max" or "min"/],
    [{ cllr: { maximum: 0.2 } }, /expected "max" or "min"/],
    [{ cllr: { max: "0.2" } }, /with a number/],
    [{ eer: { max: 5 } }, /0.05 for 5%/],
    [[], /not an object/],
  ])("is refused as %j", (criteria, message) => expect(failure(() => parseCriteria(criteria))).toMatch(message));
});

it("a manifest names sensors and kinds, which may have numbers among their words", () => {
  const text = "file,finger,Scanner,Device,kind\na.png,ann,camera,x,dried 7 days\nb.png,ann,optical,x,\n";
  expect(readManifest(new TextEncoder().encode(text)).rows).toMatchObject([
    { sensor: "camera", kind: "dried 7 days" },
    { sensor: "optical", kind: undefined },
  ]);
});

describe("pairs", () => {
  const entries = (people, fingers) =>
    Array.from({ length: 2 * people * fingers }, (_, index) => ({
      ...{ index, set: 0, finger: `${index >> 1}`, subject: `${Math.floor(index / 2 / fingers)}` },
      role: index % 2 ? "mark" : "print",
    }));

  it("of strangers are sampled, and those of one finger never", () => {
    const { pairs, all } = choosePairs(entries(100, 1), 2000, createRandom(1));
    expect([all, pairs.filter(({ genuine }) => genuine).length]).toEqual([9900, 100]);
    expect(Math.abs(pairs.length - 2100)).toBeLessThan(160);
  });

  it("are resampled by person, so a person's bad fingers count as one case", () => {
    const { pairs } = choosePairs(entries(10, 8), 300, createRandom(1));
    const log10Lrs = Float64Array.from(pairs, ({ mark, genuine }) => (genuine && mark.subject > "1" ? 3 : -1));
    const nameless = pairs.map(({ mark, print, genuine }) => ({
      ...{ mark: { ...mark, subject: undefined }, print: { ...print, subject: undefined } },
      genuine,
    }));
    const [byPerson, byFinger] = [pairs, nameless].map(
      (some) => figuresFor(createSample(some, { seed: 1, level: 0.95 }), log10Lrs).misleading.genuine,
    );
    // The standard errors of 2 in 10 and of 16 in 80.
    expect(byPerson.sd).toBeCloseTo(Math.sqrt(0.16 / 9), 1.5);
    expect(byFinger.sd).toBeCloseTo(Math.sqrt(0.16 / 79), 2);
  });
});

describe("an image", () => {
  const image = impression(1, 1);

  it("is known after hard compression, and another impression is not", () => {
    const [sketch, copy] = [sketchOf(sumsOf(image)), compressed(image)];
    const error = Math.sqrt(
      copy.pixels.reduce((total, grey, i) => total + (grey - image.pixels[i]) ** 2, 0) / copy.pixels.length,
    );
    expect(error).toBeGreaterThan(3);
    expect(error).toBeLessThan(20);
    expect(holdsSketch(sketch, sumsOf(copy))).toBe(true);
    expect(holdsSketch(sketch, sumsOf(impression(1, 2)))).toBe(false);
    expect(sumsOf({ ...image, pixels: image.pixels.map(() => 200) })).toBeUndefined();
  });

  it("is known by its template, in each format", () => {
    const { examined, spoiled } = createValidationTasks().inspect(
      image,
      { name: "a", seed: 1, characteristic: false },
      0,
    );
    for (const format of ["json", "xyt", "iso", "ansi", "csv"]) {
      const saved = readTemplate(writeTemplate(extractMinutiae(image), format));
      expect(layoutOf(saved), format).toBe(layoutOf(examined.print));
    }
    expect(spoiled.crop.print.minutiae.length).toBeLessThan(0.7 * examined.print.minutiae.length);
    expect(Math.abs(spoiled.scale.print.dpi / examined.print.dpi - 1)).toBeCloseTo(0.05, 10);
    expect(spoiled.markup.print.origin).toBe("edited");
    expect(layoutOf(spoiled.compression.print)).not.toBe(layoutOf(examined.print));
  });
});
