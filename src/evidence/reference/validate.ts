import { sum } from "../../core/summary.js";
import { splitsByFinger } from "../../scores/resampling/folds.js";
import { equalErrorRate } from "../../scores/roc/metrics.js";
import { elub, type LrBounds } from "../../scores/validation/elub.js";
import { performanceOf } from "../../scores/validation/summary.js";
import { type Curve, log10LrOf, unboundedLog10Lr } from "../calibration.js";
import { createFitter, stratumTally, type Trials } from "./fit.js";
import type { Validation } from "./types.js";

// Each fit then sees at least three fifths of the fingers.
const FOLDS = 5;
// A Tippett curve of this many steps is smooth on a page.
const TIPPETT_POINTS = 120;

const thinned = <Item>(items: Item[]): Item[] => {
  const step = Math.ceil(items.length / TIPPETT_POINTS);
  return items.filter((_, i) => i % step === 0 || i === items.length - 1);
};

/**
 * Each pair's likelihood ratio from a fit, bounds included, that saw neither of its fingers; and the bounds that
 * these held-out ratios support.
 */
export function crossValidate(
  trials: Trials,
  full: Curve,
  seed: number,
): { validation: Validation; bounds: LrBounds[] } {
  const { scores, genuine, minutiae, knots } = trials;
  const fit = createFitter(trials);
  const [heldOut, unbounded] = [new Float64Array(scores.length), new Float64Array(scores.length)];
  for (const { train, test } of splitsByFinger(trials, FOLDS, seed, trials.setOfFinger)) {
    const learns = [0, 1].every((label) => train.some((used, i) => used && genuine[i] === label));
    // With nothing to learn from, the pairs keep a likelihood ratio of 1.
    if (!learns) continue;
    const curve = fit(train, full.coefficients);
    for (let i = 0; i < test.length; i++) {
      if (!test[i]) continue;
      heldOut[i] = log10LrOf(curve, trials, scores[i], minutiae[i]);
      unbounded[i] = unboundedLog10Lr(curve, scores[i], minutiae[i]);
    }
  }
  const strata = knots.map((_, stratum) => {
    const tally = stratumTally(trials, stratum, scores);
    const pairs = { genuine: sum(tally.genuine), impostor: sum(tally.impostor) };
    return { eer: equalErrorRate(tally), pairs, ...performanceOf(stratumTally(trials, stratum, heldOut)) };
  });
  const whole = strata[knots.length - 1];
  const partial = strata
    .slice(0, -1)
    .map(({ tippett, pav, ece, ...figures }, stratum) => ({ minutiae: knots[stratum], ...figures }));
  return {
    validation: { ...whole, tippett: thinned(whole.tippett), partial },
    bounds: knots.map((_, stratum) => elub(stratumTally(trials, stratum, unbounded))),
  };
}

/** The equal error rate of the whole prints of one set, or null if it lacks a class. */
export function setEer(trials: Trials, set: number): number | null {
  const inSet = trials.genuine.map((_, i) => Number(trials.setOfFinger[trials.fingers.probe[i]] === set));
  const tally = stratumTally(trials, trials.knots.length - 1, trials.scores, inSet);
  return sum(tally.genuine) > 0 && sum(tally.impostor) > 0 ? equalErrorRate(tally) : null;
}
