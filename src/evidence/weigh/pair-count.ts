// A continuation-ratio model of an impostor's count: a logistic regression gives the chance of one more match than k.
// In Dass and Li's Poisson formula each term is m n p / (k + 1) times the last. Here only the (m - k)(n - k) pairs of
// unmatched minutiae count, and the data say how the chance falls with k and how many matches an alignment gets free.
import type { MatchCount } from "../../population/index.js";
import { fitLogistic } from "../../scores/fitting/logistic.js";
import type { Fitter } from "../reference/jackknife.js";

// One pair fixes a rigid alignment, and among hundreds of alignments some fit a second and a third.
const FREE_STEPS = 3;
// Few impostors have more pairs than this, and carrying the fall further would thin the tail beyond what is seen.
const FALLING_STEPS = 8;
/** The intercept, two slopes, a term for each free step, and a slope on k, which a reference of the matcher mcc-1 lacks. */
export const COUNT_COEFFICIENTS = 4 + FREE_STEPS;
// A standard normal prior on each standardised slope. It keeps the free steps finite, and a fit on a few fingers near
// a constant chance, whose geometric tail is the cautious one.
const RIDGE = 1;

function featuresOf(k: number, openPairs: number): number[] {
  return [
    Math.log(openPairs),
    1 / (k + 1),
    ...Array.from({ length: FREE_STEPS }, (_, step) => Number(step === k)),
    Math.min(k, FALLING_STEPS),
  ];
}

/** The natural logarithm of the chance of at least `w` matches. */
export function logCountTail(coefficients: readonly number[], { w, m, n }: MatchCount): number {
  const [intercept, perLogPair, perInverseStep] = coefficients;
  const perStep = coefficients[3 + FREE_STEPS] ?? 0;
  let total = 0;
  for (let k = 0; k < w; k++) {
    const free = k < FREE_STEPS ? coefficients[3 + k] : 0;
    const logPairs = Math.log((m - k) * (n - k));
    const logOdds =
      intercept + perLogPair * logPairs + perInverseStep / (k + 1) + perStep * Math.min(k, FALLING_STEPS) + free;
    total += Math.min(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds)));
  }
  return total;
}

/** Returns a function that fits the coefficients on the counts that pass a test; undefined if those show nothing. */
export function countFitter<Count extends MatchCount>(counts: readonly Count[]): Fitter<Count> {
  // Steps with the same features share a row, which makes each of the many refits quick.
  const rows: number[][] = [];
  const rowNumbers = new Map<string, number>();
  const steps = counts.map(({ w, m, n }) =>
    Array.from({ length: Math.min(w + 1, m, n) }, (_, k) => {
      const key = `${k} ${(m - k) * (n - k)}`;
      if (!rowNumbers.has(key)) rowNumbers.set(key, rows.push(featuresOf(k, (m - k) * (n - k))) - 1);
      return rowNumbers.get(key) as number;
    }),
  );
  const features = rows[0].map((_, column) => Float64Array.from(rows, (row) => row[column]));

  return (keep, start) => {
    const [climbed, stopped] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    for (const [index, count] of counts.entries()) {
      if (!keep(count)) continue;
      for (let k = 0; k < steps[index].length; k++) (k < count.w ? climbed : stopped)[steps[index][k]]++;
    }
    if (!climbed.some(Boolean) || !stopped.some(Boolean)) return undefined;
    return fitLogistic(features, { genuine: climbed, impostor: stopped }, { ridge: RIDGE, start }).coefficients;
  };
}
