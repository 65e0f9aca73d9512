import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { crc32 } from "../../src/io/content/crc.js";
import * as io from "../../src/io/index.js";
import { fingerRecord, STANDARDS } from "./finger-record-writer.js";
import { fixture, imageNames, picture } from "./pictures.js";
import { joined, latin1, u16, u32, utf8 } from "./support.js";
import { tagged, transaction, type4 } from "./transaction-writer.js";
import { encodeWsq } from "./wsq-encoder.js";

const RUNS = Number(process.env.DAMAGE_RUNS ?? 60);
// Values at which lengths, signs and syntax change.
const TELLING_BYTES = [0, 1, 0x7f, 0x80, 0xff, ...latin1('09,.-e"\n\x1d\x1e\x1f')];

const edit = fc.record({
  // Headers are at the start, but for TIFF's and ZIP's at the end.
  place: fc.oneof(fc.nat(80), fc.integer({ min: -300, max: -1 }), fc.noBias(fc.nat(10_000))),
  removed: fc.constantFrom(1, 1, 1, 1, 1, 1, 0, 4),
  byte: fc.oneof(fc.constantFrom(...TELLING_BYTES), fc.noBias(fc.nat(255))),
});

function damaged(file) {
  const truncated = fc.noBias(fc.nat(file.length)).map((length) => file.slice(0, length));
  const mutated = fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const bytes = [...file];
    for (const { place, removed, byte } of edits) bytes.splice(place % bytes.length, removed, byte);
    return withPngChecksums(Uint8Array.from(bytes));
  });
  return fc.oneof(truncated, { arbitrary: mutated, weight: 4 });
}

/** Without this, no change would get past the checksums to the decoder. */
function withPngChecksums(bytes) {
  const view = new DataView(bytes.buffer);
  for (let at = 8; bytes[0] === 0x89 && at + 12 <= bytes.length; ) {
    const end = at + 8 + view.getUint32(at);
    if (end + 4 <= bytes.length) view.setUint32(end, crc32(bytes.subarray(at + 4, end)));
    at = end + 4;
  }
  return bytes;
}

function survives(file, read) {
  read(file);
  const property = fc.property(damaged(file), (bytes) => {
    try {
      read(bytes);
    } catch (error) {
      if (!(error instanceof io.RidgestatError) || error.code === "internal") throw error;
    }
  });
  fc.assert(property, { numRuns: RUNS });
}

function readEveryPrint(bytes) {
  for (const { view } of io.listPrints(bytes)) {
    const { width, height, dpi = 500, pixels, minutiae = [] } = io.readPrint(bytes, { view }).print;
    const numbers = [width, height, dpi, ...minutiae.flatMap(({ x, y, angle, quality }) => [x, y, angle, quality])];
    expect(numbers.every(Number.isFinite)).toBe(true);
    if (pixels) expect(pixels.length).toBe(width * height);
  }
}

describe("a truncated or mutated file gives a result or our error", () => {
  const minutiae = [0, 1, 2, 3].map((i) => ({ x: 9 * i, y: 40 - i, angle: 1.5 * i, type: "ending", quality: 50 }));
  const template = { width: 50, height: 60, dpi: 500, minutiae };
  const small = picture("grey", 6, 5);
  const body = [2, 0x40, 9, 0, 9, 9, 9, 0x80, 1, 0, 2, 3, 4, 0, 0];
  const sides = [50, 60, 197, 197].flatMap(u16);
  const prints = {
    ...Object.fromEntries(imageNames.map((name) => [name, fixture(`images/${name}`)])),
    ...Object.fromEntries(["json", "xyt", "iso", "ansi", "csv"].map((to) => [to, io.writeTemplate(template, to)])),
    "ISO 2011": joined(
      latin1("FMR\x00030\0"),
      u32(61),
      [0, 1, 0],
      u32(46),
      new Array(17).fill(0),
      sides.slice(4),
      [0],
      sides.slice(0, 4),
      [0x60],
      body,
    ),
    "INCITS 2009": joined(
      latin1("FMR\x00030\0"),
      u32(52),
      new Array(7).fill(0),
      [1, 0],
      new Array(8).fill(0),
      sides,
      body,
    ),
    MiSeal: utf8("296\n560\n500\n2\n19 203 3.14\n198 371 1.57\nFalse\n"),
    min: utf8("Image (w,h) 38 37\n\n1 Minutiae Detected\n\n   0 :  10,  20 :  2 :  0.121 :RIG : DIS :  1\n"),
    mnt: utf8("p\n2 320 400\n129 343 0.5\n57 316 3.1\n"),
    "xyt with a note": io.writeTemplate({ ...template, dpi: 1000 }, "xyt"),
    base64: utf8(Buffer.from(io.writeTemplate(template, "iso")).toString("base64")),
    ...Object.fromEntries(STANDARDS.map((name) => [name, fingerRecord(name, [{ ...small, data: small.pixels }])])),
    "Type 7": transaction(type4(1, small, 0, small.pixels, 7)),
    WSQ: encodeWsq(picture("smooth", 33, 32)),
    "Type 4": transaction(type4(1, small, 0, small.pixels)),
    "Type 13": transaction(tagged(13, { 6: 6, 7: 5, 8: 1, 9: 500, 11: "NONE", 12: 8 }, small.pixels)),
    "Type 9, EFS": transaction(tagged(9, { 300: "900|900|1|2", 331: "127|254|30|E;635|16|270|B" })),
    "Type 9, legacy": transaction(tagged(9, { 12: "001|02541016210|0|A;002|07620254090|0|B" })),
    "Type 9, INCITS": transaction(tagged(9, { 128: 400, 129: 600, 130: 2, 131: 197, 137: "001|100|200|15|1|60" })),
  };
  it.each(Object.keys(prints))("%s", (name) => survives(prints[name], readEveryPrint));

  const text = 'Title\nprobe;gallery;score;genuine\n1_1;1_2;"12,5";1\n1_1;2_2;0,25;0\n2_1;1_2;-3;0\n';
  const scores = {
    text: utf8(text),
    "UTF-16": Buffer.from(`\ufeff${text}`, "utf16le"),
    gzip: gzipSync(text),
    xlsx: fixture("scores.xlsx"),
    JSON: utf8('{"rows":[{"score":1.5,"genuine":true},{"score":0.5,"genuine":false}]}'),
    "JSON columns": utf8('{"score":[1.5,0.5],"genuine":{"0":1,"1":0}}'),
    "JSON Lines": utf8('{"score":1.5,"genuine":1}\n{"score":0.5,"genuine":0}\n'),
  };
  it.each(Object.keys(scores))("scores in %s", (name) =>
    survives(scores[name], (bytes) => {
      io.previewTable(bytes);
      const { table } = io.readScores(bytes);
      expect(table.scores.every(Number.isFinite) && table.genuine.length === table.scores.length).toBe(true);
    }),
  );

  it("patterns", () => survives(utf8("print,x,y,angle\na,1,2,90\nb,3.5,4,45\n"), io.readPatterns));
  it("a field", () => survives(utf8("0.5,NaN,2\n3,4,1e-5\n6,7,8\n"), io.readField));
  it("a mask", () => survives(utf8("0,0,0\n0,1,0\n0,0,0\n"), io.readMask));
});
