// The rows that a covariate model is checked on: bands of each covariate, and the neighbours of a point.
import { formatGiven } from "../../core/format.js";
import { type Covariate, type CovariateValues, isCategorical } from "../covariate/covariate.js";
import { type Patchwork, patchesNear, placeOf, valuesAt } from "../covariate/local/patches.js";

/** The level, or the lowest and highest value, of some covariates among some pairs. */
export type Extent = Record<string, string | [number, number]>;

/** Some rows, with their extent in the covariates that chose them. */
export interface Zone {
  extent: Extent;
  rows: Int32Array;
}

/** As in "minutiae 17 to 23, database DB1". */
export function describeExtent(extent: Extent): string {
  const words = (own: Extent[string]): string =>
    typeof own === "string"
      ? own
      : [...new Set(own.map((end) => formatGiven(Number(end.toPrecision(4)))))].join(" to ");
  return Object.entries(extent)
    .map(([name, own]) => `${name} ${words(own)}`)
    .join(", ");
}

function joined(parts: readonly Int32Array[]): Int32Array {
  const rows = new Int32Array(parts.reduce((total, { length }) => total + length, 0));
  for (let k = 0, next = 0; k < parts.length; next += parts[k++].length) rows.set(parts[k], next);
  return rows;
}

function rangeOf(
  column: Float64Array,
  rows: Int32Array,
  { centre, scale }: { centre: number; scale: number },
): [number, number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let k = 0; k < rows.length; k++) {
    lowest = Math.min(lowest, column[rows[k]]);
    highest = Math.max(highest, column[rows[k]]);
  }
  // Standardising and back leaves noise of this size.
  const own = (value: number): number =>
    Number((Math.round(1e11 * (value + centre / scale)) * 1e-11 * scale).toPrecision(9));
  return [own(lowest), own(highest)];
}

const BANDS = 4;

/** For each covariate, its levels or its quarters. Equal values stay together. */
export function bandsOf(covariates: readonly Covariate[], { patches, members, columns }: Patchwork): Zone[] {
  let axis = 0;
  return covariates.flatMap((covariate) => {
    const { name } = covariate;
    if (isCategorical(covariate)) {
      const levels = patches.map((patch) => valuesAt(covariates, patch)[name]);
      return covariate.levels.map((level) => ({
        extent: { [name]: level },
        rows: joined(members.filter((_, p) => levels[p] === level)),
      }));
    }
    const column = columns[axis++];
    const inOrder = column.toSorted();
    const cuts = Array.from({ length: BANDS }, (_, k) => inOrder[Math.ceil(((k + 1) * column.length) / BANDS) - 1]);
    const all = new Int32Array(column.length).map((_, i) => i);
    return cuts
      .map((cut, k) => all.filter((i) => column[i] <= cut && (k === 0 || column[i] > cuts[k - 1])))
      .filter((rows) => rows.length > 0)
      .map((rows): Zone => ({ extent: { [name]: rangeOf(column, rows, covariate) }, rows }));
  });
}

// Nearby pairs are the nearest tenth of each class with the same levels, and at least 50 of each.
const NEARBY = { share: 0.1, least: 50 };

/** The pairs near complete covariates, with the numbers of their patches. */
export function zoneNear(
  covariates: readonly Covariate[],
  work: Patchwork,
  values: CovariateValues,
): Zone & { patches: number[] } {
  const patches = patchesNear(work.patches, placeOf(covariates, values), NEARBY.share, NEARBY.least);
  const rows = joined(patches.map((p) => work.members[p]));
  let axis = 0;
  const extents = covariates.map((c) => [
    c.name,
    isCategorical(c) ? values[c.name] : rows.length > 0 ? rangeOf(work.columns[axis++], rows, c) : c.observed,
  ]);
  return { extent: Object.fromEntries(extents), rows, patches };
}
