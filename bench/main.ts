// npm run bench [-- [--all] [FILE [WORDS]]]: the timing table, a row at a time.
// FILE is one of jobs/, and WORDS picks its rows by name, slow or not. The word "figures" picks what is not timed.
// --all adds the slow rows, every row at ten times its size, and the figures.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import type { Job, JobFile } from "./job.js";
import { medianMs, peakMegabytes } from "./measure.js";
import { runRace } from "./race.js";
import { formatRow, type Measurement, type Row } from "./row.js";

const load = (file: string): Promise<JobFile> => import(`./jobs/${file}.ts`);

/** Each measurement has a process of its own, so that its peak memory is its own. */
function measureApart(file: string, index: number, scale: number): Measurement {
  const args = [process.argv[1], "--measure", file, String(index), String(scale)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }));
}

async function measureHere(job: Job, scale: 1 | 10): Promise<Measurement> {
  const ms = (await medianMs(await job.prepare(scale), job.once)) / (job.units ?? 1);
  return { ms, peakMegabytes: job.inChildProcess ? undefined : peakMegabytes() };
}

async function measureRow(file: string, index: number, job: Job, enlarged: boolean): Promise<Row> {
  async function at(scale: 1 | 10): Promise<Measurement> {
    await job.setUp?.(scale);
    return measureApart(file, index, scale);
  }
  return {
    ours: await at(1),
    peerMs: await job.peer?.measure?.(),
    plainMs: job.plain && (await medianMs(job.plain())) / (job.units ?? 1),
    tenfold: enlarged && !job.fixedSize ? await at(10) : undefined,
  };
}

/** One row that fails does not cost the rest of the run. */
async function print(name: string, measure: () => Promise<string>): Promise<void> {
  try {
    console.log(await measure());
  } catch (error) {
    console.log(`${name}\n  FAILED: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

async function printAll(all: boolean, only?: string, words?: string): Promise<void> {
  const files = readdirSync("bench/jobs").map((name) => name.replace(/\.ts$/, ""));
  if (only !== undefined && !files.includes(only)) throw new Error(`Choose one of ${files.join(", ")}.`);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  const isChosen = (name: string, slow = false): boolean => (words === undefined ? all || !slow : name.includes(words));
  for (const file of only === undefined ? files : [only]) {
    const { jobs, races = [], quickFigures, figures } = await load(file);
    for (const [index, job] of jobs.entries()) {
      if (!isChosen(job.name, job.slow)) continue;
      await print(job.name, async () => formatRow(job, await measureRow(file, index, job, all)));
    }
    for (const race of races) if (isChosen(race.name)) await print(race.name, () => runRace(race));
    if (quickFigures && isChosen("figures")) await print(`${file} figures`, quickFigures);
    if (figures && isChosen("figures", true)) await print(`${file} figures`, async () => `\n${await figures()}\n`);
  }
  if (!all && words === undefined)
    console.log("\n--all adds the slow rows, ten times the sizes, and the figures that are not timings.");
}

const { values, positionals } = parseArgs({
  options: { all: { type: "boolean", default: false }, measure: { type: "string" } },
  allowPositionals: true,
});
if (values.measure === undefined) {
  await printAll(values.all === true, ...positionals);
} else {
  const [index, scale] = positionals;
  const { jobs } = await load(values.measure);
  console.log(JSON.stringify(await measureHere(jobs[Number(index)], scale === "10" ? 10 : 1)));
}
