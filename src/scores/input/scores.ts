import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import { requireRowCount } from "../../core/limits.js";
import type { ScoreTable, Warning } from "../../core/types.js";
import { checkedFingers, type FingerIds, sidesOf } from "./finger-ids.js";
import { checkedWeights, countOnes } from "./weights.js";

/** Scores as columns, one row for each compared pair. A `ScoreTable` is one. */
export interface ScoreColumns {
  scores: ArrayLike<number>;
  /** 1 or true for a pair from the same source, 0 or false for a pair from different sources. */
  genuine: ArrayLike<number> | ArrayLike<boolean>;
  /** The finger on each side of each pair, by number or by name. With it, intervals resample fingers. */
  fingers?: FingerIds;
  /** In place of `fingers`: the one subject of each row, or that on each side. With it, intervals resample subjects. */
  subjects?: FingerIds["probe"] | FingerIds;
  /** How many pairs each row stands for, as in a histogram: whole numbers. */
  repeats?: ArrayLike<number>;
  /** In place of `repeats`: each row is one pair, with this sampling weight. Only ratios within a class matter. */
  weights?: ArrayLike<number>;
  /** Further columns by name: numbers for a continuous covariate, text for a categorical one. */
  covariates?: Record<string, ArrayLike<number> | ArrayLike<string>>;
}

/** The scores of same-source pairs and of different-source pairs, as two lists. */
export interface ScoreLists {
  genuine: ArrayLike<number>;
  impostor: ArrayLike<number>;
}

/** Labelled scores, in either form. */
export type Scores = ScoreColumns | ScoreLists;

/** How to read the scores. */
export interface ScoreOptions {
  /** Lower scores mean more alike. The direction is never guessed. */
  distances?: boolean;
  /** Treat the rows as independent, although their fingers are given. */
  independent?: boolean;
}

/** The number of pairs in each class, and of fingers where these are resampled. */
export interface ScoreCounts {
  genuine: number;
  impostor: number;
  fingers?: number;
  /** Set where the units that `fingers` counts are subjects. */
  unit?: "subject";
}

/** A table that has passed every check, with what a reader must know about it. */
export interface CheckedScores extends Omit<ScoreTable, "covariates"> {
  /** The pairs that each row is worth. Under sampling weights, a row with no `fingers` of its own is given one. */
  weights?: Float64Array;
  counts: ScoreCounts;
  warnings: Warning[];
}

/** Throws unless the column is an array, of `length` values if that is given. */
export function requireColumn(name: string, column: ArrayLike<unknown> | undefined, length?: number): void {
  if (typeof column !== "object" || typeof column?.length !== "number") {
    throw new RidgestatError("invalid-input", `${name} is not an array; expected one value for each pair.`);
  }
  if (length === undefined || column.length === length) return;
  const lengths = `${formatCount(column.length)} values for ${formatCount(length)} scores`;
  throw new RidgestatError("invalid-input", `${name} has ${lengths}; expected one for each.`);
}

/** The squares of larger numbers, summed over millions of rows, would overflow. */
export const LARGEST = 1e150;

/** The column as doubles, if every value is a number. */
export function checkedNumbers(
  name: string,
  column: ArrayLike<unknown>,
  infinite = false,
  remedy = "Mend or remove that pair.",
): Float64Array {
  requireColumn(name, column);
  if (infinite && column instanceof Float64Array && !column.includes(Number.NaN)) return column;
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (typeof value === "number" && (Math.abs(value) <= LARGEST || (infinite && !Number.isNaN(value)))) continue;
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    const rule = Number.isFinite(value) ? `a number within ±${LARGEST}` : infinite ? "a number" : "a finite number";
    throw new RidgestatError("invalid-input", `${name}[${i}] is ${shown}; expected ${rule}. ${remedy}`);
  }
  return column instanceof Float64Array ? column : Float64Array.from(column as ArrayLike<number>);
}

function checkedLabels(labels: ArrayLike<unknown>): Uint8Array {
  if (labels instanceof Uint8Array && countOnes(labels) >= 0) return labels;
  for (let i = 0; i < labels.length; i++) {
    const label = labels[i];
    if (label === 0 || label === 1 || label === true || label === false) continue;
    const shown = typeof label === "string" ? JSON.stringify(label) : String(label);
    throw new RidgestatError("invalid-input", `genuine[${i}] is ${shown}; expected 1, 0, true or false.`);
  }
  return Uint8Array.from(labels as ArrayLike<number>);
}

function columnsOf(input: Scores, infinite: boolean): Pick<ScoreTable, "scores" | "genuine"> {
  if (typeof input !== "object" || input === null || !("scores" in input || "impostor" in input)) {
    const forms = "{ genuine, impostor } with two lists of scores, or { scores, genuine } with a label for each";
    throw new RidgestatError("invalid-input", `The scores are in no known form; expected ${forms}.`);
  }
  if ("scores" in input) {
    const scores = checkedNumbers("scores", input.scores, infinite);
    requireColumn("genuine", input.genuine, scores.length);
    return { scores, genuine: checkedLabels(input.genuine) };
  }
  const genuine = checkedNumbers("genuine", input.genuine, infinite);
  const impostor = checkedNumbers("impostor", input.impostor, infinite);
  const scores = new Float64Array(genuine.length + impostor.length);
  scores.set(genuine);
  scores.set(impostor, genuine.length);
  return { scores, genuine: new Uint8Array(scores.length).fill(1, 0, genuine.length) };
}

// Below this many pairs in a class, the large-sample intervals are rough.
const FEW_PAIRS = 30;

/** The input as typed columns, with at least two pairs of each class. */
export function checkedScores(input: Scores, options: ScoreOptions & { infinite?: boolean } = {}): CheckedScores {
  const { scores, genuine } = columnsOf(input, options.infinite ?? false);
  requireRowCount(scores.length);
  const more: Partial<ScoreColumns> = "scores" in input ? input : {};
  const { counts, weights } = checkedWeights(genuine, more);

  const fewest = Math.min(counts.genuine, counts.impostor);
  const sizes = `There are ${formatCount(counts.genuine)} genuine and ${formatCount(counts.impostor)} impostor scores`;
  if (fewest < 2) {
    throw new RidgestatError("too-little-data", `${sizes}; expected at least 2 of each. Check the labels.`);
  }
  const warnings: Warning[] = [];
  if (fewest < FEW_PAIRS) {
    const message = `${sizes}. With fewer than ${FEW_PAIRS} in a class, the intervals are rough and may be too narrow.`;
    warnings.push({ code: "few-pairs", message });
  }
  const table = { scores, genuine, ...(weights && { weights }), counts, warnings };
  const { subjects } = more;
  const fingers = subjects ? sidesOf(subjects) : more.fingers;
  if (!fingers || options.independent) {
    const rows = more.weights && new Int32Array(scores.length).map((_, i) => i);
    return rows ? { ...table, fingers: { probe: rows, gallery: rows } } : table;
  }
  requireColumn(subjects ? "subjects" : "fingers.probe", fingers.probe, scores.length);
  requireColumn("fingers.gallery", fingers.gallery, scores.length);
  const checked = checkedFingers(fingers, genuine, subjects ? "subject" : "finger");
  return {
    ...table,
    fingers: checked.fingers,
    counts: { ...counts, fingers: checked.count, ...(subjects && { unit: "subject" as const }) },
    warnings: [...warnings, ...checked.warnings],
  };
}

/** Scores in which higher means more alike. */
export function asSimilarities(scores: Float64Array, distances = false): Float64Array {
  return distances ? scores.map((score) => 0 - score) : scores;
}
