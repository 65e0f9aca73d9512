import { elub } from "../../scores/check/elub.js";
import { classWeights, fitLogistic } from "../../scores/fitting/logistic.js";
import { type Tally, tallyOf } from "../../scores/input/tally.js";
import { createResampler, type Fingers } from "../../scores/resampling/fingers.js";
import { type Calibration, type Curve, featuresOf, tempered, unboundedLog10Lr } from "../weigh/calibration.js";

/** Scored pairs with known answers, as columns, sorted by stratum. */
export interface Trials extends Pick<Calibration, "knots" | "counts"> {
  scores: Float64Array;
  genuine: Uint8Array;
  fingers: Fingers;
  /** The effective count of the poorer print. */
  minutiae: Float64Array;
  /** The place of each pair's knot. */
  strata: Uint8Array;
  setOfFinger: number[];
  /** From `independentShares`: how much of an independent pair each one is, for the bounds. Each is a whole one by default. */
  shares?: Float64Array;
}

/**
 * Many impressions of two fingers are not many chances to meet a misleading pair: if the fingers are alike, all their
 * pairs mislead together. So the pairs of the same two fingers in a stratum share one unit of weight.
 */
export function independentShares(fingers: Fingers, strata: Uint8Array): Float64Array {
  const span =
    1 + [fingers.probe, fingers.gallery].reduce((most, side) => side.reduce((a, b) => Math.max(a, b), most), 0);
  const keys = Float64Array.from(strata, (stratum, i) => {
    const [a, b] = [fingers.probe[i], fingers.gallery[i]];
    return (stratum * span + Math.min(a, b)) * span + Math.max(a, b);
  });
  const sizes = new Map<number, number>();
  for (const key of keys) sizes.set(key, (sizes.get(key) ?? 0) + 1);
  return keys.map((key) => 1 / (sizes.get(key) as number));
}

// A prior that is worth a thousandth of a finger: it moves no fit, but keeps that of separated classes finite.
const RIDGE = 1e-3;
// The fit is decided by the scores near 0, where most errors are. Carried on straight, its line overstated ratios of
// 1,000 to 100,000 on the public prints three to five times, since rare strangers score far higher than it expects.
const KNEE = 2.5;

/** The tally of the values in one stratum, counted in independent pairs. */
export function stratumTally(
  trials: Trials,
  stratum: number,
  values: Float64Array,
  weights?: Float64Array | Uint8Array,
): Tally {
  const [from, to] = [trials.strata.indexOf(stratum), trials.strata.lastIndexOf(stratum) + 1];
  const own = weights?.subarray(from, to);
  return tallyOf(
    { scores: values.subarray(from, to), genuine: trials.genuine.subarray(from, to) },
    trials.shares?.slice(from, to).map((share, i) => share * (own?.[i] ?? 1)) ?? own,
  );
}

/**
 * Returns the fit for any weights of the pairs. Each class of each stratum gets the same total weight, so the log odds
 * are the log likelihood ratio given the count, whatever the ratio of genuine to impostor pairs.
 */
export function createFitter(trials: Trials): (weights: Float64Array | Uint8Array, start?: number[]) => Curve {
  const { scores, genuine, minutiae, strata, knots } = trials;
  const features = [0, 1, 2].map((j) => scores.map((score, i) => featuresOf(tempered(score, KNEE), minutiae[i])[j]));
  return (weights, start) => {
    const totals = new Float64Array(2 * knots.length);
    for (let i = 0; i < scores.length; i++) totals[2 * strata[i] + genuine[i]] += weights[i];
    const balanced = scores.map(
      (_, i) => weights[i] && (weights[i] * trials.setOfFinger.length) / totals[2 * strata[i] + genuine[i]],
    );
    const fit = fitLogistic(features, classWeights(genuine, balanced), {
      ridge: RIDGE,
      start: start?.map((value) => value * Math.LN10),
    });
    const coefficients = fit.coefficients.map((value) => Number((value / Math.LN10).toPrecision(5)));
    const line = { coefficients, knee: KNEE };
    const log10Lrs = scores.map((score, i) => unboundedLog10Lr(line, score, minutiae[i]));
    return { ...line, bounds: knots.map((_, stratum) => elub(stratumTally(trials, stratum, log10Lrs, weights))) };
  };
}

// The impostors that score highest decide the fit and the bounds. This many of a stratum are kept, then as many of
// every fourth one, of every ninth, and so on.
const KEPT_AT_EACH_STRIDE = 2000;

interface Thinned {
  trials: Trials;
  /** How many pairs each one stands for. */
  strides: number[];
}

/** Every genuine pair, and a few thousand impostor pairs of each stratum that stand for all of them. */
function thinned(trials: Trials, curve: Omit<Curve, "bounds">): Thinned {
  const { scores, genuine, minutiae, strata, fingers, shares } = trials;
  const ratios = scores.map((score, i) => unboundedLog10Lr(curve, score, minutiae[i]));
  const rows: number[] = [];
  const strides: number[] = [];
  for (const stratum of trials.knots.keys()) {
    const impostors: number[] = [];
    for (let i = strata.indexOf(stratum); strata[i] === stratum; i++) {
      if (genuine[i]) strides[rows.push(i) - 1] = 1;
      else impostors.push(i);
    }
    impostors.sort((a, b) => ratios[b] - ratios[a]);
    for (let rank = 0, kept = 0; rank < impostors.length; kept++) {
      const stride = Math.min(Math.ceil((kept + 1) / KEPT_AT_EACH_STRIDE) ** 2, impostors.length - rank);
      strides[rows.push(impostors[rank + (stride >> 1)]) - 1] = stride;
      rank += stride;
    }
  }
  const pick = (column: ArrayLike<number>): number[] => rows.map((row) => column[row]);
  const columns = {
    scores: Float64Array.from(pick(scores)),
    genuine: Uint8Array.from(pick(genuine)),
    minutiae: Float64Array.from(pick(minutiae)),
    strata: Uint8Array.from(pick(strata)),
    fingers: { probe: Int32Array.from(pick(fingers.probe)), gallery: Int32Array.from(pick(fingers.gallery)) },
    shares: shares && Float64Array.from(pick(shares)),
  };
  return { trials: { ...trials, ...columns }, strides };
}

// A worker is asked for a few replicates at a time, and need thin its trials only once.
const thinnedTrials = /* @__PURE__ */ new WeakMap<Trials, Thinned>();

/** The fits of the bootstrap replicates from `from` up to `to`, in which fingers are resampled within their sets. */
export function fitReplicates(all: Trials, start: number[], seed: number, from: number, to: number): Curve[] {
  if (!thinnedTrials.has(all)) thinnedTrials.set(all, thinned(all, { coefficients: start, knee: KNEE }));
  const { trials, strides } = thinnedTrials.get(all) as Thinned;
  const fit = createFitter(trials);
  const weightsOf = createResampler(trials, seed, trials.setOfFinger);
  return Array.from({ length: to - from }, (_, k) =>
    fit(
      weightsOf(from + k).map((weight, i) => weight * strides[i]),
      start,
    ),
  );
}
