import { describe, expect, it } from "vitest";
import { resample } from "../../bindings/ridges/filters.js";
import { mirroredTemplate } from "../../src/core/mirror.js";
import { createRandom } from "../../src/core/random.js";
import { contenders } from "../../src/evidence/search/rank.js";
import { candidateRows, searchStatements } from "../../src/evidence/search/wording.js";
import { compare, defaultReference, enrol, listGallery, mergeSearches, search, searchAsync } from "../../src/index.js";
import { matchTemplates } from "../../src/match/index.js";
import { searchReport } from "../../src/report/index.js";
import { syntheticFinger, syntheticImpression } from "../../src/ridges/index.js";
import { failure, impression, randomTemplate, retake } from "../support/prints.js";
import { markOf, printsOf } from "./support.js";

const prints = printsOf(1200);
const { gallery } = enrol(prints);
const SHORT = { shortlist: 200 };

it.each([
  [3, 500],
  [257, 1000],
  [700, 400],
  [1199, 500],
])("finds finger %d at any turn, from a mark at %d dpi", (finger, dpi) => {
  const result = search(markOf(finger, { dpi }), gallery, SHORT);
  expect(result).toMatchObject({ gallerySize: 1200, scored: 200, standsOut: true, chanceFrom: "prc" });
  expect(result.candidates[0].name).toBe(`print ${finger}`);
  expect(searchStatements(result)[0]).toBe(`print ${finger} stands out among 1,200 prints.`);
});

it("finds a mark of more minutiae than the prefilter takes, among prints of more than it keeps", () => {
  const large = [1, 2, 3].map((seed) => ({ name: `palm ${seed}`, print: randomTemplate(5000 + seed, 300) }));
  const mark = { ...large[1].print, minutiae: large[1].print.minutiae.slice(100) };
  expect(search(mark, enrol(large, { gallery }).gallery, SHORT).candidates[0].name).toBe("palm 2");
});

it("gives the order of scoring every print, and the ratios of compare", () => {
  const [mark, some] = [markOf(5), prints.slice(0, 150)];
  const expected = some.map(({ name, print }) => ({ name, score: matchTemplates(mark, print).score }));
  const { candidates } = search(mark, enrol(some).gallery, { top: 5 });
  expect(candidates.map(({ name }) => name)).toEqual(
    expected
      .sort((a, b) => b.score - a.score)
      .slice(0, 5)
      .map(({ name }) => name),
  );
  const alone = compare(mark, prints[5].print);
  expect(candidates[0].score).toBeCloseTo(alone.score, 2);
  expect(candidates[0].log10Lr.value).toBeCloseTo(alone.log10Lr.value, 2);
});

it("says that no candidate stands out where the finger is absent", () => {
  const result = search(markOf(2000), gallery, SHORT);
  expect(result.candidates[0].chance).toBeGreaterThan(0.05);
  expect(searchStatements(result)[0]).toBe("No candidate stands out among 1,200 prints.");
});

it("takes the chance in a small gallery from its size and the PRC", () => {
  const { candidates, chanceFrom } = search(markOf(7, { kept: 0.5 }), enrol(prints.slice(0, 20)).gallery);
  expect(chanceFrom).toBe("prc");
  for (const { chance, prc } of candidates.slice(0, 2))
    expect(chance / Math.max(0.001, 1 - Math.exp(-20 * prc.value))).toBeCloseTo(1, 1);
});

it.each([30, 80, 190])("lets a clear mate stand out among %d, whatever the reference can support", (size) => {
  expect(search(markOf(19), enrol(prints.slice(0, size)).gallery).candidates[0].standsOut).toBe(true);
});

it("expects as many strangers in a gallery as the PRC of compare does", () => {
  const whole = markOf(3);
  const mark = { ...whole, minutiae: whole.minutiae.slice(0, 9) };
  const { candidates } = search(mark, gallery, SHORT);
  for (const { name, prc, chance } of candidates) {
    expect(prc).toEqual(compare(mark, prints.find((print) => print.name === name).print).prc);
    expect(chance).toBeGreaterThan(0.95 * (1 - (1 - prc.value) ** 1200));
  }
});

it("is not misled by a gallery that holds each print many times", () => {
  const copies = Array.from({ length: 20 }, (_, copy) =>
    prints.slice(0, 40).map(({ name, print }) => ({ name: `${name}.${copy}`, print })),
  );
  expect(search(markOf(2001), enrol(copies.flat()).gallery).standsOut).toBe(false);
});

