// The mixes of an image's colours in which one set of lines stands alone. One is the mark; another may be its ground.
import type { Area } from "../../core/region.js";
import { type ColourImage, LUMA, type Mix, PRIMARIES, type Triple } from "./mix.js";
import { coherenceOf, covarianceOf, type Slopes, slopesOf } from "./slopes.js";

interface Peak {
  weights: Triple;
  coherence: number;
}

// Directions that are tried, about 20 degrees apart once the colours are whitened.
const STARTS = 48;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
// A mark and its ground are unrelated, so each peak is sought among the mixes that correlate this little with the rest.
const UNRELATED = 0.3;
// Two mixes whose slopes correlate so well show the same thing.
const ALIKE = 0.9;
// A simpler mix is taken if it has this share of the best one's coherence.
const NEARLY = 0.97;
// In tiles of this size, noise alone has a coherence of about 0.15.
const LEAST_COHERENCE = 0.25;
// In levels. What rounding and noise leave when a tint is cancelled is fainter.
const LEAST_SLOPE = 2.5;
const [FIRST_STEP, LAST_STEP] = [0.2, 0.01];

const added = (a: Triple, factor: number, b: Triple): Triple => a.map((value, k) => value + factor * b[k]) as Triple;
const scaled = (a: Triple, factor: number): Triple => a.map((value) => factor * value) as Triple;

/** Judges mixes on one scale of levels. */
function judgeOf(slopes: Slopes): {
  peaks: Peak[];
  correlation(a: Triple, b: Triple): number;
  at(weights: Triple): Peak;
} {
  const covariance = covarianceOf(slopes);
  const unit = (a: Triple): Triple => scaled(a, covariance(a, a) ** -0.5);
  const correlation = (a: Triple, b: Triple): number => covariance(unit(a), unit(b));
  const at = (weights: Triple): Peak => ({ weights: unit(weights), coherence: coherenceOf(slopes, weights) });
  // Along axes of equal and unrelated slopes, the narrow peak of a faint mark on a bold ground is as wide as any.
  const axes: Triple[] = [];
  for (const primary of Object.values(PRIMARIES))
    axes.push(unit(axes.reduce((rest, axis) => added(rest, -covariance(rest, axis), axis), primary)));
  const starts = Array.from({ length: STARTS }, (_, k) => {
    const [up, turn] = [(k + 0.5) / STARTS, k * GOLDEN_ANGLE];
    const round = Math.sqrt(1 - up * up);
    return at(added(added(scaled(axes[0], up), round * Math.cos(turn), axes[1]), round * Math.sin(turn), axes[2]));
  }).sort((a, b) => b.coherence - a.coherence);
  const peaks: Peak[] = [];
  const isNew = ({ weights }: Peak): boolean =>
    peaks.every((peak) => Math.abs(correlation(weights, peak.weights)) < UNRELATED);
  for (let best = starts.find(isNew); best; best = starts.find(isNew)) {
    for (let step = FIRST_STEP; step >= LAST_STEP; ) {
      const from: Peak = best;
      const near = axes.flatMap((axis) => [step, -step].map((along) => at(added(from.weights, along, axis))));
      best = near.filter(isNew).reduce((a, b) => (b.coherence > a.coherence ? b : a), from);
      if (best === from) step /= 2;
    }
    if (!(best.coherence > LEAST_COHERENCE && Math.hypot(...best.weights) < 1 / LEAST_SLOPE)) break;
    peaks.push(best);
  }
  return { peaks, correlation, at };
}

/**
 * The mixes that are worth reading beside the usual grey: none for a faint tint. `cell` is about a quarter of the
 * distance between ridges, in whole pixels.
 */
export function candidateMixes(image: ColourImage, cell: number, area?: Area): Mix[] {
  const [plain, log] = [false, true].map((isLog) => judgeOf(slopesOf(image, isLog, cell, area)));
  const all = [
    ...plain.peaks.map((peak) => ({ ...peak, isLog: false })),
    ...log.peaks.map((peak) => ({ ...peak, isLog: true })),
  ];
  const mixes = all.flatMap(({ weights, coherence, isLog }): Mix | [] => {
    const { correlation, at } = isLog ? log : plain;
    const isLike = (other: Triple): boolean => Math.abs(correlation(weights, other)) > ALIKE;
    if (all.some((other) => other.isLog !== isLog && isLike(other.weights) && other.coherence > coherence)) return [];
    const simple = [LUMA, ...Object.values(PRIMARIES)].find(
      (one) => isLike(one) && at(one).coherence >= NEARLY * coherence,
    );
    if (simple) return simple === LUMA ? [] : { weights: simple, isLog: false };
    // What is dark in grey stays dark. The weights are rounded, so that their name gives the same image again.
    const largest = Math.max(...weights.map(Math.abs)) * (correlation(weights, LUMA) < 0 ? -1 : 1);
    return { weights: weights.map((weight) => Number((weight / largest).toFixed(2)) + 0) as Triple, isLog };
  });
  // A mark that covers little of a bold ground makes no peak, and may still stand alone in one colour.
  for (const weights of Object.values(PRIMARIES))
    if (plain.correlation(weights, LUMA) < ALIKE && plain.at(weights).coherence > LEAST_COHERENCE)
      mixes.push({ weights, isLog: false });
  return mixes.filter((mix, k) => mixes.findIndex(({ weights }) => weights.join() === mix.weights.join()) === k);
}
