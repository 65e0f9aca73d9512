import { cllr, cllrMin, misleadingRates } from "../../scores/check/cllr.js";
import { elub, type LrBounds } from "../../scores/check/elub.js";
import { performanceOf, type TippettPoint } from "../../scores/check/summary.js";
import { classSizes, pooled, type Tally, tallyOf } from "../../scores/input/tally.js";
import { splitsByFinger } from "../../scores/resampling/folds.js";
import { equalErrorRate } from "../../scores/roc/metrics.js";
import { type Curve, log10LrOf, unboundedLog10Lr } from "../weigh/calibration.js";
import { createFitter, stratumTally, type Trials } from "./fit.js";
import type { Plan } from "./plan.js";
import type { ReferenceFigures, SetFigures, Validation } from "./types.js";

/** Trials with what the plan knows of them. */
export type PlannedTrials = Trials & Partial<Pick<Plan, "extraMarks" | "refusedPairs">>;

type Rows = (row: number) => boolean;

// Each fit then sees at least three fifths of the fingers.
const FOLDS = 5;
// A Tippett curve whose steps are this high is smooth on a page.
const TIPPETT_STEP = 0.015;

/** The ends, and the points after which either curve falls by a step. */
export function thinned(points: TippettPoint[]): TippettPoint[] {
  const stepOf = ({ genuine, impostor }: TippettPoint): number =>
    Math.floor(genuine / TIPPETT_STEP) + Math.floor(impostor / TIPPETT_STEP);
  return points.filter((point, i) => i === 0 || i === points.length - 1 || stepOf(point) !== stepOf(points[i + 1]));
}

function tallyWhere({ genuine }: Trials, values: Float64Array, rows: Rows): Tally {
  return tallyOf({ scores: values.filter((_, i) => rows(i)), genuine: genuine.filter((_, i) => rows(i)) });
}

const hasBothClasses = (tally: Tally): boolean => classSizes(tally).every((size) => size > 0);

/** The pairs of one stratum, without the marks that were given beside whole prints. */
function inStratum({ strata, extraMarks }: PlannedTrials, stratum: number): Rows {
  return (i) => strata[i] === stratum && !extraMarks?.[i];
}

function wholeOfSet(trials: PlannedTrials, set: number): Rows {
  const isWhole = inStratum(trials, trials.knots.length - 1);
  return (i) => isWhole(i) && trials.setOfFinger[trials.fingers.probe[i]] === set;
}

/** Every validation takes these figures from here. */
export function figuresOf(scores: Tally, log10Lrs: Tally): ReferenceFigures {
  const [genuine, impostor] = classSizes(log10Lrs).map(Math.round);
  return {
    eer: equalErrorRate(scores),
    pairs: { genuine, impostor },
    cllr: cllr(log10Lrs),
    cllrMin: cllrMin(log10Lrs),
    misleading: misleadingRates(log10Lrs),
  };
}

/** Returns the fit on some rows, or nothing if they lack a class. */
function partialFitter(trials: Trials, full: Curve): (train: Uint8Array) => Curve | undefined {
  const fit = createFitter(trials);
  return (train) => {
    const learns = [0, 1].every((label) => train.some((used, i) => used && trials.genuine[i] === label));
    return learns ? fit(train, full.coefficients) : undefined;
  };
}

/**
 * The whole prints of each set, by a fit on the other sets; where there is none, by `folded`. A refused print's genuine
 * pairs are misses, and all its pairs have a likelihood ratio of 1.
 */
function judgeSets(trials: PlannedTrials, fit: ReturnType<typeof partialFitter>, folded: Float64Array): SetFigures[] {
  const { scores, minutiae, setOfFinger, fingers, refusedPairs } = trials;
  return [...new Set(setOfFinger)].flatMap((set): SetFigures[] => {
    const rows = wholeOfSet(trials, set);
    const scored = tallyWhere(trials, scores, rows);
    if (!hasBothClasses(scored)) return [];
    const curve = fit(trials.genuine.map((_, i) => Number(setOfFinger[fingers.probe[i]] !== set)));
    const log10Lrs = curve
      ? scores.map((score, i) => (rows(i) ? log10LrOf(curve, trials, score, minutiae[i]) : 0))
      : folded;
    const { genuine = 0, impostor = 0 } = refusedPairs?.[set] ?? {};
    const withRefused = (tally: Tally, value: number, impostors: number): Tally =>
      pooled([
        tally,
        { values: Float64Array.of(value), genuine: Float64Array.of(genuine), impostor: Float64Array.of(impostors) },
      ]);
    const figures = figuresOf(
      withRefused(scored, scored.values[0] - 1, 0),
      withRefused(tallyWhere(trials, log10Lrs, rows), 0, impostor),
    );
    return [{ set, fittedOn: curve ? "other-sets" : "other-folds", refusedGenuinePairs: genuine, ...figures }];
  });
}

/**
 * Each pair's likelihood ratio from a fit, bounds included, that saw neither of its people or fingers; and the bounds
 * that these held-out ratios support.
 */
export function crossValidate(
  trials: PlannedTrials,
  full: Curve,
  seed: number,
): { validation: Validation; bounds: LrBounds[] } {
  const { scores, minutiae, knots, extraMarks } = trials;
  const fit = partialFitter(trials, full);
  const [heldOut, unbounded] = [new Float64Array(scores.length), new Float64Array(scores.length)];
  for (const { train, test } of splitsByFinger(trials, FOLDS, seed, trials.setOfFinger)) {
    const curve = fit(train);
    // With nothing to learn from, the pairs keep a likelihood ratio of 1.
    if (!curve) continue;
    for (let i = 0; i < test.length; i++) {
      if (!test[i]) continue;
      heldOut[i] = log10LrOf(curve, trials, scores[i], minutiae[i]);
      unbounded[i] = unboundedLog10Lr(curve, scores[i], minutiae[i]);
    }
  }
  const talliesOf = (rows: Rows): [Tally, Tally] => [
    tallyWhere(trials, scores, rows),
    tallyWhere(trials, heldOut, rows),
  ];
  const whole = talliesOf(inStratum(trials, knots.length - 1));
  const marks = talliesOf((i) => extraMarks?.[i] === 1);
  const plots = performanceOf(whole[1]);
  const validation: Validation = {
    ...figuresOf(...whole),
    ...plots,
    tippett: thinned(plots.tippett),
    partial: knots
      .slice(0, -1)
      .map((knot, stratum) => ({ minutiae: knot, ...figuresOf(...talliesOf(inStratum(trials, stratum))) })),
    ...(hasBothClasses(marks[0]) && { marks: figuresOf(...marks) }),
    bySet: judgeSets(trials, fit, heldOut),
  };
  return { validation, bounds: knots.map((_, stratum) => elub(stratumTally(trials, stratum, unbounded))) };
}

/** The equal error rate of the whole prints of one set that were compared, or null if they lack a class. */
export function setEer(trials: PlannedTrials, set: number): number | null {
  const tally = tallyWhere(trials, trials.scores, wholeOfSet(trials, set));
  return hasBothClasses(tally) ? equalErrorRate(tally) : null;
}
