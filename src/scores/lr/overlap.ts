// Where in a tally the likelihood ratio is measured: the overlap of the classes, and the spikes.

import { poolAdjacentViolators } from "../check/pav.js";
import { type Distribution, distributionOf } from "../fitting/distribution.js";
import { classSizes, type Tally } from "../input/tally.js";
import { areaUnderCurve } from "../roc/metrics.js";

const withWeights = ({ values }: Tally, genuine: Float64Array): Distribution =>
  distributionOf({ values, genuine, impostor: genuine }, "genuine");

/** The scores, with each class given half of the weight. */
export function balanced(tally: Tally): Distribution {
  const [m, n] = classSizes(tally);
  return withWeights(
    tally,
    tally.genuine.map((weight, j) => weight / (m || 1) + tally.impostor[j] / (n || 1)),
  );
}

/** The scores, with each pair weighted by the other class's share of the pairs about it. Empty for separated classes. */
export function overlapOf(tally: Tally): Distribution {
  const rising = areaUnderCurve(tally) >= 0.5 ? tally : { ...tally, genuine: tally.impostor, impostor: tally.genuine };
  const weights = new Float64Array(tally.values.length);
  let j = 0;
  for (const { highest, genuine, impostor } of poolAdjacentViolators(rising)) {
    for (; tally.values[j] <= highest; j++) {
      weights[j] = (rising.genuine[j] * impostor + rising.impostor[j] * genuine) / (genuine + impostor);
    }
  }
  return withWeights(tally, weights);
}

// A spike has this many ties of one class, stands this many times above its neighbours, and holds a share that no cell
// of a tally merges. At an end of the scale, where a matcher cuts its scores off, either of the last two will do.
const SPIKE = { ties: 8, atEnd: 1.5, within: 3, share: 0.025 };

/** The scores that no smooth curve can follow: infinities, and piles such as that of the failed comparisons at 0. */
export function spikesOf(tally: Tally): number[] {
  const { values, genuine, impostor } = tally;
  const [m, n] = classSizes(tally);
  const last = values.length - 1;
  const stands = (counts: Float64Array, size: number, j: number): boolean => {
    const beside = Math.max(j > 0 ? counts[j - 1] : 0, j < last ? counts[j + 1] : 0);
    const isLarge = counts[j] >= SPIKE.share * size;
    if (j === 0 || j === last) return isLarge || counts[j] > SPIKE.atEnd * beside;
    return isLarge && counts[j] > SPIKE.within * beside;
  };
  const spikes: number[] = [];
  for (let j = 0; j <= last; j++) {
    const piled =
      (genuine[j] >= SPIKE.ties && stands(genuine, m, j)) || (impostor[j] >= SPIKE.ties && stands(impostor, n, j));
    if (piled || !Number.isFinite(values[j])) spikes.push(values[j]);
  }
  return spikes;
}

/** The tally without some of its scores, and without those that have no weight. */
export function without(tally: Tally, scores: readonly number[]): Tally {
  const kept = (_: number, j: number): boolean =>
    tally.genuine[j] + tally.impostor[j] > 0 && !scores.includes(tally.values[j]);
  return {
    values: tally.values.filter(kept),
    genuine: tally.genuine.filter(kept),
    impostor: tally.impostor.filter(kept),
  };
}
