import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { resample } from "../../bindings/ridges/filters.js";
import { DEGRADATIONS } from "../../datasets/degrade.js";
import { mirroredImage } from "../../src/core/mirror.js";
import { createRandom } from "../../src/core/random.js";
import { formatBound, formatLeastRatio } from "../../src/core/verbal.js";
import { lrStatement } from "../../src/evidence/state/wording.js";
import { weigh as weighPairing } from "../../src/evidence/weigh/weigh.js";
import { compare, defaultReference, extractMinutiae } from "../../src/index.js";
import { comparisonReport } from "../../src/report/index.js";
import { failure, impression } from "../support/prints.js";

const [mark, print, other] = [impression(1, 1), impression(1, 2), impression(2, 1)];
const weigh = (a, b, options) => compare(a, b, { characteristic: false, ...options });
const same = weigh(mark, print);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const gravest = ({ conclusive, warnings: [{ code, severity }] }) => [conclusive, code, severity];

describe("a resolution that is not known", () => {
  it.each([300, 380, 675, 1200])("is found for a mark at %d dpi, and paid for", (dpi) => {
    const result = weigh(resample(mark, dpi / 500), print);
    expect([result.conclusive, result.mark.dpiSource]).toEqual([true, "searched"]);
    expect(Math.abs(Math.log(result.mark.dpi / dpi))).toBeLessThan(0.06);
    expect(result.log10Lr.value).toBeGreaterThan(3);
    const searched = weigh(resample(mark, dpi / 500), print, { ridgeEvidence: false });
    const known = weigh({ ...searched.mark }, searched.print);
    expect(known.score).toBe(searched.score);
    expect(searched.log10Lr.value).toBeLessThanOrEqual(known.log10Lr.value + 1e-9);
    expect(searched.log10Prc.value).toBeGreaterThan(known.log10Prc.value + 0.5);
  });

  it("is searched for whichever print lacks it, and where the file's is false", () => {
    expect(weigh(print, resample(mark, 1.35)).print.dpiSource).toBe("searched");
    expect(weigh({ ...resample(mark, 1.3), dpi: 500 }, print).log10Lr.value).toBeGreaterThan(2);
  });

  it("costs nothing where 500 dpi fits both prints", () => {
    expect(weigh({ ...mark, dpi: undefined }, { ...print, dpi: undefined }).log10Lr).toEqual(same.log10Lr);
  });

  it("leaves a disagreement inconclusive", () => {
    expect(gravest(weigh(resample(other, 2), print))).toEqual([false, "scale-unknown", "grave"]);
    expect(weigh(other, print).conclusive).toBe(true);
  });

  it("gives the mean of the ratios, and the PRC over the chosen scale's chance", () => {
    const reference = defaultReference();
    const flat = {
      coefficients: [0, 1, 0, 0],
      knee: undefined,
      bounds: reference.calibration.bounds.map(() => ({ lower: -4, upper: 4 })),
    };
    Object.assign(reference, { calibration: { ...reference.calibration, ...flat, draws: [flat] }, ridges: undefined });
    const weightOf = (...trials) =>
      weighPairing(
        {
          ...same,
          match: { ...same, score: trials[0][0] },
          trials: trials.map(([score, chance]) => ({ score, chance })),
        },
        reference,
        0.95,
      );
    const searched = weightOf([3, 0.1], [-1, 0.15], [1, 0.25]);
    expect(10 ** searched.log10Lr.value).toBeCloseTo(0.015 + 100 + 2.5, 6);
    expect(searched.prc.value).toBeCloseTo(10 * weightOf([3, 1]).prc.value, 12);
    // The bound comes last: a ratio far beyond it can pay for its search.
    expect(weightOf([9, 0.1], [-1, 0.9]).log10Lr.value).toBe(4);
  });
});

describe("a result that is in doubt", () => {
  it("keeps a resolution that the caller gave, and says that another fits", () => {
    // The stretch that is allowed for skin takes up a smaller error, and the right answer comes with a caution.
    for (const scale of [1.3, 1.4]) {
      const stretched = weigh(resample(mark, scale), print, { dpi: 500 });
      expect([stretched.log10Lr.value > 3, ...gravest(stretched)]).toEqual([true, true, "periods-differ", "caution"]);
    }
    for (const ridgeEvidence of [true, false]) {
      const result = weigh(resample(mark, 1.6), print, { dpi: 500, ridgeEvidence });
      expect([result.mark.dpi, ...gravest(result)]).toEqual([500, false, "scale-mismatch", "grave"]);
      expect(result.warnings[0].message).toMatch(/mark is at (7[7-9]|8[0-2])\d dpi/);
    }
    const halved = { ...extractMinutiae(mark), dpi: 250 };
    expect(gravest(weigh(halved, extractMinutiae(print)))).toEqual([false, "scale-mismatch", "grave"]);
  });

  it("says that the mirror image fits, at an unknown scale too, and weighs it when asked", () => {
    const turned = mirroredImage(mark);
    expect(gravest(weigh(turned, print))).toEqual([false, "mirror-image", "grave"]);
    expect(gravest(weigh(resample(turned, 2), print))).toEqual([false, "mirror-image", "grave"]);
    for (const result of [weigh(turned, print, { markMirror: true }), weigh(print, turned, { printMirror: true })])
      expect([result.conclusive, result.log10Lr.value > 3]).toEqual([true, true]);
  });

  it("names a reference of another matcher, or of better prints", () => {
    const reference = defaultReference();
    expect(gravest(weigh(mark, print, { reference: { ...reference, matcher: "other" } }))[1]).toBe(
      "reference-mismatch",
    );
    Object.assign(reference.profile.marks.quality, { least: 100, low: 100, median: 100, high: 100, most: 100 });
    const poor = DEGRADATIONS.dry(mark, createRandom(1));
    expect(weigh(poor, print).conclusive).toBe(true);
    expect(gravest(weigh(poor, print, { reference }))).toEqual([false, "unlike-reference", "grave"]);
  });

  it("leads its report with the reason, and gives no strength", () => {
    const html = comparisonReport(weigh(mirroredImage(mark), print));
    expect(html).toMatch(
      /<\/h1><section class="conclusion"><p class="lead"><strong>No conclusion can be drawn[^<]*<\/strong><\/p><p>The mirror image/,
    );
    expect(html).not.toMatch(/support for|times as probable/);
    expect(comparisonReport(same)).toMatch(/support for the same source/);
  });
});

