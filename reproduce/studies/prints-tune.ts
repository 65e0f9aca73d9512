// Fits the numbers of src/match/model.ts again, on the people that are not held out, and prints them. It takes
// Gauss-Newton steps on the cost of the calibrated ratios, with each score's slopes from finite differences.
import { hasData } from "../../datasets/data.js";
import { formatNumber } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { clamp, sum } from "../../src/core/summary.js";
import { featuresOf, unboundedLog10Lr } from "../../src/evidence/weigh/calibration.js";
import { BY_HAND, MODEL, type Model } from "../../src/match/model.js";
import { cholesky, solve } from "../../src/scores/fitting/algebra.js";
import { altered } from "../prints/alter.js";
import { calibrate, costOf, countsOf, heldOutRatios, scoresUnder } from "../prints/cost.js";
import { drawTrials, type KnownSet, knownSets } from "../prints/templates.js";

const ROUNDS = 3;
const TRIALS = { genuine: 700, impostor: 1500 };
const NOT_FITTED = [...Object.keys(BY_HAND), "looseFrom", "looseStarts"];
// A difference is taken over this share of a number, and a round moves it by at most a few such steps.
const STEP = 0.15;
const MOST_STEPS = 3;
// Holds back the numbers about which the trials say little.
const DAMPING = 5e-4;
// Trials that are judged rightly by a wide margin tell nothing, so they are kept with a chance that is as small as their error.
const KEPT_PER_ERROR = 8;

const moved = (value: number, steps: number): number => Number((value * Math.exp(STEP * steps)).toPrecision(3));

function improve(model: Model, sets: readonly KnownSet[], round: number): Model {
  const all = drawTrials(sets, TRIALS, round + 2, altered);
  const [allScores, allCounts] = [scoresUnder(model, all), countsOf(all)];
  const coefficients = calibrate(all, allScores, allCounts, () => true);
  const logOdds = (score: number, count: number): number =>
    Math.LN10 * unboundedLog10Lr({ coefficients }, score, count);
  const random = createRandom(round);
  const rows = all.flatMap((trial, i) => {
    const chance = 1 / (1 + Math.exp(-logOdds(allScores[i], allCounts[i])));
    const error = Number(trial.genuine) - chance;
    const kept = Math.min(1, KEPT_PER_ERROR * Math.abs(error));
    const weight = sum(Object.values(TRIALS)) / (trial.genuine ? TRIALS.genuine : TRIALS.impostor) / all.length / kept;
    return random() < kept ? { ...trial, score: allScores[i], count: allCounts[i], chance, error, weight } : [];
  });
  const names = (Object.keys(model) as (keyof Model)[]).filter((name) => !NOT_FITTED.includes(name));
  const slopes = names.map((name, k) => {
    const sign = (round + k) % 2 ? 1 : -1;
    const scores = scoresUnder({ ...model, [name]: moved(model[name], sign) }, rows);
    // A score jumps where another pairing takes the lead, and a jump is no slope.
    return rows.map(({ score, count }, i) => clamp(sign * (logOdds(scores[i], count) - logOdds(score, count)), -1, 1));
  });
  // The calibration moves with the model.
  slopes.push(
    rows.map(() => 1),
    ...[0, 1, 2].map((j) => rows.map(({ score, count }) => featuresOf(score, count)[j])),
  );
  const information = slopes.flatMap((a, j) =>
    slopes.map(
      (b, k) =>
        sum(rows.map(({ weight, chance }, i) => weight * chance * (1 - chance) * a[i] * b[i])) +
        (j === k ? DAMPING : 0),
    ),
  );
  const gradient = slopes.map((slope) => sum(rows.map(({ weight, error }, i) => weight * error * slope[i])));
  const steps = solve(cholesky(Float64Array.from(information), slopes.length), gradient);
  return {
    ...model,
    ...Object.fromEntries(names.map((name, k) => [name, moved(model[name], clamp(steps[k], -MOST_STEPS, MOST_STEPS))])),
  };
}

export function run(): string {
  if (!hasData) return "This needs the public prints: set RIDGESTAT_DATA.";
  const sets = knownSets()
    .map((set) => ({ ...set, prints: set.prints.filter(({ heldOut }) => !heldOut) }))
    .filter(({ prints }) => prints.length > 0);
  const trials = drawTrials(sets, TRIALS, 1, altered);
  const costUnder = (model: Model): number =>
    costOf(trials, heldOutRatios(trials, scoresUnder(model, trials)), [...trials.keys()]);
  let best = { model: MODEL, cost: costUnder(MODEL) };
  const lines = [`Cllr at the start: ${formatNumber(best.cost, 4)}`];
  for (let round = 0; round < ROUNDS; round++) {
    const model = improve(best.model, sets, round);
    const cost = costUnder(model);
    lines.push(`After round ${round + 1}: ${formatNumber(cost, 4)}${cost < best.cost ? "" : ", which is not kept"}`);
    if (cost < best.cost) best = { model, cost };
  }
  return [...lines, JSON.stringify(best.model, undefined, 2)].join("\n");
}
