import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compare } from "../../src/index.js";
import { encodePng, writeTemplate } from "../../src/io/index.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { impression, randomTemplate, retake } from "../support/prints.js";

const scratch = scratchFolder();
const path = (...parts) => join(scratch, ...parts);
const [markFile, printFile] = [path("mark.png"), path("print.png")];
writeFileSync(markFile, encodePng(impression(1, 1)));
writeFileSync(printFile, encodePng(impression(1, 2)));

// 30 prints make 435 pairs, which is more than one block.
const folder = path("=set");
const templates = new Map();
mkdirSync(folder);
for (let i = 0; i < 30; i++) {
  const name = `${101 + Math.floor(i / 3)}_${1 + (i % 3)}`;
  templates.set(name, retake(randomTemplate(Math.floor(i / 3)), i));
  writeFileSync(join(folder, `${name}.json`), writeTemplate(templates.get(name)));
}
writeFileSync(join(folder, "120_1.png"), "not an image");

it("demo writes two prints and a report, and compare repeats its result", () => {
  const demo = ridgestatJson("demo", "--out", path("demo"));
  expect(demo.log10Lr.value).toBeGreaterThan(3);
  expect(readFileSync(path("demo", "report.html"), "utf8")).toMatch(/SHA-256 <code>[0-9a-f]{64}/);
  expect(
    ridgestatJson("compare", path("demo", "mark.png"), path("demo", "print.png"), "--sensitivity", "--workers", 0),
  ).toEqual(demo);
});

it("compare speaks of the evidence on stdout, and warns on stderr", () => {
  const { status, stdout, stderr } = ridgestat("compare", markFile, printFile);
  expect(status).toBe(0);
  expect(stdout).toMatch(/times as probable if the mark and the print come from the same finger/);
  expect(stderr).toMatch(/warning: .* is not for casework/);
});

it("compare exits with 2, and no number, for a blank image or a missing file", () => {
  writeFileSync(path("blank.png"), encodePng({ width: 200, height: 200, pixels: new Uint8Array(40_000) }));
  for (const [file, cause] of [
    ["blank.png", /blank.png: the image is blank/],
    ["absent.png", /absent.png: cannot be read/],
  ]) {
    expect(ridgestat("compare", markFile, path(file))).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  }
});

it.each(["json", "xyt", "iso", "ansi"])("extract writes %s that compare reads", (format) => {
  const template = ridgestatJson("extract", markFile, "--to", format, "--out", path(`mark.${format}`));
  const { matches, log10Lr } = ridgestatJson("compare", path(`mark.${format}`), path("mark.json"), "--workers", 0);
  expect(matches.w).toBe(template.minutiae.length);
  expect(log10Lr.value).toBeGreaterThan(3);
});

describe("score", () => {
  const whole = ridgestat("score", folder);
  const rows = ({ stdout }) => stdout.trimEnd().split("\n").slice(1);

  it("writes each pair once, reports the bad file, and lets no name be a formula", () => {
    expect(whole.stdout).toMatch(/^database,probe,gallery,genuine,score,minutiae\n[^=]/);
    expect(new Set(rows(whole).map((row) => row.split(",").slice(1, 3).sort().join())).size).toBe(435);
    expect(rows(whole).filter((row) => row.split(",")[3] === "1")).toHaveLength(30);
    expect(whole.stderr).toMatch(/Left out .*120_1.png/);
  });

  it("splits into shards that together are the whole, on any number of workers", () => {
    const parts = [1, 2, 3].flatMap((k) => rows(ridgestat("score", folder, "--shard", `${k}/3`, "--workers", k - 1)));
    const [, job] = /,1of3:([0-9a-f]{6}):435$/.exec(parts[0]);
    expect(parts).toEqual(rows(whole).map((row, i) => `${row},${1 + Math.floor(i / 145)}of3:${job}:435`));
    expect(ridgestat("score", folder, "--shard", "4/3").status).toBe(2);
  });

  it("weighs each pair as compare does", () => {
    const { pairs, warnings } = ridgestatJson("score", folder, "--weigh");
    expect(warnings[0].code).toBe("not-for-casework");
    for (const { probe, gallery, score, log10Lr, prc } of pairs.slice(0, 8)) {
      const expected = compare(templates.get(probe), templates.get(gallery));
      expect(score).toBe(expected.score);
      expect(log10Lr).toBeCloseTo(expected.log10Lr.value, 3);
      expect(prc / expected.prc.value).toBeCloseTo(1, 2);
    }
  });
});

it("reference saves a file that compare uses, and leaves the old one whole if it fails", () => {
  const file = path("reference.json");
  const figures = ridgestatJson(
    "reference",
    folder,
    "--out",
    file,
    "--name",
    "mine",
    "--report",
    path("reference.html"),
  );
  expect(figures).toMatchObject({ fingers: 10, prints: 30, eer: 0, pairs: { genuine: 30, impostor: 405 } });
  expect(existsSync(path("reference.html"))).toBe(true);
  const saved = readFileSync(file, "utf8");
  mkdirSync(path("few"));
  writeFileSync(path("few", "1_1.json"), writeTemplate(randomTemplate(1)));
  expect(ridgestat("reference", path("few"), "--out", file).status).toBe(2);
  expect(readFileSync(file, "utf8")).toBe(saved);
  expect(ridgestatJson("compare", markFile, printFile, "--reference", file).reference.name).toBe("mine");
});
