// How a command ends when something goes wrong: one message, an exit code, and never a line of source.
import { fstatSync } from "node:fs";
import { CommanderError } from "commander";
import { RidgestatError } from "../core/error.js";
import { followable } from "./advice.js";
import { accessError, codeOf, ifPossible, writeAll } from "./disk/access.js";
import { printError, printNote } from "./terminal.js";

const BAD_INPUT = 2;
const OUR_FAULT = 1;

let bytesToFile = 0;

/** The arguments tell, since a fault in them stops their parsing. */
function wantsJson(): boolean {
  const end = process.argv.indexOf("--");
  return process.argv.slice(0, end < 0 ? undefined : end).includes("--json");
}

function ownError(error: unknown): RidgestatError {
  if (error instanceof RidgestatError) return error;
  if (error instanceof CommanderError)
    return new RidgestatError("invalid-option", error.message.replace(/^error: /, ""));
  const { syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall && path)
    return accessError(path, /^(read|stat|lstat|scandir)$/.test(syscall) ? "read" : "written", error);
  const what = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  return new RidgestatError(
    "internal",
    `ridgestat failed (${what}). Please report this, with the command that you ran.`,
  );
}

/** Says what went wrong, and sets the exit code. */
export function fail(thrown: unknown): void {
  if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
  const { code, message } = ownError(thrown);
  process.exitCode = code === "internal" ? OUR_FAULT : BAD_INPUT;
  // Commander has printed its own.
  if (!(thrown instanceof CommanderError)) printError(message);
  if (!wantsJson()) return;
  const json = JSON.stringify({ error: { code, message: followable(message) } });
  // After a part of a result it would be no JSON at all.
  const isClear = bytesToFile === 0 && !process.stdout.bytesWritten && !process.stdout.errored;
  if (isClear) ifPossible(() => writeAll(1, `${json}\n`));
  else printNote(json);
}

function failAndExit(thrown: unknown): never {
  fail(thrown);
  process.exit();
}

/** `mayStop` says whether the command has nothing left to do once nobody reads its output. */
export function watchForFailure(mayStop: () => boolean): void {
  process.on("uncaughtException", failAndExit);
  const onOutputError = (error: unknown): void => {
    // A reader such as `head` may close the pipe once it has enough.
    if (codeOf(error) !== "EPIPE") failAndExit(accessError("standard output", "written", error));
    if (mayStop()) process.exit();
  };
  process.stdout.on("error", onOutputError);
  // Nothing can be said, but warnings were lost.
  process.stderr.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") process.exitCode ||= BAD_INPUT;
  });
  // Node writes to a file once, and does not notice that only a part was taken.
  for (const stream of [process.stdout, process.stderr].filter(({ fd }) => ifPossible(() => fstatSync(fd).isFile()))) {
    stream._write = (chunk: Uint8Array, _encoding, done) => {
      if (stream === process.stdout) bytesToFile += chunk.length;
      try {
        writeAll(stream.fd, chunk);
      } catch (error) {
        // At once, so that no note goes on to say that all is well.
        stream.emit("error", error);
      }
      done();
    };
  }
}
