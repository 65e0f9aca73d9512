// `ridgestat lr --model`: weighs new scores with a saved model.
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import { formatRatio, type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import { readUnlabelled, type UnlabelledScores } from "../../io/scores/unlabelled.js";
import { type CsvCell, csvRow } from "../../io/tables/write.js";
import { type Covariate, completed, isCategorical } from "../../scores/covariate/covariate.js";
import { applyLr } from "../../scores/lr/apply.js";
import { requireLrModel } from "../../scores/lr/saved.js";
import { deliver } from "../deliver.js";
import { streamInput } from "../files.js";
import { loadJson } from "../inputs/json.js";
import { saveCsv } from "../save-csv.js";
import type { AnalysisFlags } from "./analysis.js";
import { NEEDS_COVARIATE, pointsOf } from "./covariates.js";

type ApplyFlags = AnalysisFlags & { at?: (number | string)[]; saveLrs?: string };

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

/** Weighs the scores of the files, or else those of --at. The files' rows come back as CSV, with their ratios. */
export async function applyModel(
  path: string,
  paths: readonly string[],
  flags: ApplyFlags,
  scale?: VerbalScale,
): Promise<void> {
  const model = loadJson(path, requireLrModel);
  const covariates = "fit" in model ? model.fit.covariates : [];
  const { at = [], score, decimal, sheet, skipMissing } = flags;
  if (paths.length > 0 ? at.length > 0 : !at.some((item) => typeof item === "number")) {
    throw new RidgestatError("invalid-option", "Give the scores to weigh either in files or with --at.");
  }
  const [names, categorical] = [covariates, covariates.filter(isCategorical)].map((some) =>
    some.map(({ name }) => name),
  );
  const files = paths.map((name) => ({ name, content: streamInput(name) }));
  const read =
    files.length > 0
      ? readUnlabelled(files, { score, decimal, sheet, skipMissing, covariates: names, categorical })
      : askedScores(at, covariates);
  const { log10Lrs, atBound, warnings } = applyLr(model, read);

  // A table that was weighed before keeps its own columns.
  const added = ["log10Lr", "atBound"].map((name) => (read.columns.includes(name) ? `${name}New` : name));
  const rows = (): CsvCell[][] => [
    [...read.columns, ...added],
    ...read.rows.map((row, i) => [...row, log10Lrs[i], atBound[i]]),
  ];
  await saveCsv(flags.saveLrs, rows);
  const points = Array.from(read.scores, (own, i) => ({
    score: own,
    ...(names.length > 0 && {
      covariates: Object.fromEntries(names.map((name) => [name, read.covariates?.[name][i]])),
    }),
    log10Lr: { value: log10Lrs[i] },
    ...(atBound[i] === 1 && { atBound: true }),
  }));
  const inWords = (value: number, i: number): string[] => [
    value.toFixed(2),
    formatRatio(value),
    `${Number.isFinite(value) ? verbalEquivalent(value, scale) : "not known"}${atBound[i] ? " (held at the bound)" : ""}`,
  ];
  const result = { at: points, bounds: model.bounds, warnings: [...read.warnings, ...warnings] };
  await deliver(result, flags, {
    text() {
      if (files.length > 0)
        return flags.saveLrs === undefined ? Buffer.from(rows().map(csvRow).join("")) : new Uint8Array();
      const lines = read.rows.map((row, i) => [...row.map(String), ...inWords(log10Lrs[i], i)]);
      return `${formatTable([[...read.columns, "log10 LR", "LR", "In words"], ...lines])}\n\nA saved model has no intervals. For those, give the scores with --at when fitting.`;
    },
  });
}
