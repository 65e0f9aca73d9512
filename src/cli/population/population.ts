import { type Command, Option } from "commander";
import { formatTable } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { csvRow } from "../../io/tables/write.js";
import { fitPopulationAsync, type Population, type PopulationOptions } from "../../population/index.js";
import { FRAMES } from "../../population/types.js";
import {
  covarianceRows,
  describeFit,
  groupRows,
  memberRows,
  mixingRows,
  moveRows,
} from "../../report/population/wording.js";
import { deliver } from "../deliver.js";
import { withCollectionFlags } from "../evidence/collection.js";
import { withReadingFlags } from "../evidence/inputs.js";
import { streamOutput, writeOutput } from "../files.js";
import { type CommonFlags, command, parseCount, parseNumber, reportOption, runOptions } from "../flags.js";
import { withPatternFlags } from "../inputs/patterns.js";
import { saveCsv } from "../save-csv.js";
import { printNote } from "../terminal.js";
import { populationRows } from "./draws.js";
import { loadSample, type SampleFlags } from "./sample.js";

interface Flags extends CommonFlags, SampleFlags, Omit<PopulationOptions, "prior" | "seed"> {
  out: string;
  saveGroups?: string;
  saveDraws?: string;
  minGroups?: number;
  maxGroups?: number;
  minComponents?: number;
  maxComponents?: number;
}

async function fit(inputs: string[], flags: Flags): Promise<Population> {
  const { directions, frame, components, chains, minSweeps, maxSweeps, maxSeconds, effectiveDraws } = flags;
  const { minGroups, maxGroups, minComponents, maxComponents } = flags;
  const warnings: Warning[] = [];
  const prints = await loadSample(inputs, flags, warnings);
  const population = await fitPopulationAsync(prints, {
    ...{ directions, frame, components, chains, minSweeps, maxSweeps, maxSeconds, effectiveDraws },
    prior: { minGroups, maxGroups, minComponents, maxComponents },
    ...runOptions(flags),
  });
  return { ...population, warnings: [...population.warnings, ...warnings] };
}

function describe(population: Population): string {
  const tables = [groupRows, memberRows, mixingRows, moveRows, covarianceRows].map((rows) =>
    formatTable(rows(population)),
  );
  return [describeFit(population), ...tables].join("\n\n");
}

function groupsCsv({ members = [] }: Population): string {
  const rows = members.map(({ name, group, probability }) => csvRow([name, group, probability]));
  return csvRow(["print", "group", "probability"]) + rows.join("");
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  // The file is opened first, so that a path that cannot be written fails before the long fit.
  const population = await streamOutput(flags.out, async (write) => {
    const fitted = await fit(inputs, flags);
    write(`${JSON.stringify(fitted)}\n`);
    return fitted;
  });
  if (flags.saveGroups !== undefined) writeOutput(flags.saveGroups, groupsCsv(population));
  await saveCsv(flags.saveDraws, () => populationRows(population));
  const { draws: _draws, shared: _shared, digest: _digest, ...summary } = population;
  await deliver(summary, flags, {
    text: () => describe(population),
    report: (reports, options) => reports.populationReport(population, options),
  });
  printNote(`Wrote ${flags.out}`);
}

export function populationCommand(): Command {
  const frameHelp =
    "common frame of the prints (default: for a folder, flow with --directions and else centroid; for a table, given)";
  const componentsHelp =
    "whether groups share their components (default: shared for the directions of prints, else own)";
  const population = command("population", "Fit the population model that the command prc uses")
    .argument(
      "[input...]",
      "folders of prints (FOLDER@569 gives one's dpi), or tables with the columns print, x, y and perhaps angle",
    )
    .requiredOption("--out <file>", "where to save the fit, as JSON")
    .option("--save-groups <file.csv>", "also write each print with its group")
    .option("--save-draws <file.csv>", "also write the posterior draws, a row for each component of each group")
    .addOption(reportOption())
    .option("--directions", "model the minutiae's directions too")
    .addOption(new Option("--frame <frame>", frameHelp).choices(FRAMES))
    .addOption(new Option("--components <kind>", componentsHelp).choices(["own", "shared"]))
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
    .option("--max-groups <count>", "most groups that the prior allows (default: 20, or more if shared)", parseCount)
    .option("--min-components <count>", "least components in a group (default: 1)", parseCount)
    .option("--max-components <count>", "most components in a group (default: 10, or up to 64 if shared)", parseCount);
  return withPatternFlags(withCollectionFlags(withReadingFlags(population))).action(run);
}
