import { expect, it } from "vitest";
import { mapped } from "../../datasets/degrade.js";
import { contourMap, OVERLAYS } from "../../datasets/overlays.js";
import { doubtsOfBoth } from "../../src/evidence/state/state.js";
import { compare } from "../../src/index.js";
import { analyseRidges } from "../../src/ridges/index.js";
import { failure, impression } from "../support/prints.js";

const [print, mate, stranger, third] = [impression(1, 1), impression(1, 2), impression(2, 1), impression(3, 1)];
const codes = ({ warnings }) => warnings.map(({ code }) => code);

it.each([
  ["A second finger", /overlaid-prints/],
  ["Stripes", /patterned-background/],
  ["Bold wood grain", /overlaid-prints|patterned-background/],
])("%s under two fingers gives no conclusion, and under one does not exclude it", (name, code) => {
  const [mark, other] = [print, stranger].map((image) => OVERLAYS[name](image, 1, third));
  const shared = compare(mark, other, { characteristic: false });
  expect(codes(shared).join()).toMatch(code);
  expect(codes(shared)).toContain("shared-background");
  expect(shared.conclusive).toBe(false);
  const mated = compare(mark, mate, { characteristic: false });
  expect(mated.conclusive && mated.log10Lr.value < 0).toBe(false);
});

it("takes a hint of a second pattern for a shared one only beside a print that plainly has one", () => {
  const plain = { warnings: [{ code: "overlaid-prints", message: "" }], mayOverlap: true };
  const [hinted, clean] = [true, false].map((mayOverlap) => ({ warnings: [], mayOverlap }));
  const isShared = (...prints) => codes({ warnings: doubtsOfBoth(prints) }).includes("shared-background");
  expect([isShared(plain, hinted), isShared(plain, clean), isShared(hinted, hinted)]).toEqual([true, false, false]);
});

it("leaves out the stripes that lie beyond the finger", () => {
  const { template } = analyseRidges(OVERLAYS.Stripes(print, 1, third));
  expect(template.minutiae.filter(({ x, y }) => Math.hypot((x - 256) / 200, (y - 256) / 240) > 1)).toEqual([]);
});

it.each([1, 2, 3])("says that contour map %i is not skin, or not a print", (seed) => {
  const found = [];
  const error = failure(() => found.push(...codes(analyseRidges(contourMap(seed)))));
  expect([error, ...found].join()).toMatch(/not-a-fingerprint|not-skin/);
});

it("gives no warning of a print that fades towards one end, and keeps some of that end", () => {
  const strength = (y) => Math.min(1, Math.max(0.25, (310 - y) / 60));
  const faded = mapped(print, (i) => 240 + strength(Math.floor(i / print.width)) * (print.pixels[i] - 240));
  const { warnings, mask } = analyseRidges(faded);
  expect(warnings).toEqual([]);
  expect(mask.values[300 * print.width + 160]).toBe(1);
});

it.each([5, 6])("reads a clear disc %i mm across at 500 dpi, with no warning", (millimetres) => {
  const radius = (500 * millimetres) / 25.4 / 2;
  const isKept = (i) => Math.hypot((i % print.width) - 130, Math.floor(i / print.width) - 230) < radius;
  const { template, warnings, mask } = analyseRidges(mapped(print, (i) => (isKept(i) ? print.pixels[i] : 240)));
  expect([template.dpi, warnings]).toEqual([500, []]);
  expect(mask.values.filter((inside, i) => inside && isKept(i)).length).toBeGreaterThan(0.85 * Math.PI * radius ** 2);
});
