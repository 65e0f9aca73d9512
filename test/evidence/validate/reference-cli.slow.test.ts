import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ridgestat, ridgestatJson } from "../../support/cli.js";
import { randomTemplate } from "../../support/prints.js";
import { scratchFiles } from "./files.js";
import { codes, peopleFrom } from "./people.js";

const { folder, at, written, saved, asFile, manifest } = scratchFiles();
const learned = manifest("learned.csv", peopleFrom(100, 4));
mkdirSync(at("others"));
for (let k = 0; k < 30; k++) written(`others/${k}.json`, asFile(randomTemplate(900 + k, 20)));

it("reference takes strangers from a folder, in shards too, and leaves only its file", () => {
  const args = ["reference", ...learned, "--strangers", at("others")];
  ridgestatJson(...args, "--shard", "1/2", "--out", at("first.json"));
  const { strangers, recipe } = ridgestatJson(...args, "--parts", at("first.json"), "--out", at("lab.json"));
  expect(strangers).toMatchObject({ paired: 30, scored: 30 * 8 * strangers.bounds.length });
  expect(recipe).toMatchObject({ options: { strangers: [at("others")] }, files: { count: 17 } });
  expect(readdirSync(folder).filter((name) => name.includes(".part"))).toEqual([]);
});

it("--rebuild builds a reference of 0.2.0 again from the folder beside it, and keeps the old one", () => {
  const old = "test/fixtures/release-0.2.0/saved/reference.json";
  cpSync(old, at("old.json"));
  expect(ridgestat("reference", "--rebuild", at("old.json")).stderr).toMatch(
    /built from prints, which is neither beside it/,
  );
  mkdirSync(at("prints"));
  for (const [k, { print }] of peopleFrom(1, 2).entries()) written(`prints/${k >> 1}_${k % 2}.json`, asFile(print));
  const result = ridgestatJson("reference", "--rebuild", at("old.json"), "--workers", 0);
  expect(codes(result)).toContain("files-changed");
  expect(saved("old.json")).toMatchObject({ version: 2, sets: [{ name: "prints", prints: 8 }] });
  expect(readFileSync(at("old.old.json"))).toEqual(readFileSync(old));
});

it("--rebuild takes no output from a recipe", () => {
  const { digest: _, recipe, ...rest } = saved("old.json");
  written(
    "edited.json",
    JSON.stringify({ ...rest, recipe: { ...recipe, options: { name: "Ours", report: at("stray.html") } } }),
  );
  const result = ridgestatJson("reference", "--rebuild", at("edited.json"), "--out", at("again.json"), "--workers", 0);
  expect(codes(result)).not.toContain("files-changed");
  expect([result.name, existsSync(at("stray.html"))]).toEqual(["Ours", false]);
  expect(saved("again.json").calibration).toEqual(rest.calibration);
});
