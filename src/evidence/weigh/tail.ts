// A continuation-ratio model of an impostor's score. The score is cut into equal steps, and a logistic regression gives the
// chance of each further step from the prints' sizes and typicality. High up that chance levels off, so the tail is exponential.
import { RidgestatError } from "../../core/error.js";
import { ascending, quantileOfSorted, sum } from "../../core/summary.js";
import { dot } from "../../scores/fitting/algebra.js";
import { fitLogistic } from "../../scores/fitting/logistic.js";
import type { Fitter } from "../reference/jackknife.js";
import type { Agreement, ScoreBins } from "./types.js";

// The steps start at a foot within the bulk of the impostors, and there are eight up to the score that 1 in 100 reaches.
const LOWEST_QUANTILE = 0.6;
const HIGH_QUANTILE = 0.99;
const STEPS_BETWEEN = 8;
// Under the foot, where the chance is large anyway, a second regression leads down in longer steps.
const STEPS_IN_A_STEP_DOWN = 2;
// A step is at least this high, even if the impostors all score alike.
const LEAST_STEP = 0.05;
// A mislabelled pair of one finger would climb hundreds of steps, and outweigh the whole of the true tail.
const MOST_FITTED_STEPS = 40;
// Nearly all impostors try the first steps. A sample of them fits those as well, and leaves the fit to the high ones.
const MOST_ROWS_A_STEP = 4000;
// A standard normal prior on each standardised slope keeps a fit on a few fingers near a constant chance.
const RIDGE = 1;
// The effect of the traits nears its final level by a factor of e in this many steps. The chance itself levels off more
// slowly, since the matcher presses low scores together.
const LEVELLING_STEPS = 2;
const SLOW_LEVELLING_STEPS = 8;
// The prints of a case are never quite those of the reference, and small chances suffer most. So the fitted chance is
// raised to this power, which enlarges it, but by no more than a factor that grows with the curl. Without that margin,
// a public set passed small levels up to three times too often under a fit on the others, and its whorls up to seven.
export const MARGIN = { power: 0.8, factorAt: (curl: number): number => 1.5 + 5 * curl * curl };
// No real pair has been less typical than this, and the regression is not trusted beyond it.
const LEAST_TYPICALITY = -3;
// For matches that state none, and for a reference of version 1, whose margin was a factor of 3.
const USUAL_CURL = /* @__PURE__ */ Math.sqrt(0.3);

/**
 * Large, clear prints seldom score high, since so much speaks against. But they may overlap by a corner, and are then
 * like small marks. So the traits level off as the prints grow, where logarithms would promise ever rarer scores.
 * Typicality enters twice because its effect bends: with one term, whole prints passed 0.001 four times too often.
 * Two whorls agree in their every ring, which is what the curl is for.
 */
function traitsOf({ m, n, effectiveM, effectiveN, typicality, curl = USUAL_CURL }: Agreement): number[] {
  const rarity = Math.exp(-Math.max(typicality, LEAST_TYPICALITY) / 3);
  return [
    Math.sqrt(20 / Math.min(effectiveM, effectiveN)),
    Math.sqrt(30 / Math.max(effectiveM, effectiveN)),
    rarity,
    Math.log(Math.min(m, n) / 20),
    rarity * rarity,
    Math.sqrt(30 / Math.max(m, n)),
    curl * curl,
  ];
}

/** How many times more places the larger print offers the other than the largest that a model was fitted on. */
export const excessArea = ({ m, n }: Agreement, most = Infinity): number => Math.max(1, m / most, n / most);

const earlyAt = (step: number): number => Math.exp(-step / LEVELLING_STEPS);
const slowAt = (step: number): number => Math.exp(-step / SLOW_LEVELLING_STEPS);

function featuresOf(step: number, traits: readonly number[]): number[] {
  const [first, early] = [Number(step === 0), earlyAt(step)];
  const times = (factor: number): number[] => traits.map((trait) => trait * factor);
  return [first, early, ...traits, ...times(early), ...times(first), slowAt(step)];
}

// The intercept, and a slope for each feature.
const stepCoefficients = (traits: number): number => 4 + 3 * traits;
const STEP_COEFFICIENTS = stepCoefficients(7);
/** Those of the steps up from the foot, then those of the steps down. A reference of version 1 lacks the last trait. */
export const SCORE_COEFFICIENTS = [2 * stepCoefficients(6), 2 * STEP_COEFFICIENTS];

export const isOfVersion1 = ({ length }: readonly number[]): boolean => length === SCORE_COEFFICIENTS[0];

export function binsOf(all: ArrayLike<number>): ScoreBins {
  const scores = ascending(all);
  const [lowest, high] = [LOWEST_QUANTILE, HIGH_QUANTILE].map((share) => quantileOfSorted(scores, share));
  const step = Math.max((high - lowest) / STEPS_BETWEEN, LEAST_STEP);
  return { foot: Number(lowest.toFixed(3)), step: Number(step.toFixed(3)) };
}

/** How many steps up from the foot a score lies, and how many of the longer ones down. */
const heightOf = ({ foot, step }: ScoreBins, score: number): number => (score - foot) / step;
const depthOf = (bins: ScoreBins, score: number): number => -heightOf(bins, score) / STEPS_IN_A_STEP_DOWN;

