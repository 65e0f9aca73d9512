// The separation of held-out prints: the priors, the pooled pair correlation and the deletion experiment.
import { hasData } from "../../datasets/data.js";
import { correlation } from "../../datasets/wieditz-print.js";
import { deletionExperiment, type MinutiaeSeparation, separateMinutiae } from "../../src/characteristic/index.js";
import { formatEstimate, formatPercent, formatTable } from "../../src/core/format.js";
import { mean, median, variance } from "../../src/core/summary.js";
import { matchTemplates } from "../../src/match/index.js";
import { type Curve, pairCorrelation, poolCurves, simulateSuperposition } from "../../src/points/index.js";
import type { WorkingDraws } from "../../src/points/priors/fit.js";
import { priorsFrom, workingDraws } from "../../src/points/priors/learn.js";
import { allFingers, analysesOf, type Finger, MINEX } from "../population/prints.js";

// As in a comparison. The errors average out over the prints.
const QUICK = { effort: 0.25, draws: 0 };
const TRIALS = 40;
// Enough to be matched after the deletions.
const LEAST_MINUTIAE = 20;
// The kernel is that of Wieditz (2021, Figure 4.4).
const CURVE = { distances: [5, 10, 15, 20, 25, 30, 40, 50, 60], bandwidth: 2 };

type Separated = Omit<MinutiaeSeparation, "intensity" | "ridges">;

interface Studied {
  person: string;
  /** The two impressions under the learned priors, and the first under the thesis's. */
  learned: Separated[];
  thesis: Separated;
  draws: WorkingDraws;
  curves: { real: Curve; learned: Curve; thesis: Curve };
}

const withoutMaps = ({ intensity: _field, ridges: _mask, ...rest }: MinutiaeSeparation): Separated => rest;

function study(finger: Finger, seed: number): Studied[] {
  const analyses = analysesOf(finger).filter(({ template }) => template.minutiae.length >= LEAST_MINUTIAE);
  if (analyses.length === 0) return [];
  const learned = analyses.map((analysis) => separateMinutiae(analysis, { ...QUICK, draws: TRIALS, seed }));
  const thesis = separateMinutiae(analyses[0], { ...QUICK, priors: "thesis", seed });
  const { points, intensity, hardCore, radius } = thesis;
  function simulated({ lambda, beta, gamma }: Separated): Curve {
    const model = { lambda: lambda.value, beta: beta.value, gamma: gamma.value, hardCore, radius };
    return pairCorrelation(simulateSuperposition(intensity, model, { seed }), intensity, CURVE);
  }
  const curves = {
    real: pairCorrelation(points, intensity, CURVE),
    learned: simulated(learned[0]),
    thesis: simulated(thesis),
  };
  const draws = workingDraws({ points, domain: intensity, hardCore, radius }, seed);
  return [{ person: finger.person, learned: learned.map(withoutMaps), thesis: withoutMaps(thesis), draws, curves }];
}

function priorRow(prints: Separated[]): string[] {
  const warned = (name: string): string =>
    String(prints.filter(({ warnings }) => warnings.some(({ code }) => code === name)).length);
  return [
    formatPercent(
      mean(prints.flatMap(({ minutiae }) => minutiae.flatMap(({ pCharacteristic }) => pCharacteristic ?? []))),
      2,
    ),
    formatPercent(median(prints.map(({ priorShares }) => priorShares?.lambda ?? 0)), 2),
    ...["prior-decides", "prior-conflict", "not-converged"].map(warned),
  ];
}

function curveRows(fingers: Studied[]): string[][] {
  return (["real", "learned", "thesis"] as const).map((kind) => {
    const { values, upper } = poolCurves(fingers.map(({ curves }) => curves[kind]));
    return [kind, ...Array.from(values, (value, i) => `${value.toFixed(2)} ± ${(upper[i] - value).toFixed(2)}`)];
  });
}

function deletionCell(pairs: Separated[][]): string {
  const shares = pairs.map(([a, b]) => deletionExperiment(a, b).shareHigher.value);
  return `${formatPercent(mean(shares), 2)} ± ${formatPercent(2 * Math.sqrt(variance(shares) / shares.length), 1)}`;
}

function pairRow(fingers: Studied[]): string[] {
  const genuine = fingers.map(({ learned }) => learned).filter(({ length }) => length === 2);
  const paired = genuine
    .flatMap(([a, b]) => matchTemplates(a, b).pairs.map(({ mark, print }) => [a.pNecessary[mark], b.pNecessary[print]]))
    .filter((both): both is number[] => !both.includes(null));
  const strangers = fingers.map(({ person, learned: [print] }, i) => {
    const others = fingers.filter((other) => other.person !== person).map(({ learned }) => learned[0]);
    const scores = others.map((other) => matchTemplates(print, other).score);
    return {
      any: [print, others[(7 * i) % others.length]],
      likest: [print, others[scores.indexOf(Math.max(...scores))]],
    };
  });
  return [
    correlation(
      paired.map(([a]) => a),
      paired.map(([, b]) => b),
    ).toFixed(2),
    ...[genuine, strangers.map(({ any }) => any), strangers.map(({ likest }) => likest)].map(deletionCell),
  ];
}

export function run(): string {
  if (!hasData) return "Skipped: needs the public data sets (set RIDGESTAT_DATA).";
  const heldOut = allFingers().filter((finger) => finger.heldOut);
  const sets = Object.entries({
    ink: heldOut.filter(({ set }, i) => set === MINEX && i % 3 === 0),
    optical: heldOut.filter(({ set }) => set !== MINEX),
  }).map(([name, fingers]) => ({
    name,
    asked: fingers.length,
    fingers: fingers.flatMap((finger, i) => study(finger, i + 1)),
  }));
  const table = (header: string[], rows: (fingers: Studied[]) => string[][]): string =>
    formatTable([
      ["Set", ...header],
      ...sets.flatMap(({ name, fingers }) => rows(fingers).map((row) => [name, ...row])),
    ]);
  return [
    sets
      .map(({ name, asked, fingers }) => `${name}: ${fingers.length} of ${asked} fingers have enough minutiae.`)
      .join(" "),
    "The means of priors learned on these fingers alone",
    table(["lambda", "beta", "gamma"], (fingers) => [
      Object.values(
        priorsFrom(
          fingers.map(({ draws }) => draws),
          0.95,
        ).means,
      ).map((estimate) => formatEstimate(estimate)),
    ]),
    table(
      ["Priors", "Characteristic", "Prior's share of lambda", "Prior decides", "At odds with it", "Not converged"],
      (fingers) => [
        ["learned", ...priorRow(fingers.map(({ learned }) => learned[0]))],
        ["thesis", ...priorRow(fingers.map(({ thesis }) => thesis))],
      ],
    ),
    "The pooled pair correlation at each distance, of real minutiae and of those simulated from each print's fit",
    table(["Minutiae", ...CURVE.distances.map(String)], curveRows),
    "The same minutia's probability in two impressions, and the share of trials in which deleting the characteristic minutiae leaves the higher score",
    table(["Correlation", "Same finger", "Any stranger", "Likest stranger"], (fingers) => [pairRow(fingers)]),
  ].join("\n\n");
}