it("leads with the reason, and lets nothing stand out, where there is one to think the result wrong", () => {
  const reference = { ...defaultReference(), matcher: "another" };
  for (const [result, reason] of [
    [
      search(markOf(3), gallery, { ...SHORT, reference }),
      /^No conclusion. The reference was made with matcher another/,
    ],
    [search(markOf(3), gallery.subarray(0, -1), SHORT), /^No conclusion. the gallery: its enrolment is not finished/],
  ]) {
    expect(result).toMatchObject({ conclusive: false, standsOut: false });
    expect(result.candidates[0].name).toBe("print 3");
    expect(searchStatements(result)[0]).toMatch(reason);
    expect(searchReport(result)).not.toContain("in 1,000");
  }
});

it("takes the mark's region and mirror image as compare does", () => {
  const mark = markOf(3);
  const turned = mirroredTemplate(mark);
  const middle = mark.minutiae.map(({ x }) => x).sort((a, b) => a - b)[4];
  const markRoi = { x: 0, y: 0, width: mark.width - middle, height: mark.height };
  const options = { markMirror: true, markRoi };
  const result = search(turned, gallery, { ...SHORT, ...options });
  expect(result.mark.minutiae.length).toBeLessThan(mark.minutiae.length);
  expect(result.candidates[0].name).toBe("print 3");
  expect(result.candidates[0].score).toBeCloseTo(compare(turned, prints[3].print, options).score, 1);
});

it("says where a chance rests on a model", () => {
  const result = search(markOf(3), gallery, SHORT);
  const least = 1 / defaultReference().correspondence.sample.pairs;
  expect(result.candidates.map(({ extrapolated }) => extrapolated)).toEqual(
    result.candidates.map(({ prc }) => prc.value < least),
  );
  expect(searchStatements(result)[2]).toMatch(/rests on a model/);
});

