import { sum } from "../../core/summary.js";
import { coarsen } from "../input/cells.js";
import { emptyTally, pooled, type Tally } from "../input/tally.js";
import { curveOf } from "../roc/curve.js";
import { cllr, crossEntropy, misleadingRates } from "./cllr.js";
import { bounded, type LrBounds } from "./elub.js";
import { calibratedTally, type PavBlock, poolAdjacentViolators } from "./pav.js";

/** The share of each class whose likelihood ratio is at least this one. */
export interface TippettPoint {
  log10Lr: number;
  genuine: number;
  impostor: number;
}

/** The empirical cross-entropy, in bits, of the ratios as they are, as best calibrated, and of always saying 1. */
export interface EcePoint {
  log10PriorOdds: number;
  observed: number;
  calibrated: number;
  neutral: number;
}

/** How well likelihood ratios with known answers do, with the data of the Tippett, PAV and ECE plots. */
export interface LrPerformance {
  /** The log likelihood ratio cost: 0 is perfect, and always saying 1 costs 1. */
  cllr: number;
  /** The cost that would be left after the best monotone calibration. */
  cllrMin: number;
  /** The share of genuine pairs with a ratio under 1, and of impostor pairs with one over 1. */
  misleading: { genuine: number; impostor: number };
  tippett: TippettPoint[];
  pav: PavBlock[];
  ece: EcePoint[];
}

// The plot's 49 priors are each a pass over the cells; at this resolution the error is far below a pixel.
const ECE_RESOLUTION = 100;
const PRIORS = { lowest: -3, step: 0.125, count: 49 };

/** Summarises a tally of log10 likelihood ratios, limited to `bounds` if given. `cllrMin` is that before the limit. */
export function performanceOf(unbounded: Tally, bounds?: LrBounds): LrPerformance {
  const tally = bounds
    ? pooled([{ ...unbounded, values: unbounded.values.map((v) => bounded(v, bounds)) }])
    : unbounded;
  const pav = poolAdjacentViolators(tally);
  const calibrated = calibratedTally(bounds ? poolAdjacentViolators(unbounded) : pav);
  const cells = coarsen(tally, ECE_RESOLUTION);
  const neutral = emptyTally(Float64Array.of(0));
  [neutral.genuine[0], neutral.impostor[0]] = [sum(tally.genuine), sum(tally.impostor)];
  return {
    cllr: cllr(tally),
    cllrMin: cllr(calibrated),
    misleading: misleadingRates(tally),
    tippett: curveOf(tally)
      .slice(1)
      .reverse()
      .map(({ threshold, fmr, fnmr }) => ({ log10Lr: threshold, genuine: 1 - fnmr, impostor: fmr })),
    pav,
    ece: Array.from({ length: PRIORS.count }, (_, k) => PRIORS.lowest + k * PRIORS.step).map((odds) => ({
      log10PriorOdds: odds,
      observed: crossEntropy(cells, odds),
      calibrated: crossEntropy(calibrated, odds),
      neutral: crossEntropy(neutral, odds),
    })),
  };
}
