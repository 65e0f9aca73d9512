import type { Command } from "commander";
import { type Deletion, deletionExperiment } from "../../characteristic/deletion.js";
import { RidgestatError } from "../../core/error.js";
import type { Field } from "../../core/types.js";
import { type CsvCell, csvRow } from "../../io/tables/write.js";
import { type SeparatedPattern, separationSummary } from "../../report/points/wording.js";
import { deliver } from "../deliver.js";
import { writeOutput } from "../files.js";
import { command, refuseFlags, reportOption } from "../flags.js";
import { saveCsv } from "../save-csv.js";
import { summaryText } from "../terminal.js";
import { drawsOf, type SeparateFlags, withSeparateFlags } from "./flags.js";
import { separationJson } from "./json.js";
import { separatePattern } from "./pattern.js";
import { separatePrint } from "./print.js";

// Any finger's minutiae fit; a larger pattern is for --json or --out.
const MOST_ROWS = 200;
// As in Wieditz (2021, section 7.3).
const TRIALS = 1000;

interface Outcome {
  result: SeparatedPattern;
  deletion?: Deletion;
}

function fieldCsv({ width, height, values }: Field): string {
  const row = (y: number): number[] => Array.from(values.subarray(y * width, (y + 1) * width));
  return Array.from({ length: height }, (_, y) => csvRow(row(y).map((value) => Number(value.toPrecision(7))))).join("");
}

/** The parameters of each draw, with its labels if it has any: 1 for a necessary point, 0 for a random one. */
function* drawRows({ parameterDraws = [] }: SeparatedPattern, unit: string, labels: Int8Array[]): Generator<CsvCell[]> {
  yield [unit, "lambda", "beta", "gamma", ...Array.from(labels[0] ?? [], (_, i) => `necessary${i + 1}`)];
  for (const [k, { lambda, beta, gamma }] of parameterDraws.entries())
    yield [k + 1, lambda, beta, gamma, ...Array.from(labels[k] ?? [], (label) => (label < 0 ? undefined : label))];
}

async function ofPrint(path: string, flags: SeparateFlags): Promise<Outcome> {
  refuseFlags(
    flags,
    ["points", "intensity", "window"],
    "is for a pattern without an image. Give it or the print, not both.",
  );
  const { against, againstMinutiae, seed, level } = flags;
  if (against === undefined) refuseFlags(flags, ["againstMinutiae"], "needs --against, the image that they are of.");
  const draws = Math.max(drawsOf(flags), against === undefined ? 0 : TRIALS);
  const result = await separatePrint(path, { ...flags, draws });
  if (flags.saveIntensity !== undefined) writeOutput(flags.saveIntensity, fieldCsv(result.intensity));
  if (against === undefined) return { result };
  const other = await separatePrint(against, { ...flags, draws, minutiae: againstMinutiae, roi: undefined });
  const deletion = deletionExperiment(result, other, { seed, level, trials: draws });
  return { result: { ...result, warnings: [...result.warnings, ...other.warnings, ...deletion.warnings] }, deletion };
}

async function ofPattern(flags: SeparateFlags): Promise<Outcome> {
  if (flags.points === undefined) {
    const forms = "Give the image of a print, or --points with --intensity, --hard-core and --radius";
    throw new RidgestatError("invalid-option", `There is nothing to separate. ${forms}.`);
  }
  refuseFlags(
    flags,
    ["minutiae", "against", "againstMinutiae", "saveIntensity"],
    "needs a print's image, not --points.",
  );
  return { result: await separatePattern(flags.points, flags) };
}

async function run(path: string | undefined, flags: SeparateFlags): Promise<void> {
  const { result, deletion } = await (path === undefined ? ofPattern(flags) : ofPrint(path, flags));
  const { points, pNecessary } = result;
  const labelDraws = result.labelDraws.slice(0, flags.draws ?? 0);
  const minutiae = result.minutiae ?? points.map(({ x, y }, i) => ({ x, y, pNecessary: pNecessary[i] }));
  if (flags.out !== undefined) {
    const rows = minutiae.map(({ x, y }, i) => csvRow([x, y, pNecessary[i] ?? undefined]));
    writeOutput(flags.out, csvRow(["x", "y", "pNecessary"]) + rows.join(""));
  }
  await saveCsv(flags.saveDraws, () => drawRows(result, "draw", result.labelDraws));
  await saveCsv(flags.saveReplicates, () => drawRows(result, "replicate", []));
  const json = {
    ...separationJson(result),
    minutiae,
    ...(labelDraws.length > 0 && { labelDraws }),
    ...(deletion && { deletion }),
  };
  await deliver(json, flags, {
    text: () => summaryText(separationSummary(result, MOST_ROWS, deletion)),
    report: ({ separationReport }, options) => separationReport(result, { ...options, deletion }),
  });
}

/** The command `separate`. */
export function separateCommand(): Command {
  return withSeparateFlags(
    command("separate", "Tell necessary from characteristic minutiae (Wieditz 2021)")
      .argument("[print]", "the image of a print; or use --points")
      .addOption(reportOption()),
  ).action(run);
}
