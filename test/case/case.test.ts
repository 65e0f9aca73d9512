import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { keptOf, rulerDpi } from "../../src/case/edits.js";
import { mirroredImage } from "../../src/core/mirror.js";
import { compare, compareCase, defaultReference, extractMinutiae, readCase, writeCase } from "../../src/index.js";
import { encodePng, writeTemplate } from "../../src/io/index.js";
import { caseReport, comparisonReport } from "../../src/report/index.js";
import { analysisOf } from "../../src/ridges/analyse.js";
import { readImage as readRidges } from "../../src/ridges/read.js";
import { ridgeMapOf } from "../../src/ridges/ridge-map.js";
import { ridgestat, scratchFolder } from "../support/cli.js";
import { failure, impression, randomTemplate, retake } from "../support/prints.js";

const FIXTURE = "test/fixtures/case/case-v1.json";
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const known = randomTemplate(1);
const plain = {
  mark: { name: "mark.json", bytes: writeTemplate(retake(known, 1)) },
  print: { name: "print.json", bytes: writeTemplate(known) },
};
const savedWith = (held, options) => writeCase(held, { ...options, result: compareCase(held, options) });
const textOf = (html) =>
  html.replace(/<style>.*?<\/style>|<svg.*?<\/svg>|<code>.*?<\/code>/gs, "").replace(/<.*?>/g, " ");

it("weighs a case as compare does with the same scale, region, minutiae and mirror", () => {
  const [image, print] = [impression(1, 1), extractMinutiae(impression(1, 2))];
  const region = { x: 40, y: 40, width: image.width - 80, height: image.height - 120 };
  const [removed, ...kept] = extractMinutiae(image, { dpi: 510 }).minutiae;
  const added = { x: 150, y: 160, angle: 1, type: "ending", quality: 0 };
  const analysis = { dpi: 510, region, mirror: true, edits: { kept, added: [added], removed: [removed], cleared: [] } };
  const held = {
    mark: { name: "mark", bytes: encodePng(image), analysis },
    print: { name: "print", bytes: writeTemplate(print), analysis: { mirror: true } },
    options: { characteristic: false, level: 0.9 },
  };
  const options = {
    markDpi: 510,
    markRoi: region,
    markMinutiae: [...kept, added],
    markMirror: true,
    printMirror: true,
  };
  const { warnings: _, ...template } = print;
  const result = compareCase(readCase(savedWith(held)));
  expect(result).toEqual(compare(image, template, { ...options, ...held.options }));
  expect(result.log10Lr.value).toBeGreaterThan(2);
});

it("leaves a reading as it was when its layers are drawn, since the page compares it afterwards", () => {
  const read = readRidges(impression(1, 1), {});
  const before = ridgeMapOf(read);
  analysisOf(read);
  expect(isDeepStrictEqual(ridgeMapOf(read), before)).toBe(true);
});

it("lays edits over minutiae that were found anew, at any resolution", () => {
  const at = (x, y) => ({ x, y, angle: 0, type: "ending", quality: 50 });
  const cleared = [[at(200, 0), at(300, 0), at(300, 100), at(200, 100)]];
  const edits = { added: [at(10, 10)], removed: [at(100, 10)], cleared };
  const minutiae = [at(13, 10), at(110, 10), at(250, 50), at(350, 50), at(10, 15)];
  expect(keptOf({ dpi: 500, minutiae }, edits).map(({ x }) => x)).toEqual([110, 350, 10]);
  expect(keptOf({ dpi: 1000, minutiae }, edits).map(({ x }) => x)).toEqual([350, 10]);
  expect(keptOf({ dpi: 500, minutiae }, { ...edits, kept: [] })).toEqual([]);
  // An added minutia takes the place of neither one that points the other way nor one that was kept beside it.
  const beside = { added: [{ ...at(165, 202), angle: Math.PI }, at(20, 20)], removed: [], cleared: [] };
  const again = [at(164, 207), at(22, 21)];
  expect(keptOf({ dpi: 500, minutiae: again }, beside)).toEqual([again[0]]);
  expect(keptOf({ dpi: 500, minutiae: again }, { ...beside, keptBefore: [at(23, 21)] })).toEqual(again);
  expect(rulerDpi({ from: at(0, 0), to: at(300, 400), millimetres: 12.7 })).toBe(1000);
});

