import { describe, expect, it } from "vitest";
import { requireRowCount } from "../../src/core/limits.js";
import { crc32 } from "../../src/io/content/crc.js";
import { MAX_SCORES, readField, readPrint } from "../../src/io/index.js";
import { fixture, picture } from "./pictures.js";
import { expectRefusal, joined, latin1, u16, u32, utf8 } from "./support.js";
import { tagged, transaction, type4 } from "./transaction-writer.js";
import { encodeWsq } from "./wsq-encoder.js";

function patched(file, at, bytes) {
  const copy = file.slice();
  copy.set(bytes, at);
  return copy;
}

function png(side) {
  const file = patched(fixture("images/alpha.png"), 16, [...u32(side), ...u32(side)]);
  return patched(file, 29, u32(crc32(file.subarray(12, 29))));
}

function tiff(side, compression) {
  const tags = Object.entries({ 256: side, 257: side, 258: 8, 259: compression, 273: 8 });
  const entries = tags.flatMap(([tag, value]) => [...u16(tag), ...u16(4), ...u32(1), ...u32(value)]);
  return joined(latin1("MM\0*"), u32(8), u16(tags.length), entries, u32(0));
}

function jpeg(side) {
  const file = fixture("images/smooth-progressive.jpg");
  return patched(file, Buffer.from(file).indexOf(Buffer.of(0xff, 0xc2)) + 5, [...u16(side), ...u16(side)]);
}

const bmp = (name, side) => patched(fixture(name), 18, [...u32(side), ...u32(side)].reverse());

/** Small files whose headers claim a square of the given side. */
const CLAIMS = {
  PNG: png,
  TIFF: (side) => tiff(side, 1),
  "LZW TIFF": (side) => tiff(side, 5),
  JPEG: jpeg,
  BMP: (side) => bmp("images/colour.bmp", side),
  "run-length BMP": (side) => bmp("images/grey-runs.bmp", side).subarray(0, -4),
  PGM: (side) => latin1(`P5 ${side} ${side} 255\nabc`),
  "text PGM": (side) => latin1(`P2 ${side} ${side} 255\n1 2 3`),
  WSQ: (side) => patched(encodeWsq(picture("smooth", 32, 32)), 8, [...u16(side), ...u16(side)]),
  "Type 4": (side) => transaction(type4(1, { width: side, height: side }, 0, [0])),
  "Type 14": (side) => transaction(tagged(14, { 6: side, 7: side, 11: "NONE", 12: 8 }, [0])),
};

describe.each(Object.keys(CLAIMS))("a %s header", (name) => {
  it.each([
    ["passes the limit", 60_000, "too-large"],
    ["its data does not bear out", 8192, "malformed-file"],
  ])("with a size that %s is refused before memory is taken", (_, side, code) => {
    const file = CLAIMS[name](side);
    const before = process.memoryUsage().external;
    expectRefusal(() => readPrint(file), code);
    expect(process.memoryUsage().external - before).toBeLessThan(2 ** 24);
  });
});

it("reads 64 megapixels", () => {
  const header = latin1("P5 8192 8192 255\n");
  const file = new Uint8Array(header.length + 2 ** 26);
  file.set(header);
  expect(readPrint(file).print.pixels.length).toBe(2 ** 26);
  expectRefusal(() => readField(latin1("P5 8192 8193 255\n")), "too-large", /67,108,864/);
});

it("reads 2,000 minutiae and no more", () => {
  const xyt = (count) => utf8("10 20 300 50\n".repeat(count));
  expect(readPrint(xyt(2000)).print.minutiae).toHaveLength(2000);
  const others = [utf8("9\n9\n500\n999999999\n1 2 3\n"), transaction(tagged(9, { 331: "1|2|3|E;".repeat(2001) }))];
  for (const file of [xyt(2001), ...others]) expectRefusal(() => readPrint(file), "too-large", /limit is 2,000/);
});

it("admits 20 million scores", () => {
  expect(() => requireRowCount(20_000_000)).not.toThrow();
  expectRefusal(() => requireRowCount(MAX_SCORES + 1), "too-large");
});
