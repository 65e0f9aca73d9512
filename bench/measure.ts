import { existsSync, readFileSync } from "node:fs";
import { Bench } from "tinybench";
import type { Work } from "./job.js";

/** The median time of the work, in milliseconds. */
export async function medianMs(work: Work, once = false): Promise<number> {
  if (once) {
    const start = performance.now();
    await work();
    return performance.now() - start;
  }
  const bench = new Bench({ time: 500, iterations: 3, warmupTime: 250, warmupIterations: 1, throws: true });
  const [{ result }] = await bench.add("work", work).run();
  if (result.state !== "completed") throw new Error(`The timing ended as ${result.state}.`);
  return result.latency.p50;
}

/** The most memory that this process has held. Linux's maxRSS starts from that of the parent, so its own count is read. */
export function peakMegabytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}
