import { locate } from "../../../bindings/scores/sort.js";
import { type PavBlock, poolAdjacentViolators } from "../check/pav.js";
import type { Tally } from "../input/tally.js";

/** The best monotone calibration: runs of scores, ascending, and each run's share of the two classes' densities. */
export interface IsotonicFit {
  method: "isotonic";
  /** LR / (1 + LR), which is finite where the ratio is not. */
  steps: { lowest: number; highest: number; share: number }[];
}

/** The ratio rises with the score, or falls with a distance. */
export function fitIsotonic(tally: Tally, distances = false): IsotonicFit {
  // For distances the ratio must fall, which is the rising fit with the classes exchanged.
  const blocks = poolAdjacentViolators(
    distances ? { ...tally, genuine: tally.impostor, impostor: tally.genuine } : tally,
  );
  const step = ({ lowest, highest, log10Lr }: PavBlock) => ({
    lowest,
    highest,
    share: 1 / (1 + 10 ** (distances ? log10Lr : -log10Lr)),
  });
  return { method: "isotonic", steps: blocks.map(step) };
}

/** Natural log likelihood ratios: level within a run and beyond the ends, and interpolated between two runs. */
export function isotonicLogLrs({ steps }: IsotonicFit, scores: Float64Array): Float64Array {
  const places = locate(
    Float64Array.from(steps, ({ lowest }) => lowest),
    scores,
  );
  return scores.map((score, i) => {
    const { highest, share: own } = steps[places[i]];
    const next = steps[places[i] + 1];
    const share =
      next && score > highest ? own + ((next.share - own) * (score - highest)) / (next.lowest - highest) : own;
    return Math.log(share / (1 - share));
  });
}
