// Fits src/match/ridge-weights.json again, on the people that are not held out, and prints it. The weights also steer
// the search, which learns to exploit their faults. So each round follows new pairs afresh, and fits on all rounds so far.
import { hasData } from "../../datasets/data.js";
import { formatNumber } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { sum } from "../../src/core/summary.js";
import { followUnder } from "../../src/match/match.js";
import { RIDGE_MODEL, type RidgeModel } from "../../src/match/model.js";
import { costOfScore, type Example, fitWeights, slopeOfCost } from "../prints/ridge-fit.js";
import { tuningSets } from "../prints/ridge-sets.js";
import { drawRidgeTrials, type RidgeTrial } from "../prints/ridge-trials.js";

const TRIALS = { marks: 4, mates: 2, strangers: 16 };
const ROUNDS = 4;
const BATCHES = 4000;
const RATE = 0.004;
// A pair is drawn about as often as it pulls on the weights: one that is judged rightly by a wide margin is seldom
// kept, and a stranger that scores high is kept many times over, each copy with a share of its weight.
const COPIES_PER_SLOPE = { mates: 10, strangers: 0.7 };
const [LEAST_COPIES, MOST_COPIES] = [0.02, 40];

/** The telling trials, each with what its score was made from, and the cost of all. */
function examplesOf(model: RidgeModel, trials: readonly RidgeTrial[], seed: number): [Example[], number] {
  const random = createRandom(seed);
  const mates = sum(trials.map(({ genuine }) => Number(genuine)));
  let cost = 0;
  const examples = trials.flatMap(({ mark, print, genuine }) =>
    followUnder(model, [mark, print], false, ({ score, inputs }) => {
      const share = 0.5 / (genuine ? mates : trials.length - mates);
      const pull = Math.abs(slopeOfCost(score, genuine)) * COPIES_PER_SLOPE[genuine ? "mates" : "strangers"];
      const expected = Math.min(LEAST_COPIES + pull, genuine ? 1 : MOST_COPIES);
      const copies = Math.floor(expected + random());
      cost += share * costOfScore(score, genuine);
      return copies ? new Array<Example>(copies).fill({ ...inputs(), genuine, weight: share / expected }) : [];
    }),
  );
  return [examples, cost];
}

export function run(rounds = ROUNDS): string {
  if (!hasData) return "This needs the public prints: set RIDGESTAT_DATA.";
  const sets = tuningSets();
  const pool: Example[] = [];
  const lines: string[] = [];
  let model = RIDGE_MODEL;
  for (let round = 1; round <= rounds; round++) {
    const [examples, cost] = examplesOf(model, drawRidgeTrials(sets, TRIALS, round), round);
    lines.push(`The cost of the new pairs of round ${round}: ${formatNumber(cost, 4)}`);
    for (const example of examples) pool.push(example);
    const shared = pool.map((example) => ({ ...example, weight: example.weight / round }));
    model = { ...model, weights: fitWeights(model.weights, shared, BATCHES, RATE) };
  }
  return [...lines, JSON.stringify(model.weights)].join("\n");
}
