import { type Bounds, requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { normalQuantile } from "../../core/special.js";
import type { Estimate } from "../../core/types.js";
import type { ScoreCounts } from "../input/scores.js";
import type { Tally } from "../input/tally.js";
import { areaInterval, type Coverage, equalErrorInterval, errorInterval } from "../resampling/intervals.js";
import type { Figures } from "../resampling/plan.js";
import {
  type Binormal,
  binormalArea,
  binormalAtThreshold,
  binormalEqualError,
  binormalPoint,
  evenDeviates,
} from "./binormal.js";
import {
  areaUnderCurve,
  equalErrorPoint,
  pointAtFnmr,
  pointAtThreshold,
  pointsAtFmr,
  type RocPoint,
} from "./metrics.js";

/** Which figures to read off a curve. */
export interface FigureOptions {
  /** The false match rates at which to give the false non-match rate: 0.01, 0.001 and 0 by default. */
  fmr?: readonly number[];
  /** Also give the partial area under the curve, from a false match rate of 0 to this. */
  maxFmr?: number;
  /** False non-match rates at which to give the false match rate. */
  fnmr?: readonly number[];
  /** Thresholds at which to give both rates. */
  threshold?: readonly number[];
}

/** The options with their default filled in. */
export type Targets = FigureOptions & { fmr: readonly number[] };

/** The figures of one ROC curve: plain numbers, or estimates with their intervals. */
export interface RocFigures<Figure = Estimate> {
  auc: Figure;
  /** The area up to `maxFmr`, if that was given. It is at most `maxFmr`: it is not rescaled. */
  partialAuc?: Figure;
  /** The equal error rate, where the line between two points of the curve crosses the diagonal. */
  eer: Figure;
  /** The score at which the curve reaches the equal error rate. */
  eerThreshold: number;
  /** The best threshold whose false match rate is at most `fmr`. It is infinite if no pair may match. */
  fnmrAtFmr: { fmr: number; fnmr: Figure; threshold: number }[];
  /** For each of `fnmr`, if that was given: the strictest threshold whose false non-match rate is at most it. */
  fmrAtFnmr?: { fnmr: number; fmr: Figure; threshold: number }[];
  /** For each of `threshold`, if that was given. */
  atThreshold?: { threshold: number; fmr: Figure; fnmr: Figure }[];
}

/** The options, checked. */
export function targetsOf({ fmr = [0.01, 0.001, 0], maxFmr, fnmr, threshold }: FigureOptions): Targets {
  function checked(name: string, list: readonly number[], bounds?: Bounds): number[] {
    if (Array.isArray(list)) return list.map((value) => requireNumber(name, value, bounds));
    throw new RidgestatError(
      "invalid-option",
      `${name} is ${list}; expected a list of ${bounds ? "rates" : "scores"}.`,
    );
  }
  return {
    fmr: checked("fmr", fmr, { min: 0, max: 1 }),
    fnmr: fnmr === undefined ? undefined : checked("fnmr", fnmr, { min: 0, max: 1 }),
    threshold: threshold === undefined ? undefined : checked("threshold", threshold),
    maxFmr: maxFmr === undefined ? undefined : requireNumber("maxFmr", maxFmr, { above: 0, max: 1 }),
  };
}

function pointsOf(curve: Tally | Binormal, targets: readonly number[], sizes?: [number, number]): RocPoint[] {
  if (!("values" in curve)) return targets.map((fmr) => binormalPoint(curve, fmr));
  const inOrder = targets.toSorted((a, b) => a - b);
  const points = pointsAtFmr(curve, inOrder, sizes);
  return targets.map((fmr) => points[inOrder.indexOf(fmr)]);
}

/** `sign` is -1 where the scores were distances, and gives the thresholds back in their terms. What is `known` saves passes. */
export function figuresOf(
  curve: Tally | Binormal,
  { fmr, maxFmr, ...more }: Targets,
  sign = 1,
  known?: { auc: number; sizes: [number, number] },
): RocFigures<number> {
  const area = (limit: number): number =>
    "values" in curve ? areaUnderCurve(curve, limit) : binormalArea(curve, limit);
  const equal = "values" in curve ? equalErrorPoint(curve, known?.sizes) : binormalEqualError(curve);
  return {
    auc: known?.auc ?? area(1),
    ...(maxFmr !== undefined && { partialAuc: area(maxFmr) }),
    eer: equal.rate,
    eerThreshold: sign * equal.threshold + 0,
    fnmrAtFmr: pointsOf(curve, fmr, known?.sizes).map(({ fnmr, threshold }, k) => ({
      fmr: fmr[k],
      fnmr,
      threshold: sign * threshold + 0,
    })),
    ...(more.fnmr && {
      fmrAtFnmr: more.fnmr.map((fnmr) => {
        const point =
          "values" in curve
            ? pointAtFnmr(curve, fnmr)
            : binormalAtThreshold(curve, curve.genuine.mean + curve.genuine.sd * normalQuantile(fnmr));
        return { fnmr, fmr: point.fmr, threshold: sign * point.threshold + 0 };
      }),
    }),
    ...(more.threshold && {
      atThreshold: more.threshold.map((threshold) => ({
        ...("values" in curve
          ? pointAtThreshold(curve, sign * threshold)
          : binormalAtThreshold(curve, sign * threshold)),
        threshold,
      })),
    }),
  };
}

/** The targets for a curve that is turned so that higher is more alike. */
export const turnedTargets = (targets: Targets, sign: number): Targets => ({
  ...targets,
  threshold: targets.threshold?.map((score) => sign * score),
});

/** The figures as a list, for a bootstrap replicate. */
export function statisticsOf(figures: RocFigures<number>): number[] {
  const { auc, partialAuc = 0, eer, fnmrAtFmr, fmrAtFnmr = [], atThreshold = [] } = figures;
  const more = [...fmrAtFnmr.map(({ fmr }) => fmr), ...atThreshold.flatMap(({ fmr, fnmr }) => [fmr, fnmr])];
  return [auc, partialAuc, eer, ...fnmrAtFmr.map(({ fnmr }) => fnmr), ...more];
}

/** The names of those statistics, with the figures that a replicate has for them. */
export function namedStatistics(
  { fmr, maxFmr, fnmr = [], threshold = [] }: Targets,
  statistics: readonly number[],
): Figures {
  const [auc, partialAuc, eer, ...rates] = statistics;
  const names = [
    ...fmr.map((rate) => `fnmr at fmr ${rate}`),
    ...fnmr.map((rate) => `fmr at fnmr ${rate}`),
    ...threshold.flatMap((score) => [`fmr at threshold ${score}`, `fnmr at threshold ${score}`]),
  ];
  return {
    auc,
    ...(maxFmr !== undefined && { partialAuc }),
    eer,
    ...Object.fromEntries(names.map((name, k) => [name, rates[k]])),
  };
}

/** The figures with intervals, from the draws of each of their statistics. */
export function withIntervals(
  figures: RocFigures<number>,
  [auc, partialAuc, eer, ...rates]: readonly number[][],
  { maxFmr }: Targets,
  coverage: Coverage,
): RocFigures {
  const { genuine, impostor } = coverage.counts;
  const [fnmr, fmr] = [genuine, impostor].map(
    (trials) => (value: number) => errorInterval(value, rates.shift() ?? [], trials, coverage),
  );
  return {
    auc: areaInterval(figures.auc, auc, coverage),
    ...(figures.partialAuc !== undefined && {
      partialAuc: areaInterval(figures.partialAuc, partialAuc, coverage, maxFmr),
    }),
    eer: equalErrorInterval(figures.eer, eer, coverage),
    eerThreshold: figures.eerThreshold,
    fnmrAtFmr: figures.fnmrAtFmr.map((point) => ({ ...point, fnmr: fnmr(point.fnmr) })),
    ...(figures.fmrAtFnmr && { fmrAtFnmr: figures.fmrAtFnmr.map((point) => ({ ...point, fmr: fmr(point.fmr) })) }),
    ...(figures.atThreshold && {
      atThreshold: figures.atThreshold.map((point) => ({ ...point, fmr: fmr(point.fmr), fnmr: fnmr(point.fnmr) })),
    }),
  };
}

/** A point of a curve's pointwise band. */
export interface BandPoint {
  fmr: number;
  fnmr: Estimate;
}

// A band runs from the lowest false match rate that the impostor pairs can show up to 99%.
const BAND_POINTS = 40;
const BAND_END = 2.33;

/** The false match rates of a band. */
export function bandRates({ impostor }: ScoreCounts): number[] {
  return evenDeviates(normalQuantile(1 / impostor), BAND_END, BAND_POINTS);
}

/** A curve's thresholds in the terms of the scores as they were given. */
export function signed(curve: RocPoint[], sign: number): RocPoint[] {
  return sign > 0 ? curve : curve.map((point) => ({ ...point, threshold: 0 - point.threshold }));
}
