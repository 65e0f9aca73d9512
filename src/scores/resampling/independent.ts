import { RidgestatError } from "../../core/error.js";
import { createRandom, randomIndex, seedOf, shuffled } from "../../core/random.js";
import type { ScoreTable, SeedOptions } from "../../core/types.js";
import { checkedCovariate } from "../input/covariates.js";
import { rowByRow } from "../input/rows.js";
import { checkedScores, type ScoreColumns } from "../input/scores.js";
import { fingersBySet } from "./fingers.js";

const [FOR_IMPOSTORS, FOR_GENUINE, USED] = [0, 1, 2];

/**
 * A random subset of the pairs in which no finger occurs twice, so that its rows are independent (Zhu 2020, 3.6). Half
 * of the fingers give one genuine pair each, and the others are matched into impostor pairs. Most rows are given up.
 */
export function independentPairs(given: ScoreColumns, options: SeedOptions = {}): ScoreTable {
  const input = rowByRow(given, "A choice of independent pairs");
  const { scores, genuine, fingers } = checkedScores(input, { infinite: true });
  if (!fingers) {
    const message =
      "Independent pairs cannot be chosen without the fingers. Give the probe and the gallery of each pair.";
    throw new RidgestatError("invalid-input", message);
  }
  const { probe, gallery } = fingers;
  const random = createRandom(seedOf(options));
  const roles: number[] = [];
  for (const [place, finger] of shuffled(random, fingersBySet(fingers)[0]).entries()) {
    roles[finger] = place % 2 ? FOR_IMPOSTORS : FOR_GENUINE;
  }

  const order = new Int32Array(scores.length).map((_, i) => i);
  const chosen: number[] = [];
  for (let left = order.length; left > 0; left--) {
    const pick = randomIndex(random, left);
    const row = order[pick];
    order[pick] = order[left - 1];
    const role = genuine[row] ? FOR_GENUINE : FOR_IMPOSTORS;
    if (roles[probe[row]] !== role || roles[gallery[row]] !== role) continue;
    roles[probe[row]] = roles[gallery[row]] = USED;
    chosen.push(row);
  }
  chosen.sort((a, b) => a - b);

  const covariates = Object.keys(input.covariates ?? {}).map((name) => {
    const column = checkedCovariate(input, name);
    return [name, Array.isArray(column) ? chosen.map((i) => column[i]) : Float64Array.from(chosen, (i) => column[i])];
  });
  return {
    scores: Float64Array.from(chosen, (i) => scores[i]),
    genuine: Uint8Array.from(chosen, (i) => genuine[i]),
    covariates: Object.fromEntries(covariates),
  };
}
