import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { angleDifference } from "../../src/core/units.js";
import { listPrints, readPrint, writeTemplate } from "../../src/io/index.js";
import { codesOf, degrees, expectRefusal, joined, latin1, u16, u32, utf8 } from "./support.js";

const minutia = fc.record({
  x: fc.integer({ min: 0, max: 499 }),
  y: fc.integer({ min: 0, max: 599 }),
  angle: fc.double({ min: 0, max: 2 * Math.PI, maxExcluded: true, noNaN: true }),
  type: fc.constantFrom("ending", "bifurcation", "other"),
  quality: fc.integer({ min: 0, max: 100 }),
});
const size = { width: 500, height: 600 };
const templates = fc
  .tuple(fc.array(minutia, { minLength: 1, maxLength: 60, size: "max" }), fc.constantFrom(250, 500, 569, 1000))
  .map(([minutiae, dpi]) => ({ ...size, dpi, minutiae }));

const printOf = (text, options) => readPrint(utf8(text), options).print;
const places = ({ minutiae }) => minutiae.map(({ x, y, angle }) => [x, y, Math.round(degrees(angle))]);

describe("writing and then reading", () => {
  it.each([
    { format: "json", found: "json", step: 0 },
    { format: "iso", found: "iso-2005", step: 360 / 256 },
    { format: "ansi", found: "incits-2004", step: 2 },
    { format: "csv", found: "csv", step: 0, told: {} },
    { format: "xyt", found: "xyt", step: 1, told: { xyt: "nbis" } },
    { format: "xyt-m1", found: "xyt", step: 2, told: { xyt: "m1" } },
  ])("$format returns the same, to half its step of angle", ({ format, found, step, told }) => {
    const property = fc.property(templates, (template) => {
      const file = readPrint(writeTemplate(template, format), told && { ...told, size, dpi: template.dpi });
      const kept = template.minutiae.map((written, i) => {
        const { angle } = file.print.minutiae[i];
        expect(Math.abs(degrees(angleDifference(angle, written.angle)))).toBeLessThanOrEqual(step / 2 + 1e-9);
        return { ...written, angle, type: found === "xyt" ? "other" : written.type };
      });
      expect(file.print).toEqual({ ...template, minutiae: kept });
      expect(file).toMatchObject({ format: found, warnings: [] });
    });
    fc.assert(property, { numRuns: 40 });
  });
});

describe("writing", () => {
  const template = { ...size, dpi: 500, minutiae: [{ x: 10, y: 20, angle: Math.PI / 2, type: "ending", quality: 60 }] };
  const geometry = [...u16(500), ...u16(600), ...u16(197), ...u16(197), 1, 0];
  const view = (angle) => [0, 0, 0, 1, 0x40, 10, 0, 20, angle, 60, 0, 0];

  it("lays out each format as its standard does", () => {
    expect(writeTemplate(template, "iso")).toEqual(joined(latin1("FMR\0 20\0"), u32(36), u16(0), geometry, view(64)));
    expect(writeTemplate(template, "ansi")).toEqual(
      joined(latin1("FMR\0 20\0"), u16(38), u16(0x103), u32(0), geometry, view(45)),
    );
    expect(writeTemplate(template, "xyt")).toEqual(utf8("10 580 270 60\n"));
    expect(writeTemplate(template, "xyt-m1")).toEqual(utf8("10 20 45 60\n"));
  });

  it("refuses more minutiae than a record can hold", () => {
    const crowded = { ...template, minutiae: new Array(256).fill(template.minutiae[0]) };
    expectRefusal(() => writeTemplate(crowded, "iso"), "invalid-input", /at most 255.*JSON/);
  });
});

describe("xyt", () => {
  it("is NBIS's default where an angle passes 180", () => {
    const file = readPrint(utf8("10 580 270 60\n30 100 10 5\n"), { size });
    expect(places(file.print)).toEqual([
      [10, 20, 90],
      [30, 500, 190],
    ]);
    expect(file.warnings).toEqual([]);
  });

  it("is that of -m1, with a warning, where many angles all stay under 180", () => {
    const file = readPrint(utf8(Array.from({ length: 12 }, (_, i) => `${i} 20 ${15 * i} 50\n`).join("")));
    expect(places(file.print)[11]).toEqual([11, 20, 330]);
    expect(codesOf(file)).toEqual(["convention-assumed"]);
  });

  it("refuses a convention that the angles contradict", () => {
    expectRefusal(() => printOf("10 580 270 60\n", { xyt: "m1" }), "invalid-option", /--xyt nbis/);
  });
});

it("reads MiSeal's text, and checks its count", () => {
  const text = "296\n560\n500\n2\n19 203 3.14159\n198 371 -1.5708\n";
  expect(printOf(`${text}False\n`)).toMatchObject({ width: 296, height: 560, dpi: 500 });
  expect(places(printOf(text)).flat()).toEqual([19, 203, 180, 198, 371, 270]);
  expectRefusal(() => printOf(text.replace("\n2\n", "\n3\n")), "malformed-file", /announces 3/);
  expectRefusal(() => printOf(text.replace("\n2\n", "\n1\n")), "malformed-file", /row 6/);
});

describe("CSV", () => {
  it("tells degrees from radians", () => {
    expect(places(printOf("X;Y;Angle\n1;2;90\n3;4;0,0\n"))[0]).toEqual([1, 2, 90]);
    expect(places(printOf("x,y,theta\n1,2,1.5708\n"))[0]).toEqual([1, 2, 90]);
    expect(places(printOf("x,y,angle (degrees)\n1,2,3\n"))[0]).toEqual([1, 2, 3]);
  });

  it("lists each print of a table", () => {
    const prints = listPrints(utf8("print,x,y,angle\na,1,2,90\nb,3,4,90\na,5,6,90\n"));
    expect(prints.map(({ description }) => description)).toEqual(['"a", 2 minutiae', '"b", 1 minutia']);
  });

  it("names the row and the column of a bad cell", () => {
    expectRefusal(() => printOf("x,y,angle\n1,2,90\n3,?,90\n"), "invalid-input", /row 3: y is "\?"/);
  });
});

describe("JSON", () => {
  const first =
    '{"format":"ridgestat-template","version":1,"width":9,"height":8,"dpi":569,"minutiae":[{"x":1.5,"y":2,"angle":3,"type":"ending","quality":7}]}';

  it("reads version 1", () => {
    const minutiae = [{ x: 1.5, y: 2, angle: 3, type: "ending", quality: 7 }];
    expect(printOf(first)).toEqual({ width: 9, height: 8, dpi: 569, minutiae });
  });

  it("refuses a newer version, and another kind of file, by name", () => {
    expectRefusal(() => printOf(first.replace('"version":1', '"version":2')), "newer-version", /version 2/);
    expectRefusal(() => printOf('{"format":"ridgestat-reference"}'), "unknown-format", /ridgestat-reference/);
    expectRefusal(() => printOf(first.replace("1.5", '"a"')), "invalid-input", /minutia 1: x is "a"/);
  });
});
