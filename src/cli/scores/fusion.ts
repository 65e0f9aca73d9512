// `roc --fuse` and `lr --fuse`.
import { RidgestatError } from "../../core/error.js";
import { readSystems } from "../../io/scores/systems.js";
import { type FusionView, fusionSummary } from "../../report/scores/fusion-summary.js";
import { fuseAsync } from "../../scores/async.js";
import type { FusionOptions } from "../../scores/fusion/types.js";
import { deliver } from "../deliver.js";
import { refuseFlags, runOptions } from "../flags.js";
import { scoreInput } from "../inputs/scores.js";
import { saveCsv } from "../save-csv.js";
import { summaryText } from "../terminal.js";
import { type AnalysisFlags, saveModel, savingReplicates, warned } from "./analysis.js";
import { type CovariateFlags, pointsOf, REGRESSION_FLAGS } from "./covariates.js";
import { fusionCurveRows } from "./curves.js";

interface FusionFlags extends AnalysisFlags, CovariateFlags, Omit<FusionOptions, "at" | "seed"> {
  at?: (number | string)[];
  out?: string;
}

/** The pairs of texts such as "face=0.6,finger=20". Texts that name the same system are different pairs. */
export function pairsAsked(at: readonly (number | string)[], names: readonly string[]): Record<string, number>[] {
  const bare = at.find((item) => typeof item === "number");
  if (bare !== undefined) {
    const example = names.map((name) => `${name}=SCORE`).join(",");
    throw new RidgestatError("invalid-option", `--at ${bare} names no system. Write it as ${example}.`);
  }
  const covariates = Object.fromEntries(names.map((name) => [name, new Float64Array()]));
  const apart = (at as string[]).map((text) => pointsOf([text], { covariates }));
  const named = apart.flatMap(([point]) => Object.keys(point));
  const points = new Set(named).size < named.length ? apart.flat() : pointsOf(at as string[], { covariates });
  return points as Record<string, number>[];
}

const UNFUSED = [
  "by",
  "covariate",
  "categorical",
  "independentPairs",
  "weight",
  "genuineHistogram",
  "impostorHistogram",
] as const;

/** Fuses the files, or the columns of --score. `foreign` are the command's own flags that do not apply. */
export async function runFusion<Flags extends FusionFlags>(
  paths: readonly string[],
  flags: Flags,
  foreign: readonly (keyof Flags & string)[],
  view: FusionView,
): Promise<void> {
  refuseFlags<Flags>(
    flags,
    [...foreign, ...UNFUSED, ...REGRESSION_FLAGS],
    "does not apply to a fusion. Leave it or --fuse out.",
  );
  const { files, options: reading } = scoreInput(paths, flags);
  const { table, systems, warnings } = readSystems(files, { ...reading, systems: [flags.score ?? []].flat() });
  const { distances, level, replicates, fmr, fnmr, threshold, maxFmr, folds, unbounded } = flags;
  const at = pairsAsked(
    flags.at ?? [],
    systems.map(({ name }) => name),
  );
  const options = {
    ...runOptions(flags),
    distances,
    level,
    replicates,
    fmr,
    fnmr,
    threshold,
    maxFmr,
    folds,
    unbounded,
    at,
  };
  const fused = await savingReplicates(flags.saveReplicates, (more) =>
    fuseAsync(table, systems, { ...options, ...more, band: true }),
  );
  const result = warned(fused, warnings);
  saveModel(flags.out, result.model);
  await saveCsv(flags.saveCurve, () => fusionCurveRows(result));
  await deliver(result, flags, {
    text: () => summaryText(fusionSummary(result, view)),
    report: ({ fusionReport }, more) => fusionReport(result, { ...more, verbalScale: view.verbalScale }),
  });
}
