import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { describeFiles, listSets } from "../../src/cli/evidence/collection.js";
import { createRandom, randomIndex } from "../../src/core/random.js";
import { scoreAllPairs } from "../../src/evidence/collections/all-pairs.js";
import { encodePng, writeTemplate } from "../../src/io/index.js";
import { readManifest } from "../../src/io/labels/manifest.js";
import { namePattern } from "../../src/io/labels/names.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { failure, randomTemplate, retake } from "../support/prints.js";

const scratch = scratchFolder();
const XYT = writeTemplate(randomTemplate(1), "xyt");

/** A folder of files, given as names or as [name, content]. */
function folderOf(name, files) {
  for (const [file, content = XYT] of files.map((item) => [item].flat())) {
    mkdirSync(dirname(join(scratch, name, file)), { recursive: true });
    writeFileSync(join(scratch, name, file), content);
  }
  return join(scratch, name);
}

const labelsOf = (inputs, flags = {}, options = {}) =>
  listSets(inputs, flags, [], options).flatMap(({ name, entries }) =>
    entries.map(({ file, finger, subject, role }) => [name, file, finger, subject, role].filter(Boolean).join(" ")),
  );

describe("a name pattern", () => {
  it("takes its fields, and lets only {*} hold a part too many", () => {
    const read = namePattern("{subject}_{*}_{*}_{finger}");
    expect(read("002_A_roll_01")).toEqual({ subject: "002", finger: "01" });
    expect(read("002_R_500_slap_10")).toEqual({ subject: "002", finger: "10" });
    expect(read("002_A_01")).toBeUndefined();
    expect(namePattern("{finger}_{impression}")("a_b_1")).toBeUndefined();
    expect(namePattern("(p{subject}).{finger}+{finger}")("(p7).L+2")).toEqual({ subject: "7", finger: "L-2" });
  });

  it.each(["{subject}{finger}", "{hand}_{finger}", "{*}_{impression}", "{finger"])("%s is refused", (pattern) => {
    expect(failure(() => namePattern(pattern))).toMatch(/^invalid-option: The name pattern/);
  });
});

describe("a folder", () => {
  it("may have a subfolder for each finger", () => {
    const folder = folderOf("nested", [
      "ann/a.xyt",
      "ann/b.xyt",
      "bo/left/IMG_1.xyt",
      "bo/left/IMG_2.xyt",
      ["notes.txt", "x"],
    ]);
    expect(labelsOf([folder]).map((label) => label.split(" ")[2])).toEqual(["ann", "ann", "bo/left", "bo/left"]);
  });

  it("is refused where its subfolders may be fingers or hold several, until a pattern says", () => {
    const folder = folderOf("sides", [
      "marks/1_1.xyt",
      "marks/1_2.xyt",
      "marks/2_1.xyt",
      "marks/2_2.xyt",
      "prints/1_1.xyt",
    ]);
    expect(failure(() => labelsOf([folder]))).toMatch(/^ambiguous-input: .*named for roles.*--names/);
    const people = folderOf("people", ["ann/1_1.xyt", "ann/1_2.xyt", "ann/2_1.xyt", "ann/2_2.xyt"]);
    expect(failure(() => labelsOf([people]))).toMatch(/^ambiguous-input: .*ann could be one finger.*--names/);
    const names = "{role}/{finger}_{impression}";
    expect(labelsOf([folder], { names }).slice(3)).toEqual([
      "sides marks/2_2.xyt 2 mark",
      "sides prints/1_1.xyt 1 print",
    ]);
    expect(describeFiles(listSets([folder], { names }, [])[0])).toBe(
      "sides: 2 fingers, 5 impressions, of which 4 are marks. For example, sides/marks/1_1.xyt is a mark of finger 1.",
    );
  });

  it("gives the best kind of file of each impression, or the kind that is chosen", () => {
    const png = encodePng({ width: 40, height: 40, pixels: new Uint8Array(1600) });
    const folder = folderOf("kinds", [
      "1_1.hcm",
      "1_1.xyt",
      ["1_1.png", png],
      "1_2.hcm",
      "1_2.xyt",
      ["1_2.png", "cut"],
      "1_3.qm",
    ]);
    const filesOf = (flags, warnings = []) => listSets([folder], flags, warnings)[0].entries.map(({ file }) => file);
    const warnings = [];
    expect(filesOf({}, warnings)).toEqual(["1_1.png", "1_2.xyt"]);
    expect(warnings[0].message).toMatch(/\(1 \.png, 1 \.xyt\).*--kind/);
    expect(filesOf({ kind: "minutiae" })).toEqual(["1_1.xyt", "1_2.xyt"]);
    expect(failure(() => filesOf({ kind: "wsq" }))).toMatch(/of the kind wsq/);
  });

  it("keeps names that differ only after a dot apart", () => {
    expect(labelsOf([folderOf("dots", ["ann.lee.xyt", "ann.ray.xyt"])], {}, { anyName: true })).toHaveLength(2);
  });
});

