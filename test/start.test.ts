// The command line starts from V8's bytecode of an earlier run, which must never change or break a run.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { scratchFolder } from "./support/cli.js";

const folder = scratchFolder();
const caches = () => readdirSync(join(folder, "cli")).filter((name) => name.endsWith(".cache"));

function help(env = {}) {
  const options = { encoding: "utf8", env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: "", ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, "cli.mjs"), "--help"], options);
  return { status, stdout, stderr };
}

let uncached = { stdout: "" };
beforeAll(() => {
  cpSync("dist/cli.js", join(folder, "cli.mjs"));
  cpSync("dist/cli/program.js", join(folder, "cli/program.js"));
  uncached = help({ NODE_DISABLE_COMPILE_CACHE: "1" });
});

it("groups the commands by who uses them", () => {
  expect(uncached).toMatchObject({ status: 0, stderr: "" });
  const groups = uncached.stdout.split("\n\n").filter((part) => part.startsWith("For "));
  const groupOf = (command) => groups.find((group) => group.includes(`\n  ${command} `)).split(":")[0];
  expect(["compare", "validate", "roc", "verify"].map(groupOf)).toEqual([
    "For examiners",
    "For laboratories",
    "For evaluators and statisticians",
    "For engineers",
  ]);
});

it("runs the same with a sound cache, a damaged one, that of another program, or none that can be written", () => {
  expect(caches()).toEqual([]);
  expect(help()).toEqual(uncached);
  const path = join(folder, "cli", caches()[0]);
  const sound = readFileSync(path, "latin1");
  // V8 itself would take this, and print the changed word.
  const altered = sound.replace("For examiners", "For strangers");
  expect(altered).not.toBe(sound);
  for (const content of [sound, altered, sound.slice(0, 5000), `0${sound}`, ""]) {
    writeFileSync(path, content, "latin1");
    expect(help()).toEqual(uncached);
    expect(readFileSync(path, "latin1")).toContain("For examiners");
  }
  rmSync(path);
  mkdirSync(path);
  expect(help()).toEqual(uncached);
});
