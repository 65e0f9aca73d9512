// How much of a ratio rests on the markup of the mark. A careful examiner is taken to find 85% of the minutiae, and to
// place each with errors of 2 pixels and 7 degrees.
import { createRandom, type Random, randomNormal } from "../../core/random.js";
import { mean, variance } from "../../core/summary.js";
import { LEAST_WITH_RIDGES, looksExtracted, MIN_MINUTIAE } from "../../core/template.js";
import type { Minutia } from "../../core/types.js";
import { angleDifference, MODEL_DPI } from "../../core/units.js";
import { alignPoint, matchTemplates } from "../../match/match.js";
import { preparePrint } from "../../match/prepare.js";
import { bounded } from "../../scores/check/elub.js";
import type { Examination } from "../examine/examine.js";
import type { Pairing } from "../match/match.js";
import { preparedAs } from "../match/readings.js";
import type { Pair } from "../match/scale.js";
import { type Reference, weighingOf } from "../reference/types.js";
import { boundsAt } from "../weigh/calibration.js";
import { traitsOf, unboundedOf } from "../weigh/weigh.js";
import { compressed, scoreQuantiles } from "./quantiles.js";

/** The range of the log10 ratio that another careful markup of the mark would give, about nine times in ten. */
export interface Sensitivity {
  lower: number;
  upper: number;
  /**
   * The mark's minutiae on which the conclusion turns, by their places, the weightiest first. Each has the log10 ratio
   * without it, which is null if too few would be left to compare.
   */
  turnsOn: { minutia: number; log10Lr: number | null }[];
}

const TRIALS = 32;
// The markup at hand has its own errors and gaps already. So a trial first moves each paired minutia this share of the way
// to its partner, and then keeps more and errs less than an examiner. That foretold second markups best.
const TRIAL = { pull: 0.4, kept: 0.92, pixels: 1.8, radians: 0.11 };
// Under this compressed score an agreement may be lost or found whole, so the lines bend there.
const WEAK_UP_TO = 1;
// Hardly any second markup differs in its count by more than this times its square root.
const COUNT_SPREAD = 1.5;
// A conclusion turns on a minutia if the log10 ratio moves by the first without it, or changes sides and moves by the second.
const TURN = { any: 1, acrossZero: 0.5 };

const leastOf = ({ match }: Pairing): number => (match.ridges ? LEAST_WITH_RIDGES : MIN_MINUTIAE);

/** The score of the same two prints, with other minutiae in the mark. */
function scorerOf(examined: Pair<Examination>, { mark, print, match }: Pairing): (minutiae: Minutia[]) => number {
  const withRidges = match.ridges !== undefined;
  const known = preparedAs(examined.print, { dpi: print.dpi }, withRidges);
  return (minutiae) =>
    matchTemplates(preparePrint({ ...mark, minutiae }, withRidges ? examined.mark.ridges : undefined), known).score;
}

function pulledToPartners({ mark, print, match: { pairs, alignment } }: Pairing): Minutia[] {
  const { rotation, scale, dx, dy } = alignment;
  const back = { rotation: -rotation, scale: 1 / scale, dx: 0, dy: 0 };
  return mark.minutiae.map((own, place) => {
    const pair = pairs.find((one) => one.mark === place);
    if (!pair) return own;
    const partner = print.minutiae[pair.print];
    const { x, y } = alignPoint({ x: partner.x - dx, y: partner.y - dy }, back);
    const angle = own.angle + TRIAL.pull * angleDifference(partner.angle - rotation, own.angle);
    return { ...own, x: own.x + TRIAL.pull * (x - own.x), y: own.y + TRIAL.pull * (y - own.y), angle };
  });
}

function trialOf(minutiae: readonly Minutia[], pairing: Pairing, random: Random): Minutia[] {
  const kept = minutiae.filter(() => random() < TRIAL.kept);
  const error = (): number => (randomNormal(random) * TRIAL.pixels * pairing.mark.dpi) / MODEL_DPI;
  return (kept.length < leastOf(pairing) ? minutiae : kept).map(({ x, y, angle, type }) => ({
    ...{ x: x + error(), y: y + error(), angle: angle + TRIAL.radians * randomNormal(random) },
    ...{ type, quality: 0 },
  }));
}

/** What foretells the score of a second markup. Minutiae that ridgestat found have none of an examiner's gaps yet. */
export function markupFeatures(examined: Pair<Examination>, pairing: Pairing, seed: number): number[] {
  const [scoreOf, pulled, random] = [scorerOf(examined, pairing), pulledToPartners(pairing), createRandom(seed)];
  const scores = Array.from({ length: TRIALS }, () => compressed(scoreOf(trialOf(pulled, pairing, random))));
  const [centre, isFound] = [mean(scores), Number(looksExtracted(pairing.mark))];
  return [
    centre,
    Math.min(centre, WEAK_UP_TO),
    Math.sqrt(variance(scores)),
    Math.log(pulled.length),
    isFound,
    isFound * centre,
  ];
}

/** `own` is the pairing's log10 ratio, which the range always holds. */
export function sensitivityOf(
  examined: Pair<Examination>,
  pairing: Pairing,
  own: number,
  { reference, seed }: { reference: Reference; seed: number },
): Sensitivity {
  const { mark, print, match, trials } = pairing;
  const { calibration } = weighingOf(reference, match);
  /** `spread` is by how many minutiae the count may differ, and the bounds with it. */
  function ratiosOf(minutiae: Minutia[], score: number, spread = 0): number[] {
    const remarked = { ...mark, minutiae: minutiae.map((minutia) => ({ ...minutia, pCharacteristic: null })) };
    const other = { ...pairing, mark: remarked, trials: [{ ...trials[0], score }, ...trials.slice(1)] };
    const [ofMark, ofPrint] = [remarked, print].map((one) => Math.min(traitsOf(one).effective, one.minutiae.length));
    return [-spread, spread].map((change) =>
      bounded(
        unboundedOf(other, calibration)(calibration),
        boundsAt(calibration, calibration.knots, Math.min(ofMark + change, ofPrint)),
      ),
    );
  }
  const unrated = mark.minutiae.map((minutia) => ({ ...minutia, quality: 0 }));
  const ends = scoreQuantiles(
    "sensitivity",
    match.ridges !== undefined,
    markupFeatures(examined, pairing, seed),
  ).flatMap((score) => ratiosOf(unrated, score, COUNT_SPREAD * Math.sqrt(unrated.length)));

  const scoreOf = scorerOf(examined, pairing);
  const moveOf = ({ log10Lr }: Sensitivity["turnsOn"][number]): number => Math.abs((log10Lr ?? 0) - own);
  const turnsOn = mark.minutiae
    .map((_, minutia) => {
      const rest = mark.minutiae.toSpliced(minutia, 1);
      return { minutia, log10Lr: rest.length < leastOf(pairing) ? null : ratiosOf(rest, scoreOf(rest))[0] };
    })
    .filter((one) => moveOf(one) >= ((one.log10Lr ?? 0) * own < 0 ? TURN.acrossZero : TURN.any))
    .sort((a, b) => moveOf(b) - moveOf(a));
  return { lower: Math.min(own, ...ends), upper: Math.max(own, ...ends), turnsOn };
}
