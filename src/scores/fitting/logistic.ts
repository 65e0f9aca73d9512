import { type LogisticPass, type ScaledColumn, withLogisticRows } from "../../../bindings/scores/logistic.js";
import { RidgestatError } from "../../core/error.js";
import { median, sum } from "../../core/summary.js";
import { cholesky, dot, solve } from "./algebra.js";

/** How many times each row counts as a genuine pair and as an impostor pair. A `Tally` is one. */
export interface ClassWeights {
  genuine: ArrayLike<number>;
  impostor: ArrayLike<number>;
}

/** The options of `fitLogistic`. */
export interface LogisticOptions {
  /** Adds `ridge` / 2 times the sum of the squared slopes, each per standard deviation of its feature, to the loss. */
  ridge?: number;
  /** The features' names, for messages. */
  names?: readonly string[];
  /** Coefficients near the answer, such as those of the full data in a bootstrap replicate. */
  start?: readonly number[];
}

/** A fitted logistic regression. */
export interface LogisticFit {
  /** Of the natural log odds: the intercept, then a slope for each feature. */
  coefficients: number[];
  /** log(m / n). Take it from the log odds to get the natural log likelihood ratio (Zhu 2020, 2.2.7). */
  logPriorOdds: number;
  /** The classes do not overlap, so the likelihood has no maximum, and the coefficients are those of a ridge fit. */
  separated: boolean;
}

// Newton's method needs about ten steps. Where the classes are separated it gains one unit of log odds a step for ever.
const MAX_STEPS = 60;
// Convergence is quadratic, so the error after a step this small is about its square.
const LAST_STEP = 1e-6;
// A normal prior with a deviation of 10 on each standardised slope: weak, but it keeps them finite.
const SEPARATION_RIDGE = 0.01;
// The kernel's loss is good to 1e-9, so a smaller rise says nothing.
const LOSS_NOISE = 1e-8;

/** Labelled rows, with weights if they have any, as `fitLogistic` takes them. */
export function classWeights(genuine: ArrayLike<number>, weights?: ArrayLike<number>): ClassWeights {
  const result = { genuine: new Float64Array(genuine.length), impostor: new Float64Array(genuine.length) };
  for (let i = 0; i < genuine.length; i++) {
    const weight = weights ? weights[i] : 1;
    result.genuine[i] = weight * genuine[i];
    result.impostor[i] = weight * (1 - genuine[i]);
  }
  return result;
}

/** Weighted logistic regression of the class on the feature columns, by Newton's method. */
export function fitLogistic(
  features: readonly ArrayLike<number>[],
  weights: ClassWeights,
  options: LogisticOptions = {},
): LogisticFit {
  const { ridge = 0, names = features.map((_, j) => `feature ${j + 1}`), start } = options;
  const [m, n] = [sum(weights.genuine), sum(weights.impostor)];
  if (!(m > 0 && n > 0)) {
    throw new RidgestatError("too-little-data", "A logistic fit needs both genuine and impostor pairs.");
  }
  const logPriorOdds = Math.log(m / n);
  const columns = features.map((values, j) => scaled(values, weights, m + n, names[j]));
  const centres = columns.map(({ centre }) => centre);

  return withLogisticRows(columns, weights, (evaluate) => {
    const flat = [logPriorOdds, ...columns.map(() => 0)];
    const warm = start && [start[0] + dot(centres, start.slice(1)), ...columns.map((c, j) => start[j + 1] * c.scale)];
    let best = (warm && maximise(evaluate, warm, ridge)) ?? maximise(evaluate, flat, ridge);
    const separated = !best;
    if (!best) {
      const { dependent } = cholesky(evaluate(flat).information, flat.length);
      if (dependent > 0) {
        const message = `${names[dependent - 1]} is a linear combination of the other features. Leave it out.`;
        throw new RidgestatError("not-identified", message);
      }
      best = maximise(evaluate, flat, ridge + SEPARATION_RIDGE);
    }
    if (!best) throw new RidgestatError("not-identified", "The logistic fit does not converge. Look for wild values.");
    const slopes = best.slice(1).map((slope, j) => slope / columns[j].scale);
    return { coefficients: [best[0] - dot(centres, slopes), ...slopes], logPriorOdds, separated };
  });
}

/** A constant feature keeps a scale of 1: a ridge fit gives it no slope, and a plain fit names it. */
function scaled(values: ArrayLike<number>, weights: ClassWeights, total: number, name: string): ScaledColumn {
  // The median of a few values, because a wild one would drag the mean away from all the others.
  const few = Math.min(values.length, 31);
  const centre = median(Array.from({ length: few }, (_, i) => values[Math.floor(((i + 0.5) * values.length) / few)]));
  let first = 0;
  let second = 0;
  for (let i = 0; i < values.length; i++) {
    const moment = (weights.genuine[i] + weights.impostor[i]) * (values[i] - centre);
    first += moment;
    second += moment * (values[i] - centre);
  }
  if (!Number.isFinite(second)) throw new RidgestatError("invalid-input", `${name} must be finite in every row.`);
  return { values, centre, scale: Math.sqrt(second / total - (first / total) ** 2) || 1 };
}

/** The coefficients of the highest penalised likelihood, or undefined if there is no highest. */
function maximise(evaluate: (at: number[]) => LogisticPass, start: number[], ridge: number): number[] | undefined {
  const size = start.length;
  function penalised(at: number[]): LogisticPass {
    const pass = evaluate(at);
    for (let j = 1; j < size; j++) {
      pass.loss += 0.5 * ridge * at[j] ** 2;
      pass.gradient[j] -= ridge * at[j];
      pass.information[j * size + j] += ridge;
    }
    return pass;
  }
  let at = start;
  let pass = penalised(at);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const factor = cholesky(pass.information, size);
    if (factor.dependent >= 0) return undefined;
    const step = solve(factor, pass.gradient);
    const from = at;
    const moved = (length: number): number[] => from.map((value, j) => value + length * step[j]);
    if (step.every((change, j) => Math.abs(change) < LAST_STEP * (1 + Math.abs(from[j])))) return moved(1);
    const ceiling = pass.loss * (1 + LOSS_NOISE);
    for (let length = 1; ; length /= 2) {
      if (length < Number.EPSILON) return undefined;
      at = moved(length);
      pass = penalised(at);
      if (pass.loss <= ceiling) break;
    }
  }
  return undefined;
}
