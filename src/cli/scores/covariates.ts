// The flags of a regression on covariates, and their translation into the library's options.
import { type Command, InvalidArgumentError, Option } from "commander";
import { RidgestatError } from "../../core/error.js";
import type { ScoreTable } from "../../core/types.js";
import type { CovariateValues } from "../../scores/covariate/covariate.js";
import type { RocModelOptions } from "../../scores/covariate/prepare.js";
import { REGIONS } from "../../scores/covariate/settings.js";
import { parseCount, parseNumber } from "../flags.js";
import { repeated } from "../inputs/scores.js";

/** The flags that `withCovariateFlags` adds. */
export interface CovariateFlags extends Pick<RocModelOptions, "orderedScales" | "region" | "quantiles" | "grouped"> {
  covariate?: string[];
  categorical?: string[];
  ordered?: boolean;
  orderedMedian?: boolean;
  range?: Record<string, [number, number]>;
}

/** The flags that mean nothing without a covariate. */
export const REGRESSION_FLAGS = [
  "ordered",
  "orderedMedian",
  "orderedScales",
  "range",
  "region",
  "quantiles",
  "grouped",
] as const;
/** What to say of such a flag. */
export const NEEDS_COVARIATE = "is for a regression on covariates. Name one with --covariate.";

function parseRange(text: string, earlier: CovariateFlags["range"]): CovariateFlags["range"] {
  const [, name, low, high] = /^(.+)=([^:=]+):([^:=]+)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected NAME=LOW:HIGH, as in minutiae=10:80.");
  return { ...earlier, [name]: [parseNumber(low), parseNumber(high)] };
}

/** Adds the flags that name covariates and constrain their fit. */
export function withCovariateFlags(command: Command): Command {
  return command
    .optionsGroup("Covariates:")
    .option("--covariate <name>", "column that the scores depend on; may be repeated", repeated)
    .option("--categorical <name>", "the same, for a column of numbers that are categories", repeated)
    .option("--ordered", "keep genuine scores at least as alike as impostor scores at all covariates")
    .option("--ordered-median", "for cqr: the same at the median alone")
    .option("--ordered-scales", "for he: keep the genuine scale at least as large as the impostor scale")
    .option("--range <name=low:high>", "where constraints hold (default: the covariate's own range)", parseRange)
    .addOption(new Option("--region <where>", "constrain on the ranges' box, or the observed points").choices(REGIONS))
    .option("--quantiles <count>", "for cqr: the number of levels (default: 5)", parseCount)
    .option("--grouped", "a scale (wls) or a whole fit (cqr) for each combination of categories");
}

/** The covariates of --covariate and --categorical, each once. */
export function covariateNames({ covariate = [], categorical = [] }: CovariateFlags): string[] {
  return [...new Set([...covariate, ...categorical])];
}

/** The library's options for those flags. */
export function regressionOptions(flags: CovariateFlags): Omit<RocModelOptions, "method" | "residuals"> {
  const { orderedScales, region, quantiles, grouped } = flags;
  const ordered = flags.orderedMedian ? "median" : flags.ordered;
  return { covariates: covariateNames(flags), ranges: flags.range, ordered, orderedScales, region, quantiles, grouped };
}

// Each point is evaluated in every bootstrap replicate.
const MAX_POINTS = 200;

/** Every combination of the values in texts such as "minutiae=20,40" or "minutiae=20,database=DB1". */
export function pointsOf(
  texts: readonly string[],
  { covariates = {} }: Pick<ScoreTable, "covariates">,
): CovariateValues[] {
  const names = Object.keys(covariates);
  const chosen = new Map<string, Set<string | number>>();
  for (const text of texts) {
    let name: string | undefined;
    // The name of a category may itself hold a comma.
    const isWhole = names.some((known) => {
      const column = covariates[known];
      return Array.isArray(column) && text.startsWith(`${known}=`) && column.includes(text.slice(known.length + 1));
    });
    for (const piece of isWhole ? [text] : text.split(",")) {
      const named = names.find((known) => piece.startsWith(`${known}=`));
      name = named ?? name;
      const value = named === undefined ? piece : piece.slice(named.length + 1);
      const isNumeric = name !== undefined && !Array.isArray(covariates[name]);
      if (name === undefined || value.trim() === "" || (isNumeric && !Number.isFinite(Number(value)))) {
        const expected = isNumeric ? `a number for ${name}` : `NAME=VALUE, with ${names.join(" or ")} as the name`;
        throw new RidgestatError("invalid-option", `--at is "${text}"; expected ${expected}.`);
      }
      chosen.set(name, (chosen.get(name) ?? new Set()).add(isNumeric ? Number(value) : value));
    }
  }
  const count = [...chosen.values()].reduce((product, values) => product * values.size, 1);
  if (count > MAX_POINTS) {
    throw new RidgestatError("too-large", `--at makes ${count} combinations; the limit is ${MAX_POINTS}. Give fewer.`);
  }
  return [...chosen].reduce<CovariateValues[]>(
    (points, [name, values]) => points.flatMap((point) => [...values].map((value) => ({ ...point, [name]: value }))),
    chosen.size > 0 ? [{}] : [],
  );
}
