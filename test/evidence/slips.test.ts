// A failure to match is not evidence for a stranger.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare, extractMinutiae, readPrint, readTemplate } from "../../src/index.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { failure, impression, randomTemplate, retake } from "../support/prints.js";

const [image, print, stranger] = [impression(1, 1), impression(1, 2), impression(2, 1)];
const rowsOf = (one) => extractMinutiae(one).minutiae.map(({ x, y, angle }) => [x, y, (angle * 180) / Math.PI]);
const [rows, strangers] = [rowsOf(image), rowsOf(stranger)];
const bytes = (text) => new TextEncoder().encode(text);
const csv = (list, head = "x,y,degrees") => [head, ...list.map((row) => row.map((n) => n.toFixed(2)))].join("\n");
const table = (list, head) => readPrint(bytes(csv(list, head)));
const weigh = (a, b, options) => compare(a, b, { characteristic: false, ...options });
const graveOf = ({ warnings }) => warnings.filter(({ severity }) => severity === "grave");
const right = weigh(table(rows), print);
const turn = (degrees) => ((degrees % 360) + 360) % 360;

// Each is written out as its user would, and not by the code that undoes it.
const SLIPS = {
  clockwise: ([x, y, a]) => [x, y, turn(-a)],
  north: ([x, y, a]) => [x, y, turn(a - 90)],
  west: ([x, y, a]) => [x, y, turn(a + 180)],
  "clockwise,north": ([x, y, a]) => [x, y, turn(90 - a)],
  "y-up": ([x, y, a]) => [x, 399 - y, a],
  "y-up,west": ([x, y, a]) => [x, 399 - y, turn(a + 180)],
  "swap-axes": ([x, y, a]) => [y, x, a],
  "256-steps": ([x, y, a]) => [x, y, (a * 256) / 360],
  "180-steps": ([x, y, a]) => [x, y, a / 2],
  mm: ([x, y, a]) => [(x * 25.4) / 500, (y * 25.4) / 500, a],
};

describe.each(Object.keys(SLIPS))("minutiae in the convention %s", (convention) => {
  const slipped = table(rows.map(SLIPS[convention]));
  const advice = new RegExp(`-convention ${convention}( |\\.$)`);

  it("get no conclusion that names it, as the mark or as the print, and are weighed when it is given", () => {
    expect(graveOf(weigh(slipped, print))[0].message).toMatch(advice);
    expect(graveOf(weigh(print, slipped))[0].message).toContain(`--print-convention ${convention}`);
    const told = weigh(slipped, print, { markConvention: convention });
    expect([told.conclusive, Math.abs(told.score - right.score) < 1]).toEqual([true, true]);
  });

  it("are found out by their own image, even against a stranger", () => {
    const markMinutiae = slipped.print.minutiae;
    expect(graveOf(weigh(image, stranger, { markMinutiae }))[0].message).toMatch(advice);
    const told = weigh(image, print, { markMinutiae, markConvention: convention });
    expect([told.conclusive, told.log10Lr.value > 3]).toEqual([true, true]);
  });
});

it("finds one slip in both lists, however they are turned", () => {
  const quarter = rowsOf(print).map(([x, y, a]) => [y, 319 - x, a + 90]);
  const [a, b] = [rows, quarter].map((list) => table(list.map(SLIPS.clockwise)));
  expect(graveOf(weigh(a, b))[0].message).toMatch(/both lists of minutiae, angles turn clockwise.*--clockwise/);
});

it("still supports different sources for a clean stranger, by the score of the reading that was given", () => {
  const result = weigh(table(strangers), print);
  expect([result.conclusive, result.log10Lr.value < -1]).toEqual([true, true]);
  const slipped = weigh(table(rows.map(SLIPS.clockwise)), print);
  expect([slipped.conclusive, slipped.log10Lr.value < 0]).toEqual([false, true]);
});

it("never gives support for different sources to one finger at any scale, mirrored or not", () => {
  const slip = [fc.integer({ min: 1, max: 50 }), fc.double({ min: -3, max: 3, noNaN: true }), fc.boolean()];
  fc.assert(
    fc.property(...slip, (seed, logScale, isMirrored) => {
      const [known, scale] = [randomTemplate(seed), Math.exp(logScale)];
      const minutiae = retake(known, seed).minutiae.map(({ x, y, angle, ...rest }) => ({
        ...{ ...rest, x: scale * x, y: scale * y, angle },
        ...(isMirrored && Math.abs(logScale) > 1.2 && { x: scale * (300 - x), angle: Math.PI - angle }),
      }));
      const { conclusive, log10Lr } = weigh({ ...known, minutiae }, known);
      return !conclusive || log10Lr.value > 0;
    }),
    { numRuns: 40 },
  );
});

