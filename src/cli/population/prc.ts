import type { Command } from "commander";
import { requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import { defaultReference } from "../../evidence/reference/default.js";
import { populationOf } from "../../evidence/reference/population.js";
import { parseReference } from "../../evidence/reference/saved.js";
import type { Reference } from "../../evidence/reference/types.js";
import { referenceWarnings } from "../../evidence/state/cautions.js";
import {
  correspondenceTable,
  leastMatches,
  type MatchCount,
  type Population,
  type PrcOptions,
  parsePopulation,
} from "../../population/index.js";
import { distinctWarnings } from "../../population/prc.js";
import { describeLeastMatches, describePrc, type LeastMatches, prcRows } from "../../report/population/wording.js";
import { deliver } from "../deliver.js";
import { type CommonFlags, command, parseCount, parseNumber, reportOption } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { saveCsv } from "../save-csv.js";
import { prcDrawRows } from "./draws.js";

interface Flags extends CommonFlags {
  matches?: number[];
  m: number[];
  n: number[];
  r0: number;
  angle?: number;
  threshold?: number;
  level?: number;
  occupiedOnly?: boolean;
  saveDraws?: string;
}

type Sizes = Pick<MatchCount, "m" | "n">;

const parseCounts = (text: string): number[] => text.split(",").map((part) => parseCount(part.trim()));

/** The lists side by side; a single number goes with every entry of the other. */
function sizesOf({ m, n }: Flags): Sizes[] {
  if (m.length !== n.length && m.length > 1 && n.length > 1) {
    const message = `--m has ${m.length} numbers and --n has ${n.length}. Give both as many, or one of them a single number.`;
    throw new RidgestatError("invalid-option", message);
  }
  return Array.from({ length: Math.max(m.length, n.length) }, (_, i) => ({ m: m[i] ?? m[0], n: n[i] ?? n[0] }));
}

function optionsOf({ r0, angle, level, occupiedOnly }: Flags): PrcOptions {
  const tolerance = requireNumber("--r0", r0, { above: 0 });
  if (angle === undefined) return { tolerance, level, occupiedOnly };
  const angleTolerance = (requireNumber("--angle", angle, { above: 0, max: 180 }) / 180) * Math.PI;
  return { tolerance, angleTolerance, level, occupiedOnly };
}

/** The fingers of a reference give a population too. */
function populationIn(value: unknown): Population {
  const isReference = (value as { format?: unknown } | null)?.format === "ridgestat-reference";
  return isReference ? populationOfReference(parseReference(value)) : parsePopulation(value);
}

function populationOfReference(reference: Reference): Population {
  const population = populationOf(reference.correspondence);
  return { ...population, warnings: [...referenceWarnings(reference), ...population.warnings] };
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  const { matches, threshold } = flags;
  if (matches === undefined && threshold === undefined) {
    const message = "There is nothing to compute. Give --matches for a PRC, or --threshold for the matches it takes.";
    throw new RidgestatError("invalid-option", message);
  }
  const [sizes, options] = [sizesOf(flags), optionsOf(flags)];
  const population = path === undefined ? populationOfReference(defaultReference()) : loadJson(path, populationIn);
  const least: LeastMatches[] =
    threshold === undefined
      ? []
      : sizes.map((size) => ({ ...size, threshold, w: leastMatches(population, size, threshold, options) ?? null }));
  // With a threshold alone, the table shows the count that meets it, or the most that there can be.
  const counts = sizes.flatMap(({ m, n }, i) => (matches ?? [least[i].w ?? Math.min(m, n)]).map((w) => ({ w, m, n })));
  const table = correspondenceTable(population, counts, options);
  const result = {
    ...(table.length === 1 ? table[0] : { table }),
    ...(threshold !== undefined && { leastMatches: least }),
    warnings: distinctWarnings(table),
  };
  await saveCsv(flags.saveDraws, () => prcDrawRows(population, counts, options));
  await deliver(result, flags, {
    text: () => [formatTable(prcRows(table)), ...least.map(describeLeastMatches), describePrc(table[0])].join("\n\n"),
    report: (reports, { provenance }) => reports.prcReport(population, counts, { ...options, provenance }),
  });
}

export function prcCommand(): Command {
  return command("prc", "Probability of a random correspondence at a fixed alignment (Dass and Li 2009)")
    .argument("[population]", "a file saved by the command population or reference (default: the built-in reference)")
    .option("--matches <w>", "number of matching minutiae; a list such as 25,35,45 gives a table", parseCounts)
    .requiredOption("--m <m>", "number of minutiae in one print, or a list", parseCounts)
    .requiredOption("--n <n>", "number of minutiae in the other, or a list", parseCounts)
    .option("--r0 <pixels>", "most that two matching minutiae differ in x and in y, at 500 dpi", parseNumber, 15)
    .option(
      "--angle <degrees>",
      "most that they differ in direction, in a model with directions (default: 22.5)",
      parseNumber,
    )
    .option("--threshold <prc>", "also find the least w whose whole interval is under this PRC", parseNumber)
    .option("--level <share>", "coverage of the interval (default: 0.95)", parseNumber)
    .option("--occupied-only", "leave out groups that hold no print of the sample")
    .option("--save-draws <file.csv>", "also write the PRC under each posterior draw")
    .addOption(reportOption())
    .action(run);
}
