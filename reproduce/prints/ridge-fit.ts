// Fits the weights of the ridge evidence to the cost of its errors, by Adam's descent. `scoreOf` repeats the
// arithmetic of assembly/match/ridges/judge.ts and verdict.ts, and a test holds the two together.
import { FINDING_WORDS, type RidgeInputs } from "../../bindings/match/ridges.js";
import { createRandom, randomIndex } from "../../src/core/random.js";
import { clamp, sum } from "../../src/core/summary.js";
import { FOLLOWING, type RidgeModel } from "../../src/match/model.js";

type Weights = RidgeModel["weights"];

export interface Example extends RidgeInputs {
  genuine: boolean;
  /** How many pairs it stands for, as a share of its class. */
  weight: number;
}

const [INPUTS, HIDDEN] = [20, 16];
const [MINUTIAE, REST_SCALE, FLOOR, FLOOR_BY_SIZE, UNDER_FLOOR] = [0, 1, 2, 3, 4];
const [LOST, LOST_BY_SIZE, LOST_BY_WRINGING, LOST_BY_CLARITY, LOOSE_COST, CHANCE] = [5, 6, 7, 8, 9, 10];
// The input of every finding that says whether its trail is of loose skin.
const LOOSE = 18;
const JUDGES = CHANCE + 8;
const JUDGE_WORDS = (INPUTS + 1) * HIDDEN;
// The cost is Cllr, plus like costs at long prior odds against one source, which look after the strangers' upper tail.
const PRIORS = [
  { odds: 1, share: 1 },
  { odds: 100, share: 0.4 },
  { odds: 5000, share: 0.3 },
];
const BATCH = 48;
// Holds back the judges' weights, since the pairs come from only a few hundred fingers.
const DECAY = 1e-4;

const softplus = (value: number): number => Math.max(value, 0) + Math.log1p(Math.exp(-Math.abs(value)));
const logistic = (value: number): number => 1 / (1 + Math.exp(-value));

export const flattened = (weights: Weights): Float64Array => Float64Array.from(Object.values(weights).flat());

function shaped(numbers: Float64Array, like: Weights): Weights {
  let next = 0;
  const take = (): number => Number(numbers[next++].toFixed(3));
  const entries = Object.entries(like).map(([name, value]) => [name, Array.isArray(value) ? value.map(take) : take()]);
  return Object.fromEntries(entries);
}

let hidden = new Float64Array(0);

/** The output of a finding's judge. Its hidden units are left in `hidden`. */
function outputOf(w: Float64Array, findings: Float32Array, at: number): number {
  const judge = JUDGES + findings[at + INPUTS] * JUDGE_WORDS;
  let output = 0;
  for (let h = 0; h < HIDDEN; h += 4) {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let k = 0, row = judge + h; k < INPUTS; k++, row += HIDDEN) {
      const input = findings[at + k];
      a += input * w[row];
      b += input * w[row + 1];
      c += input * w[row + 2];
      d += input * w[row + 3];
    }
    hidden[at + h] = a;
    hidden[at + h + 1] = b;
    hidden[at + h + 2] = c;
    hidden[at + h + 3] = d;
  }
  for (let h = 0; h < HIDDEN; h++) if (hidden[at + h] > 0) output += hidden[at + h] * w[judge + INPUTS * HIDDEN + h];
  return output;
}

function addJudgeSlopes(w: Float64Array, findings: Float32Array, at: number, pull: number, slopes: Float64Array): void {
  const judge = JUDGES + findings[at + INPUTS] * JUDGE_WORDS;
  for (let h = 0; h < HIDDEN; h++) {
    if (hidden[at + h] <= 0) continue;
    slopes[judge + INPUTS * HIDDEN + h] += pull * hidden[at + h];
    const inner = pull * w[judge + INPUTS * HIDDEN + h];
    for (let k = 0; k < INPUTS; k++) slopes[judge + k * HIDDEN + h] += inner * findings[at + k];
  }
}

