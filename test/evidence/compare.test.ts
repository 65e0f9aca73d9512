import { expect, it } from "vitest";
import { compare, compareAsync, extractMinutiae, verbalEquivalent } from "../../src/index.js";
import { comparisonReport } from "../../src/report/index.js";
import { failure, impression, randomTemplate, retake } from "../support/prints.js";

const [mark, print, other] = [impression(1, 1), impression(1, 2), impression(2, 1)];
const same = compare(mark, print);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

it("supports the same source for one finger, and different sources for two", () => {
  expect(same.log10Lr.lower).toBeGreaterThan(3);
  expect(same.prc.upper).toBeLessThan(1e-4);
  expect(same.matches).toMatchObject({ m: same.mark.minutiae.length, n: same.print.minutiae.length });
  const { log10Lr, prc } = compare(mark, other);
  expect(log10Lr.upper).toBeLessThan(0);
  expect(log10Lr.lower).toBeLessThan(log10Lr.upper);
  expect(prc.value).toBeGreaterThan(0.01);
});

it("says that the default reference is not for casework, and that the ratio is at its bound", () => {
  expect(same.warnings[0].message).toMatch(/is not for casework: it holds no marks from scenes/);
  expect(codes(same)).toContain("lr-bounded");
  expect(same.log10Lr.value).toBe(same.bounds.upper);
});

it("is plain data, and the same on any number of workers", async () => {
  expect(JSON.parse(JSON.stringify(same))).toEqual(same);
  for (const workers of [0, 1, 2]) expect(await compareAsync(mark, print, { workers })).toEqual(same);
});

it("weighs an image's template as it does the image without its ridges, and knows its own minutiae from others'", () => {
  const figures = ({ score, log10Lr, prc, pairs }) => [score, log10Lr, prc, pairs];
  const template = extractMinutiae(mark);
  const result = compare(template, print);
  expect(figures(result)).toEqual(figures(compare(mark, print, { ridgeEvidence: false, characteristic: false })));
  expect(result.warnings.filter(({ severity }) => severity !== "note")).toMatchObject([{ code: "not-for-casework" }]);
  const inDegrees = (angle) => (Math.round((angle * 180) / Math.PI) * Math.PI) / 180;
  for (const other of [({ angle }) => ({ angle: inDegrees(angle) }), () => ({ quality: 0 })]) {
    const minutiae = template.minutiae.map((minutia) => ({ ...minutia, ...other(minutia) }));
    expect(codes(compare({ ...template, minutiae }, print))).toContain("minutiae-given");
  }
});

it("follows edited minutiae, and records the edit in the result and the report", () => {
  const template = extractMinutiae(mark);
  const edited = { image: mark, template: { ...template, minutiae: template.minutiae.slice(0, 10) } };
  const result = compare(edited, print);
  expect(result.score).toBeLessThan(same.score);
  expect([result.mark.origin, result.print.origin, result.matches.m]).toEqual(["edited", "extracted", 10]);
  expect(comparisonReport(result, { mark: edited, print })).toContain("edited by hand");
});

it("warns of a print compared with itself, and of more minutiae than one finger has", () => {
  const large = randomTemplate(1, 300);
  expect(codes(compare(large, large))).toContain("identical-prints");
  const small = randomTemplate(1);
  expect(codes(compare({ ...small, minutiae: small.minutiae.slice(1) }, small))).toContain("identical-prints");
  expect(codes(compare(large, retake(large, 1)))).toContain("count-outside-reference");
});

it("names the print that is at fault, and gives it no ratio", async () => {
  const blank = { ...print, pixels: print.pixels.map(() => 200) };
  expect(failure(() => compare(mark, blank))).toMatch(/^not-a-fingerprint: print: the image is blank/);
  expect(failure(() => compare(randomTemplate(1, 3), print))).toMatch(
    /^too-few-minutiae: mark: the print has 3 minutiae/,
  );
  await expect(compareAsync(blank, print, { names: { mark: "a.png", print: "b.png" } })).rejects.toThrow(/^a.png: /);
});

it("reports both prints, every warning and the laboratory's own words", () => {
  const verbalScale = [{ from: 1, words: "some <b>help" }];
  const html = comparisonReport(same, { mark, print, verbalScale });
  expect(html.match(/data:image\/png/g).length).toBeGreaterThanOrEqual(2);
  expect(html).toContain("some &lt;b&gt;help for the same source");
  expect(html.match(/<section class="warnings">.*?<\/section>/s)[0].match(/<li>/g)).toHaveLength(
    // The conclusion's own sentences say these two.
    codes(same).filter((code) => !["lr-bounded", "prc-extrapolated"].includes(code)).length,
  );
  expect(html).not.toMatch(/\bNaN\b[^+/]|undefined/);
  expect(verbalEquivalent(-2.5)).toBe("moderately strong support for different sources");
});

it("reports each pair's share of the score, and what speaks against", () => {
  const different = compare(mark, other, { characteristic: false, ridgeEvidence: false });
  const html = comparisonReport(different, { appendix: true });
  expect(different.against.length).toBeGreaterThan(0);
  const unpaired = different.against.filter(({ side, minutia }) =>
    different.pairs.every((pair) => pair[side] !== minutia),
  );
  expect(html.match(/<td>−[\d.]+<\/td><td>(none<|[^<]+<\/td><td>none<)/g)).toHaveLength(unpaired.length);
  expect(comparisonReport(same, { appendix: true })).toContain(`<td>1</td><td>+${same.pairs[0].share.toFixed(1)}</td>`);
});

it("gives each minutia of an image its probability of being characteristic, or the reason why not", () => {
  const { minutiae, separation } = same.mark;
  const assessed = minutiae.filter(({ pCharacteristic }) => pCharacteristic !== null);
  expect(assessed.length).toBeGreaterThan(minutiae.length / 2);
  expect(assessed.every(({ pCharacteristic }) => pCharacteristic >= 0 && pCharacteristic <= 1)).toBe(true);
  expect(minutiae.filter(({ notAssessed }) => notAssessed)).toHaveLength(minutiae.length - assessed.length);
  expect(separation.lambda.lower).toBeLessThan(separation.lambda.upper);
  const quick = compare(mark, print, { characteristic: false });
  expect([quick.log10Lr, quick.prc, quick.mark.separation]).toEqual([same.log10Lr, same.prc, undefined]);
});

it("takes a poor mark's low score as weaker evidence of different fingers than a good mark's", () => {
  const template = extractMinutiae(mark);
  const [good, poor, poorest] = [95, 50, 30].map((quality) =>
    compare({ ...template, minutiae: template.minutiae.map((minutia) => ({ ...minutia, quality })) }, other),
  );
  expect(poor.effectiveMinutiae).toBeCloseTo(Math.max(6, template.minutiae.length * (50 / 85) ** 3));
  expect(good.log10Lr.value).toBeLessThan(-1.5);
  expect(poor.log10Lr.value).toBeGreaterThan(good.log10Lr.value);
  expect(poorest.log10Lr.value).toBeGreaterThan(poor.log10Lr.value);
  expect(poorest.log10Lr.value - good.log10Lr.value).toBeGreaterThan(1);
});
