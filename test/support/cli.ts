import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

/** Runs the built command line. */
export function ridgestat(...args) {
  return spawnSync(process.execPath, [resolve("dist/cli.js"), ...args.map(String)], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}

/** Runs a command that must succeed, with --json. */
export function ridgestatJson(...args) {
  const { status, stdout, stderr } = ridgestat(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A folder that is removed after the tests of the calling suite. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ridgestat-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
