// The new scores that `lr --model` weighs with a saved fusion.
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { joinFiles, type NamedScores } from "../../io/scores/systems.js";
import { readUnlabelled } from "../../io/scores/unlabelled.js";
import type { CsvCell } from "../../io/tables/write.js";
import { applyFusion } from "../../scores/fusion/apply.js";
import type { FusionModel } from "../../scores/fusion/model.js";
import type { AppliedLrs } from "../../scores/lr/apply.js";
import { scoreInput } from "../inputs/scores.js";
import type { AnalysisFlags } from "./analysis.js";
import { pairsAsked } from "./fusion.js";

/** Rows that a saved model has weighed. */
export interface Weighed extends AppliedLrs {
  columns: string[];
  rows: CsvCell[][];
  /** What a row's ratio is of, for the JSON. */
  describe(row: number): object;
}

interface Read extends Pick<Weighed, "columns" | "rows" | "warnings"> {
  systems: NamedScores[];
}

const cellsOf = (systems: readonly NamedScores[], row: number): CsvCell[] =>
  systems.map(({ scores }) => (Number.isNaN(scores[row]) ? undefined : scores[row]));

function asked(at: readonly (number | string)[], names: readonly string[]): Read {
  const points = pairsAsked(at, names);
  const systems = names.map((name) => ({
    name,
    scores: Float64Array.from(points, (point) => point[name] ?? Number.NaN),
  }));
  return {
    systems,
    columns: systems.map(({ name }) => name),
    rows: points.map((_, i) => cellsOf(systems, i)),
    warnings: [],
  };
}

/** One table with a column for each system, or a file for each. */
function read(paths: readonly string[], flags: AnalysisFlags, names: readonly string[]): Read {
  const { files, options } = scoreInput(paths, flags);
  const chosen = [flags.score ?? []].flat();
  if (files.length === 1 || chosen.length > 1) {
    const columns = chosen.length > 0 ? chosen : names;
    const { covariates = {}, ...table } = readUnlabelled(files, { ...options, systems: columns });
    return { ...table, systems: columns.map((name) => ({ name, scores: covariates[name] as Float64Array })) };
  }
  const { all, prints, systems, warnings } = joinFiles(files, { ...options, score: chosen[0], fusing: "unlabelled" });
  const pairOf = (i: number): string[] =>
    prints ? [prints.probe[i], prints.gallery[i]].map((print) => all.names.nameOf(print)) : [];
  const rows = Array.from(systems[0].scores, (_, i) => [...pairOf(i), ...cellsOf(systems, i)]);
  return {
    systems,
    columns: [...(prints ? ["probe", "gallery"] : []), ...systems.map(({ name }) => name)],
    rows,
    warnings,
  };
}

/** The model's name for each system that was given: the one that its own name holds, or else the next in the model's order. */
function matched(given: readonly string[], names: readonly string[], warnings: Warning[]): string[] {
  const within = (own: string): string[] => names.filter((name) => own.toLowerCase().includes(name.toLowerCase()));
  const found = given.map((own) => (names.includes(own) ? own : within(own).length === 1 ? within(own)[0] : undefined));
  const left = names.filter((name) => !found.includes(name));
  const isClear = found.every((name, k) => name === undefined || found.indexOf(name) === k);
  if (!isClear || (found.includes(undefined) && given.length !== names.length)) {
    const message = `Cannot tell which of the model's systems ${given.join(" and ")} are. Name them after ${names.join(" and ")}, or give all ${names.length} in that order.`;
    throw new RidgestatError("ambiguous-input", message);
  }
  const all = found.map((name) => name ?? (left.shift() as string));
  const guesses = given.flatMap((own, k) => (own === all[k] ? [] : `${own} for ${all[k]}`));
  if (guesses.length > 0)
    warnings.push({
      code: "systems-inferred",
      message: `Took ${guesses.join(", and ")}. If that is wrong, so are the ratios.`,
    });
  return all;
}

/** Weighs the pairs of the files, or else those of --at. */
export function weighFused(
  model: FusionModel,
  paths: readonly string[],
  flags: AnalysisFlags & { at?: (number | string)[] },
): Weighed {
  const names = model.systems.map(({ name }) => name);
  const { systems, warnings, ...table } = paths.length > 0 ? read(paths, flags, names) : asked(flags.at ?? [], names);
  const own = matched(
    systems.map(({ name }) => name),
    names,
    warnings,
  );
  const applied = applyFusion(model, Object.fromEntries(systems.map(({ scores }, k) => [own[k], scores])));
  return {
    ...table,
    ...applied,
    describe: (row) => ({
      ...(table.columns[0] === "probe" &&
        table.columns[1] === "gallery" && { probe: table.rows[row][0], gallery: table.rows[row][1] }),
      scores: Object.fromEntries(cellsOf(systems, row).map((score, k) => [own[k], score ?? null])),
    }),
    warnings: [...warnings, ...applied.warnings],
  };
}
