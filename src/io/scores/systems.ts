// Several systems' scores for the same pairs: the columns of one table, or a file for each.
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { quote } from "../content/text.js";
import { type Collected, UNLABELLED } from "./collect.js";
import { type Join, joinByKey, joinByNames } from "./join.js";
import type { Reading, ReadScores, ScoreFile, ScoreOptions, Sides } from "./options.js";
import { collectFiles, finish, subjectsOf } from "./read.js";

/** One system's scores, with NaN for a pair that it did not score. */
export interface NamedScores {
  name: string;
  scores: Float64Array;
}

/** The pairs, and each system's scores for them: the two arguments of `fuse`. */
export interface ReadSystems {
  table: Pick<ReadScores, "genuine" | "fingers" | "subjects" | "repeats">;
  systems: NamedScores[];
  warnings: Warning[];
}

/** Each file's system. The k-th list of genuine scores goes with the k-th of impostor scores, and is named after it. */
function systemsOf(files: readonly ScoreFile[]): { names: string[]; places: number[] } {
  const leading = files.filter(({ holds }) => holds !== "impostor");
  const [genuine, impostor] = ["genuine", "impostor"].map((kind) => files.filter(({ holds }) => holds === kind));
  if (leading.length < 2 || genuine.length !== impostor.length) {
    const message =
      "A fusion needs two systems or more. Give a file, or a list of each kind, for each system. Or name their columns, each with --score.";
    throw new RidgestatError("invalid-option", message);
  }
  const paths = leading.map(({ name }, k) => name ?? `system ${k + 1}`);
  const stems = paths.map((path) => path.replace(/^.*[/\\]/, "").replace(/(?<=.)\.[a-z]{3,4}(\.gz)?$/i, ""));
  const names = [stems, paths].find((some) => new Set(some).size === some.length);
  if (!names)
    throw new RidgestatError(
      "invalid-option",
      "Two of the files have the same name. Give each system once, under a name of its own.",
    );
  return { names, places: files.map((file) => leading.indexOf(genuine[impostor.indexOf(file)] ?? file)) };
}

/** Rows that have no names can only be matched by their order, within each class. */
function joinByOrder(labels: Uint8Array, systemOf: Uint8Array, systems: number): Join {
  const join = joinByKey(
    labels.includes(UNLABELLED) ? new Float64Array(labels.length) : Float64Array.from(labels),
    systemOf,
  );
  if (join.pairs * systems === labels.length) return join;
  const message =
    "The files do not all name their pairs, and their numbers of pairs differ, so their rows cannot be matched. Choose the columns of names with --probe and --gallery.";
  throw new RidgestatError("invalid-input", message);
}

/** The files' rows joined into pairs. */
export interface JoinedFiles extends Omit<ReadSystems, "table"> {
  all: Collected;
  /** `UNLABELLED` where no file has a label. */
  labels: Uint8Array;
  /** Picks, from a column of the rows that were read, one value for each pair. */
  pick(column: Int32Array): Int32Array;
  prints?: Sides<Int32Array>;
}

/** Reads one system from each file, and joins them by the names of their pairs. */
export function joinFiles(files: readonly ScoreFile[], options: Reading): JoinedFiles {
  const { names, places: systemOfFile } = systemsOf(files);
  const { all, warnings } = collectFiles(files, { ...options, systems: undefined });
  if (all.weightKinds.size > 0)
    throw new RidgestatError("unsupported", "Files of counts or weights cannot be joined. Give one row for each pair.");
  const [scores, read] = [all.scores.finish(), all.genuine.finish()];
  const systemOf = new Uint8Array(scores.length);
  for (const [file, { start, end }] of all.parts.entries()) systemOf.fill(systemOfFile[file], start, end);
  const byName =
    all.names.length === scores.length ? joinByNames(all.names.finish(), systemOf, all.names.readings()) : undefined;
  const { places, pairs, repeats } = byName ?? joinByOrder(read, systemOf, names.length);
  if (repeats > 0) {
    const cause = byName
      ? `${formatCount(repeats)} rows repeat the names of an earlier row of their file`
      : "The files do not all name their pairs";
    const message = `${cause}, so such rows are matched by their order. If the files differ in it, the fusion is wrong.`;
    warnings.push({ code: "joined-by-order", message });
  }

  const systems = names.map((name) => ({ name, scores: new Float64Array(pairs).fill(Number.NaN) }));
  const [labels, rows] = [new Uint8Array(pairs).fill(UNLABELLED), new Int32Array(pairs)];
  for (let i = scores.length - 1; i >= 0; i--) {
    const pair = places[i];
    if (labels[pair] + read[i] === 1) {
      const which = byName && [byName.probe[i], byName.gallery[i]].map((print) => quote(all.names.nameOf(print)));
      const message = `Pair ${which?.join(" with ") ?? pair + 1} is genuine in one file and an impostor in another. Mend the labels. If a file has none, give one that has them first.`;
      throw new RidgestatError("invalid-input", message);
    }
    systems[systemOf[i]].scores[pair] = scores[i];
    labels[pair] = Math.min(labels[pair], read[i]);
    rows[pair] = i;
  }
  const pick = (column: Int32Array): Int32Array => rows.map((row) => column[row]);
  return {
    all,
    systems,
    labels,
    pick,
    prints: byName && { probe: pick(byName.probe), gallery: pick(byName.gallery) },
    warnings,
  };
}

function ofFiles(files: readonly ScoreFile[], options: Reading): ReadSystems {
  const { all, systems, labels, pick, prints, warnings } = joinFiles(files, options);
  const unlabelled = labels.reduce((total, label) => total + +(label === UNLABELLED), 0);
  if (unlabelled > 0) {
    const message = `${formatCount(unlabelled)} pairs are only in a file with no labels. Check that the files name their pairs alike, or give that file a column of labels.`;
    throw new RidgestatError("invalid-input", message);
  }
  const sides = subjectsOf(all, options);
  const subjects = sides && { probe: pick(sides.probe), gallery: pick(sides.gallery) };
  const fingers = prints && !subjects && !options.independent ? all.names.fingers(prints, labels, warnings) : undefined;
  return { table: { genuine: labels, fingers, subjects }, systems, warnings };
}

/**
 * Reads several systems' scores for the same pairs. With two or more `systems`, these are the columns of one table. Otherwise
 * each file is a system, and the rows are joined by the names of their pairs. An empty or absent score is a missing one.
 */
export function readSystems(files: readonly ScoreFile[], options: ScoreOptions = {}): ReadSystems {
  const { systems: columns = [] } = options;
  const reading: Reading = { ...options, fusing: "labelled" };
  if (columns.length < 2)
    return ofFiles(Array.isArray(files) ? files : [], { ...reading, score: columns[0] ?? options.score });
  const [score, ...others] = columns;
  const { all, warnings } = collectFiles(files, { ...reading, score, systems: others });
  const { scores, covariates = {}, ...table } = finish(all, options, warnings);
  const systems = columns.map((name, k) => ({ name, scores: k === 0 ? scores : (covariates[name] as Float64Array) }));
  return { table, systems, warnings };
}