it.each([
  ["open shown", undefined, ""],
  ["open change shown", undefined, ""],
  ["shown open", undefined, ""],
  ["open shown change change", "analysis-not-fixed", "changed twice after the print was shown"],
  ["open change fix shown", "analysis-fixed", "fixed before the print was shown, and has not been changed"],
  ["open fix shown change", "changed-after-fixing", "fixed before the print was shown. It was changed once after"],
  ["open fix change shown", "changed-after-fixing", "changed once, still before any print was shown"],
  ["open fix change fix shown", "analysis-fixed", "has not been changed"],
  ["open fix unfix shown change", "analysis-not-fixed", "changed once"],
  ["open fix shown open", undefined, ""],
  ["open shown change fix", "fixed-after-print", "only after the print was shown"],
])("says when the mark was analysed: %s", (order, code, words) => {
  const steps = order
    .split(" ")
    .map((kind) => (kind === "shown" ? { side: "print", kind: "open" } : { side: "mark", kind }));
  const said = compareCase({ ...plain, steps }).warnings.filter(({ message }) => message.includes("analysis"));
  expect(said.map((warning) => [warning.code, warning.message.includes(words)])).toEqual(code ? [[code, true]] : []);
});

it("gives no conclusion on a candidate that its gallery held a grave warning against", () => {
  const search = { gallery: "g", size: 9, rank: 2, warnings: [{ code: "dpi-doubtful", message: "Doubtful." }] };
  const result = compareCase(readCase(writeCase({ ...plain, print: { ...plain.print, search } })));
  expect([result.conclusive, codes(result)]).toEqual([false, expect.arrayContaining(["found-by-search"])]);
});

describe("a case file", () => {
  const text = savedWith(plain);
  const changed = (change) => {
    const value = JSON.parse(text);
    change(value);
    return JSON.stringify(value);
  };
  /** Version 1 has no digest of the whole, so only weighing it again can show a change. */
  const changedOld = (change) => changed((value) => change(Object.assign(value, { version: 1, sha256: undefined })));

  it("is refused if any one digit of it is changed, and opens however it is laid out", () => {
    const small = savedWith({ ...plain, details: { number: "2026/118" }, options: { seed: 7 } });
    const digits = [...small.matchAll(/\d/g)].map(({ index }) => index);
    const places = [...digits.slice(0, 12), ...digits.filter((_, k) => k % 37 === 0), digits.at(-1)];
    for (const place of places) {
      const spoiled = `${small.slice(0, place)}${small[place] === "2" ? 1 : 2}${small.slice(place + 1)}`;
      // The last of seventeen digits may stand for the same number.
      if (!isDeepStrictEqual(JSON.parse(spoiled), JSON.parse(small)))
        expect(
          failure(() => readCase(spoiled)),
          spoiled.slice(place - 20, place + 5),
        ).toMatch(/^malformed-file/);
    }
    const reversed = Object.fromEntries(Object.entries(JSON.parse(small)).reverse());
    expect(readCase(JSON.stringify(reversed, null, 2).replaceAll("\n", "\r\n"))).toEqual(readCase(small));
  });

  it("holds marks, people and a second markup, with each file once", () => {
    const card = (finger) => ({ ...plain.print, id: `f${finger}`, finger, analysis: { reading: { view: 1 } } });
    const held = {
      marks: [
        { ...plain.mark, fingers: [2, 3], group: "door", second: { ...plain.mark, examiner: "B" } },
        { ...plain.mark, group: "door", conclusions: { Ann: "Identification" } },
      ],
      people: [{ name: "Ann", prints: [card(1), card(2)], searchedAmong: 5000 }],
      setAside: [{ ...plain.print, side: "print", analysis: { mirror: true } }],
    };
    const weighing = { people: [{ name: "Ann", marks: [{ name: "mark.json", conclusive: false }] }] };
    const file = writeCase(held, { weighing });
    expect(file.match(/"base64"/g)).toHaveLength(2);
    expect(readCase(file)).toEqual({ ...held, saved: expect.objectContaining({ weighing }) });
    expect(failure(() => compareCase(held))).toMatch(/weigh --case/);
    expect(codes(compareCase({ marks: held.marks, print: plain.print }))).toContain("several-marks");
    expect(failure(() => writeCase({ ...held, print: card(1) }))).toMatch(/two exhibits is "f1"/);
  });

  it("of version 1 opens whole, is written back with all that it had, and still supports one source", () => {
    const file = readFileSync(FIXTURE, "utf8");
    const held = readCase(file);
    expect(JSON.parse(writeCase(held))).toEqual({ ...JSON.parse(file), version: 2, sha256: expect.any(String) });
    const result = compareCase(held);
    const places = ({ mark }) => mark.minutiae.map(({ x, y }) => [x, y]);
    expect(places(result)).toEqual(places(held.saved.result));
    expect([result.conclusive, result.log10Lr.value > 2]).toEqual([true, true]);
    expect(codes(result)).toContain("changed-after-fixing");
  });

  it("says so when its result is not the saved one, and why", () => {
    const differs = (file, options) =>
      compareCase(readCase(file), options).warnings.find(({ code }) => code === "case-differs")?.message;
    expect(differs(text)).toBeUndefined();
    expect(differs(changedOld((value) => (value.result.log10Lr.lower -= 0.001)))).toMatch(/changed after it was saved/);
    expect(differs(changedOld((value) => Object.assign(value, { program: "0.0.1", options: { level: 0.5 } })))).toMatch(
      /from ridgestat 0\.0\.1/,
    );
    expect(differs(text, { reference: { ...defaultReference(), digest: undefined, seed: 9 } })).toMatch(
      /another version of the reference/,
    );
  });

  it("never falls back on the built-in reference", () => {
    const reference = { ...defaultReference(), name: "ours" };
    const held = readCase(savedWith(plain, { reference }));
    expect(failure(() => compareCase(held))).toMatch(/^reference-mismatch: .*"ours"/);
    expect(readCase(writeCase({ ...plain, reference: held.saved.reference })).saved.reference.name).toBe("ours");
    expect(codes(compareCase(held, { reference }))).not.toContain("case-differs");
  });

  it.each([
    [(value) => (value.version = 3), /^newer-version/],
    [(value) => (value.format = "ridgestat-reference"), /^unknown-format: This is not a case/],
    [(value) => (value.mark.base64 = value.print.base64), /^malformed-file: The copy of mark.json/],
    [(value) => (value.mark.base64 = "?"), /^malformed-file: The copy of mark.json/],
    [(value) => (value.mark.analysis = { region: [{ x: 1, y: 1 }] }), /^malformed-file: case.mark.analysis.region/],
    [(value) => (value.details = { number: { markup: "<b>" } }), /^malformed-file: case.details.number/],
    [(value) => delete value.print, /^invalid-input: The case has no print yet/],
  ])("is refused with a reason if it is damaged: %#", (change, reason) => {
    expect(failure(() => compareCase(readCase(changedOld(change))))).toMatch(reason);
  });
});

