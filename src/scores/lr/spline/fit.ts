import { type LogisticPass, withLogisticRows } from "../../../../bindings/scores/logistic.js";
import { RidgestatError } from "../../../core/error.js";
import { cholesky, dot, solve } from "../../fitting/algebra.js";
import { classSizes, type Tally } from "../../input/tally.js";
import { basisOf, type Spline, type SplineForm, storable } from "./curve.js";

// A normal prior with a deviation of 10 on the mean slope: weak, but it keeps separated classes finite.
const RIDGE = 0.01;
const MAX_STEPS = 100;
// The fit stops when a step would gain less log likelihood than this: a hundredth of a standard error.
const LAST_GAIN = 1e-4;

/** The precision of the prior on the level and the slopes, row by row. */
function penaltyOf({ knots, bend }: SplineForm): Float64Array {
  const size = knots.length + 1;
  const penalty = new Float64Array(size * size);
  for (let j = 1; j < size; j++) {
    penalty[j * size + j] += RIDGE / knots.length;
    if (j === 1) continue;
    for (const [a, b] of [
      [j, j - 1],
      [j - 1, j],
    ]) {
      penalty[a * size + a] += bend ** -2;
      penalty[a * size + b] -= bend ** -2;
    }
  }
  return penalty;
}

const times = (matrix: Float64Array, vector: readonly number[]): number[] =>
  vector.map((_, j) => dot(vector, matrix.subarray(j * vector.length)));

/** The counts at each spike, genuine first, and the tally with no weight at them. */
function apart(tally: Tally, spikes: readonly number[]): { rest: Tally; piles: number[][] } {
  const rest =
    spikes.length > 0 ? { ...tally, genuine: tally.genuine.slice(), impostor: tally.impostor.slice() } : tally;
  const piles = spikes.map((spike) => {
    const j = tally.values.findIndex((value) => storable(value) === spike);
    if (j < 0) return [0, 0];
    rest.genuine[j] = rest.impostor[j] = 0;
    return [tally.genuine[j], tally.impostor[j]];
  });
  return { rest, piles };
}

function withLikelihood<Result>(
  rest: Tally,
  form: SplineForm,
  basis: Float64Array[],
  work: (evaluate: (at: number[]) => LogisticPass) => Result,
): Result {
  const penalty = penaltyOf(form);
  const columns = basis.map((values) => ({ values, centre: 0, scale: 1 }));
  return withLogisticRows(columns, rest, (evaluate) =>
    work((at) => {
      const pass = evaluate(at);
      const pull = times(penalty, at);
      pass.loss += dot(pull, at) / 2;
      for (let j = 0; j < at.length; j++) pass.gradient[j] -= pull[j];
      for (let j = 0; j < penalty.length; j++) pass.information[j] += penalty[j];
      return pass;
    }),
  );
}

/** Newton's step, in which a slope of 0 that would turn the wrong way stays where it is. */
function stepOf({ gradient, information }: LogisticPass, at: number[], direction: number): number[] | undefined {
  const size = at.length;
  const isHeld = (j: number, change: number): boolean => j > 0 && at[j] === 0 && direction * change < 0;
  for (let free = [...at.keys()].filter((j) => !isHeld(j, gradient[j])); ; ) {
    const matrix = new Float64Array(free.length ** 2);
    for (let a = 0; a < free.length; a++) {
      for (let b = 0; b <= a; b++) matrix[a * free.length + b] = information[free[a] * size + free[b]];
    }
    const factor = cholesky(matrix, free.length);
    if (factor.dependent >= 0) return undefined;
    const changes = solve(
      factor,
      free.map((j) => gradient[j]),
    );
    const moving = free.filter((j, a) => !isHeld(j, changes[a]));
    if (moving.length === free.length) return at.map((_, j) => changes[free.indexOf(j)] ?? 0);
    free = moving;
  }
}

