// Programs that do the same work, timed in turns on one core, so that a slow spell of the machine falls on all alike.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { formatNumber, formatTable } from "../src/core/format.js";
import { median } from "../src/core/summary.js";
import { findProgram } from "./programs.js";
import { duration } from "./row.js";

export interface Runner {
  name: string;
  /** The program and its arguments. Where there is none, `needs` says what is missing. */
  command?: string[];
  needs?: string;
  env?: Record<string, string | undefined>;
  /** The program prints last the milliseconds of the part that counts. Otherwise the whole process is timed. */
  timesItself?: boolean;
  /** What that time is multiplied by, where the program does a share of the work. */
  scale?: number;
}

/** A file in `jobs/` may export a list of these as `races`. */
export interface Race {
  name: string;
  /** Times are shown for one of so many prints or pairs. */
  units?: number;
  turns: number;
  /** Makes the inputs, and returns the runners. The others are set against the first. */
  prepare(): Runner[] | Promise<Runner[]>;
}

/** Left to itself, Node or Java would compile and collect on a second core. */
function pinning(): string[] {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  const core = /^Cpus_allowed_list:.*?(\d+)$/m.exec(status)?.[1];
  return core && findProgram("taskset") ? ["taskset", "-c", core] : [];
}

/** Runs a program to its end, and returns what it printed. */
export function runProgram([program, ...args]: string[], env: Runner["env"] = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    // With this set, Node parses a file of certificates before any program starts.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw error ?? new Error(`${program} ended with ${status}: ${stderr}`);
  return stdout;
}

function timeOnce(command: string[], { env, timesItself, scale = 1 }: Runner): number {
  const start = performance.now();
  const printed = runProgram(command, env);
  return timesItself ? scale * Number(printed.trim().split("\n").at(-1)) : performance.now() - start;
}

/** The median time of each runner, and the median and the range of its ratio to the first within a turn. */
export async function runRace({ name, units = 1, turns, prepare }: Race): Promise<string> {
  const [runners, pinned] = [await prepare(), pinning()];
  const times = Array.from({ length: turns }, () =>
    runners.map((runner) => (runner.command ? timeOnce([...pinned, ...runner.command], runner) : Number.NaN)),
  );
  const rows = runners.map((runner, k) => {
    if (!runner.command) return [runner.name, `needs ${runner.needs}`];
    const ratios = times.map((turn) => turn[k] / turn[0]);
    const [ratio, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((x) => formatNumber(x));
    const time = duration(median(times.map((turn) => turn[k])) / units);
    return k === 0 ? [runner.name, time] : [runner.name, time, `${ratio} times the first (${least} to ${most})`];
  });
  const heading = `${name}: the median of ${turns} turns, ${pinned.length > 0 ? "on one core" : "NOT held to one core, for want of taskset"}`;
  return `${heading}\n${formatTable(rows).replace(/^/gm, "  ")}`;
}
