import { Span } from "../../core/span";

/** A judge is a small network: so many measurements, the last always 1, and so many hidden units. */
export const INPUTS = 20;
export const HIDDEN = 16;
const JUDGE_WORDS = (INPUTS + 1) * HIDDEN;
export const CHANCE_INPUTS = 8;

/** What a judge weighs. */
export enum Kind {
  Patch,
  Pair,
  Unpaired,
}

/** The first numbers of the model are two of these: for skin at rest, and for loose skin. */
@unmanaged
export class Skin {
  stepSigma: f32;
  turnGain: f32;
  periodGain: f32;
  slopeGain: f32;
  strainKept: f32;
}

/** The numbers of `FOLLOWING` in src/match/model.ts, which explains them, and then those of the ridges' weights. */
@unmanaged
export class RidgeModel {
  stepSigma: f32;
  turnGain: f32;
  periodGain: f32;
  slopeGain: f32;
  strainKept: f32;
  looseStepSigma: f32;
  looseTurnGain: f32;
  loosePeriodGain: f32;
  looseSlopeGain: f32;
  looseStrainKept: f32;
  seedSigma: f32;
  strainSigma: f32;
  phaseSigma: f32;
  phaseOutlier: f32;
  halfClear: f32;
  turnWidth: f32;
  periodWidth: f32;
  turnShare: f32;
  acrossNoise: f32;
  alongNoise: f32;
  turnNoise: f32;
  pairOdds: f32;
  leastRatio: f32;
  likeFlow: f32;
  flowWorth: f32;
  fewLinks: f32;
  mostPerPair: f32;
  aside: f32;
  looseFrom: f32;
  seedShear: f32;
  seedStretch: f32;
  pairSeeds: f32;
  leastSeeds: f32;
  seedBudget: f32;
  trialFall: f32;
  settled: f32;
  finalFall: f32;
  mostStrain: f32;
  seedSupport: f32;
  fullFit: f32;
  plainCount: f32;
  leastGain: f32;

  minutiae: f32;
  restScale: f32;
  floor: f32;
  floorBySize: f32;
  shareUnderFloor: f32;
  lost: f32;
  lostBySize: f32;
  lostByWringing: f32;
  lostByClarity: f32;
  looseCost: f32;

  @inline skin(loose: bool): Skin {
    return changetype<Skin>(changetype<usize>(this) + (loose ? offsetof<Skin>() : 0));
  }
  @inline get chance(): Span<f32> {
    return changetype<Span<f32>>(changetype<usize>(this) + offsetof<RidgeModel>());
  }
  /** A row of hidden weights for each input, and then the output's row. */
  @inline judge(kind: Kind): Span<f32> {
    return this.chance.from(CHANCE_INPUTS + kind * JUDGE_WORDS);
  }
}
