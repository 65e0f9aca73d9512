// The programs of a race. Environment variables name the peers, none of which is part of the project.
import { delimiter, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Runner, runProgram } from "../race.js";

export const FOLDER = "build/bench/peers";

/** A runner whose command is made from the value of an environment variable. */
export function named(name: string, variable: string, commandOf: (value: string) => string[]): Runner {
  const value = process.env[variable];
  return { name, command: value ? commandOf(value) : undefined, needs: variable };
}

/** This build, and the one whose dist/cli.js RIDGESTAT_BASELINE names. */
export function releases(commandOf: (cli: string) => string[]): [ours: Runner, baseline: Runner] {
  const { RIDGESTAT_BASELINE: cli } = process.env;
  const version = cli ? runProgram([process.execPath, cli, "--version"]).trim() : "of another release";
  return [
    { name: "ridgestat", command: commandOf("dist/cli.js") },
    named(`ridgestat ${version}`, "RIDGESTAT_BASELINE", commandOf),
  ];
}

export const asProcesses = (...args: string[]): [Runner, Runner] => releases((cli) => [process.execPath, cli, ...args]);

/** The library beside a command line. */
export const entryOf = (cli: string, entry: string): string => pathToFileURL(resolve(dirname(cli), entry)).href;

/** A program that runs `setup`, warms up on `work` for half a second and at least 4 runs, and then prints its median time. */
export function warmInNode(setup: string, work: string): string[] {
  const code = `import { readFileSync } from "node:fs"; ${setup};
    function median(least) {
      const times = [];
      for (const end = performance.now() + 500; performance.now() < end || times.length < least; ) {
        const start = performance.now();
        ${work};
        times.push(performance.now() - start);
      }
      return times.sort((a, b) => a - b)[times.length >> 1];
    }
    median(4);
    console.log(median(3));`;
  return [process.execPath, "--input-type=module", "--eval", code];
}

let isCompiled = false;

export const sourceAfis = (name: string, args: string[]): Runner =>
  named(name, "SOURCEAFIS_CLASSPATH", (classes) => {
    if (!isCompiled) runProgram(["javac", "-cp", classes, "-d", FOLDER, "bench/peers/SourceAfis.java"]);
    isCompiled = true;
    return ["java", "-cp", `${FOLDER}${delimiter}${classes}`, "SourceAfis", ...args];
  });
