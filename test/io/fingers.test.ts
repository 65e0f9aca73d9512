import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { encodePng, listPrints, readFingers, readPrint } from "../../src/io/index.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { randomTemplate, retake } from "../support/prints.js";
import { codesOf, expectRefusal } from "./support.js";
import { tagged, transaction } from "./transaction-writer.js";

const [WIDTH, HEIGHT] = [1280, 400];

/** Ovals of ridges on white, each with a tone of its own between its ridges. */
function slapImage(tones) {
  const pixels = Uint8Array.from({ length: WIDTH * HEIGHT }, (_, i) => {
    const [x, y] = [i % WIDTH, Math.floor(i / WIDTH)];
    const tone = tones[Math.floor(x / 320)];
    const isInside = tone && Math.hypot(((x % 320) - 160) / 125, (y - 200) / 170) < 1;
    return isInside ? ((x + y) % 12 < 6 ? 20 : tone) : 255;
  });
  return { width: WIDTH, height: HEIGHT, pixels };
}
const TONES = [200, 210, 220, 230];
const toneOf = ({ print }) => TONES.filter((tone) => print.pixels.includes(tone));
const image14 = ({ width, height, pixels }, fields) =>
  tagged(14, { 2: 1, 3: 0, 6: width, 7: height, 8: 1, 9: 500, 10: 500, 11: "NONE", 12: 8, ...fields }, pixels);
const slap = (fields, tones = TONES) => transaction(image14(slapImage(tones), fields));
const small = { width: 4, height: 4, pixels: new Uint8Array(16) };

function type9(idc, position, { minutiae }, taken = 0) {
  const units = (pixels) => Math.round(5.08 * pixels);
  const rows = minutiae.map(({ x, y, angle }) => `${units(x)}|${units(y)}|${Math.round(57.3 * angle + 360) % 360}|E`);
  return tagged(9, { 2: idc, 3: taken, 4: "U", 300: "2000|2000", 302: position, 331: rows.join(";") });
}

describe("a slap", () => {
  it("is split by the boxes of its record, in their order and with their positions", () => {
    const file = slap({ 13: 13, 21: "5|960|1279|0|399;3|320|639|0|399;4|0|0|0|0" });
    const { fingers } = readFingers(file);
    expect(fingers.map((finger) => [finger.name, finger.position, finger.print.width, toneOf(finger)])).toEqual([
      ["right little finger, plain", 5, 320, [230]],
      ["right middle finger, plain", 3, 320, [210]],
    ]);
  });

  it("is split by the polygons of its record", () => {
    const { fingers } = readFingers(slap({ 13: 40, 25: "2|3|0|0|319|0|160|399;3|3|320|0|639|0|480|399" }));
    expect(fingers.map(toneOf)).toEqual([[200], [210]]);
  });

  it.each([
    [13, [2, 3, 4, 5]],
    [14, [10, 9, 8, 7]],
    [51, [2, 3, 4, 5]],
  ])("of position %i is split by its ridges", (code, positions) => {
    const { fingers } = readFingers(slap({ 13: code }));
    expect(fingers.map(({ position }) => position)).toEqual(positions);
    expect(fingers.map(toneOf)).toEqual(TONES.map((tone) => [tone]));
  });

  it("names no position where a finger is missing, unless the record says which", () => {
    const tones = [200, 0, 220, 230];
    const { fingers } = readFingers(slap({ 13: 13 }, tones));
    expect(fingers.map((finger) => [finger.position, ...codesOf(finger)])).toEqual(
      Array(3).fill([undefined, "finger-unknown"]),
    );
    expect(readFingers(slap({ 13: 13, 18: "3|XX" }, tones)).fingers.map(({ position }) => position)).toEqual([2, 4, 5]);
    expectRefusal(() => readPrint(slap({ 13: 13 }, tones), { view: 5 }), "not-a-fingerprint", /only 3 separate/);
  });

  it("that cannot be split is given whole, with a warning", () => {
    const { fingers } = readFingers(slap({ 13: 13 }, [200]));
    expect(fingers.map((finger) => [finger.print.width, finger.position, ...codesOf(finger)])).toEqual([
      [WIDTH, undefined, "several-fingers"],
    ]);
  });

  it("in a bare image is split too, and one finger is not", () => {
    expect(readFingers(encodePng(slapImage(TONES))).fingers.map(toneOf)).toEqual(TONES.map((tone) => [tone]));
    expect(readFingers(encodePng(slapImage([200]))).fingers).toMatchObject([{ view: 1, warnings: [] }]);
  });

  it.each([51, 52, 53, 54, 55])("of position %i is not taken for one finger", (code) => {
    expect(codesOf(readPrint(transaction(image14(small, { 13: code }))))).toEqual(["several-fingers"]);
  });

  it("lists its fingers, and one that is chosen has no warning", () => {
    const file = slap({ 13: 13 });
    expect(listPrints(file)[0].fingers.map(({ view }) => view)).toEqual([2, 3, 4, 5]);
    expect(readPrint(file).warnings[0].message).toMatch(/4: right ring finger/);
    const ring = readPrint(file, { view: 4 });
    expect([ring.position, toneOf(ring), ring.warnings]).toEqual([4, [220], []]);
  });
});