function maximise(evaluate: (at: number[]) => LogisticPass, start: number[], direction: number): number[] | undefined {
  const allowed = (value: number, j: number): number => (j > 0 && direction * value < 0 ? 0 : value);
  let at = start.map(allowed);
  let pass = evaluate(at);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const step = stepOf(pass, at, direction);
    if (!step) return undefined;
    const [from, { loss }] = [at, pass];
    const moved = (length: number): number[] => from.map((value, j) => allowed(value + length * step[j], j));
    // The kernel's loss is good to 1e-9 of its size, so no smaller gain can be seen.
    if (dot(step, pass.gradient) < LAST_GAIN + 1e-8 * loss) return moved(1);
    for (let length = 1; !(pass.loss < loss); length /= 2) {
      if (length < 1e-12) return undefined;
      at = moved(length);
      pass = evaluate(at);
    }
  }
  return undefined;
}

/** Half a pair of each class is added, but may not turn the evidence round. */
function spikeLogLr([genuine, impostor]: number[], logPriorOdds: number): number {
  const value = Math.log((genuine + 0.5) / (impostor + 0.5)) - logPriorOdds;
  return value * (Math.log(genuine / impostor) - logPriorOdds) > 0 ? value : 0;
}

/**
 * Fits the spline by penalised logistic regression (Eilers and Marx 1996). A form that is itself a fit to much the
 * same scores saves steps, and so does the `basis` of the tally's scores.
 */
export function fitSpline(tally: Tally, form: SplineForm | Spline, basis = basisOf(form, tally.values)): Spline {
  const [m, n] = classSizes(tally);
  if (!(m > 0 && n > 0)) throw new RidgestatError("too-little-data", "A fit needs both genuine and impostor pairs.");
  const logPriorOdds = Math.log(m / n);
  const { rest, piles } = apart(tally, form.spikes);
  const spikeLogLrs = piles.map((pile) => spikeLogLr(pile, logPriorOdds));
  const flat = form.knots.map(() => 0);
  const left = classSizes(rest);
  // Spikes may hold the whole of a class, and the other scores are then one more pile.
  if (left.includes(0)) return { ...form, level: spikeLogLr(left, logPriorOdds), slopes: flat, spikeLogLrs };
  const best = withLikelihood(
    rest,
    form,
    basis,
    (evaluate) =>
      ("slopes" in form && maximise(evaluate, [form.level + logPriorOdds, ...form.slopes], form.direction)) ||
      maximise(evaluate, [Math.log(left[0] / left[1]), ...flat], form.direction),
  );
  if (!best) throw new RidgestatError("not-identified", "The smooth fit does not converge. Look for wild values.");
  return { ...form, level: best[0] - logPriorOdds, slopes: best.slice(1), spikeLogLrs };
}

/** How unsure a natural log ratio is, were the pairs independent. */
export interface Doubt {
  variance: number;
  /** The part of it that is the expected square of the penalty's bias, which no bootstrap sees. */
  bias: number;
}

/** The posterior variance of the spline at each score, with the penalty as its prior (Wahba 1983). */
export function splineDoubts(tally: Tally, spline: Spline, scores: Float64Array): Doubt[] {
  const [m, n] = classSizes(tally);
  const { rest, piles } = apart(tally, spline.spikes);
  const at = [spline.level + Math.log(m / n), ...spline.slopes];
  const { information } = withLikelihood(rest, spline, basisOf(spline, tally.values), (evaluate) => evaluate(at));
  const factor = cholesky(information, at.length);
  const [penalty, basis] = [penaltyOf(spline), basisOf(spline, scores)];
  // The sizes of the classes are given, so their share of the variance of the log odds is not the ratio's.
  const given = 1 / m + 1 / n;
  return Array.from(scores, (score, i) => {
    const pile = piles[spline.spikes.indexOf(storable(score))] ?? (factor.dependent >= 0 && classSizes(rest));
    if (pile) return { variance: 1 / (pile[0] + 0.5) + 1 / (pile[1] + 0.5) - given, bias: 0 };
    const row = [1, ...basis.map((column) => column[i])];
    const weights = solve(factor, row);
    return { variance: dot(row, weights) - given, bias: dot(weights, times(penalty, weights)) };
  });
}
