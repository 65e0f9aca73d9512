import { describe, expect, it } from "vitest";
import { encodePng, listPrints, readImage, readPrint, readTemplate } from "../../src/io/index.js";
import { fixture, largestDifference, picture } from "./pictures.js";
import { codesOf, degrees, expectRefusal, latin1 } from "./support.js";
import { tagged, transaction, type4 } from "./transaction-writer.js";
import { encodeWsq } from "./wsq-encoder.js";

const grey = picture("grey");
const image = (type, compression, data, more = {}) =>
  tagged(type, { 2: "01", 6: 37, 7: 29, 8: 1, 9: 1000, 10: 1000, 11: compression, 12: 8, 13: 7, ...more }, data);
const rounded = ({ minutiae }) =>
  minutiae.map(({ x, y, angle, type }) => [...[x, y, degrees(angle)].map((value) => Number(value.toFixed(6))), type]);

describe("images", () => {
  const smooth = picture("smooth", 36, 32);
  const card = transaction(
    tagged(2, { 2: "00" }),
    type4(1, grey, 0, grey.pixels),
    type4(14, smooth, 1, encodeWsq(smooth)),
    image(13, "NONE", grey.pixels),
    image(14, "PNG", encodePng(grey), { 8: 2, 9: 197, 10: 197 }),
    image(14, "JP2", fixture("images/grey.jp2")),
    image(14, "JPEGL", [0]),
    image(14, "NONE", undefined, { 18: "7|XX" }),
  );

  it("lists every print, with its finger", () => {
    expect(listPrints(card).map(({ description }) => description)).toEqual([
      "right thumb, 37 x 29 uncompressed image (Type 4)",
      "left four fingers, 36 x 32 WSQ image (Type 4)",
      "left index finger, 37 x 29 uncompressed image (Type 13)",
      "left index finger, 37 x 29 PNG image (Type 14)",
      "left index finger, 37 x 29 JPEG 2000 image (Type 14)",
      "left index finger, 37 x 29 lossless JPEG image (Type 14)",
    ]);
    expect(readPrint(card).warnings[0].message).toMatch(/holds 6 prints.*--view.*left four fingers/s);
  });

  it("reads the one chosen, at the resolution of its record", () => {
    const print = (view) => readPrint(card, { view }).print;
    expect(print(1)).toEqual({ ...grey, dpi: 500 });
    expect(largestDifference(print(2).pixels, smooth.pixels)).toBeLessThanOrEqual(1);
    expect(print(3)).toEqual({ ...grey, dpi: 1000 });
    expect(print(4)).toEqual({ ...grey, dpi: 500 });
    expect(print(5)).toEqual({ ...grey, dpi: 1000 });
  });

  it("warns that a slap is not one finger", () => {
    expect([1, 2].map((view) => codesOf(readPrint(card, { view })))).toEqual([[], ["several-fingers"]]);
  });

  it("names a compression that it does not decode", () => {
    expectRefusal(() => readPrint(card, { view: 6 }), "unsupported", /compressed with lossless JPEG/);
  });

  it("lists Types 3, 5, 6 and 7 after the others, whose numbers stay", () => {
    const bits = { width: 9, height: 2 };
    const file = transaction(
      type4(1, grey, 0, grey.pixels, 7),
      type4(1, grey, 0, [1, 2, 3], 7),
      type4(2, grey, 0, grey.pixels, 3),
      type4(3, bits, 0, [0x80, 0x80, 0x40, 0], 6),
      image(14, "NONE", grey.pixels),
    );
    expect(listPrints(file).map(({ description }) => /Type (\d+)/.exec(description)[1])).toEqual(["14", "7", "3", "6"]);
    const print = (view) => readPrint(file, { view }).print;
    expect([print(2), print(3)]).toEqual([500, 250].map((dpi) => ({ ...grey, dpi })));
    expect([...print(4).pixels].flatMap((level, i) => (level === 0 ? i : []))).toEqual([0, 8, 10]);
  });
});

