import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compare, defaultReference, prepareTemplate, verify } from "../../src/index.js";
import { writeTemplate } from "../../src/io/index.js";
import { ridgestat, scratchFolder } from "../support/cli.js";
import { failure, impression } from "../support/prints.js";
import { markOf, printsOf } from "./support.js";

const prints = printsOf(12).map(({ print }) => print);
const leastFmr = 1 / defaultReference().correspondence.sample.pairs;
const FOREIGN = [{ code: "minutiae-given" }];

it("gives the score and the PRC of compare, for templates as for prepared ones that came from a worker", () => {
  const marks = [markOf(0), markOf(0, { kept: 0.45, jitter: 9 }), markOf(1), markOf(2)];
  const matches = marks.map((mark) => {
    const { score, prc } = compare(mark, prints[0]);
    const result = verify(mark, prints[0], { fmr: 0.01 });
    expect(result).toMatchObject({ score, match: prc.value <= 0.01, conclusive: true, warnings: FOREIGN });
    expect(result.chance).toBeCloseTo(Math.max(prc.value, leastFmr), 12);
    const [a, b] = [mark, prints[0]].map((template) => structuredClone(prepareTemplate(template)));
    expect([verify(a, b, { fmr: 0.01 }), verify(a, b, { fmr: 0.01 })]).toEqual([result, result]);
    return result.match;
  });
  expect([matches[0], matches[2]]).toEqual([true, false]);
});

it("gives those of compare, with a margin, for images, and for an image against a prepared template", () => {
  const [probe, mate, stranger] = [impression(1, 2), impression(1, 1), impression(2, 1)];
  const { score, prc, print } = compare(probe, stranger, { characteristic: false });
  expect(verify(probe, stranger)).toMatchObject({ match: false, score, chance: Math.min(1, 20 * prc.value) });
  expect(verify(probe, [prepareTemplate(print), mate])).toMatchObject({ match: true, impression: 1 });
});

it("makes a stranger pay for each enrolled impression", () => {
  const alone = prints.slice(0, 3).map((print) => verify(markOf(50), print).chance);
  const least = Math.min(...alone);
  const result = verify(markOf(50), prints.slice(0, 3), { fmr: 1.01 * least });
  expect(result).toMatchObject({ match: false, impression: alone.indexOf(least), chance: Math.min(1, 3 * least) });
  expect(verify(markOf(50), prints[result.impression], { fmr: 1.01 * least }).match).toBe(true);
});

it("refuses a rate that the reference cannot check, and what is no rate, print or reference", () => {
  expect(verify(markOf(0), prints[0], { fmr: leastFmr }).match).toBe(true);
  expect(failure(() => verify(markOf(0), prints[0], { fmr: 0.99 * leastFmr }))).toMatch(
    /^invalid-option.*cannot check/,
  );
  for (const fmr of [0, 1, Number.NaN, "0.01"])
    expect(failure(() => verify(markOf(0), prints[0], { fmr }))).toMatch(/^invalid-option: fmr/);
  expect(failure(() => verify(markOf(0), []))).toMatch(/^invalid-input/);
  expect(failure(() => verify(markOf(0), [prints[0], null]))).toMatch(/^invalid-input: enrolled print 2/);
  expect(failure(() => verify(markOf(0), prints[0], { reference: "lab.json" }))).toMatch(/^unknown-format/);
});

it("never matches under a grave doubt, unless another impression is free of it", () => {
  const { digest: _digest, ...reference } = { ...defaultReference(), matcher: "another" };
  const doubted = (code) => ({
    match: false,
    conclusive: false,
    warnings: expect.arrayContaining([expect.objectContaining({ code })]),
  });
  expect(verify(markOf(0), prints[0], { reference })).toMatchObject(doubted("reference-mismatch"));
  const [a, b] = [markOf(0), prints[0]].map((template) => prepareTemplate({ ...template, dpi: 5000 }));
  expect(verify(a, b, { fmr: 0.5 })).toMatchObject(doubted("minutiae-crowded"));
  expect(verify(markOf(0), [b, prints[0]])).toMatchObject({ match: true, impression: 1, warnings: FOREIGN });
});

it("hears the doubts that a template came with, under its name in each call", () => {
  const warnings = [{ code: "patterned-background", message: "It lies on a pattern." }];
  const [a, b, c] = [markOf(0), prints[0], prints[1]].map((template) => prepareTemplate({ ...template, warnings }));
  expect(verify(a, b)).toMatchObject({ match: false, conclusive: false });
  expect(verify(a, prints[0])).toMatchObject({ match: true });
  expect(verify(c, prints[0]).warnings[0]).toMatchObject({
    severity: "grave",
    message: "the print: It lies on a pattern.",
  });
  expect(verify(markOf(0), c).warnings[0].message).toBe("enrolled print 1: It lies on a pattern.");
});

it("matches a copy, and says that it may be a replay", () => {
  const replay = { match: true, warnings: [...FOREIGN, { code: "identical-prints", severity: "caution" }] };
  expect(verify(prints[0], prints[0])).toMatchObject(replay);
});

const folder = scratchFolder();

it("is a command, whose exit code tells a match only if it is asked to", () => {
  const [probe, stranger, mate] = [markOf(0), prints[1], prints[0]].map((template, k) => {
    writeFileSync(join(folder, `${k}.json`), writeTemplate(template));
    return join(folder, `${k}.json`);
  });
  const { status, stdout } = ridgestat("verify", probe, stranger, mate, "--fmr", 0.01, "--exit-code", "--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { match: true, impression: 1, fmr: 0.01 }]);
  expect(ridgestat("verify", probe, stranger)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^No match, at/),
  });
  expect(ridgestat("verify", probe, stranger, "--exit-code").status).toBe(1);
});
