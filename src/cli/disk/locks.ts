// One writer at a time for a file, under whichever of its names.
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { RidgestatError } from "../../core/error.js";
import { accessing, codeOf, identityOf, ifPossible, pause, targetOf, writeAll } from "./access.js";
import { removeDraftsOf } from "./drafts.js";
import { hasEnded } from "./owner.js";

// A lock gets its owner's name at once. One that lacks it for so long was left by a full disk or a kill.
const NAMING_MS = 1000;
const ATTEMPTS = 3;

const contentOf = (lock: string): string | undefined => ifPossible(() => readFileSync(lock, "utf8"));

/** False if the lock exists. */
function create(lock: string): boolean {
  let file: number;
  try {
    file = openSync(lock, "wx");
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
  try {
    writeAll(file, `${process.pid} ${hostname()}\n`);
    return true;
  } catch (error) {
    rmSync(lock, { force: true });
    throw error;
  } finally {
    closeSync(file);
  }
}

/** Removes a lock that nobody holds. False if somebody may. */
function clear(lock: string): boolean {
  const age = Date.now() - (ifPossible(() => statSync(lock).mtimeMs) ?? 0);
  if (!contentOf(lock)?.endsWith("\n") && age < NAMING_MS) pause(NAMING_MS);
  const content = contentOf(lock);
  // It has just been given up, or is not ours to read.
  if (content === undefined) return true;
  const [, pid, host] = /^(\d+) (.*)\n?$/.exec(content) ?? [];
  const isCut = !pid || (!content.endsWith("\n") && hostname().startsWith(host) && host !== hostname());
  if (!isCut && !hasEnded(Number(pid), host)) return false;
  // Of two runs that find it at once, the slower must not remove the lock that the faster has made since.
  const aside = `${lock}.${process.pid}`;
  ifPossible(() => renameSync(lock, aside));
  if ((contentOf(aside) ?? content) === content) rmSync(aside, { force: true });
  else renameSync(aside, lock);
  return true;
}

/** A kill in the middle of `clear` leaves a lock that was set aside. */
function removeAsides(lock: string): void {
  const prefix = `${basename(lock)}.`;
  for (const name of ifPossible(() => readdirSync(dirname(lock))) ?? []) {
    if (name.startsWith(prefix) && hasEnded(Number(name.slice(prefix.length)), hostname()))
      ifPossible(() => rmSync(join(dirname(lock), name)));
  }
}

function take(lock: string, path: string): string {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (create(lock)) return lock;
    if (!clear(lock)) break;
  }
  const message = `${path}: another enrolment or change is writing to it. If none is, delete ${lock}.`;
  throw new RidgestatError("unreadable-file", message);
}

/** Hard links share no folder, so the lock that covers them is named for the file's number, in this machine's own. */
function takeByIdentity(target: string, path: string): string[] {
  const identity = identityOf(target);
  try {
    return identity ? [take(join(tmpdir(), `ridgestat-${basename(identity)}.lock`), path)] : [];
  } catch (error) {
    if (error instanceof RidgestatError && statSync(target).nlink > 1) throw error;
    return [];
  }
}

/** Runs `work` while no other run may write to the file. The lock lies beside the file itself, and outlasts its replacement. */
export async function withLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const target = targetOf(path);
  const held: string[] = [];
  function release(): void {
    for (const lock of held.splice(0)) ifPossible(() => rmSync(lock));
    process.off("exit", release);
  }
  process.on("exit", release);
  try {
    accessing(path, "written", () => {
      mkdirSync(dirname(target), { recursive: true });
      held.push(take(`${target}.lock`, path));
      held.push(...takeByIdentity(target, path));
    });
    removeDraftsOf(target);
    removeAsides(`${target}.lock`);
    return await work();
  } finally {
    release();
  }
}