describe("a transaction", () => {
  const minutiae = { minutiae: [{ x: 1, y: 1, angle: 0 }] };

  it("counts an image and its own minutiae as one print", () => {
    const own = [type9(1, 0, minutiae), image14(small, { 3: 1, 13: 7 })];
    expect(codesOf(readPrint(transaction(...own)))).toEqual([]);
    expect(readFingers(transaction(...own)).fingers).toMatchObject([
      { name: "left index finger, rolled", position: 7, capture: "rolled", marked: { image: { width: 4 } } },
    ]);
    expect(codesOf(readPrint(transaction(...own, type9(2, 3, minutiae))))).toEqual(["several-prints"]);
  });

  it("gives its person, and leaves out palms and what cannot be read", () => {
    const file = readFingers(
      transaction(
        tagged(2, { 2: 0, 18: "DOE, J" }),
        ...[{ 13: 11 }, { 13: 21 }, { 13: 2, 11: "JPEGL" }].map((fields) => image14(small, fields)),
      ),
    );
    expect(file).toMatchObject({ subject: "DOE, J", fingers: [{ position: 1, capture: "plain" }] });
    expect(codesOf(file)).toEqual(["files-ignored", "file-skipped"]);
  });
});

describe("a folder of cards", () => {
  const folder = join(scratchFolder(), "cards");
  mkdirSync(folder);
  for (const [k, name] of ["ann", "bob"].entries()) {
    const records = [1, 0].flatMap((taken) =>
      [2, 7].map((at) => type9(10 * taken + at, at, retake(randomTemplate(10 * k + at), taken, { jitter: 1 }), taken)),
    );
    writeFileSync(join(folder, `${name}.an2`), transaction(...records));
  }

  it("is scored with each person's fingers told apart", () => {
    const { pairs } = ridgestatJson("score", folder, "--workers", 0);
    expect(pairs).toHaveLength(28);
    expect(pairs.filter(({ genuine }) => genuine).map((pair) => [pair.probe, pair.gallery, pair.probeSubject])).toEqual(
      [
        ["ann#1", "ann#3", "ann"],
        ["ann#2", "ann#4", "ann"],
        ["bob#1", "bob#3", "bob"],
        ["bob#2", "bob#4", "bob"],
      ],
    );
  });

  it("is enrolled whole", () => {
    const out = join(folder, "..", "cards.gallery");
    expect(ridgestatJson("enrol", folder, "--out", out, "--workers", 0)).toMatchObject({ enrolled: 8, warnings: [] });
  });

  it("gives one finger of a card where a manifest names its position", () => {
    const manifest = join(folder, "..", "list.csv");
    writeFileSync(manifest, "file,subject,finger\ncards/ann.an2,a,7\ncards/bob.an2,b,2\n");
    const { pairs } = ridgestatJson("score", "--manifest", manifest, "--workers", 0);
    expect(new Set(pairs.flatMap(({ probe, gallery }) => [probe, gallery]))).toEqual(
      new Set(["cards/ann#2", "cards/ann#4", "cards/bob#1", "cards/bob#3"]),
    );
  });
});
