import { atRanks } from "../../../../bindings/scores/sort.js";
import { requireNumber } from "../../../core/check.js";
import { RidgestatError } from "../../../core/error.js";
import { mean, variance } from "../../../core/summary.js";
import type { Warning } from "../../../core/types.js";
import { checkedCovariate } from "../../input/covariates.js";
import type { CheckedScores, ScoreColumns } from "../../input/scores.js";
import { CLASSES } from "../../input/tally.js";
import { type CategoricalCovariate, type ContinuousCovariate, type Covariate, isCategorical } from "../covariate.js";

/** Which covariates to use, and how. */
export interface DesignOptions {
  /** The covariates to use, by name; all of the table's by default. */
  covariates?: readonly string[];
  /** Numeric covariates to treat as categories, such as a quality class. */
  categorical?: readonly string[];
  /** For a continuous covariate, the side of the box on which constraints hold; its observed range by default. */
  ranges?: Record<string, readonly [number, number]>;
}

/** The rows of one class. */
export interface ClassRows {
  /** The scores, less the design's `centre`. */
  y: Float64Array;
  /** A column for each term. */
  columns: Float64Array[];
  weights: Float64Array;
  /** The number of each row's combination of levels. */
  subgroups: Int32Array;
}

/** A table as a regression sees it. Pairs of things are always the impostor's, then the genuine class's. */
export interface Design {
  covariates: Covariate[];
  classes: ClassRows[];
  /** The median score, and a typical distance from it. */
  centre: number;
  spread: number;
}

// Each level has a term in each class; beyond this a column is more likely an id than a covariate.
const MAX_TERMS = 60;
// A level's own location rests on its pairs alone, and a bootstrap of fewer than this understates its doubt.
const FEW_IN_LEVEL = 10;

/** The values nearest to these shares of the way from the lowest to the highest. */
const atShares = (values: Float64Array, shares: readonly number[]): number[] =>
  atRanks(
    values,
    shares.map((share) => Math.round(share * (values.length - 1))),
  );

function continuous(name: string, values: Float64Array, range?: readonly [number, number]): ContinuousCovariate {
  const [lowest, first, median, ninth, highest] = atShares(values, [0, 0.1, 0.5, 0.9, 1]);
  const observed: [number, number] = [lowest, highest];
  if (observed[0] === observed[1]) throw constant(name, observed[0]);
  const low = requireNumber(`The start of the range of ${name}`, (range ?? observed)[0]);
  const high = requireNumber(`The end of the range of ${name}`, (range ?? observed)[1], { min: low });
  const deciles: [number, number, number] = [first, median, ninth];
  return { name, centre: mean(values), scale: Math.sqrt(variance(values)), observed, range: [low, high], deciles };
}

function constant(name: string, value: number | string): RidgestatError {
  return new RidgestatError(
    "not-identified",
    `The covariate ${name} is constant: it is ${value} in every row. Leave it out.`,
  );
}

function categorical(name: string, values: Float64Array | string[], genuine: Uint8Array, warnings: Warning[]) {
  const counts = new Map<number | string, number[]>();
  for (let i = 0; i < values.length && counts.size <= MAX_TERMS + 1; i++) {
    if (!counts.has(values[i])) counts.set(values[i], [0, 0]);
    (counts.get(values[i]) as number[])[genuine[i]]++;
  }
  if (counts.size === 1) throw constant(name, values[0]);
  if (counts.size > MAX_TERMS + 1) {
    const message = `The covariate ${name} has more than ${MAX_TERMS + 1} levels. Merge some, or if it should be numeric, mend the cells that are not.`;
    throw new RidgestatError("too-large", message);
  }
  const levels = [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [level, sizes] of levels) {
    const fewest = Math.min(...sizes);
    const has = `${name} = ${level} has ${fewest || "no"} ${CLASSES[sizes.indexOf(fewest)]} pair${fewest === 1 ? "" : "s"}`;
    if (fewest === 0)
      throw new RidgestatError("not-identified", `${has}. Merge that level with another, or remove its rows.`);
    if (fewest < FEW_IN_LEVEL)
      warnings.push({ code: "rare-level", message: `${has}, so its figures are less sure than they look.` });
  }
  const [commonest] = levels.reduce((a, b) => (b[1][0] + b[1][1] > a[1][0] + a[1][1] ? b : a));
  const numbers = new Map(levels.map(([level], number) => [level, number]));
  const covariate: CategoricalCovariate = {
    name,
    levels: levels.map(([level]) => String(level)),
    commonest: String(commonest),
  };
  return { covariate, values: new Float64Array(values.length).map((_, i) => numbers.get(values[i]) as number) };
}

