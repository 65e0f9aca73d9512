import { classWeights, fitLogistic } from "../../scores/logistic.js";
import { createResampler, type Fingers } from "../../scores/resampling/fingers.js";
import { type Tally, tallyOf } from "../../scores/tally.js";
import { elub } from "../../scores/validation/elub.js";
import { type Calibration, type Curve, featuresOf, unboundedLog10Lr } from "../calibration.js";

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
}

// A prior that is worth a thousandth of a finger: it moves no fit, but keeps that of separated classes finite.
const RIDGE = 1e-3;

/** The tally of the values in one stratum. */
export function stratumTally(
  trials: Trials,
  stratum: number,
  values: Float64Array,
  weights?: Float64Array | Uint8Array,
): Tally {
  const [from, to] = [trials.strata.indexOf(stratum), trials.strata.lastIndexOf(stratum) + 1];
  return tallyOf(
    { scores: values.subarray(from, to), genuine: trials.genuine.subarray(from, to) },
    weights?.subarray(from, to),
  );
}

/**
 * Returns the fit for any weights of the pairs. Each class of each stratum gets the same total weight, so the log odds
 * are the log likelihood ratio given the count, whatever the ratio of genuine to impostor pairs.
 */
export function createFitter(trials: Trials): (weights: Float64Array | Uint8Array, start?: number[]) => Curve {
  const { scores, genuine, minutiae, strata, knots } = trials;
  const features = [0, 1, 2].map((j) => scores.map((score, i) => featuresOf(score, minutiae[i])[j]));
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
    const log10Lrs = scores.map((score, i) => unboundedLog10Lr({ coefficients }, score, minutiae[i]));
    return { coefficients, bounds: knots.map((_, stratum) => elub(stratumTally(trials, stratum, log10Lrs, weights))) };
  };
}

/** The fits of the bootstrap replicates from `from` up to `to`, in which fingers are resampled within their sets. */
export function fitReplicates(trials: Trials, start: number[], seed: number, from: number, to: number): Curve[] {
  const fit = createFitter(trials);
  const weightsOf = createResampler(trials, seed, trials.setOfFinger);
  return Array.from({ length: to - from }, (_, k) => fit(weightsOf(from + k), start));
}
