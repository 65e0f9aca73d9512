// `ridgestat lr --model`: weighs new scores with a saved model.
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import { formatRatio, type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import { readUnlabelled, type UnlabelledScores } from "../../io/scores/unlabelled.js";
import { type CsvCell, csvRow } from "../../io/tables/write.js";
import { type Covariate, completed, isCategorical } from "../../scores/covariate/covariate.js";
import type { CovariateLrModel } from "../../scores/covariate/lr/model.js";
import { requireFusionModel } from "../../scores/fusion/apply.js";
import type { FusionModel } from "../../scores/fusion/model.js";
import { applyLr } from "../../scores/lr/apply.js";
import type { LrModel } from "../../scores/lr/model.js";
import { requireLrModel } from "../../scores/lr/saved.js";
import { deliver } from "../deliver.js";
import { streamInput } from "../files.js";
import { refuseFlags } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { scoreColumn } from "../inputs/scores.js";
import { saveCsv } from "../save-csv.js";
import type { AnalysisFlags } from "./analysis.js";
import { type Weighed, weighFused } from "./apply-fusion.js";
import { NEEDS_COVARIATE, pointsOf } from "./covariates.js";

type ApplyFlags = AnalysisFlags & { at?: (number | string)[]; saveLrs?: string };

const EITHER = "Give the scores to weigh either in files or with --at.";

/** Each score of --at, at each set of its covariates. */
function askedScores(at: readonly (number | string)[], covariates: readonly Covariate[]): UnlabelledScores {
  const [scores, texts] = [
    at.filter((item) => typeof item === "number"),
    at.filter((item) => typeof item === "string"),
  ];
  if (texts.length > 0 && covariates.length === 0)
    throw new RidgestatError("invalid-option", `--at ${texts[0]} ${NEEDS_COVARIATE}`);
  const kinds = Object.fromEntries(covariates.map((c) => [c.name, isCategorical(c) ? c.levels : new Float64Array()]));
  const points = (texts.length > 0 ? pointsOf(texts, { covariates: kinds }) : [{}]).map((point) =>
    completed(covariates, point),
  );
  const rows = points.flatMap((point) => scores.map((score) => [score, ...covariates.map(({ name }) => point[name])]));
  const columns = covariates.map((c, j) => [
    c.name,
    isCategorical(c) ? rows.map((row) => row[j + 1]) : Float64Array.from(rows, (row) => Number(row[j + 1])),
  ]);
  return {
    scores: Float64Array.from(rows, ([score]) => Number(score)),
    covariates: Object.fromEntries(columns),
    columns: ["score", ...covariates.map(({ name }) => name)],
    rows,
    warnings: [],
  };
}

function weighScores(model: LrModel | CovariateLrModel, paths: readonly string[], flags: ApplyFlags): Weighed {
  refuseFlags(flags, ["fuse", "layout"], "is for a saved fusion, and this model is of one system.");
  const covariates = "fit" in model ? model.fit.covariates : [];
  const { at = [], decimal, sheet, skipMissing } = flags;
  if (paths.length === 0 && !at.some((item) => typeof item === "number"))
    throw new RidgestatError("invalid-option", EITHER);
  const [names, categorical] = [covariates, covariates.filter(isCategorical)].map((some) =>
    some.map(({ name }) => name),
  );
  const files = paths.map((name) => ({ name, content: streamInput(name) }));
  const read =
    files.length > 0
      ? readUnlabelled(files, {
          score: scoreColumn(flags),
          decimal,
          sheet,
          skipMissing,
          covariates: names,
          categorical,
        })
      : askedScores(at, covariates);
  const applied = applyLr(model, read);
  const describe = (i: number): object => ({
    score: read.scores[i],
    ...(names.length > 0 && {
      covariates: Object.fromEntries(names.map((name) => [name, read.covariates?.[name][i]])),
    }),
  });
  return { ...read, ...applied, describe, warnings: [...read.warnings, ...applied.warnings] };
}

const requireAnyModel = (value: unknown): LrModel | CovariateLrModel | FusionModel =>
  (value as Partial<FusionModel> | null)?.format === "ridgestat-fusion"
    ? requireFusionModel(value)
    : requireLrModel(value);

/** Weighs the scores of the files, or else those of --at. The files' rows come back as CSV, with their ratios. */
export async function applyModel(
  path: string,
  paths: readonly string[],
  flags: ApplyFlags,
  scale?: VerbalScale,
): Promise<void> {
  const model = loadJson(path, requireAnyModel);
  if (paths.length > 0 === (flags.at !== undefined)) throw new RidgestatError("invalid-option", EITHER);
  const read = "systems" in model ? weighFused(model, paths, flags) : weighScores(model, paths, flags);
  const { log10Lrs, atBound, warnings } = read;

  // A table that was weighed before keeps its own columns.
  const added = ["log10Lr", "atBound"].map((name) => (read.columns.includes(name) ? `${name}New` : name));
  const rows = (): CsvCell[][] => [
    [...read.columns, ...added],
    ...read.rows.map((row, i) => [...row, log10Lrs[i], atBound[i]]),
  ];
  await saveCsv(flags.saveLrs, rows);
  const points = Array.from(log10Lrs, (value, i) => ({
    ...read.describe(i),
    log10Lr: { value },
    ...(atBound[i] === 1 && { atBound: true }),
  }));
  const inWords = (value: number, i: number): string[] => [
    value.toFixed(2),
    formatRatio(value),
    `${Number.isFinite(value) ? verbalEquivalent(value, scale) : "not known"}${atBound[i] ? " (held at the bound)" : ""}`,
  ];
  const result = { at: points, bounds: ("systems" in model ? model.combinations[0] : model).bounds, warnings };
  await deliver(result, flags, {
    text() {
      if (paths.length > 0)
        return flags.saveLrs === undefined ? Buffer.from(rows().map(csvRow).join("")) : new Uint8Array();
      const lines = read.rows.map((row, i) => [...row.map((cell) => String(cell ?? "")), ...inWords(log10Lrs[i], i)]);
      return `${formatTable([[...read.columns, "log10 LR", "LR", "In words"], ...lines])}\n\nA saved model has no intervals. For those, give the scores with --at when fitting.`;
    },
  });
}
