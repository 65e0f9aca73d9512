// The two steps of a fusion: each system's curve from score to ratio, and then the weights of those ratios.
import { RidgestatError } from "../../core/error.js";
import { fitLogistic } from "../fitting/logistic.js";
import { emptyTally } from "../input/tally.js";
import { basisOf, type Spline } from "../lr/spline/curve.js";
import { fitSpline } from "../lr/spline/fit.js";
import { type Combination, type SystemSet, setOf, votesOf } from "./model.js";
import type { SystemCells } from "./systems.js";

/** The pairs that a fusion learns from. */
export interface FusionRows {
  genuine: Uint8Array;
  /** The systems that scored each pair. */
  sets: Int32Array;
  systems: SystemCells[];
}

/** A fit to some of the pairs. */
export interface FusionFit {
  splines: Spline[];
  /** A system's natural log ratio for any pair that it scored. */
  voteOf(system: number, row: number): number;
  /** Fits the weights of some systems. `near` is a fit to much the same pairs, which saves steps. */
  combine(systems: number[], near?: Combination): Combination;
}

// A normal prior with a deviation of 3 on each standardised weight. It shares the weight of systems that repeat one
// another, and keeps separated classes finite. On a few hundred genuine pairs it is hardly felt.
const RIDGE = 0.1;

/** Logistic regression on the systems' log ratios. Every pair counts alike: equal weight for the two classes understates strong evidence. */
function fitWeights(
  rows: FusionRows,
  counts: ArrayLike<number>,
  votes: Float64Array[],
  systems: number[],
  near?: Combination,
): Combination {
  if (systems.length === 1) return { systems, intercept: 0, weights: [1] };
  const { genuine: labels, sets } = rows;
  const [set, totals, all] = [setOf(systems), [0, 0], new Int32Array(labels.length)];
  let length = 0;
  for (let i = 0; i < labels.length; i++) {
    if (!(counts[i] > 0 && (sets[i] & set) === set)) continue;
    all[length++] = i;
    totals[labels[i]] += counts[i];
  }
  if (totals.includes(0))
    throw new RidgestatError(
      "too-little-data",
      "A fusion needs genuine and impostor pairs that its systems all scored.",
    );
  const [impostor, genuine] = totals.map(() => new Float64Array(length));
  for (let j = 0; j < length; j++) (labels[all[j]] ? genuine : impostor)[j] = counts[all[j]];
  const features = systems.map((k) => {
    const [column, own, { places }] = [new Float64Array(length), votes[k], rows.systems[k]];
    for (let j = 0; j < length; j++) column[j] = own[places[all[j]]];
    return column;
  });
  const logPriorOdds = Math.log(totals[1] / totals[0]);
  const start = [logPriorOdds + (near?.intercept ?? 0), ...(near?.weights ?? systems.map(() => 1 / systems.length))];
  const [intercept, ...weights] = fitLogistic(features, { genuine, impostor }, { ridge: RIDGE, start }).coefficients;
  return { systems, intercept: intercept - logPriorOdds, weights };
}

/** Returns the fit to the pairs, each counted so many times. `form` is 0 for the chosen curves and 1 for the looser ones. */
export function createFitter(rows: FusionRows, form = 0): (counts: ArrayLike<number>) => FusionFit {
  const { genuine, systems } = rows;
  const bases = systems.map(({ splines, values }) => basisOf(splines[form], values));
  return (counts) => {
    const splines = systems.map(({ values, places, splines: forms }, k) => {
      const tally = emptyTally(values);
      for (let i = 0; i < places.length; i++)
        if (places[i] >= 0) (genuine[i] ? tally.genuine : tally.impostor)[places[i]] += counts[i];
      return fitSpline(tally, forms[form], bases[k]);
    });
    const votes = splines.map((spline, k) => votesOf(spline, systems[k].values));
    return {
      splines,
      voteOf: (system, row) => votes[system][systems[system].places[row]],
      combine: (some, near) => fitWeights(rows, counts, votes, some, near),
    };
  };
}

// Enough for every subset of five systems. Each costs a fit in every fold.
const MOST_COMBINED = 32;
// With fewer pairs of a class in common, weights would be noise, and one system alone is the better guide.
const FEWEST_SHARED = 10;

/**
 * The sets of systems that get weights of their own: all together, those that most often score a pair, each of these
 * less one system, and each system alone. Weights cannot be borrowed from a larger set, whose systems share their evidence.
 */
export function setsToFit({ genuine, sets, systems }: FusionRows): number[][] {
  const places = [...systems.keys()];
  const seen = new Map<SystemSet, number[]>([[setOf(places), [0, 0]]]);
  for (let i = 0; i < sets.length; i++) {
    if (!seen.has(sets[i])) seen.set(sets[i], [0, 0]);
    (seen.get(sets[i]) as number[])[genuine[i]]++;
  }
  const [whole, ...others] = seen;
  const commonest = [whole, ...others.sort(([, a], [, b]) => b[0] + b[1] - a[0] - a[1])].map(([set]) => set);
  const shared = (set: SystemSet, label: number): number =>
    [...seen].reduce((total, [own, counts]) => total + ((own & set) === set ? counts[label] : 0), 0);
  const several = [...new Set(commonest.flatMap((set) => [set, ...places.map((k) => set & ~(1 << k))]))]
    .map((set) => places.filter((k) => set & (1 << k)))
    .filter((some) => some.length > 1 && [0, 1].every((label) => shared(setOf(some), label) >= FEWEST_SHARED));
  if (several.length === 0) {
    const message = `No two of the systems both scored ${FEWEST_SHARED} genuine and ${FEWEST_SHARED} impostor pairs, which a fusion needs. Check that they name the pairs alike, or use more pairs.`;
    throw new RidgestatError("too-little-data", message);
  }
  return [...several.slice(0, MOST_COMBINED), ...places.map((k) => [k])];
}