/** The score, and a function that adds its slopes, times a pull, before the next score is taken. */
export function scoreOf(
  w: Float64Array,
  { findings, chance, minutiae, size, wringing }: RidgeInputs,
): [number, (pull: number, slopes: Float64Array) => void] {
  if (hidden.length < findings.length) hidden = new Float64Array(2 * findings.length);
  const steps: { share: number; ridges: number; pairs: number; misses: number }[] = [];
  for (let at = 0; at < findings.length; at += FINDING_WORDS) {
    const kind = findings[at + INPUTS];
    const step = findings[at + INPUTS + 1];
    const output = outputOf(w, findings, at);
    const factor = kind === 2 ? -1 : kind === 0 && output > 0 ? findings[at + INPUTS + 3] : 1;
    const weight = findings[at + INPUTS + 2] * factor;
    const root = Math.sqrt(output * output + 1);
    while (steps.length <= step) steps.push({ share: 0, ridges: 0, pairs: 0, misses: 0 });
    steps[step].share += weight * (kind === 0 ? output : (output + root) / 2);
    if (kind === 0) steps[step].ridges = weight * output;
    if (kind === 1) steps[step].pairs += clamp(findings[at], 0, 1);
    if (kind === 2 && findings[at] === 0) steps[step].misses += findings[at + 1] * findings[at + 5];
    hidden[at + HIDDEN] = weight * (kind === 0 ? 1 : (1 + output / root) / 2);
  }
  let [total, peak, peakStep] = [0, 0, -1];
  for (let step = 0; step < steps.length; step++) {
    total += steps[step].share;
    if (total > peak) [peak, peakStep] = [total, step];
  }
  const agreeing = steps.slice(0, peakStep + 1);
  const ridges = Math.max(sum(agreeing.map((step) => step.ridges)), 0);
  const pairs = 0.01 + sum(agreeing.map((step) => step.pairs));
  const most = (FOLLOWING.mostPerPair * pairs * pairs) / (pairs + sum(agreeing.map((step) => step.misses)));
  const full = Math.tanh(ridges / most);
  const slipped = 1 + (peak - total) / w[REST_SCALE];
  const loose = findings[LOOSE] ?? 0;
  const usual = chance.reduce((part, input, k) => part + input * w[CHANCE + k], -loose * w[LOOSE_COST]);
  const ratio = w[MINUTIAE] * minutiae + usual + peak - ridges + most * full - w[REST_SCALE] * Math.log(slipped);
  const under = w[FLOOR] + w[FLOOR_BY_SIZE] * size - ratio;
  const lifted = (1 - w[UNDER_FLOOR]) * logistic(under);
  const found = ratio + (1 - w[UNDER_FLOOR]) * softplus(under);
  const poorer = Math.min(chance[6], chance[7]);
  const doubts = w[LOST_BY_SIZE] * size + w[LOST_BY_WRINGING] * wringing + w[LOST_BY_CLARITY] * poorer;
  const lost = Math.min(w[LOST] + doubts, 0);
  function addSlopes(onScore: number, slopes: Float64Array): void {
    const pull = onScore * logistic(found - lost);
    const onLost = lost < 0 ? onScore - pull : 0;
    slopes[LOST] += onLost;
    slopes[LOST_BY_SIZE] += onLost * size;
    slopes[LOST_BY_WRINGING] += onLost * wringing;
    slopes[LOST_BY_CLARITY] += onLost * poorer;
    const onRatio = pull * (1 - lifted);
    slopes[MINUTIAE] += onRatio * minutiae;
    slopes[REST_SCALE] += onRatio * (1 - 1 / slipped - Math.log(slipped));
    slopes[LOOSE_COST] -= onRatio * loose;
    slopes[FLOOR] += pull * lifted;
    slopes[FLOOR_BY_SIZE] += pull * lifted * size;
    slopes[UNDER_FLOOR] -= pull * softplus(under);
    for (let k = 0; k < chance.length; k++) slopes[CHANCE + k] += onRatio * chance[k];
    for (let at = 0; at < findings.length; at += FINDING_WORDS) {
      const capped = findings[at + INPUTS] === 0 ? 1 - full * full : 1;
      const counted = findings[at + INPUTS + 1] <= peakStep ? capped : 1 / slipped;
      addJudgeSlopes(w, findings, at, onRatio * counted * hidden[at + HIDDEN], slopes);
    }
  }
  return [found + softplus(lost - found), addSlopes];
}

