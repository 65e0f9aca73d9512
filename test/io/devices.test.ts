// Files as sensors, passports, databases and phones hand them over.
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare } from "../../src/index.js";
import { encodePng, listPrints, RidgestatError, readPrint, writeTemplate } from "../../src/io/index.js";
import { randomTemplate, retake, ridgeImage } from "../support/prints.js";
import { fixture, largestDifference, picture } from "./pictures.js";
import { codesOf, expectRefusal, joined, latin1, u16, u32, utf8 } from "./support.js";
import { tagged, transaction } from "./transaction-writer.js";

const record = writeTemplate(randomTemplate(1), "iso");
const template = readPrint(record).print;

describe("a sensor's pixels of 4 bits", () => {
  const { pixels } = ridgeImage((x, y) => Math.hypot(x - 40, y - 70) / 9, 128);
  const halves = pixels.subarray(0, 128 * 96).map((level) => level >> 4);
  const packed = new Uint8Array(halves.length / 2).map((_, i) => 16 * halves[2 * i] + halves[2 * i + 1]);

  it("are read high half first", () => {
    const { print } = readPrint(packed, { size: { width: 128, height: 96 } });
    expect(print.pixels).toEqual(halves.map((level) => 17 * level));
  });

  it("are advised their size, and so are the same at 8 bits", () => {
    for (const bytes of [packed, halves.map((level) => 17 * level), pixels.subarray(0, 128 * 96)])
      expectRefusal(() => readPrint(bytes), "unknown-format", /--size 128x96/);
  });
});

describe("a record in hexadecimal", () => {
  const pairs = Array.from(record, (byte) => byte.toString(16).padStart(2, "0"));
  it.each([
    ["SQL Server", `0x${pairs.join("").toUpperCase()}\r\n`],
    ["PostgreSQL", `\\x${pairs.join("")}`],
    ["SQLite", `X'${pairs.join("")}'`],
    [".NET", pairs.join("-")],
    ["C", pairs.map((pair) => `0x${pair}`).join(", ")],
  ])("is read as %s writes it", (_, text) => {
    expect(readPrint(utf8(text)).print).toEqual(template);
  });
});

describe("a wrapped record", () => {
  const tlv = (tag, ...parts) => joined(tag, [0x82], u16(joined(...parts).length), ...parts);
  const group = (...blocks) =>
    tlv(
      [0x63],
      tlv(
        [0x7f, 0x61],
        [2, 1, blocks.length],
        ...blocks.map((data) => tlv([0x7f, 0x60], tlv([0xa1], [0x81, 1, 8]), tlv([0x5f, 0x2e], data))),
      ),
    );
  const { width, height, pixels } = picture("grey");
  function imageRecord(position) {
    const view = joined(u32(14 + pixels.length), [position, 1, 1, 80, 0], u16(width), u16(height), [0], pixels);
    const coding = [0, 0, 0, 31, 1, 1, ...[500, 500, 500, 500].flatMap(u16), 8, 0, 0, 0];
    return joined(latin1("FIR\x00010\0"), [0, 0], u32(32 + view.length), coding, view);
  }

  it("gives both fingers of a passport", () => {
    const file = group(imageRecord(2), imageRecord(7));
    expect(listPrints(file)).toHaveLength(2);
    expect(readPrint(file, { view: 2 })).toMatchObject({ format: "iso-19794-4", position: 7, print: { pixels } });
  });

  it("is found between a PIV card's header and its signature", () => {
    const incits = writeTemplate(template, "ansi");
    const header = joined([3, 0x0d], u32(incits.length), u16(40), u16(0x1b), u16(0x201), new Uint8Array(76));
    expect(readPrint(joined(header, incits, new Uint8Array(40).fill(7))).print).toEqual(readPrint(incits).print);
  });

  it("is refused by name where it is in the compact form, or in XML", () => {
    const compact = new Uint8Array(90).map((_, i) => 37 * i);
    for (const file of [group(compact), tlv([0x7f, 0x2e], tlv([0x81], compact))])
      expectRefusal(() => readPrint(file), "unsupported", /compact-card/);
    expectRefusal(() => readPrint(utf8('<BIR xmlns="x"><BDB>Rk1S</BDB></BIR>')), "unsupported", /CBEFF/);
  });
});

const jpeg = fixture("images/smooth-restarts.jpg");
const indexOf = (bytes, text) => Buffer.from(bytes).indexOf(latin1(text));
const patched = (bytes, at, values) => joined(bytes.subarray(0, at), values, bytes.subarray(at + values.length));
const type13 = (fields, data) =>
  tagged(13, { 2: 1, 6: 37, 7: 29, 8: 1, 9: 500, 10: 500, 11: "JPEGB", 12: 8, ...fields }, data);
