// The pairs in patches of nearly equal covariates. Whatever looks at nearby pairs works on these.
import { locate } from "../../../../bindings/scores/sort.js";
import { clamp } from "../../../core/summary.js";
import { coarsen } from "../../input/cells.js";
import type { CheckedScores } from "../../input/scores.js";
import { emptyTally, type Tally, tallyOf } from "../../input/tally.js";
import { type Covariate, type CovariateValues, isCategorical, subgroupOf } from "../covariate.js";
import type { Design } from "../regression/design.js";

/** A combination of levels, by its number, and the continuous covariates as the fit sees them. */
export interface Place {
  subgroup: number;
  centre: number[];
}

/** Pairs with one combination of levels and much the same continuous covariates. Lists have the impostors first. */
export interface Patch extends Place {
  /** The mean covariates of each class, and its number of pairs. */
  centres: number[][];
  sizes: number[];
  /** Its cells are those from `start` up to `end`. */
  start: number;
  end: number;
}

/** The patches of a table. `cells` has the tally of each patch in turn. */
export interface Patchwork {
  patches: Patch[];
  cells: Tally;
  /** The rows of each patch. */
  members: Int32Array[];
  /** Each row's cell, counted from the number of cells if it is genuine. */
  slots: Int32Array;
  /** The continuous covariates, in the table's order. */
  columns: Float64Array[];
}

/** Complete covariates as a place. */
export function placeOf(covariates: readonly Covariate[], values: CovariateValues): Place {
  const centre = covariates.flatMap((c) => (isCategorical(c) ? [] : ((values[c.name] as number) - c.centre) / c.scale));
  return { subgroup: subgroupOf(covariates, values), centre };
}

/** The inverse of `placeOf`. */
export function valuesAt(covariates: readonly Covariate[], { subgroup, centre }: Place): CovariateValues {
  let [rest, axis] = [subgroup, centre.length];
  const entries = covariates.toReversed().map((c) => {
    if (!isCategorical(c)) return [c.name, c.centre + c.scale * centre[--axis]];
    const level = c.levels[rest % c.levels.length];
    rest = Math.floor(rest / c.levels.length);
    return [c.name, level];
  });
  return Object.fromEntries(entries.reverse());
}

/** The distance between two centres, in standard deviations of the covariates. */
export function distance(a: readonly number[], b: readonly number[]): number {
  let squares = 0;
  for (let j = 0; j < a.length; j++) squares += (a[j] - b[j]) ** 2;
  return Math.sqrt(squares);
}

/** A column of each class as one, in the table's order. */
export function inTableOrder(genuine: Uint8Array, classes: readonly ArrayLike<number>[]): Float64Array {
  const next = [0, 0];
  return new Float64Array(genuine.length).map((_, i) => classes[genuine[i]][next[genuine[i]]++]);
}

function meanOf(column: Float64Array, rows: Int32Array): number {
  // Measured from one of the values, the mean of equal values is exact.
  const origin = column[rows[0]];
  let total = 0;
  for (let k = 0; k < rows.length; k++) total += column[rows[k]] - origin;
  return origin + total / rows.length;
}

/** Halves the widest patch at its mean until there are enough, so sparse covariates get small patches, not wide ones. */
function divide(all: Int32Array, columns: readonly Float64Array[]): Int32Array[] {
  // A patch is a small part of the narrowest window that so many pairs could fill.
  const count = clamp(Math.round(1.3 * Math.cbrt(all.length)), 12, 48) * (columns.length > 1 ? 4 : 1);
  const measured = (rows: Int32Array) => {
    let widest = { rows, width: 0, column: columns[0], mean: 0 };
    for (const column of columns) {
      const mean = meanOf(column, rows);
      let width = 0;
      for (let k = 0; k < rows.length; k++) width += (column[rows[k]] - mean) ** 2;
      if (width > widest.width) widest = { rows, width, column, mean };
    }
    return widest;
  };
  const parts = [measured(all)];
  while (parts.length < count) {
    const widest = parts.reduce((a, b) => (b.width > a.width ? b : a));
    const { rows, column, mean } = widest;
    if (widest.width < 1e-18) break;
    const halves = new Int32Array(rows.length);
    let [low, high] = [0, rows.length];
    for (let k = 0; k < rows.length; k++) halves[column[rows[k]] <= mean ? low++ : --high] = rows[k];
    parts.splice(parts.indexOf(widest), 1, measured(halves.subarray(0, low)), measured(halves.subarray(low)));
  }
  return parts.map(({ rows }) => rows);
}

