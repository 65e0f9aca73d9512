// How the command score grows with workers and with pairs.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { hasData } from "../../datasets/data.js";
import { fvcPrints } from "../../datasets/fvc.js";
import { formatCount, formatNumber, formatTable } from "../../src/core/format.js";
import { median } from "../../src/core/summary.js";
import { writeTemplate } from "../../src/io/index.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import type { Job } from "../job.js";

// Linux's maxRSS starts from the parent's size, so its own count of the peak is read where there is one.
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`import fs from "node:fs";
  const own = () => /VmHWM:\\D*(\\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1];
  process.on("exit", () => console.error(process.platform === "linux" ? own() : process.resourceUsage().maxRSS));`)}`;
// With this set, Node parses a file of certificates before any program starts, which takes as long as Node itself.
const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;

function ridgestat(...args: string[]): { seconds: number; megabytes: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, "dist/cli.js", ...args], {
    env,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export const jobs: Job[] = [];

// Enough pairs that starting the workers is a small part of the time.
const PRINTS = 1400;

/** A folder of `count` templates: DB1's, over and over. */
function folderOf(count: number): string {
  const folder = `build/bench/templates-${count}`;
  const files = fvcPrints("DB1_B").map(({ image }) => writeTemplate(extractMinutiae(image)));
  mkdirSync(folder, { recursive: true });
  for (let i = 0; i < count; i++) writeFileSync(`${folder}/${i >> 3}_${i % 8}.json`, files[i % files.length]);
  return folder;
}

export async function figures(): Promise<string> {
  if (!hasData) return "The scaling of score needs the FVC2002 prints: set RIDGESTAT_DATA.";
  const folder = folderOf(PRINTS);
  const score = (workers: number, shard: string) =>
    ridgestat("score", folder, "--workers", String(workers), "--shard", shard);
  // The runs alternate, so that a slow spell of the machine falls on both.
  const runs = Array.from({ length: 3 }, () => [score(1, "1/1"), score(2, "1/1")]);
  const [one, two] = [0, 1].map((k) => median(runs.map((run) => run[k].seconds)));
  const peak = ({ megabytes }: { megabytes: number }): string => `${Math.round(megabytes)} MB`;
  return formatTable([
    [`score, on ${formatCount((PRINTS * (PRINTS - 1)) / 2)} pairs`, "Ours", "Target"],
    ["One worker", `${formatNumber(one)} s`, ""],
    ["Two workers", `${formatNumber(two)} s`, ""],
    ["Ratio", formatNumber(one / two), "1.8"],
    ["Peak on two workers, for a tenth of the pairs", peak(score(2, "1/10")), ""],
    ["For all of them", peak(runs[0][1]), "the same"],
  ]);
}
