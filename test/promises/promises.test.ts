// A program written against a release keeps working, and a file that it saved opens whole.
// record.ts made the fixtures from that release's build. They are never edited.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { COMMAND_LINES, exportsOf, flagsOf, jsonFieldsOf, writeInputs } from "./surface.js";
import { useOf } from "./uses.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
// With the log10 ratio that each one's small reference supports.
const RELEASES = Object.entries({ "0.1.0": 0.5, "0.2.0": 0.2 }).map(([version, supported]) => ({
  version,
  supported,
  savedPath: (file) => `test/fixtures/release-${version}/saved/${file}`,
  promised: readJson(`test/fixtures/release-${version}/promises.json`),
}));
/** What any release promised, of one kind, by its subpath, command or command line. */
const allOf = (kind, key) => RELEASES.flatMap(({ promised }) => promised[kind][key] ?? []);
const keysOf = (kind) => [...new Set(RELEASES.flatMap(({ promised }) => Object.keys(promised[kind])))];
const lost = (then, now) => then.filter((item) => !now.includes(item));

/** Matches a value to nine digits, and lets an object have further fields. */
function near(value) {
  if (typeof value === "number") return expect.closeTo(value, 9 - Math.log10(Math.abs(value) || 1));
  if (Array.isArray(value)) return value.map(near);
  return typeof value === "object" && value
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item)]))
    : value;
}

describe("a program written against a release", () => {
  const folder = scratchFolder();
  beforeAll(() => writeInputs(folder));

  it.each(keysOf("exports"))("finds every export of %s", async (subpath) => {
    const entry = readJson("package.json").exports[subpath === "index" ? "." : `./${subpath}`];
    expect(entry).toMatchObject({ default: `./dist/${subpath}.js`, workerd: `./dist/workerd/${subpath}.js` });
    expect(lost(allOf("exports", subpath), await exportsOf("dist", subpath))).toEqual([]);
  });

  it.each(keysOf("flags"))("finds every flag of %s", (command) => {
    expect(lost(allOf("flags", command), flagsOf("dist", command))).toEqual([]);
  });

  it.each(COMMAND_LINES)("finds every JSON field of %s", (line) => {
    expect(lost(allOf("fields", line), jsonFieldsOf("dist", line, folder))).toEqual([]);
  });
});

const library = {};
beforeAll(async () => {
  for (const subpath of keysOf("exports")) Object.assign(library, await import(resolve(`dist/${subpath}.js`)));
});

describe.each(RELEASES)("a file saved by $version", ({ promised, savedPath, supported }) => {
  it.each(Object.keys(promised.results))("%s gives the numbers that it gave then", (file) => {
    const now = useOf(file)(library, readJson(savedPath(file)));
    expect({ now }).toMatchObject({ now: near(promised.results[file]) });
  });

  it.each([
    ["reference.json", "parseReference", "referenceReport"],
    ["population.json", "parsePopulation", "populationReport"],
  ])("%s keeps every value, and has a report", (file, parse, report) => {
    const { version: _version, ...content } = readJson(savedPath(file));
    const opened = library[parse](readJson(savedPath(file)));
    expect(opened).toMatchObject(content);
    expect(library[report](opened)).toMatch(/<svg/);
    expect(library[report](opened)).not.toMatch(/\bNaN\b|\bundefined\b/);
  });

  it("weighs a comparison, as its template and its reference", () => {
    const [template, reference] = ["template.json", "reference.json"].map(savedPath);
    const result = ridgestatJson("compare", template, template, "--reference", reference, "--workers", 0);
    expect(result.reference.name).toBe(readJson(reference).name);
    expect(result.log10Lr.value).toBeGreaterThan(supported);
  });
});

describe("a file of a kind that 0.2.0 was the first to save", () => {
  const { savedPath } = RELEASES[1];

  it("case.json keeps its details, analyses, steps, files and result, and can be weighed again", () => {
    const { details, steps, verbalScale, program, result, mark, print } = readJson(savedPath("case.json"));
    const held = library.readCase(readFileSync(savedPath("case.json")));
    expect(held).toMatchObject({ details, steps, verbalScale, saved: { program, result } });
    expect(held.mark).toMatchObject({ name: mark.name, analysis: mark.analysis });
    expect(held.print.search).toMatchObject(print.search);
    expect(Buffer.from(held.mark.bytes).toString("base64")).toBe(mark.base64);
    expect(ridgestatJson("compare", "--case", savedPath("case.json")).log10Lr.value).toBeGreaterThan(2);
  });

  it("prints.gallery keeps every print, and finds a finger's three", () => {
    const { mark } = readJson(savedPath("search-1.json"));
    const { gallerySize, candidates } = library.search(mark, readFileSync(savedPath("prints.gallery")), { top: 3 });
    expect(gallerySize).toBe(18);
    expect(candidates.map(({ finger }) => finger)).toEqual(["101", "101", "101"]);
  });

  it.each(["search", "searches"])("the shards of a %s merge, with the figures that they had", (kind) => {
    const files = [1, 2].map((index) => savedPath(`${kind}-${index}.json`));
    const firstOf = (saved) => saved.searches?.[0].result ?? saved;
    const had = files.flatMap((file) => firstOf(readJson(file)).candidates).sort((a, b) => b.score - a.score);
    const merged = firstOf(ridgestatJson("merge", ...files));
    expect(merged.gallerySize).toBe(18);
    expect(merged.candidates).toMatchObject(
      had.slice(0, 3).map(({ name, score, log10Lr }) => ({ name, score, log10Lr })),
    );
  });
});