function namesOf(input: ScoreColumns, options: DesignOptions): readonly string[] {
  const names = options.covariates ?? Object.keys(input.covariates ?? {});
  if (!Array.isArray(names) || names.length === 0) {
    throw new RidgestatError(
      "invalid-option",
      "No covariate is given; expected a list with at least one column's name.",
    );
  }
  const twice = names.find((name, place) => names.indexOf(name) !== place);
  if (twice !== undefined)
    throw new RidgestatError("invalid-option", `The covariate ${twice} is given twice. Give it once.`);
  const stray = [...(options.categorical ?? []), ...Object.keys(options.ranges ?? {})].find(
    (name) => !names.includes(name),
  );
  if (stray === undefined) return names;
  throw new RidgestatError("invalid-option", `"${stray}" is not among the covariates; expected ${names.join(" or ")}.`);
}

/** The impostors' values and the genuine pairs', each in the table's order, less `centre` and over `scale`. */
export function byClass(
  values: ArrayLike<number>,
  genuine: Uint8Array,
  impostors: number,
  centre = 0,
  scale = 1,
): Float64Array[] {
  const both = new Float64Array(genuine.length);
  for (let i = 0, genuines = 0; i < both.length; i++) {
    const label = genuine[i];
    // Arithmetic in place of a branch on the class, which cannot be predicted.
    both[i - genuines + label * (impostors + 2 * genuines - i)] = (values[i] - centre) / scale;
    genuines += label;
  }
  return [both.subarray(0, impostors), both.subarray(impostors)];
}

/** Checks the covariates, codes the categorical ones, and standardises the rest. */
export function designOf(
  input: ScoreColumns,
  table: CheckedScores,
  options: DesignOptions,
): Design & { warnings: Warning[] } {
  const warnings: Warning[] = [];
  const described = namesOf(input, options).map((name) => {
    const values = checkedCovariate(input, name);
    const range = options.ranges && Object.hasOwn(options.ranges, name) ? options.ranges[name] : undefined;
    if (!Array.isArray(values) && !options.categorical?.includes(name))
      return { covariate: continuous(name, values, range), values };
    if (range)
      throw new RidgestatError("invalid-option", `${name} is categorical, so it has no range. Leave the range out.`);
    return categorical(name, values, table.genuine, warnings);
  });
  const covariates = described.map(({ covariate }) => covariate);
  const terms = covariates.reduce((count, c) => count + (isCategorical(c) ? c.levels.length - 1 : 1), 0);
  if (terms > MAX_TERMS) {
    throw new RidgestatError(
      "too-large",
      `The covariates make ${terms} terms; the limit is ${MAX_TERMS}. Use fewer, or merge levels.`,
    );
  }

  const middle = (table.scores.length - 1) / 2;
  const ranks = [0, 0.2, 1.8, 2].map((share) => Math.round(share * middle));
  const [lowest, first, ninth, highest, ...medians] = atRanks(table.scores, [
    ...ranks,
    Math.floor(middle),
    Math.ceil(middle),
  ]);
  const centre = medians[0] + (medians[1] - medians[0]) / 2;
  const spread = ninth - first || highest - lowest || 1;
  const split = described.map(({ covariate, values }) =>
    isCategorical(covariate)
      ? byClass(values, table.genuine, table.counts.impostor)
      : byClass(values, table.genuine, table.counts.impostor, covariate.centre, covariate.scale),
  );
  const ys = byClass(table.scores, table.genuine, table.counts.impostor, centre);
  const classes = CLASSES.map((name, label) => {
    const count = table.counts[name];
    const subgroups = new Int32Array(count);
    const columns = covariates.flatMap((covariate, k) => {
      const own = split[k][label];
      if (!isCategorical(covariate)) return [own];
      for (let i = 0; i < count; i++) subgroups[i] = subgroups[i] * covariate.levels.length + own[i];
      return covariate.levels.slice(1).map((_, k) => own.map((level) => +(level === k + 1)));
    });
    return { y: ys[label], columns, subgroups, weights: new Float64Array(count).fill(1) };
  });
  return { covariates, classes, centre, spread, warnings };
}