describe("no support for different sources comes from", () => {
  const codesOf = (result) => graveOf(result).map(({ code }) => code);

  it("a few minutiae of no stated resolution, until it is given", () => {
    const few = table(strangers.slice(10, 19));
    expect(codesOf(weigh(few, print))).toEqual(["scale-unknown"]);
    expect(weigh(few, print, { markDpi: 500 }).conclusive).toBe(true);
  });

  it("minutiae that lie too far apart for their resolution", () => {
    const wide = table(strangers.map(([x, y, a]) => [2.7 * x, 2.7 * y, a]));
    expect(codesOf(weigh(wide, print))).toEqual(["scale-unknown"]);
    expect(weigh(wide, print, { markDpi: 1350 }).conclusive).toBe(true);
  });

  it("minutiae closer than skin allows, and very many such are refused", () => {
    expect(codesOf(weigh(table(strangers.map(SLIPS.mm)), print))).toEqual(expect.arrayContaining(["minutiae-crowded"]));
    const many = randomTemplate(1, 600);
    expect(failure(() => weigh({ ...many, dpi: 10_000 }, print))).toMatch(/600 minutiae lie closer together than skin/);
  });

  it("minutiae of another image than the one given", () => {
    const markMinutiae = randomTemplate(3).minutiae.map(({ x, y, ...rest }) => ({
      ...rest,
      x: 60 + 0.7 * x,
      y: 60 + y,
    }));
    expect(codesOf(weigh(image, print, { markMinutiae }))).toEqual(["minutiae-off-ridges"]);
  });

  it("a finger that nobody chose, though it may support one source", () => {
    const warnings = [{ code: "several-prints", message: "The file holds 10 prints." }];
    expect(codesOf(weigh(stranger, { print, warnings }))).toEqual(["several-prints"]);
    expect(weigh(image, { print, warnings }).conclusive).toBe(true);
  });
});

it("gives no conclusion for two fingers that share a patch of ridges at one place of their images", () => {
  const residue = impression(3, 1);
  const [a, b] = [image, stranger].map((one) => ({
    ...one,
    pixels: one.pixels.map((grey, i) => (i >= 270 * one.width ? residue.pixels[i] : grey)),
  }));
  const result = weigh(a, b);
  expect([result.log10Lr.value > 2, graveOf(result)[0].code]).toEqual([true, "shared-background"]);
  expect(weigh(a, { ...print, dpi: 500 }).conclusive).toBe(true);
});

describe("a reader", () => {
  it.each([
    ["x (mm),y (mm)", 25.4],
    ["X [cm],Y [cm]", 2.54],
    ["x in µm,y in µm", 25_400],
    ["x (0.01 mm),y (0.01 mm)", 2540],
  ])("takes the unit from the header %s", (head, anInch) => {
    const list = rows.map(([x, y, a]) => [(x * anInch) / 500, (y * anInch) / 500, a]);
    const { minutiae, warnings } = readTemplate(bytes(csv(list, `${head},degrees`)));
    expect(warnings).toEqual([]);
    for (const [k, { x, y }] of minutiae.entries())
      expect(Math.hypot(x - rows[k][0], y - rows[k][1])).toBeLessThan(1.5);
  });

  it("takes SourceAFIS's direction as clockwise radians", () => {
    const minutiae = [{ x: 5, y: 6, direction: 0.5, type: "ending" }];
    const [{ angle }] = readTemplate(bytes(JSON.stringify({ width: 9, height: 9, minutiae }))).minutiae;
    expect(angle).toBeCloseTo(2 * Math.PI - 0.5, 12);
  });

  it("leaves the size of a table's image to that image", () => {
    expect(weigh(image, print, { markMinutiae: readTemplate(bytes(csv(rows))) }).log10Lr.value).toBeGreaterThan(3);
  });

  it("names a convention that it does not know", () => {
    expect(failure(() => readPrint(bytes(csv(rows)), { convention: "up" }))).toMatch(/^invalid-option: .*y-up/);
  });
});

describe("score --weigh", () => {
  const folder = scratchFolder();

  it("gives what compare gives for each pair", () => {
    const lists = {
      "1_1": rows,
      "1_2": rowsOf(print).map(SLIPS.north),
      "2_1": strangers,
      "3_1": strangers.slice(10, 18).map(SLIPS.west),
    };
    for (const [name, list] of Object.entries(lists)) writeFileSync(join(folder, `${name}.csv`), csv(list));
    const { pairs } = ridgestatJson("score", folder, "--weigh", "--workers", 0);
    for (const { probe, gallery, score, log10Lr, conclusive } of pairs) {
      const result = weigh(table(lists[probe]), table(lists[gallery]));
      expect([score, log10Lr, conclusive]).toEqual([
        result.score,
        expect.closeTo(result.log10Lr.value, 3),
        result.conclusive,
      ]);
    }
    expect(new Set(pairs.map(({ conclusive }) => conclusive))).toEqual(new Set([true, false]));
  });
});

describeWithData("a rolled print", () => {
  it("is weighed, and supports a mark of its own finger alone", () => {
    const card = readFileSync(dataPath("formats/nist-itl/type14-tenprint.an2"));
    const fingers = Array.from({ length: 10 }, (_, k) => extractMinutiae(readPrint(card, { view: k + 1 }).print));
    const largest = fingers.reduce((a, b) => (b.minutiae.length > a.minutiae.length ? b : a));
    const results = fingers.map((finger) => weigh(retake(largest, 1, { kept: 0.3 }), finger));
    expect(largest.minutiae.length).toBeGreaterThan(99);
    expect(results.map(({ conclusive, log10Lr }) => conclusive && log10Lr.value > 1)).toEqual(
      fingers.map((one) => one === largest),
    );
    expect(results.flatMap(graveOf).map(({ code }) => code)).not.toContain("count-outside-reference");
  });
});
