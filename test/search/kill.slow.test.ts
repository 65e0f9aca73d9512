// A command that changes a gallery is killed as it writes. The gallery must then be the old one or the new one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, mkdirSync, readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { enrol } from "../../src/index.js";
import { writeTemplate } from "../../src/io/index.js";
import { encodeHeader } from "../../src/search/blocks.js";
import { ridgestatJson, scratchFolder } from "../support/cli.js";
import { markOf, printsOf } from "./support.js";

const scratch = scratchFolder();
const first = enrol([{ name: "new/1_1.json", subject: "leaver", print: markOf(1) }]).gallery;
// Long enough to be caught in the middle of its copy.
const filler = enrol(printsOf(256, 10)).gallery.subarray(encodeHeader().length);
const before = Buffer.concat([first, ...Array(40).fill(filler)]);
mkdirSync(join(scratch, "new"));
writeFileSync(join(scratch, "new/1_1.json"), writeTemplate(markOf(2)));

/** Kills the command at the given change to its folder. */
async function killedAt(change, folder, args) {
  const child = spawn(process.execPath, [resolve("dist/cli.js"), ...args], { stdio: "ignore" });
  let changes = 0;
  const watcher = watch(folder, () => ++changes === change && child.kill("SIGKILL"));
  await once(child, "exit");
  watcher.close();
}

it.each([
  ["gallery --remove", (file) => ["gallery", file, "--remove", "leaver"]],
  ["enrol --replace", (file) => ["enrol", join(scratch, "new"), "--out", file, "--replace", "--workers", "0"]],
])("%s leaves the old gallery or the new, and its next run leaves no copy", async (name, argsFor) => {
  const folder = join(scratch, name);
  const file = join(folder, "lab.gallery");
  mkdirSync(folder);
  writeFileSync(file, before);
  ridgestatJson(...argsFor(file));
  const after = readFileSync(file);
  let drafts = 0;
  for (const change of [1, 2, 4, 20, 44, 47, 50, 6]) {
    writeFileSync(file, before);
    await killedAt(change, folder, argsFor(file));
    expect([before, after].filter((bytes) => bytes.equals(readFileSync(file))).length).toBe(1);
    drafts += readdirSync(folder).filter((entry) => entry.endsWith(".tmp")).length;
  }
  expect(drafts).toBeGreaterThan(0);
  writeFileSync(file, before);
  ridgestatJson(...argsFor(file));
  expect([readdirSync(folder), readFileSync(file).equals(after)]).toEqual([["lab.gallery"], true]);
});

it("says that another hard link keeps what was erased", () => {
  writeFileSync(join(scratch, "a.gallery"), first);
  linkSync(join(scratch, "a.gallery"), join(scratch, "b.gallery"));
  const { warnings } = ridgestatJson("gallery", join(scratch, "a.gallery"), "--remove", "leaver");
  expect(warnings).toMatchObject([{ code: "copy-remains" }]);
});
