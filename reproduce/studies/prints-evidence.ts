// What each part of the score is worth on the people that are held out: first with minutiae alone, then with ridges.
import { hasData } from "../../datasets/data.js";
import { formatNumber, formatPercent, formatTable } from "../../src/core/format.js";
import { mean } from "../../src/core/summary.js";
import { minutiaScoreOf } from "../../src/match/explain.js";
import { followUnder } from "../../src/match/match.js";
import { FOLLOWING, MODEL, type Model, RIDGE_MODEL } from "../../src/match/model.js";
import { changeInCost, costOf, describeChange, heldOutRatios, scoresUnder } from "../prints/cost.js";
import { heldOutSets } from "../prints/ridge-sets.js";
import { drawRidgeTrials } from "../prints/ridge-trials.js";
import { drawTrials, knownSets, MARK_SIZES, nameOfSize } from "../prints/templates.js";

const TRIALS = { genuine: 600, impostor: 1200 };
const RIDGE_TRIALS = { marks: 2, mates: 2, strangers: 2 };

// A part is switched off and the score is calibrated again. The model's other numbers are not fitted again, but for
// one that stands in for the part's mean effect.
const PARTS: [name: string, off: Partial<Model>][] = [
  ["Crowding", { crowd: 0, alike: 0, pairGain: MODEL.pairGain / 3.5 }],
  ["Bend", { bendWorth: 0, bendPosition: 0, bendDirection: 0, directionSigma: 0.085 }],
  ["Clusters and rows", { cluster: 0, row: 0 }],
  ["Typicality", { chanceOfLinks: 0, chanceOfMarkWorth: 0, chanceOfPrintWorth: 0, chanceOfMarkCount: 0 }],
  ["Unpaired minutiae", { markMissed: 0, printMissed: 0 }],
  ["Loose skin", { looseFrom: Infinity }],
];

const RIDGE_PARTS: [name: string, off: Partial<typeof FOLLOWING>][] = [
  ["The ridges' own alignments", { leastSeeds: 0, seedBudget: 0 }],
  ["Loose skin", { looseFrom: Infinity }],
  ["The limit on plain ridges", { mostPerPair: 1000 }],
  ["Stopping early", { trialFall: 3 * FOLLOWING.trialFall, settled: Infinity, finalFall: Infinity }],
];

function minutiaParts(): string {
  const trials = drawTrials(knownSets(), TRIALS);
  const ratiosUnder = (off: Partial<Model>): number[] =>
    heldOutRatios(trials, scoresUnder({ ...MODEL, ...off }, trials));
  const groups = MARK_SIZES.map((size) =>
    trials.flatMap((trial, row) => (trial.size === size && trial.sources.every(({ heldOut }) => heldOut) ? row : [])),
  );
  const ratios = ratiosUnder({});
  const rows = PARTS.map(([name, off]) => {
    const without = ratiosUnder(off);
    return [name, ...groups.map((group) => describeChange(changeInCost(trials, ratios, without, group)))];
  });
  return formatTable([["Change in Cllr without", ...MARK_SIZES.map(nameOfSize)], ...rows]);
}

/** Here the score itself is taken as the log likelihood ratio. */
function ridgeParts(): string {
  const trials = drawRidgeTrials(heldOutSets(), RIDGE_TRIALS, 1);
  const all = [...trials.keys()];
  function outcomeUnder(off: Partial<typeof FOLLOWING>, alone = false): { log10Lrs: number[]; time: string } {
    const model = { ...RIDGE_MODEL, following: { ...FOLLOWING, ...off } };
    const start = process.cpuUsage();
    const log10Lrs = trials.map(({ mark, print }) =>
      followUnder(
        model,
        [mark, print],
        false,
        (found) => (alone ? minutiaScoreOf(found.alone) : found.score) / Math.LN10,
      ),
    );
    return { log10Lrs, time: alone ? "" : (process.cpuUsage(start).user / trials.length).toFixed(0) };
  }
  const alone = outcomeUnder({}, true);
  const shipped = outcomeUnder({});
  const side = (log10Lr: number): number => (Math.abs(log10Lr) < 1 ? 0 : Math.sign(log10Lr));
  const row = (name: string, { log10Lrs, time }: typeof shipped): string[] => [
    name,
    describeChange(changeInCost(trials, shipped.log10Lrs, log10Lrs, all)),
    formatPercent(mean(all.map((i) => Number(side(log10Lrs[i]) * side(shipped.log10Lrs[i]) < 0))), 2),
    time,
  ];
  const cost = formatNumber(costOf(trials, shipped.log10Lrs, all), 3);
  return formatTable([
    ["Without", `Change in Cllr from ${cost}`, "Reversed from 10 to 1/10, or back", `µs a pair, from ${shipped.time}`],
    row("The ridges", alone),
    ...RIDGE_PARTS.map(([name, off]) => row(name, outcomeUnder(off))),
  ]);
}

export function run(): string {
  if (!hasData) return "This needs the public prints: set RIDGESTAT_DATA.";
  return [minutiaParts(), ridgeParts()].join("\n\n");
}
