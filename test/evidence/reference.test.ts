import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { buildReference, buildReferenceAsync, compare, defaultReference, parseReference } from "../../src/index.js";
import { MATCHER_VERSION } from "../../src/match/index.js";
import { referenceReport } from "../../src/report/index.js";
import { failure, randomTemplate, retake } from "../support/prints.js";

const setOf = (name, fingers, first = 1) => ({
  name,
  prints: Array.from({ length: 3 * fingers }, (_, i) => ({
    finger: `f${Math.floor(i / 3)}`,
    print: retake(randomTemplate(first + Math.floor(i / 3)), i),
  })),
});
const sets = [setOf("<left>", 6), setOf("right", 4, 50)];
const reference = buildReference(sets);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

it("pairs prints within each set only, and counts each set's fingers apart", () => {
  expect(reference.validation.pairs).toEqual({ genuine: 10 * 3, impostor: (15 + 6) * 9 });
  expect(reference.sets).toMatchObject([
    { fingers: 6, prints: 18, eer: 0 },
    { fingers: 4, prints: 12, eer: 0 },
  ]);
  expect(codes(reference)).toContain("small-reference");
});

it("weighs fingers that it has not seen, within what its pairs support", () => {
  const [a, b] = [randomTemplate(98), randomTemplate(99)];
  const same = compare(retake(a, 1), retake(a, 2), { reference });
  expect(same.log10Lr.value).toBeGreaterThan(1.2);
  // The 189 impostor pairs are of 21 pairs of fingers, and each of those counts once.
  expect(same.log10Lr.upper).toBeLessThanOrEqual(Math.log10(21 + 1));
  expect(compare(a, b, { reference }).log10Lr.value).toBeLessThan(-0.5);
});

it("is the same on workers, and after saving", async () => {
  expect(await buildReferenceAsync(sets, { workers: 2 })).toEqual(reference);
  expect(parseReference(JSON.parse(JSON.stringify(reference)))).toEqual(reference);
});

it("leaves out a print that cannot be used, and says which", () => {
  const blank = { finger: "f0", name: "blank.png", print: { width: 99, height: 99, pixels: new Uint8Array(99 * 99) } };
  const { warnings, sets: built } = buildReference([{ name: "one", prints: [...sets[1].prints, blank] }]);
  expect(built[0].prints).toBe(12);
  expect(warnings[0].message).toMatch(/Left out blank.png: the image is blank/);
});

it("refuses too few fingers, and fingers with one print each", () => {
  expect(failure(() => buildReference([setOf("few", 3)]))).toMatch(/too-little-data: .*at least 4 fingers.*has 3/);
  expect(
    failure(() => buildReference([{ name: "single", prints: sets[0].prints.filter((_, i) => i % 3 === 0) }])),
  ).toMatch(/has 0/);
  expect(failure(() => buildReference([]))).toMatch(/too-little-data/);
});

it("keeps a set's name as text in its report", () => {
  const html = referenceReport(reference);
  expect(html).toContain("&lt;left&gt;");
  expect(html).not.toMatch(/<left>|NaN/);
});

describe("a saved reference", () => {
  const pair = [randomTemplate(1), retake(randomTemplate(1), 1)];

  it("of version 1 opens and weighs", () => {
    const saved = parseReference(JSON.parse(readFileSync("test/fixtures/evidence/reference-v1.json", "utf8")));
    expect(compare(...pair, { reference: saved }).log10Lr.value).toBeGreaterThan(1);
    expect(referenceReport(saved)).toContain(saved.name);
    expect(referenceReport(saved)).toContain("Only genuine, or only impostor, pairs here");
  });

  it("is refused by name if it is newer, damaged or something else", () => {
    expect(failure(() => parseReference({ ...reference, version: 3 }))).toMatch(/newer-version: .*version 3/);
    expect(failure(() => parseReference({ format: "ridgestat-population" }))).toMatch(/unknown-format/);
    const damaged = structuredClone(reference);
    damaged.calibration.draws[3].coefficients[1] = null;
    expect(failure(() => compare(...pair, { reference: damaged }))).toMatch(
      /malformed-file: reference.calibration.draws\[3\].coefficients\[1\]/,
    );
  });

  it("of another matcher is not used silently", () => {
    expect(codes(compare(...pair, { reference: { ...reference, matcher: "mcc-0" } }))).toContain("reference-mismatch");
    expect(codes(compare(...pair, { reference }))).not.toContain("reference-mismatch");
  });

  it("ships as the default, for this matcher", () => {
    expect(parseReference(defaultReference()).matcher).toBe(MATCHER_VERSION);
  });
});
