// Calls on the file system that behave alike on every system, and fail in our words.
import {
  type BigIntStats,
  closeSync,
  fstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { RidgestatError } from "../../core/error.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a file stands where a folder is expected",
  EEXIST: "a file stands where a folder is expected",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is full",
  EFBIG: "it has reached the limit on a file's size",
  ELOOP: "its links run in a circle",
  ENAMETOOLONG: "its name is too long",
};
// Linux's own limit.
const MOST_LINKS = 40;
const STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Our error for a failure of the file system. */
export function accessError(path: string, action: "read" | "written", cause: unknown): RidgestatError {
  if (cause instanceof RidgestatError) return cause;
  const why = CAUSES[codeOf(cause) ?? ""] ?? (cause as Error).message;
  return new RidgestatError("unreadable-file", `${path}: cannot be ${action}: ${why}.`, { cause });
}

/** Runs a call on the file system, and turns its failure into our error. */
export function accessing<Result>(path: string, action: "read" | "written", call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw accessError(path, action, cause);
  }
}

/** Runs a call whose failure loses nothing. */
export function ifPossible<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A pipe that another process has made non-blocking fails where it should wait. Windows ends one with an error. */
export function waiting(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause(5);
    }
  }
}

/** A disk that fills up takes a part and reports nothing. Only the next write fails. */
export function writeAll(file: number, content: string | Uint8Array, position?: number): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) {
    const written = waiting(() =>
      writeSync(file, bytes, done, bytes.length - done, position === undefined ? null : position + done),
    );
    if (written === 0) throw Object.assign(new Error("it takes no more"), { code: "EPIPE" });
    done += written;
  }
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

/** The number of the open file that a path such as /dev/stdout stands for. */
export function descriptorOf(target: string): number | undefined {
  const number = STREAMS.includes(target)
    ? STREAMS.indexOf(target)
    : /^\/(?:dev|proc\/[^/]+)\/fd\/(\d+)$/.exec(target)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** Where a path leads, past every link, though nothing may be there yet. It stops at a name such as /dev/stdout. */
export function targetOf(path: string): string {
  let target = resolve(path);
  for (let links = 0; links < MOST_LINKS && descriptorOf(target) === undefined; links++) {
    // `resolve` takes a link's ".." off its name, where the system takes it off the link's target.
    const folder = ifPossible(() => realpathSync.native(dirname(links === 0 ? path : target))) ?? dirname(target);
    target = join(folder, basename(target));
    const link = descriptorOf(target) === undefined ? ifPossible(() => readlinkSync(target)) : undefined;
    if (link === undefined) break;
    target = resolve(folder, link);
  }
  return target;
}

/** The same for every name of one file. Windows numbers files past 2^53, and some network drives do not number them. */
export function identityOf(file: string | number): string | undefined {
  const stats: BigIntStats | undefined = ifPossible(() =>
    typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true }),
  );
  if (!stats?.isFile()) return undefined;
  return stats.ino > 0n ? `${stats.dev}-${stats.ino}` : typeof file === "string" ? targetOf(file) : undefined;
}
