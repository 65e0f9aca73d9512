import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { RidgestatError } from "../core/error.js";

const digests = new Map<string, string>();

/** The bytes of an input file. Its digest is kept for the report. */
export function readInput(path: string): Uint8Array {
  try {
    const bytes = readFileSync(path);
    digests.set(path, createHash("sha256").update(bytes).digest("hex"));
    return bytes;
  } catch (cause) {
    throw new RidgestatError("unreadable-file", `${path}: cannot be read (${(cause as Error).message}).`, { cause });
  }
}

/** Every file that this run has read. */
export function inputDigests(): { name: string; sha256: string }[] {
  return Array.from(digests, ([name, sha256]) => ({ name, sha256 }));
}

/** Writes beside the target and renames, so that an interrupted run leaves the old file whole. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, content);
    renameSync(temporary, path);
  } catch (cause) {
    rmSync(temporary, { force: true });
    throw new RidgestatError("unreadable-file", `${path}: cannot be written (${(cause as Error).message}).`, { cause });
  }
}
