import { job } from "./job.js";

/** Does the job in a page or a Web Worker, and counts the workers that it starts. */
export async function runInBrowser(library) {
  let workers = 0;
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      workers++;
    }
  };
  const prints = await Promise.all(["/mark.png", "/print.png"].map(async (url) => (await fetch(url)).arrayBuffer()));
  const result = await job(library, ...prints);
  return JSON.stringify({ result, workers, isolated: crossOriginIsolated });
}
