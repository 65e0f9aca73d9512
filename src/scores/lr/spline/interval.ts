import { variance } from "../../../core/summary.js";
import type { Estimate } from "../../../core/types.js";
import { restored } from "../../fitting/transform.js";
import type { Tally } from "../../input/tally.js";
import { type Coverage, normalInterval } from "../../resampling/intervals.js";
import { type Spline, splineLogLrs, storable } from "./curve.js";
import { splineDoubts } from "./fit.js";

/** A spline with the tally that it was fitted to. */
export interface FittedSpline {
  tally: Tally;
  spline: Spline;
}

// The looser spline may bend at least twice as much as the pairs ask for, so its prior overstates its bias fourfold.
const LOOSE_BIAS_SHARE = 0.25;

/** The scores, and then the spline's two outer knots as scores: what `splineIntervals` needs draws for. */
export function withEnds({ transform, knots }: Spline, scores: Float64Array): Float64Array {
  return Float64Array.from([
    ...scores,
    ...[knots[0], knots[knots.length - 1]].map((knot) => restored(transform, knot)),
  ]);
}

/**
 * The log10 ratios of the chosen spline, the first of two. Their intervals are those of the looser one, since an
 * interval that took the choice for granted would be too narrow. `scores` come from `withEnds` of the looser spline, and `draws`
 * has the natural log ratios there, of each spline in turn.
 */
export function splineIntervals(
  fits: readonly FittedSpline[],
  scores: Float64Array,
  draws: readonly number[][],
  coverage: Coverage,
): Estimate[] {
  const [chosen, loose] = fits.map(({ tally, spline }, place) => {
    const doubts = splineDoubts(tally, spline, scores);
    return Array.from(splineLogLrs(spline, scores), (value, k) => {
      // A bootstrap cannot draw a pair that was never seen, so it may not promise more than independent pairs would.
      const noise = Math.max(variance(draws[place * scores.length + k]), doubts[k].variance - doubts[k].bias);
      const spread = noise + LOOSE_BIAS_SHARE ** place * doubts[k].bias;
      return normalInterval(value * Math.LOG10E, Math.sqrt(spread) * Math.LOG10E, coverage);
    });
  });
  // Half of its own interval keeps the chosen ratio clear of the ends.
  const all = chosen.map(({ value, lower, upper }, k) => ({
    value,
    lower: Math.min((value + lower) / 2, loose[k].lower),
    upper: Math.max((value + upper) / 2, loose[k].upper),
    sd: loose[k].sd,
  }));
  const [first, last] = [scores.length - 2, scores.length - 1];
  return all.slice(0, first).map((interval, k) => {
    const end = scores[k] < scores[first] ? all[first] : scores[k] > scores[last] ? all[last] : undefined;
    if (!end || fits[0].spline.spikes.includes(storable(scores[k]))) return interval;
    // Beyond the overlap one class has no pairs. That is no reason to doubt what is known at its edge.
    if (interval.value > end.value) return { ...interval, lower: Math.max(interval.lower, end.lower) };
    return interval.value < end.value ? { ...interval, upper: Math.min(interval.upper, end.upper) } : interval;
  });
}
