import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { constants } from "node:os";
import { RidgestatError } from "../core/error.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { contentKind, HEAD_BYTES, type Kind } from "./content-kind.js";
import { accessing, headOf, identityOf, ifPossible, waiting } from "./disk/access.js";
import { type Draft, isStream, openDraft } from "./disk/drafts.js";

export { accessing };

const CHUNK_BYTES = 2 ** 18;
const STDIN = "-";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

// Two new buffers of this size for each small file of a folder would keep the collector busy.
const scratch = Buffer.allocUnsafe(CHUNK_BYTES);
const digests = new Map<string, string>();
const opened = new Set<string | undefined>();

/** The bytes of an input file, or of standard input for "-". Its digest is kept for the report. */
export function readInput(path: string): Uint8Array {
  const tooLarge = (): Error =>
    new RidgestatError("too-large", `${path}: it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, which is the limit.`);
  if (path !== STDIN && accessing(path, "read", () => statSync(path)).size > MAX_FILE_BYTES) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const chunk of streamInput(path)) {
    length += chunk.length;
    // A pipe states no size.
    if (length > MAX_FILE_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The same in chunks. The file is opened when the first is asked for, and its digest is kept after the last. */
export function* streamInput(path: string): Generator<Uint8Array> {
  const file = path === STDIN ? 0 : accessing(path, "read", () => openSync(path, "r"));
  try {
    opened.add(identityOf(path === STDIN ? 0 : path));
    const hash = createHash("sha256");
    for (;;) {
      const length = accessing(path, "read", () => waiting(() => readSync(file, scratch)));
      if (length === 0) break;
      const chunk = Buffer.from(scratch.subarray(0, length));
      hash.update(chunk);
      yield chunk;
    }
    digests.set(path, hash.digest("hex"));
  } finally {
    if (path !== STDIN) closeSync(file);
  }
}

/** Every file that this run has read. */
export function inputDigests(): { name: string; sha256: string }[] {
  return Array.from(digests, ([name, sha256]) => ({ name, sha256 }));
}

const kindAt = (path: string, name = path): Kind => contentKind(headOf(path, HEAD_BYTES), name);

const withArticle = (kind: Kind): string => `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;

/** Throws if `path` holds something that a file of this kind must not replace. */
export function refuseOtherKind(path: string, kind: Kind): void {
  if (isStream(path) || !statSync(path, { throwIfNoEntry: false })?.size) return;
  const found = accessing(path, "read", () => kindAt(path));
  // A print in a folder or a manifest is an input that the command line does not name.
  if (found === "template" && opened.has(identityOf(path)))
    throw new RidgestatError("invalid-option", `${path}: it is an input of this command. Choose another name.`);
  if (found === kind) return;
  const message = `${path}: it is ${withArticle(found)}, and ${withArticle(kind)} would replace it. Choose another name, or remove it first.`;
  throw new RidgestatError("invalid-option", message);
}

const commit = (draft: Draft, path: string): void => draft.commit((made) => refuseOtherKind(path, kindAt(made, path)));

/**
 * Writes beside the target and renames, so that an interrupted run leaves the old file whole. Without `isDurable` it does
 * not wait for the disk, which is for one of many files that can be made again.
 */
export function writeOutput(path: string, content: string | Uint8Array, { isDurable = true } = {}): void {
  const draft = openDraft(path, isDurable);
  try {
    draft.write(content);
    commit(draft, path);
  } finally {
    draft.discard();
  }
}

/** The same for output that is made in pieces: `produce` hands each to `write`. The target changes only if it succeeds. */
export async function streamOutput<Result>(
  path: string,
  produce: (write: (piece: string | Uint8Array) => void) => Result | Promise<Result>,
): Promise<Result> {
  // A path that cannot be written fails before the work. The draft is made with the first piece, so that a kill during a
  // long fit leaves nothing behind.
  if (!isStream(path)) openDraft(path, false).discard();
  let draft: Draft | undefined;
  function interrupt(signal: NodeJS.Signals): void {
    draft?.discard();
    // Windows cannot send SIGHUP.
    if (!ifPossible(() => process.kill(process.pid, signal))) process.exit(128 + constants.signals[signal]);
  }
  let held = "";
  function flush(): Draft {
    if (!draft) for (const signal of SIGNALS) process.once(signal, interrupt);
    draft ??= openDraft(path, true);
    draft.write(held);
    held = "";
    return draft;
  }
  try {
    const result = await produce((piece) => {
      if (typeof piece !== "string") return flush().write(piece);
      held += piece;
      if (held.length >= CHUNK_BYTES) flush();
    });
    commit(flush(), path);
    return result;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    draft?.discard();
  }
}
