import { describe, expect, it } from "vitest";
import { readImage } from "../../src/io/index.js";
import { matchTemplates } from "../../src/match/index.js";
import { candidateMixes } from "../../src/ridges/colour/candidates.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import { impression } from "../support/prints.js";
import { fixture, imageNames, largestDifference } from "./pictures.js";
import { codesOf, expectRefusal } from "./support.js";

describe("a reader", () => {
  const expected = Uint8Array.from({ length: 37 * 29 * 3 }, (_, i) => {
    const [x, y] = [Math.floor(i / 3) % 37, Math.floor(i / 3 / 37)];
    return [7 * x + 13 * y + x * y, 5 * x + y * y, x * x + 3 * y][i % 3];
  });

  it.each(imageNames.filter((name) => name.startsWith("colour")))("keeps the colours of %s", (name) => {
    expect(largestDifference(readImage(fixture(`images/${name}`)).rgb, expected)).toBeLessThanOrEqual(1);
  });

  it("keeps none of a grey image that was saved as colour", () => {
    for (const name of ["smooth-rgb.jpg", "smooth-restarts.jpg", "grey-palette.png"])
      expect(readImage(fixture(`images/${name}`))).not.toHaveProperty("rgb");
  });
});

describe("a stain on a printed ground", () => {
  const print = impression(1, 1);
  const { width, height, pixels } = print;
  const truth = extractMinutiae(print);
  /** `stain` and `ink` are the shares of red, green and blue that the ridges and the ground's lines take away. */
  function photograph(stain, ink) {
    const rgb = Uint8Array.from({ length: 3 * pixels.length }, (_, i) => {
      const [at, k] = [Math.floor(i / 3), i % 3];
      const line = 0.5 + 0.5 * Math.sin(0.55 * ((at % width) + 9 * Math.sin(at / width / 20)));
      return 240 * (1 - stain[k] * (1 - pixels[at] / 255)) * (1 - ink[k] * line);
    });
    return readImage(rgb, { size: { width, height }, dpi: 500 });
  }
  const pairedShare = (found) => matchTemplates(found, truth).pairs.length / truth.minutiae.length;
  const purpleOnCyan = photograph([0.2, 0.6, 0.1], [0.8, 0, 0]);

  it("is read in the one channel that the ground leaves alone, and says so", () => {
    const found = extractMinutiae(purpleOnCyan);
    expect(found).toMatchObject({ channel: "green", warnings: [{ code: "colour-channel", severity: "note" }] });
    expect(pairedShare(found)).toBeGreaterThan(0.85);
  });

  it("is read in a mix where the ground is in every channel, and the mix's name gives the same again", () => {
    const mark = photograph([0.1, 0.5, 0.2], [0.7, 0.6, 0.6]);
    const found = extractMinutiae(mark);
    expect(found.channel).toMatch(/^log:/);
    expect(pairedShare(found)).toBeGreaterThan(0.85);
    expect(extractMinutiae(mark, { channel: found.channel }).minutiae).toEqual(found.minutiae);
  });

  it("is read once, in grey, where it has only a tint", () => {
    const blue = photograph([0.7, 0.7, 0.3], [0, 0, 0]);
    expect(candidateMixes(blue, 2)).toEqual([]);
    const found = extractMinutiae(blue);
    expect([found.channel, ...codesOf(found)]).toEqual(["grey"]);
  });

  it("is read from its grey pixels where a program has changed those alone", () => {
    const { minutiae } = extractMinutiae({ ...purpleOnCyan, pixels });
    expect(minutiae).toEqual(extractMinutiae({ ...print, dpi: 500 }).minutiae);
  });

  it.each(["purple", "1,2", "0,0,0", 3])("has no channel %s", (channel) => {
    expectRefusal(() => extractMinutiae(print, { channel }), "invalid-option", /expected auto, grey, red/);
  });
});
