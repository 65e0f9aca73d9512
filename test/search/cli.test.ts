import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { writeTemplate } from "../../src/io/index.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { markOf, printsOf } from "./support.js";

const scratch = scratchFolder();
const path = (name) => join(scratch, name);
const run = (...args) => ridgestat(...args, "--workers", 0);
const json = (...args) => ridgestatJson(...args, "--workers", 0);
mkdirSync(path("prints"));
mkdirSync(path("marks"));
for (const [finger, { print }] of printsOf(12).entries())
  writeFileSync(path(`prints/${finger}_1.json`), writeTemplate(print));
for (const finger of [3, 40]) writeFileSync(path(`marks/${finger}_2.json`), writeTemplate(markOf(finger)));
writeFileSync(path("marks/5_2.json"), "spoiled");
const [gallery, mark] = [path("lab.gallery"), path("marks/3_2.json")];

it("enrols a folder once, past the lock of a process that has ended but not of one that runs", () => {
  writeFileSync(`${gallery}.lock`, `${process.pid} ${hostname()}\n`);
  const locked = run("enrol", path("prints"), "--out", gallery);
  expect(locked).toMatchObject({ status: 2, stderr: expect.stringMatching(/another enrolment/) });
  writeFileSync(`${gallery}.lock`, `${locked.pid} ${hostname()}\n`);
  expect(json("enrol", path("prints"), "--out", gallery)).toMatchObject({ enrolled: 12 });
  expect(json("enrol", path("prints"), "--out", gallery)).toMatchObject({ alreadyEnrolled: 12, gallerySize: 12 });
  expect(existsSync(`${gallery}.lock`)).toBe(false);
});

it("never enrols over a file of another kind", () => {
  const before = readFileSync(mark, "utf8");
  expect(run("enrol", path("prints"), "--out", mark).status).toBe(2);
  expect(readFileSync(mark, "utf8")).toBe(before);
});

it("merges the searches of enrolled shards to the whole, and notices a missing one", () => {
  const parts = [1, 2].map((k) => {
    json("enrol", path("prints"), "--shard", `${k}/2`, "--out", path(`${k}.gallery`));
    writeFileSync(path(`${k}.json`), JSON.stringify(json("search", mark, path(`${k}.gallery`))));
    return path(`${k}.json`);
  });
  const whole = json("search", mark, gallery, "--report", path("search.html"));
  expect(whole.candidates[0]).toMatchObject({ name: "prints/3_1.json", finger: "3" });
  expect(json("merge", ...parts)).toEqual(whole);
  expect(run("merge", parts[0])).toMatchObject({ status: 2, stderr: expect.stringMatching(/2 of 2 are missing/) });
});

it("searches a folder of marks into a table that says which are mated, and keeps a refused one", () => {
  const { stdout } = run("search", path("marks"), gallery, "--top", 1, "--out", path("ranks.csv"));
  expect(stdout).toMatch(/40_2.json: No candidate stands out/);
  expect(readFileSync(path("ranks.csv"), "utf8").trim().split("\n")).toEqual([
    "mark,candidate,rank,score,log10Lr,chance,gallerySize,genuine,mated",
    expect.stringMatching(/^marks\/3_2.json,prints\/3_1.json,1,.*,12,1,1$/),
    "marks/5_2.json,,,,,,12,0,1",
    expect.stringMatching(/^marks\/40_2.json,.*,12,0,0$/),
  ]);
});

it("gives the same result where the file's bytes are moved to workers", () => {
  expect(ridgestatJson("search", mark, gallery, "--workers", 2)).toEqual(json("search", mark, gallery));
});

it("erases a finger through a link, replaces a print, and finds it under two names in shards", () => {
  symlinkSync(gallery, path("link.gallery"));
  expect(json("gallery", path("link.gallery"), "--remove", "7")).toMatchObject({
    removed: [{ name: "prints/7_1.json" }],
  });
  expect(readFileSync(gallery).includes("7_1.json")).toBe(false);
  writeFileSync(path("prints/7_1.json"), writeTemplate(markOf(11)));
  expect(json("enrol", path("prints"), "--out", gallery, "--replace")).toMatchObject({ replaced: 11, gallerySize: 12 });
  expect(run("gallery", gallery).stdout).toMatch(/holds 12 prints, of 12 fingers. None is damaged./);
  const parts = [1, 2].map((k) => {
    writeFileSync(path(`d${k}.json`), JSON.stringify(json("gallery", gallery, "--duplicates", "--shard", `${k}/2`)));
    return path(`d${k}.json`);
  });
  expect(run("merge", ...parts).stdout).toMatch(
    /^1 pair of names shares a finger.*prints\/7_1.json +prints\/11_1.json/s,
  );
});
