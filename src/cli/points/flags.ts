import { type Command, InvalidArgumentError, Option } from "commander";
import { priorsFor } from "../../characteristic/chosen-priors.js";
import { requireNumber } from "../../core/check.js";
import { MODEL_DPI } from "../../core/units.js";
import type { MethodOptions, Priors } from "../../points/posterior/types.js";
import { parsePriors } from "../../points/priors/saved.js";
import { type ReadingFlags, withReadingFlags } from "../evidence/inputs.js";
import { parseCount, parseNumber, refuseFlags } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { type MaskFlags, withMaskFlags } from "../inputs/patterns.js";
import { type TableFlags, withTableFlags } from "../inputs/tables.js";

type MethodFlags = Omit<MethodOptions, "priors" | "seed" | "maxStates">;

/** The flags of `separate`. */
export interface SeparateFlags extends ReadingFlags, MaskFlags, TableFlags, MethodFlags {
  minutiae?: string;
  roi?: string;
  against?: string;
  againstMinutiae?: string;
  points?: string;
  intensity?: string;
  window?: number[];
  hardCore?: number;
  radius?: number;
  priors?: string;
  lambdaPrior?: number[];
  betaPrior?: number[];
  gammaPrior?: number[];
  out?: string;
  saveIntensity?: string;
  saveDraws?: string;
  saveReplicates?: string;
}

// A flag that the chosen method would ignore is refused, lest it be thought to have had an effect.
const USED_BY: Partial<Record<keyof SeparateFlags, string[]>> = {
  effort: ["exact"],
  update: ["miseal"],
  chains: ["miseal"],
  sweeps: ["miseal"],
  replicates: ["mple"],
  saveReplicates: ["mple"],
  saveDraws: ["exact", "miseal"],
  grid: ["mple"],
  priors: ["exact", "miseal"],
  lambdaPrior: ["exact", "miseal"],
  betaPrior: ["exact", "miseal"],
  gammaPrior: ["exact", "miseal"],
};

/** An option that takes as many numbers as its placeholder names, as in <shape,rate>. */
function numbersOption(flag: string, names: string, help: string): Option {
  return new Option(`${flag} <${names}>`, help).argParser((text) => {
    const parts = text.split(",");
    if (parts.length !== names.split(",").length) throw new InvalidArgumentError(`Expected the numbers ${names}.`);
    return parts.map(parseNumber);
  });
}

const choice = (flag: string, help: string, choices: string[]): Option => new Option(flag, help).choices(choices);

/** Adds the flags of `separate`, in the groups of its help. */
export function withSeparateFlags(command: Command): Command {
  command
    .option("--out <file.csv>", "also write each point with its probability")
    .option("--draws <count>", "joint draws of the labels to put in the JSON (default: 0)", parseCount)
    .option("--save-draws <file.csv>", "also write posterior draws of the parameters and labels: --draws, or 1,000")
    .option("--save-replicates <file.csv>", "mple: also write the bootstrap's estimates")
    .option("--level <share>", "coverage of the intervals (default: 0.95)", parseNumber)
    .optionsGroup("For a print:")
    .option("--minutiae <file>", "minutiae to use in place of the extracted ones")
    .option("--roi <file>", "region to work in, as a table or an image")
    .option("--save-intensity <file.csv>", "also write the necessary intensity, at 500 dpi")
    .option("--against <print>", "also run the deletion experiment with this image")
    .option("--against-minutiae <file>", "minutiae of that image")
    .optionsGroup("For any point pattern:")
    .option("--points <file>", "a table with the columns x and y")
    .option("--intensity <file>", "the trend for each pixel, NaN outside the window; or one number")
    .addOption(numbersOption("--window", "x0,x1,y0,y1", "the rectangle, if the trend is one number"))
    .optionsGroup("The model:")
    .option("--hard-core <r>", "least distance of necessary points (a print's: its ridge period)", parseNumber)
    .option("--radius <R>", "distance within which they repel (a print's: 3 r)", parseNumber)
    .option(
      "--priors <name>",
      "learned, thesis, or a file from the command priors (default: learned for a print, else thesis)",
    )
    .addOption(numbersOption("--lambda-prior", "shape,rate", "gamma prior of lambda, in place of that of --priors"))
    .addOption(numbersOption("--beta-prior", "shape,rate", "gamma prior of beta, likewise"))
    .addOption(numbersOption("--gamma-prior", "a,b", "beta prior of gamma, likewise"))
    .addOption(choice("--label-prior <name>", "prior of the labels (default: model)", ["model", "thesis"]))
    .optionsGroup("The method:")
    .addOption(choice("--method <name>", "how to fit (default: exact)", ["exact", "miseal", "mple"]))
    .option("--effort <factor>", "exact: more simulation for the normalising constant (default: 1)", parseNumber)
    .addOption(choice("--update <name>", "miseal: its step (default: auxiliary)", ["auxiliary", "exchange"]))
    .option("--chains <count>", "miseal: chains (default: 4)", parseCount)
    .option("--sweeps <count>", "miseal: sweeps of each chain (default: 4000)", parseCount)
    .option("--replicates <count>", "mple: bootstrap replicates (default: 99)", parseCount)
    .option("--grid <count>", "mple: nodes a side of its integral (default: 50)", parseCount)
    .optionsGroup("Reading files:");
  return withTableFlags(withMaskFlags(withReadingFlags(command)));
}

/** The priors that --priors names, for lengths in pixels at `dpi`. */
function namedPriors({ points, labelPrior, priors: name }: SeparateFlags, dpi: number): Priors {
  const isNamed = name === undefined || name === "learned" || name === "thesis";
  const chosen = isNamed ? (name ?? (points === undefined ? undefined : "thesis")) : loadJson(name, parsePriors).priors;
  const { lambda, ...others } = priorsFor({ priors: chosen, labelPrior });
  const area = (requireNumber("dpi", dpi, { above: 0 }) / MODEL_DPI) ** 2;
  return { lambda: { ...lambda, rate: lambda.rate * area }, ...others };
}

const SAVED_DRAWS = 1000;

/** The joint draws that the flags ask for. */
export const drawsOf = ({ draws, saveDraws }: SeparateFlags): number =>
  draws ?? (saveDraws === undefined ? 0 : SAVED_DRAWS);

/** The library's options for the flags. `dpi` is that of the lengths that the model is to work in. */
export function methodOptions(flags: SeparateFlags, dpi = MODEL_DPI): MethodOptions {
  const { method = "exact", labelPrior, level, effort, update, chains, sweeps, replicates, grid } = flags;
  const draws = drawsOf(flags);
  for (const [key, methods] of Object.entries(USED_BY)) {
    const reason = `has no effect on the method ${method}. Leave it out, or pass --method ${methods[0]}.`;
    if (!methods.includes(method)) refuseFlags(flags, [key as keyof SeparateFlags], reason);
  }
  const priors = namedPriors(flags, dpi);
  const { lambdaPrior, betaPrior, gammaPrior } = flags;
  if (lambdaPrior) priors.lambda = { shape: lambdaPrior[0], rate: lambdaPrior[1] };
  if (betaPrior) priors.beta = { shape: betaPrior[0], rate: betaPrior[1] };
  if (gammaPrior) priors.gamma = { a: gammaPrior[0], b: gammaPrior[1] };
  return { method, labelPrior, level, draws, effort, update, chains, sweeps, replicates, grid, priors };
}
