import { clamp } from "../../../core/summary.js";
import { type Transform, transformed } from "../../fitting/transform.js";

/** All of a spline that is settled before it is fitted. */
export interface SplineForm {
  transform: Transform;
  /** On the transform's scale, ascending. With one knot the spline is a straight line. */
  knots: number[];
  /** The length on that scale in which slopes are measured. */
  unit: number;
  /** The prior standard deviation of the change in slope from one knot to the next. */
  bend: number;
  /** 1 if the ratio may only rise with the score, -1 if it may only fall, and 0 if it is free. */
  direction: number;
  /** Scores with a ratio of their own. The largest double stands for infinity, which JSON lacks. */
  spikes: number[];
}

/**
 * The natural log likelihood ratio as a smooth curve. Its slope runs in a straight line from each knot to the next, and
 * is constant beyond the ends. So the curve is monotone exactly when the slopes at the knots have one sign.
 */
export interface Spline extends SplineForm {
  /** The value at the middle knot. */
  level: number;
  slopes: number[];
  spikeLogLrs: number[];
}

/** A score as `spikes` holds it. */
export const storable = (score: number): number => clamp(score, -Number.MAX_VALUE, Number.MAX_VALUE);

/** For each knot, what a slope of 1 there adds to the curve at each score. */
export function basisOf({ transform, knots, unit }: SplineForm, scores: Float64Array): Float64Array[] {
  const last = knots.length - 1;
  const places = scores.map((score) => transformed(transform, score));
  return knots.map((knot, k) => {
    const before = k > 0 ? knot - knots[k - 1] : 0;
    const after = k < last ? knots[k + 1] - knot : 0;
    const integral = (place: number): number => {
      const step = place - knot;
      if (step < 0 ? k === 0 : k === last) return step;
      const reach = step < 0 ? -before : after;
      const within = Math.min(1, step / reach);
      return reach * (within - (within * within) / 2);
    };
    const origin = integral(knots[last >> 1]);
    const column = new Float64Array(places.length);
    for (let i = 0; i < column.length; i++) column[i] = (integral(places[i]) - origin) / unit;
    return column;
  });
}

/** The natural log likelihood ratio at each score. */
export function splineLogLrs(spline: Spline, scores: Float64Array): Float64Array {
  const { transform, knots, unit, slopes, spikes } = spline;
  const last = knots.length - 1;
  const heights = [0];
  for (let k = 0; k < last; k++)
    heights.push(heights[k] + ((knots[k + 1] - knots[k]) * (slopes[k] + slopes[k + 1])) / 2);
  return scores.map((score) => {
    const spike = spikes.length > 0 ? spikes.indexOf(storable(score)) : -1;
    if (spike >= 0) return spline.spikeLogLrs[spike];
    const place = transformed(transform, score);
    let k = 0;
    while (k < last && knots[k + 1] <= place) k++;
    const step = place - knots[k];
    const curvature = step > 0 && k < last ? (slopes[k + 1] - slopes[k]) / (knots[k + 1] - knots[k]) : 0;
    return spline.level + (heights[k] - heights[last >> 1] + step * (slopes[k] + (curvature * step) / 2)) / unit;
  });
}