describe("a manifest", () => {
  const read = (text) => readManifest(text).rows;

  it("keeps identifiers as text, and reads the usual words for its columns and roles", () => {
    expect(read("Path;Person;Position;Role;PPI\na.png;007;01;Latent;1000\nb.png;7;1;;\n")).toMatchObject([
      { file: "a.png", subject: "007", finger: "01", role: "mark", dpi: 1000 },
      { file: "b.png", subject: "7", finger: "1", role: undefined, dpi: undefined },
    ]);
    expect(read("file,finger\na.png,left\nb.png,right\n")).toHaveLength(2);
  });

  it("points out names that differ only in case or punctuation", () => {
    const { warnings } = readManifest("file,finger,subject\na.png,1,Ann\nb.png,1,ann.\nc.png,2,Bo\n");
    expect(warnings).toEqual([{ code: "names-alike", message: expect.stringContaining('"Ann" and "ann."') }]);
  });

  it.each([
    ["file,position\na.png,1\n", /no column "finger"/],
    ["file,finger\na.png,1\nb.png,\n", /row 3: finger is empty/],
    ["file,finger,role\na.png,1,suspect\n", /row 2: role is "suspect"/],
    ["file,finger,dpi\na.png,1,0\n", /row 2: dpi is "0"/],
  ])("refuses %j", (text, message) => expect(failure(() => read(text))).toMatch(message));

  it("names its files from its own folder, each once", () => {
    const manifestOf = (text) => ({ manifest: [join(folderOf("listed", ["in/a.xyt", ["lab.csv", text]]), "lab.csv")] });
    expect(labelsOf([], manifestOf("file,finger,set\nin\\a.xyt,1,ink\nin/b.xyt,2,\n"))).toEqual([
      "ink in/a.xyt 1",
      "lab in/b.xyt 2",
    ]);
    expect(failure(() => labelsOf([], manifestOf("file,finger\nin/a.xyt,1\n./in/a.xyt,2\n")))).toMatch(
      /row 3: .*also in row 2/,
    );
    expect(failure(() => labelsOf([], manifestOf("file,finger\na.xyt,1\n")))).toMatch(/none of its files exists/);
  });
});

it.each([1, 2, 3])("the shards of all pairs hold each allowed pair once, for random labels %d", async (seed) => {
  const random = createRandom(seed);
  const prints = Array.from({ length: 40 }, (_, i) => ({
    name: `${i}`,
    finger: `${randomIndex(random, 4)}`,
    role: [undefined, "mark", "print"][randomIndex(random, 3)],
    impression: [undefined, "a"][randomIndex(random, 2)],
    print: randomTemplate(i, 7),
  }));
  const expected = prints.flatMap((a, i) =>
    prints
      .slice(0, i)
      .flatMap((b, j) =>
        (a.role && a.role === b.role) || (a.finger === b.finger && a.impression && b.impression) ? [] : `${j} ${i}`,
      ),
  );
  const found = [];
  for (let index = 1; index <= seed; index++) {
    const options = { workers: 0, shard: { index, count: seed }, onWarning() {} };
    for await (const { probes, galleries, prints: kept, total } of scoreAllPairs([{ name: "s", prints }], options)) {
      expect(total).toBe(expected.length);
      expect([...probes].filter((place) => kept[place].role === "print")).toEqual([]);
      for (const [k, probe] of probes.entries())
        found.push([kept[probe].name, kept[galleries[k]].name].sort((a, b) => a - b).join(" "));
    }
  }
  expect(found.sort()).toEqual(expected.sort());
});

describe("the command line", () => {
  const rows = Array.from({ length: 15 }, (_, i) => {
    const [finger, isMark] = [Math.floor(i / 3), i % 3 === 0];
    // Finger 4 is finger 0 under another name, and the marks are at 1,000 dpi in files that do not say so.
    const template = retake(randomTemplate(finger % 4), i);
    const zoom = isMark ? 2 : 1;
    const minutiae = template.minutiae.map((m) => ({ ...m, x: zoom * (m.x + 9), y: zoom * (m.y + 9) }));
    const file = `${isMark ? "marks" : "prints"}/<${i}>.json`;
    const content = writeTemplate({ ...template, width: 700, height: 700, minutiae });
    return { file, content, line: [file, 2, `p${finger}`, isMark ? "mark" : "print", 500 * zoom].join() };
  });
  const table = ["file,finger,subject,role,dpi", ...rows.map(({ line }) => line)].join("\n");
  const folder = folderOf("lab", [...rows.map(({ file, content }) => [file, content]), ["lab.csv", table]]);

  it("builds a reference of marks against prints, audits it, and prints it again", () => {
    const [saved, report] = ["lab.json", "lab.html"].map((name) => join(scratch, name));
    const built = ridgestat(
      "reference",
      "--manifest",
      join(folder, "lab.csv"),
      "--out",
      saved,
      "--report",
      report,
      "--workers",
      0,
    );
    expect(built.stderr).toMatch(/^lab: 5 people, 5 fingers, 15 impressions, of which 5 are marks\./);
    expect(ridgestat("reference", "--show", saved).stdout).toBe(built.stdout);
    const { pairs, suspects, sets, recipe } = ridgestatJson("reference", "--show", saved);
    expect(pairs).toEqual({ genuine: 10, impostor: 40 });
    expect(suspects).toMatchObject([{ kind: "one-finger", message: expect.stringMatching(/p[04]\/2 and p[04]\/2/) }]);
    expect(sets[0].resolutions).toEqual([
      { dpi: 500, count: 10 },
      { dpi: 1000, count: 5 },
    ]);
    expect(recipe).toMatchObject({ options: { manifest: [join(folder, "lab.csv")], seed: 1 }, files: { count: 16 } });
    expect(readFileSync(report, "utf8")).toMatch(/Audit of the labels.*<figcaption>marks\/&lt;\d+&gt;/s);
  });

  it("extracts a folder into a folder of the same layout, and never over its input", () => {
    const [out, names] = [join(scratch, "extracted"), ["--names", "{role}/{finger}", "--workers", 0]];
    expect(ridgestatJson("extract", folder, ...names, "--to", "iso", "--out", out).written).toHaveLength(15);
    expect(readdirSync(join(out, "marks"))).toContain("<3>.iso");
    expect(ridgestat("extract", folder, ...names, "--out", folder)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/input/),
    });
  });
});