// A patch keeps up to 1,000 distinct scores as they are, and of more, every rate to 4% of its size.
const PATCH_RESOLUTION = 25;

/** Divides a table into patches. */
export function patchworkOf({ scores, genuine }: CheckedScores, { covariates, classes }: Design): Patchwork {
  const isContinuous = covariates.flatMap((c) => (isCategorical(c) ? c.levels.slice(1).map(() => false) : true));
  const columns = isContinuous.flatMap((kept, j) =>
    kept
      ? [
          inTableOrder(
            genuine,
            classes.map((rows) => rows.columns[j]),
          ),
        ]
      : [],
  );
  const subgroups = inTableOrder(
    genuine,
    classes.map((rows) => rows.subgroups),
  );
  const bySubgroup = new Map<number, number[]>();
  for (let i = 0; i < subgroups.length; i++) bySubgroup.get(subgroups[i])?.push(i) ?? bySubgroup.set(subgroups[i], [i]);
  const members = [...bySubgroup]
    .sort(([a], [b]) => a - b)
    .flatMap(([, rows]) => divide(Int32Array.from(rows), columns));

  const slots = new Int32Array(scores.length);
  let end = 0;
  const parts = members.map((rows) => {
    const own = {
      scores: new Float64Array(rows.length).map((_, k) => scores[rows[k]]),
      genuine: new Uint8Array(rows.length).map((_, k) => genuine[rows[k]]),
    };
    const tally = coarsen(tallyOf(own), PATCH_RESOLUTION);
    const [start, places] = [end, locate(tally.edges, own.scores)];
    for (let k = 0; k < rows.length; k++) slots[rows[k]] = start + places[k];
    end += tally.values.length;
    const ofClass = [0, 1].map((label) => rows.filter((i) => genuine[i] === label));
    const [centre, ...centres] = [rows, ...ofClass].map((some) =>
      columns.map((column) => meanOf(column, some.length > 0 ? some : rows)),
    );
    const sizes = ofClass.map(({ length }) => length);
    return { tally, patch: { subgroup: subgroups[rows[0]], centre, centres, sizes, start, end } };
  });
  const cells = emptyTally(new Float64Array(end));
  for (const { tally, patch } of parts) {
    for (const name of ["values", "genuine", "impostor"] as const) cells[name].set(tally[name], patch.start);
  }
  for (let i = 0; i < slots.length; i++) slots[i] += genuine[i] * end;
  return { patches: parts.map(({ patch }) => patch), cells, members, slots, columns };
}

/** The tally of one patch, in the memory of `cells`. */
export function tallyOfPatch({ values, genuine, impostor }: Tally, { start, end }: Patch): Tally {
  return {
    values: values.subarray(start, end),
    genuine: genuine.subarray(start, end),
    impostor: impostor.subarray(start, end),
  };
}

/** The numbers of the patches of a place's subgroup, nearest first, until they hold a share of each class and a count. */
export function patchesNear(patches: readonly Patch[], place: Place, share: number, least: number): number[] {
  const own = [...patches.keys()].filter((p) => patches[p].subgroup === place.subgroup);
  const gap = (p: number): number => distance(patches[p].centre, place.centre);
  own.sort((a, b) => gap(a) - gap(b));
  const left = [0, 1].map((label) =>
    Math.max(least, share * own.reduce((total, p) => total + patches[p].sizes[label], 0)),
  );
  const last = own.find((p) => {
    for (const label of [0, 1]) left[label] -= patches[p].sizes[label];
    return Math.max(...left) <= 0;
  });
  return last === undefined ? own : own.filter((p) => gap(p) <= gap(last) + 1e-9);
}
