import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { DATABASES, isNearZero, median, misalignment, nbisMisalignments } from "../../bench/io/conventions.js";
import { compare } from "../../src/index.js";
import { listPrints, readField, readMask, readPoints, readPrint, readScores } from "../../src/io/index.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { codesOf } from "./support.js";

const bytesAt = (...path) => readFileSync(dataPath(...path));
const printAt = (path, options) => readPrint(bytesAt(path), options).print;
const everyPrint = (bytes) => listPrints(bytes).map(({ view }) => readPrint(bytes, { view }).print);

describeWithData("one print saved in 15 ways", () => {
  // The BMP was saved with 64 grey levels.
  const INEXACT = ["1000dpi.png", "grey8.bmp", "progressive.jpg", "wsq-15to1.wsq"];
  const names = readdirSync(dataPath("formats/same-print"));
  const printOf = (name) => printAt(`formats/same-print/${name}`);

  it("has them all", () => expect(names).toHaveLength(15));

  it.each(names)("%s is the same finger as the original", (name) => {
    const [print, original] = [printOf(name), printOf("original.tif")];
    const { log10Lr, matches } = compare(print, original);
    expect(log10Lr.lower).toBeGreaterThan(2);
    expect(matches.w).toBeGreaterThan(0.8 * matches.n);
    if (!INEXACT.includes(name)) expect(extractMinutiae(print).minutiae).toEqual(extractMinutiae(original).minutiae);
  });
});

describeWithData("templates", () => {
  const names = readdirSync(dataPath("formats/templates"));
  const printsOf = (name) => everyPrint(bytesAt("formats/templates", name));

  it.each(names.filter((name) => !name.endsWith(".json")))("%s reads", (name) => {
    for (const { minutiae } of printsOf(name)) expect(minutiae.length).toBeGreaterThan(15);
  });

  it.each(names.filter((name) => name.endsWith(".dat")))("%s equals its JSON", (name) => {
    const record = JSON.parse(bytesAt("formats/templates", name.replace(".dat", ".json")));
    const steps = name.startsWith("iso") ? 256 : 180;
    const expected = record.fingerprints.map((view) => ({
      width: view.width ?? record.width,
      height: view.height ?? record.height,
      dpi: Math.round(2.54 * (view.resolutionX ?? record.resolutionX)),
      minutiae: view.minutiae.map(({ positionX, positionY, angle, type, quality }) => ({
        x: positionX,
        y: positionY,
        angle: expect.closeTo((2 * Math.PI * (angle % steps)) / steps, 9),
        type: type.toLowerCase().replace("either", "other"),
        quality,
      })),
    }));
    expect(printsOf(name)).toEqual(expected);
  });

  it("warns of a record whose angles pass a full turn", () => {
    expect(codesOf(readPrint(bytesAt("formats/templates/ansi378v2004-sample.dat"), { view: 1 }))).toEqual([
      "angle-unit",
    ]);
  });
});

describeWithData("transactions", () => {
  it.each([
    ["type4-slaps.an2k", [1608, 412, 392, 1572]],
    ["type9-13.an2k", [28, 191]],
    ["type9-efs.an2k", [60, 35, 68, 37, 54, 48, 53, 59]],
    ["type9.an2k", [28]],
  ])("%s gives every image and set of minutiae", (name, sizes) => {
    const prints = everyPrint(bytesAt("formats/nist-itl", name));
    expect(prints.map(({ minutiae, width }) => minutiae?.length ?? width)).toEqual(sizes);
  });
});

describeWithData("conventions agree with our own extraction", () => {
  it.each(DATABASES)("NBIS's minutiae of %s match at a rotation and shift near zero", (database) => {
    const all = nbisMisalignments(database, 1);
    const typical = (field) => median(all.map((one) => one[field]));
    expect(typical("rotation")).toBeLessThan(1);
    expect(typical("shift")).toBeLessThan(1.5);
    // Half of NBIS's step of 11.25 degrees.
    expect(typical("turn")).toBeLessThan(5.6);
    // On a poor print the two programs share too few minutiae to fix the alignment.
    expect(all.filter(isNearZero).length).toBeGreaterThanOrEqual(9);
  });

  it.each([
    ["MiSeal's text", "thesis-print/minutiae.txt", "thesis-print/print.png", 1],
    ["a Type-9 record", "formats/nist-itl/type9-13.an2k", "formats/nist-itl/type9-13.an2k", 2],
  ])("the minutiae of %s do too", (_, ...files) => {
    const found = misalignment(...files);
    expect(found.pairs).toBeGreaterThan(18);
    expect(found).toSatisfy(isNearZero);
  });

  it("another maker's ISO template of a cropped print matches without rotation", () => {
    const { pairs, rotation } = misalignment("formats/templates/secugen-102_1.iso", "fvc2002/DB1_B/102_1.tif");
    expect(pairs).toBeGreaterThan(25);
    expect(rotation).toBeLessThan(3);
  });
});

describeWithData("tables", () => {
  it("finds that 1 is the background in the thesis's mask", () => {
    const { mask, warnings } = readMask(bytesAt("thesis-print/roi.csv"), { print: printAt("thesis-print/print.png") });
    const { field } = readField(bytesAt("thesis-print/intensity.csv"));
    expect(warnings[0].message).toContain("0 was taken for the region");
    for (const { x, y } of readPoints(bytesAt("thesis-print/points.csv")).points) {
      expect(mask.values[y * mask.width + x]).toBe(1);
      expect(field.values[y * field.width + x]).toBeGreaterThan(0);
    }
  });

  it("reads all the pairs and fingers of FVC2002", () => {
    const { table, warnings } = readScores(bytesAt("scores/fvc2002-bozorth3.csv"));
    expect([table.scores.length, table.genuine.reduce((sum, one) => sum + one, 0), warnings]).toEqual([
      12_640,
      1120,
      [],
    ]);
    expect(new Set([...table.fingers.probe, ...table.fingers.gallery]).size).toBe(40);
  });
});
