import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  compare,
  enrol,
  findDuplicates,
  findDuplicatesAsync,
  listGallery,
  mergeDuplicates,
  removeFromGallery,
  search,
} from "../../src/index.js";
import { packPrint } from "../../src/search/blocks.js";
import { failure } from "../support/prints.js";
import { markOf, printsOf } from "./support.js";

// Each of 50 people has two fingers, which have three prints each.
const prints = printsOf(300).map((print, k) => ({
  ...print,
  subject: `P${Math.floor(k / 6)}.`,
  finger: `${1 + (k % 2)}`,
}));
const { gallery } = enrol(prints);
const same = (a, b) => Buffer.compare(a, b) === 0;
const namesOf = (bytes) => listGallery(bytes).prints.map(({ name }) => name);

it("lists what a gallery holds, and notices damage that a search would not read", () => {
  const listing = listGallery(gallery);
  expect(listing).toMatchObject({ gallerySize: 300, fingers: 100, subjects: 50, warnings: [] });
  expect(listing.prints[7]).toEqual({
    name: "print 7",
    finger: "2",
    subject: "P1.",
    minutiae: 27,
    dpi: 500,
    warnings: [],
  });
  const damaged = gallery.slice();
  damaged[gallery.length - 30] ^= 1;
  for (const work of [listGallery, findDuplicates, (bytes) => removeFromGallery(bytes, "print 1")])
    expect(failure(() => work(damaged))).toMatch(/^malformed-file/);
});

it("keeps a gallery of an earlier release whole but for what is removed", () => {
  const saved = readFileSync("test/fixtures/release-0.2.0/saved/prints.gallery");
  const before = listGallery(saved, { templates: true }).prints;
  const after = listGallery(removeFromGallery(saved, "101").gallery, { templates: true }).prints;
  expect(after).toEqual(before.filter(({ finger }) => finger !== "101"));
  expect(after.length).toBe(15);
});

describe("a removal", () => {
  it("leaves the bytes of a gallery in which those prints were never enrolled", () => {
    const some = prints.slice(0, 24);
    const small = enrol(some).gallery;
    const named = fc.uniqueArray(fc.constantFrom(...some.slice(6).flatMap(({ name, subject }) => [name, subject])), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(named, (names) => {
        const rest = some.filter(({ name, subject }) => !names.includes(name) && !names.includes(subject));
        return same(removeFromGallery(small, names).gallery, enrol(rest).gallery);
      }),
      { numRuns: 12 },
    );
    const { gallery: left, removed, gallerySize } = removeFromGallery(gallery, "subject=P1.,finger=2");
    expect([gallerySize, removed.map(({ name }) => name)]).toEqual([297, ["print 7", "print 9", "print 11"]]);
    expect(same(left, enrol(prints.filter((_, k) => ![7, 9, 11].includes(k))).gallery)).toBe(true);
  });

  it("refuses a name that it lacks, or that could mean two things", () => {
    const mixed = enrol([{ ...prints[0], name: "P1." }, prints[6]]).gallery;
    expect(failure(() => removeFromGallery(mixed, "P1."))).toMatch(/^ambiguous-input.*name=P1. or subject=P1./);
    expect(namesOf(removeFromGallery(mixed, "name=P1.").gallery)).toEqual(["print 6"]);
    expect(failure(() => removeFromGallery(gallery, "2"))).toMatch(/^ambiguous-input.*50 people/);
    expect(failure(() => removeFromGallery(gallery, ["print 1", "nobody"]))).toMatch(/^invalid-input/);
    for (const what of [{}, [], undefined, { person: "P1." }, { finger: "2", subject: undefined }])
      expect(failure(() => removeFromGallery(gallery, what))).toMatch(/^invalid-option/);
  });

  it("erases a block that an interruption cut short, and leaves the gallery unfinished", () => {
    const cut = Buffer.from(gallery.subarray(0, -100));
    const { gallery: left, warnings } = removeFromGallery(cut, "P45.");
    const { records } = packPrint({ name: "", template: prints[270].print });
    for (const trace of ["P45.", records])
      expect([cut, Buffer.from(left)].map((bytes) => bytes.includes(trace))).toEqual([true, false]);
    expect(warnings.map(({ code }) => code)).toEqual(["gallery-unfinished", "not-enrolled"]);
    expect(listGallery(left)).toMatchObject({ gallerySize: 256, warnings: [{ code: "gallery-unfinished" }] });
  });

  it("may leave an empty gallery, which can be added to", () => {
    const { gallery: empty } = removeFromGallery(enrol(prints.slice(0, 3)).gallery, { subject: "P0." });
    expect(namesOf(enrol([prints[9]], { gallery: empty }).gallery)).toEqual(["print 9"]);
  });
});

it("replaces a print and keeps whose it is, but not with one that is refused", () => {
  const blank = { width: 99, height: 99, pixels: new Uint8Array(99 * 99) };
  const [{ print }, added] = printsOf(2, 400);
  const result = enrol([{ name: "print 1", print }, { name: "print 2", print: blank }, added], {
    gallery,
    replace: true,
  });
  expect(result).toMatchObject({ gallerySize: 301, enrolled: 2, replaced: 1, refused: 1 });
  expect(same(result.gallery, enrol([...prints.toSpliced(1, 1), added, { ...prints[1], print }]).gallery)).toBe(true);
  expect([1, 400].map((finger) => search(markOf(finger), result.gallery, { top: 1 }).standsOut)).toEqual([false, true]);
});

describe("duplicates", () => {
  const planted = [
    { name: "own finger", subject: "P0.", finger: "1", print: markOf(0) },
    { name: "own, no finger", subject: "P0.", print: markOf(1) },
    { name: "other finger", subject: "P1.", finger: "7", print: markOf(9) },
    { name: "alias a", subject: "Q", finger: "1", print: markOf(18) },
    { name: "alias b", subject: "Q", finger: "1", print: markOf(18, { turn: 2, kept: 0.9 }) },
    { name: "copy", print: prints[35].print },
  ];
  const all = enrol([...prints.slice(0, 60), ...planted]).gallery;
  const whole = findDuplicates(all);

  it("are one finger under two names, once for each two names, with the PRC of compare", () => {
    const found = whole.duplicates.map(({ prints: [a, b], pairs }) => [a.name, b.subject ?? b.name, pairs]);
    expect(found.sort()).toEqual([
      ["print 18", "Q", 2],
      ["print 35", "copy", 1],
      ["print 9", "P1.", 1],
    ]);
    const { prc } = whole.duplicates.find(({ prints: [a] }) => a.name === "print 9");
    expect(Math.log10(prc)).toBeCloseTo(compare(markOf(9), prints[9].print).log10Prc.value, 2);
    expect(whole.duplicates.flatMap(({ warnings }) => warnings)).toMatchObject([{ code: "identical-prints" }]);
  });

  it("are the same from workers, and from shards that are all there", async () => {
    const parts = [1, 2].map((index) =>
      JSON.parse(JSON.stringify(findDuplicates(all, { shard: { index, count: 2 } }))),
    );
    expect(parts[0].conclusive).toBe(false);
    expect(mergeDuplicates(parts.toReversed())).toEqual(whole);
    expect(failure(() => mergeDuplicates([parts[0]]))).toMatch(/2 of 2 are missing/);
    expect(failure(() => mergeDuplicates([parts[0], whole]))).toMatch(/not shards of one check/);
    expect(await findDuplicatesAsync(all, { workers: 1 })).toEqual(whole);
  });
});
