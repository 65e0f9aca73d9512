// One round of fitting the ridge evidence. Its weights also steer the search, so each round follows new pairs afresh.
import { createRandom } from "../../src/core/random.js";
import { sum } from "../../src/core/summary.js";
import { followUnder } from "../../src/match/match.js";
import type { RidgeModel } from "../../src/match/model.js";
import { type Example, slopeOfCost } from "./ridge-fit.js";
import type { RidgeTrial } from "./ridge-trials.js";

export type Weighted = RidgeTrial & Pick<Example, "weight">;

// A pair that is judged rightly by a wide margin tells little, so it is kept with a chance as small as its error.
const KEPT_PER_SLOPE = { mates: 20, strangers: 1.5 };
const LEAST_KEPT = 0.03;

/** The telling trials, each with what its score was made from. */
export function examplesOf(model: RidgeModel, trials: readonly RidgeTrial[], seed: number): (Weighted & Example)[] {
  const random = createRandom(seed);
  const mates = trials.filter(({ genuine }) => genuine).length;
  return trials.flatMap((trial) =>
    followUnder(model, [trial.mark, trial.print], false, ({ score, inputs }) => {
      const slope = Math.abs(slopeOfCost(score, trial.genuine));
      const kept = Math.min(1, LEAST_KEPT + slope * KEPT_PER_SLOPE[trial.genuine ? "mates" : "strangers"]);
      const weight = 0.5 / (trial.genuine ? mates : trials.length - mates) / kept;
      return random() < kept ? [{ ...trial, ...inputs(), weight }] : [];
    }),
  );
}

/** Cllr, with the score taken as a log likelihood ratio. */
export const costUnder = (model: RidgeModel, trials: readonly Weighted[]): number =>
  sum(
    trials.map(({ mark, print, genuine, weight }) =>
      followUnder(
        model,
        [mark, print],
        false,
        ({ score }) => weight * Math.log2(1 + Math.exp(genuine ? -score : score)),
      ),
    ),
  );
