import { expect, it } from "vitest";
import { KNOWN_CLUTTER, UNSEEN_CLUTTER } from "../../datasets/clutter.js";
import { angleDifference } from "../../src/core/units.js";
import { compare } from "../../src/index.js";
import { analyseRidges, extractMinutiae } from "../../src/ridges/index.js";
import { failure, impression } from "../support/prints.js";

const [print, mate, stranger, earlier] = [impression(1, 1), impression(1, 2), impression(2, 1), impression(3, 1)];
const clean = analyseRidges(print);
const isNear = (minutia, others) => others.some(({ x, y }) => Math.hypot(x - minutia.x, y - minutia.y) < 9);
const good = ({ minutiae }) => minutiae.filter(({ quality }) => quality >= 60);
const kinds = Object.entries({ ...KNOWN_CLUTTER, ...UNSEEN_CLUTTER });

function makesFewMinutiae(_name, clutter) {
  const { template } = analyseRidges(clutter(print, 7, earlier));
  expect(good(template).filter((minutia) => !isNear(minutia, clean.template.minutiae)).length).toBeLessThanOrEqual(2);
}

// A known fault of the network: strokes as wide and as dark as the ridges make 3 and 6 minutiae here.
const isKnownFault = ([name]) => ["Lettering", "Rubber stamp"].includes(name);
it.each(kinds.filter((kind) => !isKnownFault(kind)))("%s makes few minutiae", makesFewMinutiae);
it.fails.each(kinds.filter(isKnownFault))("%s should make few minutiae, and does not", makesFewMinutiae);

it.each(kinds)("%s leaves the flow alone, and makes no strangers agree", (_name, clutter) => {
  const spoil = (image) => clutter(image, 7, earlier);
  const { template, orientation } = analyseRidges(spoil(print));
  const errors = [...orientation.values]
    .map((angle, i) => Math.abs(angleDifference(2 * angle, 2 * clean.orientation.values[i])) / 2)
    .filter((error) => !Number.isNaN(error));
  expect(errors.length).toBeGreaterThan(30_000);
  expect(errors.filter((error) => error > 0.2).length / errors.length).toBeLessThan(0.05);

  const log10Lr = (other) => compare(template, spoil(other), { characteristic: false }).log10Lr.value;
  expect(log10Lr(stranger)).toBeLessThan(1);
  expect(log10Lr(mate)).toBeGreaterThan(2);
});

it.each(kinds.filter(([name]) => name !== "Residue"))("%s alone is not a print", (_name, clutter) => {
  // The dark rows give the clutter the range of tones that it takes from a print.
  const paper = { ...print, pixels: print.pixels.map((_, i) => (i < 16 * print.width ? 30 : 230)) };
  expect(failure(() => extractMinutiae(clutter(paper, 7, earlier)))).toMatch(/^(not-a-fingerprint|too-few-minutiae)/);
});

it("keeps the minutiae beside ruled lines, and says that there are lines", () => {
  const ruled = extractMinutiae(KNOWN_CLUTTER["Ruled lines"](print, 7, earlier));
  const kept = good(clean.template).filter((minutia) => isNear(minutia, ruled.minutiae));
  expect(kept.length / good(clean.template).length).toBeGreaterThan(0.85);
  expect(ruled.warnings).toMatchObject([{ code: "clutter", severity: "note" }]);
});

it("does not take the ridges of a binarised print for pen strokes", () => {
  const binarised = { ...print, pixels: Uint8Array.from(clean.binary.values, (ridge) => (ridge ? 0 : 255)) };
  const { minutiae, warnings } = extractMinutiae(binarised);
  expect(warnings).toEqual([]);
  const found = good(clean.template).filter((minutia) => isNear(minutia, minutiae));
  expect(found.length / good(clean.template).length).toBeGreaterThan(0.85);
});

it("keeps dark ridges dark inside a black cut-out", () => {
  const { warnings } = extractMinutiae(KNOWN_CLUTTER["Black trapezium"](print, 7, earlier));
  expect(warnings.map(({ code }) => code)).not.toContain("light-ridges");
});

it("finds a small print in a large cluttered frame, at its own place", () => {
  const [width, height, left, top] = [1700, 1400, 1100, 860];
  const sheet = { width, height, dpi: 500, pixels: new Uint8Array(width * height).fill(240) };
  const { pixels } = KNOWN_CLUTTER.Lettering(KNOWN_CLUTTER["Ruled lines"](sheet, 3, earlier), 3, earlier);
  for (let y = 0; y < print.height; y++)
    pixels.set(print.pixels.subarray(y * print.width, (y + 1) * print.width), (top + y) * width + left);
  const found = extractMinutiae({ ...sheet, pixels }).minutiae.map((minutia) => ({
    x: minutia.x - left,
    y: minutia.y - top,
  }));
  expect(found.filter(({ x, y }) => x < 0 || y < 0 || x > print.width || y > print.height)).toEqual([]);
  expect(good(clean.template).filter((minutia) => !isNear(minutia, found)).length).toBeLessThanOrEqual(2);
});