it.each([
  ["mirror-image", mirroredTemplate(markOf(3)), { mirror: true, tries: 1 }],
  ["scale-mismatch", { ...markOf(3, { dpi: 1000 }), dpi: 500 }, { dpi: expect.closeTo(1000, -2.2) }],
])("finds the mate of a mark with a %s, and gives it as a lead with no conclusion", (code, mark, reading) => {
  const result = search(mark, gallery, { ...SHORT, top: 3, details: true });
  expect(result).toMatchObject({ conclusive: false, standsOut: false });
  expect(result.warnings[0]).toMatchObject({ code, message: expect.stringMatching(/^print 3: /) });
  expect(result.candidates[0]).toMatchObject({ name: "print 3", reading });
  expect(result.candidates.filter(({ name, reading }) => reading || name === "print 3").length).toBe(1);
  expect(searchReport(result)).toMatch(/print 3 \(the mark .*laid over the mark/s);
});

it("finds an image whose resolution was only estimated, with the figures of compare", () => {
  const photo = { ...resample(impression(1, 2), 2.2), dpi: undefined };
  const enrolled = enrol([{ name: "mate", print: impression(1, 1) }, ...prints.slice(0, 300)]).gallery;
  const { candidates, standsOut } = search(photo, enrolled, { ...SHORT, top: 1 });
  const { template } = listGallery(enrolled, { templates: true }).prints[0];
  const { score, prc, log10Lr } = compare(photo, template, { characteristic: false });
  expect([standsOut, candidates[0]]).toMatchObject([true, { name: "mate", score, prc, log10Lr }]);
});

it("draws no conclusion from finding nothing at a resolution that was only estimated", () => {
  const image = syntheticImpression(syntheticFinger({ seed: 1 }));
  const photo = { ...resample(image, 2.2), dpi: undefined };
  const missed = search(photo, gallery, SHORT);
  expect(missed).toMatchObject({ conclusive: false, mark: { dpiSource: "estimated" } });
  expect(missed.warnings[0].code).toBe("scale-unknown");
  expect(search(photo, gallery, { ...SHORT, dpi: 1100 }).conclusive).toBe(true);
});

it("knows a copy of an enrolled print, though a gallery rounds its places", () => {
  const print = retake(randomTemplate(9000), 1);
  const result = search(print, enrol([{ name: "itself", print }], { gallery }).gallery, SHORT);
  expect(result.warnings[0].code).toBe("identical-prints");
  expect(result.standsOut).toBe(false);
});

it("lets a doubt about one print stop the verdict only where that print is the best", () => {
  const crowded = { name: "palm", print: randomTemplate(5001, 300) };
  const withPalm = enrol([crowded, ...prints.slice(0, 40)]).gallery;
  const other = search(markOf(19), withPalm, { top: 41 });
  expect(other).toMatchObject({ conclusive: true, standsOut: true });
  expect(other.warnings).toContainEqual(
    expect.objectContaining({ code: "count-outside-reference", severity: "caution" }),
  );
  expect(
    candidateRows(other)
      .find(([, name]) => name === "palm")
      .slice(-2),
  ).toEqual(["not given", "not given"]);
  const part = { ...crowded.print, minutiae: crowded.print.minutiae.slice(0, 150) };
  expect(search(part, withPalm)).toMatchObject({ conclusive: false, standsOut: false });
});

it("is the same on workers, and leaves a reader the bytes that it keeps", async () => {
  const [mark, kept] = [markOf(9), []];
  function read(offset, length) {
    kept.push({ length, bytes: gallery.slice(offset, offset + length) });
    return kept.at(-1).bytes;
  }
  for (const source of [gallery, { size: gallery.length, read }])
    expect(await searchAsync(mark, source, { ...SHORT, workers: 2 })).toEqual(search(mark, gallery, SHORT));
  expect(kept.filter(({ length, bytes }) => bytes.length !== length)).toEqual([]);
});

describe("shards", () => {
  const partsOf = (mark, count) =>
    Array.from({ length: count }, (_, k) =>
      JSON.parse(JSON.stringify(search(mark, gallery, { ...SHORT, shard: { index: k + 1, count } }))),
    );

  it.each([
    [11, 2],
    [2002, 3],
    [2003, 7],
  ])("of the search for finger %d merge to the whole, from %d in any order", (finger, count) => {
    const whole = JSON.parse(JSON.stringify(search(markOf(finger), gallery, SHORT)));
    expect(mergeSearches(partsOf(markOf(finger), count).reverse())).toEqual(whole);
  });

  it("merge to the whole where the mate fits only the mirror image", () => {
    const mark = mirroredTemplate(markOf(700));
    const whole = JSON.parse(JSON.stringify(search(mark, gallery, SHORT)));
    expect(whole.candidates[0].name).toBe("print 700");
    expect(mergeSearches(partsOf(mark, 2))).toEqual(whole);
  });

  it.each([
    [11, 300],
    [2002, 1200],
  ])("of a search for finger %d that scores %d by default merge to the whole", (finger, scored) => {
    const parts = [1, 2].map((index) => search(markOf(finger), gallery, { top: 2, shard: { index, count: 2 } }));
    const whole = search(markOf(finger), gallery, { top: 2 });
    expect([whole.scored, mergeSearches(parts)]).toEqual([scored, whole]);
  });

  it("keep every print that some cut of the shortlist would put on top", () => {
    const random = createRandom(2);
    const scores = Array.from({ length: 120 }, () => Math.round(30 * random()));
    const needed = new Set(scores.flatMap((_, cut) => contenders(scores.slice(0, cut + 1), 4, false)));
    expect(contenders(scores, 4, true)).toEqual([...needed].sort((a, b) => a - b));
  });

  it("are refused if one is missing, repeated or of another mark", () => {
    const [parts, others] = [partsOf(markOf(1), 3), partsOf(markOf(2), 3)];
    expect(parts[1].warnings[0]).toMatchObject({
      code: "shard-missing",
      message: expect.stringContaining("1, 3 of 3"),
    });
    expect(failure(() => mergeSearches([parts[0], parts[2]]))).toMatch(/shards 2 of 3 are missing/);
    expect(failure(() => mergeSearches([...parts, parts[1]]))).toMatch(/Shard 2 of 3 is in two/);
    expect(failure(() => mergeSearches([parts[0], parts[1], others[2]]))).toMatch(/differ in their mark/);
  });
});

it("refuses a gallery twice, a bad option and a mark of too few minutiae", () => {
  expect(failure(() => search(markOf(1), [gallery, gallery]))).toMatch(/holds the same prints/);
  expect(failure(() => search(markOf(1), gallery, { top: 0 }))).toMatch(/^invalid-option/);
  expect(failure(() => search(randomTemplate(1, 3), gallery))).toMatch(/^too-few-minutiae: mark: /);
});

it("keeps a name as text in the report", () => {
  const named = enrol([{ name: "<b>&", print: prints[0].print }]).gallery;
  const html = searchReport(search(markOf(0), named, { details: true }));
  expect(html).toContain("Candidate 1: &lt;b&gt;&amp;");
  expect(html).not.toMatch(/<b>|NaN/);
});
