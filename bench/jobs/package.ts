import { dataPath, hasData } from "../../datasets/data.js";
import { formatNumber, formatTable } from "../../src/core/format.js";
import { median } from "../../src/core/summary.js";
import type { Job } from "../job.js";
import { firstCalls, memoryOverComparisons } from "../package/apart.js";
import { dropFiles, launchChromium, startApp } from "../package/browser.js";
import { measureSizes } from "../package/sizes.js";
import { chromiumPath } from "../programs.js";

// These are one-off events in fresh processes and pages, so each is a figure and not a repeated timing.
export const jobs: Job[] = [];

const RUNS = 5;

const milliseconds = (values: number[]): string => `${formatNumber(median(values))} ms`;
const kilobytes = (bytes?: number): string => (bytes ? `${Math.round(bytes / 1000)} KB` : "");

function firstCallRows(): string[][] {
  const runs = Array.from({ length: RUNS }, () => firstCalls());
  return runs[0].flatMap(({ name }, k) => [
    [`Import for ${name}`, milliseconds(runs.map((run) => run[k].importMs))],
    [`First call of ${name}, after import`, milliseconds(runs.map((run) => run[k].callMs)), "20 ms"],
  ]);
}

/** Each run has a page of its own, so its workers are cold. */
async function dropToResult(): Promise<string> {
  if (!chromiumPath || !hasData) return "needs Chromium and the data sets";
  const [browser, app] = await Promise.all([launchChromium(), startApp()]);
  try {
    const times: number[] = [];
    for (let run = 1; run <= RUNS; run++) {
      const page = await browser.newPage();
      await page.goto(app.url);
      const dropped = await dropFiles(page, ...[1, 2].map((k) => dataPath("fvc2002/DB1_B", `10${run}_${k}.tif`)));
      const shown = await page.waitForFunction(() => document.querySelector(".verdict") && performance.now());
      times.push(Number(await shown.jsonValue()) - dropped);
      await page.close();
    }
    return milliseconds(times);
  } finally {
    app.stop();
    await browser.close();
  }
}

export async function quickFigures(): Promise<string> {
  const sizes = (await measureSizes()).map(({ name, bytes, limit }) => [name, kilobytes(bytes), kilobytes(limit)]);
  return formatTable([["The package, gzipped", "Ours", "Limit"], ...sizes]);
}

export async function figures(): Promise<string> {
  const held = memoryOverComparisons(10).map((megabytes) => `${megabytes.toFixed(1)} MB`);
  return formatTable([
    ["The package", "Ours", "Target"],
    ...firstCallRows(),
    ["Memory held after 1,000 comparisons", held[0]],
    ["Memory held after 10,000 comparisons", held[held.length - 1], "the same"],
    ["The web page, from the drop of two DB1 prints to the result", await dropToResult(), "2,000 ms"],
  ]);
}