/** The logarithm of the chance of passing so many steps, of which the last may be a part. */
function logPassing(coefficients: readonly number[], agreement: Agreement, steps: number): number {
  // The sum of `featuresOf` by its slopes, with what does not change from step to step worked out once.
  const traits = traitsOf(agreement).slice(0, (coefficients.length - 4) / 3);
  const [always, early, first] = [0, 2, 1].map(
    (own, k) => coefficients[own] + dot(traits, coefficients.slice(3 + k * traits.length)),
  );
  const slow = coefficients[coefficients.length - 1];
  let total = 0;
  for (let k = 0; k < steps && k <= MOST_FITTED_STEPS; k++) {
    const logOdds = always + early * earlyAt(k) + (k === 0 ? first : 0) + slow * slowAt(k);
    // The last step's chance serves for all beyond it.
    const share = k < MOST_FITTED_STEPS ? Math.min(1, steps - k) : steps - k;
    total += share * (Math.min(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds))));
  }
  return total;
}

function logFittedTail(bins: ScoreBins, coefficients: readonly number[], agreement: Agreement): number {
  const [up, down] = [coefficients.slice(0, coefficients.length / 2), coefficients.slice(coefficients.length / 2)];
  // The first step up is that of reaching the foot.
  const height = heightOf(bins, agreement.score);
  if (height >= 0) return logPassing(up, agreement, 1 + height);
  const underFoot = -Math.expm1(logPassing(up, agreement, 1));
  const lower = underFoot * Math.exp(logPassing(down, agreement, depthOf(bins, agreement.score)));
  return Math.log(Math.max(1 - lower, Number.EPSILON));
}

/** The logarithm of the chance from which a tail's `power` applies. Larger chances are fitted on plenty of pairs. */
export const FLATTENED_FROM = /* @__PURE__ */ Math.log(0.1);

export const flattened = (logChance: number, power = 1): number =>
  logChance + (power - 1) * Math.min(0, logChance - FLATTENED_FROM);

/** The natural logarithm of the chance that an impostor like this one scores as high. */
export function logScoreTail(bins: ScoreBins, coefficients: readonly number[], agreement: Agreement): number {
  const fitted = logFittedTail(bins, coefficients, agreement);
  const curl = isOfVersion1(coefficients) ? USUAL_CURL : (agreement.curl ?? USUAL_CURL);
  return flattened(Math.min(MARGIN.power * fitted, fitted + Math.log(MARGIN.factorAt(curl))), bins.power);
}

/** Many pairs of strangers. Only a few thousand at each step are ever looked at whole. */
export interface Cases<Case> {
  scores: Float64Array;
  at(place: number): Case;
}

function stepFitter<Case extends Agreement>(
  { scores, at }: Cases<Case>,
  stepsOf: (score: number) => number,
): Fitter<Case> {
  const rows: { one: Case; features: number[]; passed: boolean }[] = [];
  const entered = Int32Array.from(scores.keys()).filter((place) => stepsOf(scores[place]) > 0);
  for (let k = 0, trying = entered; k < MOST_FITTED_STEPS && trying.length > 0; k++) {
    const passes = (place: number): boolean => stepsOf(scores[place]) >= k + 1;
    const stride = Math.max(1, trying.length / MOST_ROWS_A_STEP);
    for (let place = 0; place < trying.length; place += stride) {
      const one = at(trying[Math.floor(place)]);
      rows.push({ one, features: featuresOf(k, traitsOf(one)), passed: passes(trying[Math.floor(place)]) });
    }
    trying = trying.filter(passes);
  }
  const features = Array.from({ length: STEP_COEFFICIENTS - 1 }, (_, j) =>
    Float64Array.from(rows, (row) => row.features[j]),
  );
  return (keep, start) => {
    const [passed, stopped] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    for (const [index, row] of rows.entries()) if (keep(row.one)) (row.passed ? passed : stopped)[index] = 1;
    if (!passed.some(Boolean) || !stopped.some(Boolean)) return undefined;
    try {
      return fitLogistic(features, { genuine: passed, impostor: stopped }, { ridge: RIDGE, start }).coefficients;
    } catch (error) {
      if (!(error instanceof RidgestatError && error.code === "not-identified")) throw error;
      // A few fingers cannot tell the traits apart, and get one chance for every step.
      return [Math.log(sum(passed) / sum(stopped)), ...features.map(() => 0)];
    }
  };
}

/** Returns a function that fits the coefficients on the impostors that pass a test; undefined if those show nothing. */
export function scoreFitter<Case extends Agreement>(bins: ScoreBins, cases: Cases<Case>): Fitter<Case> {
  const fitUp = stepFitter(cases, (score) => Math.max(Number.MIN_VALUE, 1 + heightOf(bins, score)));
  const fitDown = stepFitter(cases, (score) => depthOf(bins, score));
  return (keep, start) => {
    const up = fitUp(keep, start?.slice(0, STEP_COEFFICIENTS));
    // With nothing to learn from, each step down has an even chance.
    const down = fitDown(keep, start?.slice(STEP_COEFFICIENTS)) ?? new Array(STEP_COEFFICIENTS).fill(0);
    return up && [...up, ...down];
  };
}