describe("minutiae", () => {
  const latent = tagged(13, { 2: "01", 6: 400, 7: 600, 8: 1, 9: 1000, 10: 1000, 11: "JP2", 12: 8 }, [0]);
  // The same two minutiae in each block. At 1,000 dpi a pixel is 2.54 hundredths of a millimetre.
  const expected = [
    [100, 200, 30, "ending"],
    [300, 500, 270, "bifurcation"],
  ];
  const blocks = {
    EFS: { 300: "1000|1400|127|254", 331: "127|254|30|E||;635|1016|270|B" },
    legacy: { 12: "001|02541016210|0|A;002|07620254090|0|B|1,3" },
    IAFIS: { 23: "001|02540508030|00|A|00201;002|07621270270|00|B" },
    "INCITS 378": { 128: 400, 129: 600, 130: 1, 131: 1000, 137: "001|100|200|15|1|60;002|300|500|135|2|0" },
  };

  it.each(Object.keys(blocks))("puts %s minutiae in the pixels of their image", (name) => {
    const { print, prints } = readPrint(transaction(tagged(9, { 2: "01", ...blocks[name] }), latent), { view: 1 });
    expect(prints[0].description).toBe(`2 ${name} minutiae (Type 9)`);
    expect(print).toMatchObject({ width: 400, height: 600, dpi: 1000 });
    expect(rounded(print)).toEqual(expected);
  });

  it("keeps lengths in millimetres true at any resolution", () => {
    const file = transaction(tagged(9, { 2: "01", ...blocks.EFS }));
    expect(rounded(readPrint(file).print)[0]).toEqual([50, 100, 30, "ending"]);
    expect(rounded(readPrint(file, { dpi: 1000 }).print)).toEqual(expected);
  });

  it("warns of a mirror image", () => {
    expect(codesOf(readPrint(transaction(tagged(9, { ...blocks.EFS, 315: "L" }))))).toEqual(["mirror-image"]);
    expect(codesOf(readPrint(transaction(tagged(9, { ...blocks.EFS, 315: "U" }))))).toEqual(["may-be-mirrored"]);
  });

  it("names a vendor's block, and a minutia that is not one", () => {
    expectRefusal(() => readPrint(transaction(tagged(9, { 2: "01", 101: "1" }))), "unsupported", /NEC's/);
    expectRefusal(
      () => readPrint(transaction(tagged(9, { 331: "1|2|3;4||6" }))),
      "malformed-file",
      /minutia 2 is empty/,
    );
  });
});

describe("an image with its minutiae", () => {
  const small = picture("smooth", 20, 20);
  const sized = (more) => image(13, "NONE", small.pixels, { 6: 20, 7: 20, ...more });
  const efs = tagged(9, { 2: "01", 300: "50|50", 331: "25|38|30|E" });

  it("gives both, whichever view is chosen", () => {
    const file = transaction(efs, sized());
    const [first, second] = [1, 2].map((view) => readPrint(file, { view }));
    expect(first.marked).toEqual({ image: second.print, template: first.print });
    expect(second.marked).toEqual(first.marked);
    expect(readPrint(file, { view: 1, dpi: 500 }).marked).toEqual({
      image: { ...second.print, dpi: 500 },
      template: { ...first.print, dpi: 500 },
    });
  });

  it("gives readImage the image and readTemplate the minutiae, and refuses each the other", () => {
    const file = transaction(efs, sized());
    const { image, template } = readPrint(file).marked;
    expect([readImage(file), readTemplate(file)]).toEqual(
      [image, template].map((print) => ({ ...print, warnings: [] })),
    );
    expectRefusal(() => readImage(file, { view: 1 }), "invalid-input", /list of minutiae/);
    expectRefusal(() => readTemplate(encodePng(grey)), "invalid-input", /is an image/);
  });

  it("brings minutiae of another resolution into the image's pixels", () => {
    const block = tagged(9, { 2: "01", 128: 10, 129: 10, 130: 1, 131: 500, 132: 500, 137: "1|4|6|15|1|60" });
    const { print, marked } = readPrint(transaction(block, sized()), { view: 1 });
    expect(print).toMatchObject({ width: 10, dpi: 500 });
    expect(marked.template).toMatchObject({ width: 20, height: 20, dpi: 1000, minutiae: [{ x: 8.5, y: 12.5 }] });
  });

  it("pairs nothing where the two are not of one image, or one cannot be read", () => {
    const cropped = tagged(9, { 2: "01", 128: 8, 129: 20, 130: 1, 131: 1000, 137: "1|4|6|15|1|60" });
    for (const [records, codes] of [
      [[efs, sized({ 2: "02" })], []],
      [[cropped, sized()], ["minutiae-not-on-image"]],
      [[efs, sized({ 7: 21 })], ["minutiae-not-on-image"]],
    ]) {
      const file = readPrint(transaction(...records), { view: 1 });
      expect([file.marked, codesOf(file)]).toEqual([undefined, codes]);
    }
  });
});

describe("pixels that are not square", () => {
  // A dark dot at column 10 and row 7 of 500 x 250 dpi, which is at 0.51 mm across and 0.74 mm down.
  const pixels = new Uint8Array(24 * 16).fill(200).fill(40, 7 * 24 + 10, 7 * 24 + 11);
  const flat = image(13, "NONE", pixels, { 6: 24, 7: 16, 9: 500, 10: 250 });
  const dot = "1|10|7|15|1|60";

  it.each([
    ["EFS", { 300: "122|163", 331: "51|74|30|E" }],
    ["INCITS 378", { 128: 24, 129: 16, 130: 1, 131: 500, 132: 250, 137: dot }],
    ["unscaled INCITS 378", { 137: dot }],
  ])("become square at the finer resolution, with %s minutiae still on their place", (_, fields) => {
    const file = readPrint(transaction(flat, tagged(9, { 2: "01", ...fields })), { view: 1 });
    expect(file.print).toMatchObject({ width: 24, height: 32, dpi: 500 });
    expect(codesOf(file)).toEqual(["pixels-not-square"]);
    const column = Array.from({ length: 32 }, (_, y) => 200 - file.print.pixels[24 * y + 10]);
    const sum = (values) => values.reduce((a, b) => a + b);
    expect(sum(column.map((darkness, y) => darkness * y)) / sum(column)).toBeCloseTo(14.5, 6);
    const [{ x, y, angle }] = file.marked.template.minutiae;
    expect([x, y, degrees(angle)]).toEqual([10, 14.5, 30].map((value) => expect.closeTo(value, 0.7)));
  });

  it("are stretched across where that is the coarser way", () => {
    const ramp = Uint8Array.from({ length: 16 }, (_, i) => 40 * (i % 4));
    const { print } = readPrint(transaction(image(13, "NONE", ramp, { 6: 4, 7: 4, 9: 500, 10: 1000 })));
    expect(print).toMatchObject({ width: 8, height: 4, dpi: 1000 });
    expect([...print.pixels.subarray(11, 13)]).toEqual([50, 70]);
  });

  it("are left alone, with a warning, where one figure is a screen's", () => {
    const file = readPrint(transaction(image(13, "NONE", grey.pixels, { 9: 500, 10: 72 })));
    expect([file.print, codesOf(file)]).toEqual([{ ...grey, dpi: 500 }, ["pixels-not-square"]]);
  });
});

it("names the XML encoding", () => {
  const xml = latin1('<?xml version="1.0"?>\n<itl:NISTBiometricInformationExchangePackage>');
  expectRefusal(() => readPrint(xml), "unsupported", /XML.*traditional encoding/);
});

it("says so where a transaction holds no print", () => {
  expectRefusal(() => readPrint(transaction(tagged(2, { 2: "00" }))), "invalid-input", /no fingerprint image/);
});
