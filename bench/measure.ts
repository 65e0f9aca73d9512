import { Bench } from "tinybench";
import type { Work } from "./job.js";

/** The median time of the work, in milliseconds. */
export async function medianMs(work: Work, once = false): Promise<number> {
  if (once) {
    const start = performance.now();
    await work();
    return performance.now() - start;
  }
  const bench = new Bench({ time: 700, iterations: 3, warmupTime: 300, warmupIterations: 1, throws: true });
  const [{ result }] = await bench.add("work", work).run();
  if (result.state !== "completed") throw new Error(`The timing ended as ${result.state}.`);
  return result.latency.p50;
}
