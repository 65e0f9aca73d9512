// Output is written beside its target and then renamed, so that an interrupted run leaves the old file whole.
import { createHash } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { accessing, codeOf, descriptorOf, ifPossible, pause, targetOf, writeAll } from "./access.js";
import { hasEnded } from "./owner.js";

export interface Draft {
  write(content: string | Uint8Array): void;
  /** Puts the draft in the target's place. `check` sees its path first, if there is a file to replace. */
  commit(check: (draft: string) => void): void;
  /** Removes the draft, unless it was committed. */
  discard(): void;
}

// A draft's name has its target, its process and its machine.
const DRAFT_NAME = /^\.(.*)\.(\d+)-(\w{6})\.ridgestat\.tmp$/s;
const WINDOWS_DEVICE = /^(\\\\\.\\.+|nul|con)$/i;
// On Windows a virus scanner or an indexer holds a new file for a moment.
const RENAME_PAUSES = process.platform === "win32" ? [10, 50, 200, 1000] : [];

const swept = new Set<string>();

const shortHash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 6);
// A name may have 255 bytes, and a letter four.
const stemOf = (target: string): string =>
  `${[...basename(target)].slice(0, 40).join("")}.${shortHash(basename(target))}`;

function removeDrafts(folder: string, isLeft: (stem: string, pid: number, host: string) => boolean): void {
  for (const name of ifPossible(() => readdirSync(folder)) ?? []) {
    const [, stem, pid, host] = DRAFT_NAME.exec(name) ?? [];
    if (host && isLeft(stem, Number(pid), host)) ifPossible(() => rmSync(join(folder, name)));
  }
}

/** Removes every draft of a file. The caller must hold its lock. */
export const removeDraftsOf = (target: string): void =>
  removeDrafts(dirname(target), (stem) => stem === stemOf(target));

/** Nothing can remove a draft as its process is killed, so the next run that writes to its folder does. */
function sweep(folder: string, ours: string): void {
  if (!swept.has(folder)) removeDrafts(folder, (_stem, pid, host) => hasEnded(pid, host, ours));
  swept.add(folder);
}

function replace(draft: string, target: string): void {
  for (const wait of RENAME_PAUSES) {
    try {
      renameSync(draft, target);
      return;
    } catch (error) {
      if (!["EPERM", "EBUSY", "EACCES"].includes(codeOf(error) ?? "")) throw error;
      pause(wait);
    }
  }
  renameSync(draft, target);
}

/** So that a rename outlasts a power cut. Windows cannot open a folder, and needs no help. */
function syncFolder(folder: string): void {
  const file = ifPossible(() => openSync(folder, "r"));
  if (file === undefined) return;
  ifPossible(() => fsyncSync(file));
  closeSync(file);
}

/** Only root may give a file away, and some disks have no modes. */
function keepAccess(file: number, { uid, gid, mode }: Stats): void {
  ifPossible(() => fchownSync(file, -1, gid));
  ifPossible(() => fchownSync(file, uid, -1));
  ifPossible(() => fchmodSync(file, mode & 0o7777));
}

/** Whether a path is of a device, a pipe or an open file, which is written as it is and never replaced. */
export function isStream(path: string): boolean {
  if (process.platform === "win32" && WINDOWS_DEVICE.test(path)) return true;
  const old = ifPossible(() => statSync(path, { throwIfNoEntry: false }));
  return old !== undefined && (!old.isFile() || descriptorOf(targetOf(path)) !== undefined);
}

function openStream(path: string): Draft {
  const writing = <Result>(call: () => Result): Result => accessing(path, "written", call);
  // Opening /dev/stdout again would empty a file that the shell is appending to.
  const given = descriptorOf(targetOf(path));
  const file = given ?? writing(() => openSync(path, "w"));
  return {
    write: (content) =>
      writing(() => {
        try {
          writeAll(file, content);
        } catch (error) {
          // A reader such as `head` has had enough.
          if (codeOf(error) !== "EPIPE") throw error;
        }
      }),
    commit() {},
    discard: () => (given === undefined ? closeSync(file) : undefined),
  };
}

/** A hidden file beside the target, which may be behind a link. A durable one is on the disk before it replaces that. */
export function openDraft(path: string, isDurable: boolean): Draft {
  if (isStream(path)) return openStream(path);
  const writing = <Result>(call: () => Result): Result => accessing(path, "written", call);
  const [old, target] = [writing(() => statSync(path, { throwIfNoEntry: false })), targetOf(path)];
  const [folder, host] = [dirname(target), shortHash(hostname())];
  const draft = join(folder, `.${stemOf(target)}.${process.pid}-${host}.ridgestat.tmp`);
  if (!swept.has(folder)) writing(() => mkdirSync(folder, { recursive: true }));
  sweep(folder, host);
  const file = writing(() => openSync(draft, "wx", old?.mode));
  if (old) keepAccess(file, old);
  let state: "open" | "closed" | "gone" = "open";
  function discard(): void {
    if (state === "open") ifPossible(() => closeSync(file));
    if (state !== "gone") rmSync(draft, { force: true });
    state = "gone";
    process.off("exit", discard);
  }
  process.on("exit", discard);
  return {
    write: (content) => writing(() => writeAll(file, content)),
    commit: (check) =>
      writing(() => {
        if (isDurable) fsyncSync(file);
        state = "closed";
        closeSync(file);
        if (old) check(draft);
        replace(draft, target);
        state = "gone";
        if (isDurable) syncFolder(folder);
      }),
    discard,
  };
}