describe("the report of a case", () => {
  const held = readCase(readFileSync(FIXTURE));
  const result = compareCase(held);

  it("has the case's details as text, no scientific notation, and no appendix unless asked", () => {
    const details = { number: '</style><b>"7"', examiner: "A & B", notes: "<script>" };
    const html = caseReport({ ...held, details }, result);
    expect(html).toContain("<dd>&lt;/style&gt;&lt;b&gt;&quot;7&quot;</dd><dt>Examiner</dt><dd>A &amp; B</dd>");
    expect(html.match(/<\/style>|<b>|<script>/g)).toEqual(["</style>"]);
    expect(html).toMatch(/<dt>Date<\/dt><dd>\d{4}-\d\d-\d\d<\/dd>/);
    expect(html).not.toContain("Appendix</h1>");
    for (const text of [html, caseReport(held, result, { appendix: true })].map(textOf))
      expect(text).not.toMatch(/\de[-+]?\d|lambda|gamma|[λγ]|undefined|NaN/);
    expect(textOf(html)).toMatch(/not the result saved in the case, which has .* a likelihood ratio of 49,000/);
  });

  it("leads with one plain sentence, has one direction, and keeps the operator's words off its first page", () => {
    const details = { notes: "One.\nTwo.\n\nThree.", verifier: "V", population: "adults" };
    const strangers = {
      details,
      mark: { ...plain.mark, name: "/cases/17/a.json" },
      print: { name: "C:\\b.json", bytes: writeTemplate(randomTemplate(5)) },
    };
    const against = compareCase(strangers);
    const html = caseReport(strangers, against);
    const [first] = textOf(html.split("<h2>The two prints")[0].split("</h1>")[1]).trim().split(/ {2,}/);
    expect(first).toMatch(/^The comparison gives [a-z ]+ for different sources\.$/);
    expect(textOf(html)).toMatch(/ratio, of the same source against different sources, is therefore (at most )?1\//);
    expect(textOf(html)).not.toMatch(/log10|PRC|--|\b1 minutiae|cases\/|C:/);
    expect(html).toContain('<p class="note">One.\nTwo.</p><p class="note">Three.</p>');
    expect(textOf(html)).toMatch(/Relevant population +adults.*built-in scale.*Verifier: V +Signature:/s);
  });

  it("says how much rests on the markup and where the ridges agree, though the comparison was not asked to", () => {
    const [mark, print] = [mirroredImage(impression(1, 1)), impression(1, 2)];
    const options = { markRoi: { x: 60, y: 100, width: 200, height: 220 }, markMirror: true, characteristic: false };
    const section = (html) => /<h2>How much rests on the markup<\/h2><p>(.*?)<\/p>/.exec(html)[1];
    const [unasked, asked] = [false, true].map((sensitivity) =>
      comparisonReport(compare(mark, print, { ...options, sensitivity }), { ...options, mark, print }),
    );
    expect(section(unasked)).toBe(section(asked));
    for (const html of [unasked, caseReport(held, result)]) expect(section(html)).toMatch(/^Another careful examiner/);
    expect(unasked).toContain('aria-label="Where the ridges agree"');
  });

  it("gives a minutia one number in the drawings and the appendix", () => {
    const html = caseReport(held, result, { appendix: true });
    const drawn = html.match(/<g fill="#111">.*?<\/g>/g).map((group) => group.match(/\d+(?=<\/text>)/g).map(Number));
    const rows = [...html.matchAll(/<tr><td>(\d+)<\/td><td>([+−][\d.]+)?<\/td><td>(.*?)<\/td><td>(.*?)<\/td>/g)];
    expect(rows).toHaveLength(result.mark.minutiae.length + result.print.minutiae.length - result.pairs.length);
    for (const k of [0, 1]) {
      const weighed = rows.filter((row) => row[2] && row[3 + k] !== "none").map((row) => Number(row[1]));
      expect(drawn[k].toSorted((a, b) => a - b)).toEqual(weighed);
    }
    const { x, y } = result.print.minutiae[result.pairs[2].print];
    expect(rows[2][4]).toContain(`at ${Math.round(x)}, ${Math.round(y)};`);
  });
});

describe("compare --case", () => {
  const folder = scratchFolder();
  const [path, report] = ["case.json", "report.html"].map((name) => join(folder, name));
  writeFileSync(path, savedWith({ ...plain, details: { number: "17", examiner: "first" } }));

  it("repeats the case, says so, and heads the report as asked", () => {
    const { stdout, stderr } = ridgestat(
      "compare",
      "--case",
      path,
      "--json",
      "--report",
      report,
      "--examiner",
      "second",
    );
    expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync(path, "utf8")).result);
    expect(stderr).toContain("This is the result that was saved in the case.");
    expect(readFileSync(report, "utf8")).toContain("<dd>17</dd><dt>Examiner</dt><dd>second</dd>");
  });

  it("gives the digest of the reference's file, and names the verbal scale", () => {
    const [reference, scale] = ["ours.json", "words.json"].map((name) => join(folder, name));
    writeFileSync(reference, JSON.stringify({ ...defaultReference(), name: "ours" }, null, 1));
    writeFileSync(scale, '[{ "from": 2, "words": "some support" }]');
    ridgestat("compare", "--case", path, "--reference", reference, "--verbal-scale", scale, "--report", report);
    const digest = createHash("sha256").update(readFileSync(reference)).digest("hex");
    expect(readFileSync(report, "utf8")).toMatch(
      new RegExp(`own scale \\(words.json\\).*The reference, ours.json</dt><dd>SHA-256 <code>${digest}`, "s"),
    );
  });

  it.each([
    [["--case", path, "--mark-dpi", 600], /--mark-dpi cannot go with --case/],
    [["mark.png", "--case", path], /mark.png cannot go with --case/],
    [["--case", path, "--appendix"], /--appendix only changes the report/],
    [["--case", path, "--report", path], /would replace an input/],
    [[path], /the print is missing.*--case/],
  ])("refuses what it would have to ignore or overwrite: %#", (args, reason) => {
    expect(ridgestat("compare", ...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(reason),
    });
  });
});
