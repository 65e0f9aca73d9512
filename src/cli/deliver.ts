import { join } from "node:path";
import { RidgestatError } from "../core/error.js";
import type { Warning } from "../core/types.js";
import type { ReportOptions } from "../report/index.js";
import { plotsOf } from "../report/plots.js";
import { followable } from "./advice.js";
import { inputDigests, writeOutput } from "./files.js";
import { type CommonFlags, wantsReport } from "./flags.js";
import { printNote, printText, printWarnings, toJson } from "./terminal.js";

interface Presentation {
  /** Bytes are the content of a file, and go out as they are. */
  text(): string | Uint8Array;
  report?(reports: typeof import("../report/index.js"), options: ReportOptions): string | Promise<string>;
}

/** How every command ends: the result as text or JSON, its warnings, and its report and plots if they were asked for. */
export async function deliver(
  result: { warnings: readonly Warning[] },
  flags: CommonFlags,
  presentation: Presentation,
): Promise<void> {
  const { json, seed, workers: _workers, report, savePlots, ...options } = flags;
  if (savePlots !== undefined && !presentation.report)
    throw new RidgestatError("invalid-option", "--save-plots is for a result that has a report, and this has none.");
  for (const warning of result.warnings) warning.message = followable(warning.message);
  const output = json ? toJson(result) : presentation.text();
  if (typeof output === "string") printText(output);
  else process.stdout.write(output);
  printWarnings(result.warnings);
  if (!wantsReport(flags) || !presentation.report) return;
  // The charts are most of the program's size, so they load only when needed.
  const reports = await import("../report/index.js");
  const html = await presentation.report(reports, { provenance: { seed, options, inputs: inputDigests() } });
  const plots =
    savePlots === undefined ? [] : plotsOf(html).map(({ name, svg }) => [join(savePlots, name), `${svg}\n`]);
  for (const [path, content] of report === undefined ? plots : [[report, html], ...plots]) {
    writeOutput(path, content);
    printNote(`Wrote ${path}`);
  }
  if (savePlots !== undefined && plots.length === 0) printNote("This result has no plots to save.");
}