describe("the examiner's word", () => {
  const template = extractMinutiae(mark);

  it("has given minutiae weighed on an image with no ridges", () => {
    const blank = { ...mark, pixels: mark.pixels.map(() => 200) };
    const results = [
      weigh(blank, print, { markMinutiae: template }),
      weigh(blank, print, { markMinutiae: template.minutiae }),
      weigh({ image: blank, template }, print),
      weigh({ print: blank, marked: { image: blank, template }, warnings: [] }, print),
    ];
    for (const result of results) {
      expect([result.score, result.mark.origin, result.conclusive]).toEqual([same.ridges.minutiaScore, "edited", true]);
      expect(codes(result)).toContain("no-ridges");
    }
  });

  it("takes the resolution of the image for minutiae that state none", () => {
    const large = { ...resample(mark, 2), dpi: 1000 };
    const result = weigh(large, print, { markMinutiae: { ...extractMinutiae(large), dpi: 500 } });
    expect([result.mark.dpi, result.log10Lr.value > 3]).toEqual([1000, true]);
  });

  it("keeps to a region, given as a rectangle, an outline or a mask", () => {
    const rectangle = { x: 40, y: 60, width: 240, height: 180 };
    const inside = ({ x, y }) => x >= 40 && x < 280 && y >= 60 && y < 240;
    const outline = [
      [39.5, 59.5],
      [279.5, 59.5],
      [279.5, 239.5],
      [39.5, 239.5],
    ].map(([x, y]) => ({ x, y }));
    const values = mark.pixels.map((_, i) => Number(inside({ x: i % mark.width, y: Math.floor(i / mark.width) })));
    for (const markRoi of [rectangle, outline, { width: mark.width, height: mark.height, values }]) {
      const { minutiae } = weigh(mark, print, { markRoi }).mark;
      expect(minutiae.every(inside)).toBe(true);
      expect(minutiae.length).toBeGreaterThan(0.7 * template.minutiae.filter(inside).length);
      expect(weigh(template, print, { markRoi }).mark.minutiae).toMatchObject(template.minutiae.filter(inside));
    }
  });

  it("is refused, with the reason, where it cannot be about this print", () => {
    const refusal = (options) => failure(() => weigh(mark, print, options));
    expect(refusal({ markRoi: { x: 900, y: 0, width: 9, height: 9 } })).toMatch(/mark: the region lies outside/);
    expect(refusal({ printRoi: [{ x: 1, y: 1 }] })).toMatch(/print: the region is not an outline/);
    expect(refusal({ markRoi: { x: 0, y: 0, width: 20, height: 20 } })).toMatch(
      /no fingerprint ridges .* in the region/,
    );
    expect(refusal({ markMinutiae: { ...template, width: 640 } })).toMatch(/640 x 400 .* expected the same size/);
    const moved = template.minutiae.map((minutia) => ({ ...minutia, x: minutia.x + 400 }));
    expect(refusal({ markMinutiae: moved })).toMatch(/minutia 1 lies at .* outside the image/);
  });

  it("passes on what the reader said of a file", () => {
    const warnings = [{ code: "several-prints", message: "The file holds 2 prints." }];
    for (const file of [
      { print: mark, warnings },
      { ...mark, warnings },
    ])
      expect(weigh(file, print).warnings).toContainEqual({
        ...warnings[0],
        message: "mark: The file holds 2 prints.",
        severity: "caution",
      });
  });
});

it('never rounds an "at least" up', () => {
  const bound = Math.log10(7590);
  expect(lrStatement({ log10Lr: { value: 4, lower: bound, upper: 4 }, bounds: { lower: -2, upper: 4 } })).toContain(
    "at least 7,500 times",
  );
  expect([3, -2.159, Math.log10(9999)].map(formatLeastRatio)).toEqual(["1,000", "1/140", "9,900"]);
  fc.assert(
    fc.property(fc.double({ min: 0.1, max: 6.9, noNaN: true }), (log10Lr) => {
      const shown = Number(formatLeastRatio(log10Lr).replaceAll(",", "")) / 10 ** log10Lr;
      return (
        shown <= 1 + 1e-8 &&
        shown > 0.9 &&
        Number(formatBound(log10Lr)) <= log10Lr + 1e-8 &&
        Number(formatBound(-log10Lr)) >= -log10Lr - 1e-8
      );
    }),
  );
});