export const costOfScore = (score: number, genuine: boolean): number =>
  sum(
    PRIORS.map(
      ({ odds, share }) =>
        share * (genuine ? softplus(Math.log(odds) - score) : odds * softplus(score - Math.log(odds))),
    ),
  );

export const slopeOfCost = (score: number, genuine: boolean): number =>
  sum(
    PRIORS.map(
      ({ odds, share }) =>
        share * (genuine ? -logistic(Math.log(odds) - score) : odds * logistic(score - Math.log(odds))),
    ),
  );

/** For each judge, the mean of each of its inputs. */
function meanInputs(examples: readonly Example[]): Float64Array[] {
  const sums = [0, 1, 2].map(() => new Float64Array(INPUTS));
  for (const { findings } of examples)
    for (let at = 0; at < findings.length; at += FINDING_WORDS)
      for (let k = 0; k < INPUTS; k++) sums[findings[at + INPUTS]][k] += findings[at + k];
  return sums.map((sum) => sum.map((value) => value / sum[INPUTS - 1]));
}

/** Visits each hidden weight but the constants, with its unit's constant and its input's mean. */
function eachInput(means: Float64Array[], visit: (weight: number, constant: number, mean: number) => void): void {
  for (const [kind, mean] of means.entries()) {
    const judge = JUDGES + kind * JUDGE_WORDS;
    for (let k = 0; k < (INPUTS - 1) * HIDDEN; k++)
      visit(judge + k, judge + (INPUTS - 1) * HIDDEN + (k % HIDDEN), mean[Math.floor(k / HIDDEN)]);
  }
}

/** How far a number moves, beside the others. A patch's output is small, since a print has hundreds. */
function reachOf(k: number): number {
  if (k < JUDGES) return k === MINUTIAE || k === UNDER_FLOOR ? 0.3 : 2;
  return k >= JUDGES + INPUTS * HIDDEN && k < JUDGES + JUDGE_WORDS ? 0.1 : 1;
}

/** The rate falls from `rate` to 0 over so many batches. */
export function fitWeights(start: Weights, examples: readonly Example[], batches: number, rate: number): Weights {
  const random = createRandom(1);
  const w = flattened(start);
  const means = meanInputs(examples);
  const [slopes, mean, square, moves] = [0, 1, 2, 3].map(() => new Float64Array(w.length));
  for (let batch = 1; batch <= batches; batch++) {
    slopes.fill(0);
    for (let k = 0; k < BATCH; k++) {
      const example = examples[randomIndex(random, examples.length)];
      const [score, addSlopes] = scoreOf(w, example);
      const pull = slopeOfCost(score, example.genuine) * example.weight * examples.length;
      if (Math.abs(pull) > 1e-3) addSlopes(pull / BATCH, slopes);
    }
    // The steps are those for inputs of mean 0, which do not all pull the same way.
    eachInput(means, (weight, constant, input) => {
      slopes[weight] += DECAY * w[weight] - input * slopes[constant];
    });
    const step = rate * Math.min(batch / 100, 1 - batch / batches);
    for (let k = 0; k < w.length; k++) {
      mean[k] += 0.1 * (slopes[k] - mean[k]);
      square[k] += (slopes[k] ** 2 - square[k]) / Math.min(batch, 500);
      moves[k] = (-step * reachOf(k) * mean[k]) / (Math.sqrt(square[k]) + 1e-9);
    }
    eachInput(means, (weight, constant, input) => {
      moves[constant] -= input * moves[weight];
    });
    for (let k = 0; k < w.length; k++) w[k] += moves[k];
    // A lower score must stay lower, and each source of evidence must keep its sign.
    w[UNDER_FLOOR] = Math.max(w[UNDER_FLOOR], 0.05);
    w[MINUTIAE] = Math.max(w[MINUTIAE], 0.1);
    w[LOOSE_COST] = Math.max(w[LOOSE_COST], 0);
    w[REST_SCALE] = Math.max(w[REST_SCALE], 1);
  }
  return shaped(w, start);
}
