import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createRandom, randomIndex } from "../../src/core/random.js";
import { enrol, enrolAsync, search } from "../../src/index.js";
import { decodeEntry } from "../../src/search/entry.js";
import { openGallery } from "../../src/search/gallery.js";
import { packedPrints } from "../../src/search/prints.js";
import { failure, impression } from "../support/prints.js";
import { markOf, printsOf } from "./support.js";

const prints = printsOf(300);
const { gallery } = enrol(prints);
const entriesOf = (bytes) => Array.from(packedPrints(openGallery(bytes).blocks), ({ entry }) => decodeEntry(entry));
const namesOf = (bytes) => entriesOf(bytes).map(({ name }) => name);

it("keeps each print's labels and minutiae", () => {
  const print = { ...prints[0].print, dpi: 569 };
  const [entry] = entriesOf(enrol([{ name: "Zoë\n左", finger: 2, subject: "007", print }]).gallery);
  expect(entry).toMatchObject({ name: "Zoë\n左", finger: "2", subject: "007", given: true });
  const single = ({ x, y, angle, ...rest }) => ({
    ...rest,
    x: Math.fround(x),
    y: Math.fround(y),
    angle: Math.fround(angle),
  });
  expect(entry.template).toEqual({ ...print, minutiae: print.minutiae.map(single) });
});

it("is the same from workers, and takes images", async () => {
  const some = [{ name: "image", print: impression(1, 1) }, ...prints.slice(0, 20)];
  const made = await enrolAsync(some, { workers: 1 });
  expect(made).toEqual(enrol(some));
  expect(search(impression(1, 2), made.gallery).candidates[0].name).toBe("image");
});

it("adds only what it lacks, and keeps another print of a name that it has", () => {
  const blank = { name: "blank", print: { width: 99, height: 99, pixels: new Uint8Array(99 * 99) } };
  const more = enrol([prints[0], blank, ...printsOf(2, 300), { ...prints[5], name: "print 1" }], { gallery });
  expect(more).toMatchObject({ gallerySize: 303, enrolled: 3, alreadyEnrolled: 1, refused: 1 });
  expect(more.warnings.map(({ code }) => code)).toEqual(["file-skipped", "name-reused"]);
  expect(namesOf(more.gallery).slice(299)).toEqual(["print 299", "print 300", "print 301", "print 1"]);
  expect(Buffer.compare(enrol(prints, { gallery }).gallery, gallery)).toBe(0);
});

describe("an interrupted enrolment", () => {
  const { offset, indexBytes } = openGallery(gallery).blocks[1];

  it.each([offset - 24, offset - 5, offset + 100, offset + indexBytes + 100, gallery.length - 24, gallery.length - 1])(
    "that stopped at byte %d is searched with a warning, and is completed by running it again",
    (length) => {
      const cut = gallery.subarray(0, length);
      const { candidates, warnings } = search(markOf(3), cut, { shortlist: 200, top: 1 });
      expect([candidates[0].name, warnings[0].code]).toEqual(["print 3", "gallery-unfinished"]);
      expect(Buffer.compare(enrol(prints, { gallery: cut }).gallery, gallery)).toBe(0);
    },
  );

  it.each([offset - 24, offset + 100])("whose last block is zeros from byte %d is completed too", (from) => {
    const spoiled = gallery.slice(0, -24).fill(0, from);
    expect(Buffer.compare(enrol(prints, { gallery: spoiled }).gallery, gallery)).toBe(0);
  });
});

it("notices a changed bit anywhere, and never adds to a damaged gallery", () => {
  const small = enrol(printsOf(2, 10), { gallery: enrol(printsOf(2)).gallery }).gallery;
  const random = createRandom(3);
  for (let trial = 0; trial < 150; trial++) {
    const changed = small.slice();
    changed[trial < 50 ? trial : randomIndex(random, small.length)] ^= 1 << randomIndex(random, 8);
    const refusal = /^(malformed-file|unknown-format|newer-version): the gallery: /;
    expect(failure(() => enrol(prints.slice(20, 21), { gallery: changed }))).toMatch(refusal);
    if (trial % 5 === 0) expect(failure(() => search(markOf(1), changed))).toMatch(refusal);
  }
});

it("refuses by name what is no gallery, or a newer one", () => {
  expect(failure(() => search(markOf(1), new Uint8Array(9)))).toMatch(/^unknown-format/);
  expect(failure(() => search(markOf(1), new TextEncoder().encode("ridgestat-gallery 2\n")))).toMatch(/^newer-version/);
  expect(failure(() => search(markOf(1), "lab.gallery"))).toMatch(/^invalid-input/);
  expect(failure(() => enrol([]))).toMatch(/^too-little-data/);
});

it("of version 1 opens, and has the index that is made today", () => {
  const saved = readFileSync("test/fixtures/search/gallery-v1.gallery");
  expect(search(markOf(1), saved).candidates[0].name).toBe("print 1");
  expect(Buffer.compare(enrol(printsOf(3)).gallery, saved)).toBe(0);
});
