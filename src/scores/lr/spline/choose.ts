// Chooses the transform and the shape of a spline by cross-validation.
import { sum } from "../../../core/summary.js";
import { valueAtShare } from "../../fitting/distribution.js";
import { type Transform, transformed, transformsOf } from "../../fitting/transform.js";
import { classSizes, type Tally } from "../../input/tally.js";
import type { Fold } from "../../resampling/folds.js";
import { unlessTooPoor } from "../../resampling/plan.js";
import { balanced, overlapOf, without } from "../overlap.js";
import { basisOf, type Spline, type SplineForm, splineLogLrs, storable } from "./curve.js";
import { fitSpline } from "./fit.js";

/** What cross-validation settles. A `bend` of 0 is a straight line. */
export type SplineShape = Pick<SplineForm, "transform" | "bend" | "direction" | "spikes">;

/** One model that was tried. */
export interface Candidate {
  shape: "line" | "monotone" | "free";
  transform: Transform["name"];
  /** The log loss of the held-out pairs, in nats, above that of the best model. */
  loss: number;
}

/** What was chosen, and the best of each kind that was tried. None is tried where the classes hardly overlap. */
export interface SplineSelection extends Omit<Candidate, "loss"> {
  /** The scores that have a ratio of their own. */
  spikes: number[];
  candidates: Candidate[];
}

// Knots lie at these shares of the overlap, so the curve can bend wherever both classes have pairs.
const KNOT_SHARES = [0.001, 0.015, 0.07, 0.18, 0.33, 0.5, 0.67, 0.82, 0.93, 0.985, 0.999];
// From nearly straight to nearly unpenalised, in nats for each interquartile range of the overlap.
const BENDS = [0.15, 0.5, 1.5];
// An overlap of fewer pairs than this can show a slope, but not a shape.
const LEAST_OVERLAP = 6;
// The nats that a model must gain to be preferred. Noise alone often gains 1. A ratio that falls as the prints grow
// more alike is hard to defend, so it needs clear evidence.
const HANDICAPS = { transform: 1, line: 0, monotone: 1, free: 5 };

const smoothPart = (tally: Tally, spikes: readonly number[]): Tally => without(tally, [...spikes, -Infinity, Infinity]);

/** Places the knots of a shape on a tally. */
export function formOf(tally: Tally, shape: SplineShape): SplineForm {
  const rest = smoothPart(tally, shape.spikes);
  const overlap = overlapOf(rest);
  const isThin = !(sum(overlap.weights) >= LEAST_OVERLAP);
  const focus = isThin ? balanced(rest) : overlap;
  const at = (share: number): number => transformed(shape.transform, valueAtShare(focus, share) ?? 0);
  // Between separated classes the quartiles are about four times as far apart as those of an overlap would be.
  const unit = (at(0.75) - at(0.25) || at(0.999) - at(0.001) || 1) / (isThin ? 4 : 1);
  const knots = [...new Set((isThin || shape.bend === 0 ? [0.5] : KNOT_SHARES).map(at))];
  return {
    transform: shape.transform,
    bend: shape.bend,
    direction: shape.direction,
    spikes: shape.spikes,
    knots,
    unit,
  };
}

function heldOutLoss(spline: Spline, { train, test }: Fold): number {
  const [m, n] = classSizes(train);
  const logLrs = splineLogLrs(spline, test.values);
  let loss = 0;
  for (let j = 0; j < logLrs.length; j++) {
    const logOdds = logLrs[j] + Math.log(m / n);
    const shared = Math.log1p(Math.exp(-Math.abs(logOdds)));
    loss += test.genuine[j] * (shared + Math.max(0, -logOdds)) + test.impostor[j] * (shared + Math.max(0, logOdds));
  }
  return loss;
}

/** A tally, with its folds. */
export interface Trial {
  tally: Tally;
  folds: Fold[];
}

/** The held-out loss of the shape, and of the same shape set free. */
function lossesOf({ tally, folds }: Trial, shape: SplineShape): number[] {
  const form = formOf(tally, shape);
  const basis = basisOf(form, tally.values);
  const whole = fitSpline(tally, { ...form, direction: 0 }, basis);
  const losses = [0, 0];
  for (const fold of folds) {
    const own = fold.train.values === tally.values ? basis : basisOf(form, fold.train.values);
    const free = fitSpline(fold.train, whole, own);
    const obeys = free.slopes.every((slope) => shape.direction * slope >= 0);
    const loss = heldOutLoss(free, fold);
    losses[0] += obeys ? loss : heldOutLoss(fitSpline(fold.train, { ...free, direction: shape.direction }, own), fold);
    losses[1] += loss;
  }
  return losses;
}

/** The options of `chooseShape`. */
export interface ShapeOptions {
  spikes: number[];
  distances?: boolean;
  /** Try monotone splines alone. */
  monotone?: boolean;
}

/** The shape with the least held-out loss over the trials. The transforms are those that suit `pooled`. */
export function chooseShape(
  pooled: Tally,
  trials: readonly Trial[],
  { spikes: scores, distances, monotone }: ShapeOptions,
): { shape: SplineShape; selection: SplineSelection } {
  const [spikes, direction] = [scores.map(storable), distances ? -1 : 1];
  const rest = smoothPart(pooled, spikes);
  const overlap = overlapOf(rest);
  const isThin = !(sum(overlap.weights) >= LEAST_OVERLAP);
  const transforms = transformsOf(balanced(rest), isThin ? undefined : overlap);
  const tried: (Candidate & { own: SplineShape })[] = [];
  for (const transform of isThin ? [] : transforms) {
    for (const bend of monotone ? BENDS : [0, ...BENDS]) {
      const own = { transform, bend, direction: bend && direction, spikes };
      const losses = unlessTooPoor(() => trials.map((trial) => lossesOf(trial, own)));
      if (!losses) continue;
      const [held, free] = [0, 1].map((k) => sum(losses.map((pair) => pair[k])));
      const { name } = transform;
      tried.push({ shape: bend ? "monotone" : "line", transform: name, loss: held, own });
      if (bend && !monotone) tried.push({ shape: "free", transform: name, loss: free, own: { ...own, direction: 0 } });
    }
  }
  const cost = ({ shape, transform, loss }: Candidate): number =>
    loss + HANDICAPS[shape] + (transform === "none" ? 0 : HANDICAPS.transform);
  tried.sort((a, b) => cost(a) - cost(b));
  const least = Math.min(...tried.map(({ loss }) => loss));
  const candidates = tried
    .filter((a, k) => k === tried.findIndex((b) => a.shape === b.shape && a.transform === b.transform))
    .map(({ shape, transform, loss }) => ({ shape, transform, loss: loss - least }));
  const { shape = "line", transform = "none" } = candidates[0] ?? {};
  return {
    shape: tried[0]?.own ?? { transform: transforms[0], bend: 0, direction: monotone ? direction : 0, spikes },
    selection: { shape, transform, spikes: scores, candidates },
  };
}

// Measured on simulated scores: with less, the intervals fall short where the truth bends and a line is chosen.
const LEAST_LOOSE_BEND = 0.7;

/** A shape that assumes less than the chosen one. Its interval covers what the choice may have missed. */
export function loosened(shape: SplineShape): SplineShape {
  return { ...shape, direction: 0, bend: Math.max(LEAST_LOOSE_BEND, 2 * shape.bend) };
}
