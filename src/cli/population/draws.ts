// Posterior draws as rows of CSV, with the header first.
import type { CsvCell } from "../../io/tables/write.js";
import type { MatchCount, Population, PrcOptions } from "../../population/index.js";
import { logPrcDraws } from "../../population/prc.js";
import { groupsOfRows } from "../../population/shared/draws.js";

// Far finer than any posterior, and half the size of a file with every digit.
const rounded = (value: number | undefined): CsvCell => value && Number(value.toPrecision(7));

/** One row for each component of each group of each draw. A draw numbers its groups in its own way. */
export function* populationRows({ draws, shared, dimension, directions }: Population): Generator<CsvCell[]> {
  const axes = (name: string): string[] => Array.from({ length: dimension }, (_, axis) => `${name}${axis + 1}`);
  const ofComponent = [
    "component",
    "weight",
    ...axes("mean"),
    ...axes("sd"),
    ...(directions ? ["direction", "kappa"] : []),
  ];
  yield ["draw", "groups", "group", "groupWeight", "prints", ...ofComponent];
  for (let d = 0; d < (shared?.draws ?? draws).length; d++) {
    const groups = shared ? groupsOfRows(shared.draws[d], shared.components) : draws[d];
    for (const [g, group] of groups.entries()) {
      for (const [k, { weight, mean, sd, direction, kappa }] of group.components.entries()) {
        const numbers = [weight, ...mean, ...sd, ...(directions ? [direction, kappa] : [])];
        yield [d + 1, groups.length, g + 1, rounded(group.weight), group.prints, k + 1, ...numbers.map(rounded)];
      }
    }
  }
}

/** One row for each draw and each count of matches. */
export function* prcDrawRows(population: Population, counts: MatchCount[], options: PrcOptions): Generator<CsvCell[]> {
  yield ["draw", "w", "m", "n", "prc", "log10Prc"];
  for (const [k, logs] of logPrcDraws(population, counts, options).entries()) {
    const { w, m, n } = counts[k];
    for (const [d, log] of logs.entries()) yield [d + 1, w, m, n, Math.exp(log), log * Math.LOG10E];
  }
}
