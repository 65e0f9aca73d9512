import { type Command, Option } from "commander";
import { formatTable } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { fitPopulationAsync, type Population, type PopulationOptions } from "../../population/index.js";
import { covarianceRows, describeFit, groupRows, mixingRows, moveRows } from "../../report/population/wording.js";
import { deliver } from "../deliver.js";
import { withReadingFlags } from "../evidence/inputs.js";
import { streamOutput } from "../files.js";
import { type CommonFlags, command, parseCount, parseNumber, reportOption, runOptions } from "../flags.js";
import { withPatternFlags } from "../inputs/patterns.js";
import { printNote } from "../terminal.js";
import { loadSample, type SampleFlags } from "./sample.js";

interface Flags extends CommonFlags, SampleFlags, Omit<PopulationOptions, "prior" | "seed"> {
  out: string;
  minGroups?: number;
  maxGroups?: number;
  minComponents?: number;
  maxComponents?: number;
}

async function fit(inputs: string[], flags: Flags): Promise<Population> {
  const { directions, frame, chains, minSweeps, maxSweeps, maxSeconds, effectiveDraws } = flags;
  const { minGroups, maxGroups, minComponents, maxComponents } = flags;
  const warnings: Warning[] = [];
  const prints = await loadSample(inputs, flags, warnings);
  const population = await fitPopulationAsync(prints, {
    ...{ directions, frame, chains, minSweeps, maxSweeps, maxSeconds, effectiveDraws },
    prior: { minGroups, maxGroups, minComponents, maxComponents },
    ...runOptions(flags),
  });
  return { ...population, warnings: [...population.warnings, ...warnings] };
}

function describe(population: Population): string {
  const tables = [groupRows, mixingRows, moveRows, covarianceRows].map((rows) => formatTable(rows(population)));
  return [describeFit(population), ...tables].join("\n\n");
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  // The file is opened first, so that a path that cannot be written fails before the long fit.
  const population = await streamOutput(flags.out, async (write) => {
    const fitted = await fit(inputs, flags);
    write(`${JSON.stringify(fitted)}\n`);
    return fitted;
  });
  const { draws: _draws, ...summary } = population;
  await deliver(summary, flags, {
    text: () => describe(population),
    report: (reports, options) => reports.populationReport(population, options),
  });
  printNote(`Wrote ${flags.out}`);
}

export function populationCommand(): Command {
  const frameHelp = "common frame of the prints (default: centroid for a folder, given for a table)";
  const population = command("population", "Fit the population model that the command prc uses")
    .argument(
      "<input...>",
      "folders of prints (FOLDER@569 gives one's dpi), or tables with the columns print, x, y and perhaps angle",
    )
    .requiredOption("--out <file>", "where to save the fit, as JSON")
    .addOption(reportOption())
    .option("--directions", "model the minutiae's directions too")
    .addOption(new Option("--frame <frame>", frameHelp).choices(["centroid", "given"]))
    .option("--independent", "count every print as a finger of its own, whatever its name")
    .option("--columns <names>", "further coordinates in a table, as in z,t", (text) => text.split(","))
    .option("--chains <count>", "chains to run (default: 4)", parseCount)
    .option("--min-sweeps <count>", "least sweeps of each chain (default: 2048)", parseCount)
    .option("--max-sweeps <count>", "most sweeps of each chain (default: 20480)", parseCount)
    .option(
      "--effective-draws <count>",
      "stop once the chains agree and are worth this many draws (default: 400)",
      parseCount,
    )
    .option("--max-seconds <seconds>", "stop the chains after about this time", parseNumber)
    .option("--min-groups <count>", "least groups that the prior allows (default: 1)", parseCount)
    .option("--max-groups <count>", "most groups that the prior allows (default: 20)", parseCount)
    .option("--min-components <count>", "least components in a group (default: 1)", parseCount)
    .option("--max-components <count>", "most components in a group (default: 10)", parseCount);
  return withPatternFlags(withReadingFlags(population)).action(run);
}
