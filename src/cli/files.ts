import { createHash, randomUUID } from "node:crypto";
import {
  closeSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { RidgestatError } from "../core/error.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { contentKind, HEAD_BYTES, type Kind } from "./content-kind.js";

const CHUNK_BYTES = 2 ** 18;
const STDIN = "-";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a file stands where a folder is expected",
  EEXIST: "a file stands where a folder is expected",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

const digests = new Map<string, string>();
const opened = new Set<string>();

/** The same for every name of one file. */
export const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** Runs a call on the file system, and turns its failure into our error. */
export function accessing<Result>(path: string, action: "read" | "written", call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    if (cause instanceof RidgestatError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new RidgestatError("unreadable-file", `${path}: cannot be ${action}: ${CAUSES[code] ?? message}.`, { cause });
  }
}

/** The bytes of an input file, or of standard input for "-". Its digest is kept for the report. */
export function readInput(path: string): Uint8Array {
  const tooLarge = new RidgestatError(
    "too-large",
    `${path}: it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, which is the limit.`,
  );
  if (path !== STDIN && accessing(path, "read", () => statSync(path)).size > MAX_FILE_BYTES) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const chunk of streamInput(path)) {
    length += chunk.length;
    // A pipe states no size.
    if (length > MAX_FILE_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The same in chunks. The file is opened when the first is asked for, and its digest is kept after the last. */
export function* streamInput(path: string): Generator<Uint8Array> {
  const file = path === STDIN ? 0 : accessing(path, "read", () => openSync(path, "r"));
  try {
    opened.add(identityOf(fstatSync(file)));
    const hash = createHash("sha256");
    for (;;) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const chunk = buffer.subarray(
        0,
        accessing(path, "read", () => readWaiting(file, buffer)),
      );
      if (chunk.length === 0) break;
      hash.update(chunk);
      yield chunk;
    }
    digests.set(path, hash.digest("hex"));
  } finally {
    if (path !== STDIN) closeSync(file);
  }
}

/** A pipe that another process has made non-blocking fails where it should wait. */
function readWaiting(file: number, buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(file, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Every file that this run has read. */
export function inputDigests(): { name: string; sha256: string }[] {
  return Array.from(digests, ([name, sha256]) => ({ name, sha256 }));
}

/** The first bytes of a file. */
export function headOf(path: string, length: number): Uint8Array {
  // Opening a named pipe would wait for its writer, and take bytes that its reader needs.
  if (!statSync(path).isFile()) return new Uint8Array();
  const file = openSync(path, "r");
  try {
    const head = Buffer.alloc(length);
    return head.subarray(0, readSync(file, head, 0, length, 0));
  } finally {
    closeSync(file);
  }
}

const kindAt = (path: string, name = path): Kind => contentKind(headOf(path, HEAD_BYTES), name);

const withArticle = (kind: Kind): string => `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;

/** Throws if `path` holds something that a file of this kind must not replace. */
export function refuseOtherKind(path: string, kind: Kind): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (!old?.isFile() || old.size === 0) return;
  const found = accessing(path, "read", () => kindAt(path));
  // A print in a folder or a manifest is an input that the command line does not name.
  if (found === "template" && opened.has(identityOf(old)))
    throw new RidgestatError("invalid-option", `${path}: it is an input of this command. Choose another name.`);
  if (found === kind) return;
  const message = `${path}: it is ${withArticle(found)}, and ${withArticle(kind)} would replace it. Choose another name, or remove it first.`;
  throw new RidgestatError("invalid-option", message);
}

interface Draft {
  write(content: string | Uint8Array): void;
  /** Puts the draft in the target's place. */
  commit(): void;
  /** Removes the draft, unless it was committed. */
  discard(): void;
}

/** A hidden file beside the target. A link is followed, and a device or a pipe, which has no old content, is written in place. */
function openDraft(path: string): Draft {
  const writing = <Result>(call: () => Result): Result => accessing(path, "written", call);
  const old = writing(() => statSync(path, { throwIfNoEntry: false }));
  const inPlace = old !== undefined && !old.isFile();
  const target = old?.isFile() ? realpathSync(path) : path;
  const draft = inPlace
    ? path
    : join(dirname(target), `.${basename(target).slice(0, 60)}.${randomUUID().slice(0, 8)}.tmp`);
  if (!old) writing(() => mkdirSync(dirname(target), { recursive: true }));
  const file = writing(() => openSync(draft, inPlace ? "w" : "wx", old?.mode));
  let open = true;
  const close = (): void => {
    if (open) closeSync(file);
    open = false;
  };
  return {
    write: (content) => writing(() => writeFileSync(file, content)),
    commit: () =>
      writing(() => {
        if (!inPlace) fsyncSync(file);
        close();
        if (old && !inPlace) refuseOtherKind(path, kindAt(draft, path));
        if (!inPlace) renameSync(draft, target);
      }),
    discard() {
      close();
      if (!inPlace) rmSync(draft, { force: true });
    },
  };
}

/** Writes beside the target and renames, so that an interrupted run leaves the old file whole. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  const draft = openDraft(path);
  try {
    draft.write(content);
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** The same for output that is made in pieces: `produce` hands each to `write`. The target changes only if it succeeds. */
export async function streamOutput<Result>(
  path: string,
  produce: (write: (piece: string | Uint8Array) => void) => Result | Promise<Result>,
): Promise<Result> {
  const draft = openDraft(path);
  const interrupt = (signal: NodeJS.Signals): void => {
    draft.discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  let held = "";
  const flush = (): void => {
    draft.write(held);
    held = "";
  };
  try {
    const result = await produce((piece) => {
      if (typeof piece === "string") held += piece;
      if (typeof piece !== "string" || held.length >= CHUNK_BYTES) flush();
      if (typeof piece !== "string") draft.write(piece);
    });
    flush();
    draft.commit();
    return result;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    draft.discard();
  }
}