const marking = tagged(9, { 2: 1, 300: "0|0", 331: "51|102|0|E" });

describe("a JPEG", () => {
  it.each(["busy.jpg", "busy-progressive.jpg"])("%s gives the colours that libjpeg gives", (name) => {
    const [ours, theirs] = [name, "busy.ppm"].map((file) => readPrint(fixture(file)).print.rgb);
    expect(largestDifference(ours, theirs)).toBeLessThanOrEqual(3);
  });

  it("is read where a phone has left its scan's header at zero, or padded its data", () => {
    const { print } = readPrint(jpeg);
    expect(readPrint(patched(jpeg, indexOf(jpeg, "\xff\xda") + 11, [0, 0, 0])).print).toEqual(print);
    expect(readPrint(joined(jpeg.subarray(0, -2), new Uint8Array(16), [0xff, 0xd9])).print).toEqual(print);
  });

  it("is refused where an interval of its data is lost", () => {
    const cut = joined(jpeg.subarray(0, indexOf(jpeg, "\xff\xd0")), jpeg.subarray(indexOf(jpeg, "\xff\xd1")));
    expectRefusal(() => readPrint(cut), "malformed-file", /out of turn/);
  });

  it("gives an image or a plain refusal, whichever bytes are changed", () => {
    const files = fc.constantFrom(jpeg, fixture("progressive-restarts.jpg"), fixture("images/smooth-cmyk.jpg"));
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(files, changes, (file, all) => {
        const damaged = file.slice();
        for (const [at, byte] of all) damaged[at % file.length] = byte;
        try {
          expect(readPrint(damaged).print.pixels.length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(RidgestatError);
          expect(error.code).not.toBe("internal");
        }
      }),
      { numRuns: 400 },
    );
  });

  it("is not turned by its EXIF block where a transaction has minutiae on it", () => {
    const exif = joined(latin1("Exif\0\0MM\0*"), u32(8), u16(1), u16(274), u16(3), u32(1), u16(3), u16(0), u32(0));
    const turned = joined([0xff, 0xd8, 0xff, 0xe1], u16(exif.length + 2), exif, jpeg.subarray(2));
    const { pixels } = readPrint(jpeg).print;
    expect(readPrint(transaction(marking, type13({}, turned))).marked.image.pixels).toEqual(pixels);
    expect(readPrint(transaction(type13({}, turned))).print.pixels).toEqual(pixels.toReversed());
  });
});

describe("a ratio of pixels with no unit", () => {
  const png = encodePng(picture("smooth"));
  const chunk = joined(latin1("pHYs"), u32(2), u32(1), [0]);
  const tags = Object.entries({ 256: 37, 257: 29, 258: 8, 262: 1, 273: 110, 282: 2, 283: 1, 296: 1 });
  const entries = tags.flatMap(([tag, value]) => [...u16(tag), ...u16(4), ...u32(1), ...u32(value)]);

  it.each([
    ["PNG", joined(png.subarray(0, 33), u32(9), chunk, u32(crc32(chunk)), png.subarray(33))],
    ["JPEG", patched(jpeg, indexOf(jpeg, "JFIF") + 7, [0, 0, 2, 0, 1])],
    ["TIFF", joined(latin1("MM\0*"), u32(8), u16(tags.length), entries, u32(0), picture("smooth").pixels)],
    ["Type 13", transaction(type13({ 8: 0, 9: 2, 10: 1 }, jpeg))],
  ])("stretches a %s image, and states no resolution", (_, file) => {
    const read = readPrint(file);
    expect([read.print.width, read.print.height, read.print.dpi, ...codesOf(read)]).toEqual([
      37,
      58,
      undefined,
      "pixels-not-square",
    ]);
  });
});

it("weighs a record of a mirror image only once it is turned over", () => {
  const rows = template.minutiae.map(({ x, y, angle }) =>
    [5.08 * (template.width - x), 5.08 * y, (540 - (180 * angle) / Math.PI) % 360].map(Math.round).join("|"),
  );
  const mark = readPrint(transaction(tagged(9, { 300: "1600|1600", 315: "L", 331: rows.join(";") })));
  const [asMarked, turned] = [false, true].map((markMirror) => compare(mark, retake(template, 1), { markMirror }));
  expect([asMarked.conclusive, turned.conclusive, turned.log10Lr.value > 2]).toEqual([false, true, true]);
});
