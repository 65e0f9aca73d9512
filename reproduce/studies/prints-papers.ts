// Would the papers' own quantities make a better density of strangers? Each pair's ratio is divided by a power of the
// quantity at its two minutiae. The power is fitted on the tuning people, and judged on the others.
import { hasData } from "../../datasets/data.js";
import { type PublicSet, publicSets } from "../../datasets/prints.js";
import { characteristicMinutiae } from "../../src/characteristic/separate.js";
import { formatNumber, formatTable } from "../../src/core/format.js";
import { mean, sum } from "../../src/core/summary.js";
import type { Minutia, Template } from "../../src/core/types.js";
import { CHAINS } from "../../src/evidence/reference/population.js";
import { featuresOf } from "../../src/evidence/weigh/calibration.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { fitPopulation } from "../../src/population/index.js";
import { patternOf } from "../../src/population/pattern.js";
import { moved } from "../../src/population/registration/pose.js";
import { register, typicalFlows } from "../../src/population/registration/register.js";
import type { Component } from "../../src/population/types.js";
import { analyseRidges, type RidgeAnalysis } from "../../src/ridges/index.js";
import { classWeights, fitLogistic } from "../../src/scores/fitting/logistic.js";
import { changeInCost, costOf, countsOf, describeChange } from "../prints/cost.js";
import { drawTrials, type KnownSet, knownSets, matchTrials } from "../prints/templates.js";

const TRIALS = { genuine: 400, impostor: 1200 };
// The posterior is slow, so only the first prints of each set are used, and every other impression of a finger with many.
const PRINTS = 40;
// About the intensity of random minutiae, a pixel (Wieditz 2021).
const RANDOM_INTENSITY = 1e-4;
const QUANTITIES = [
  "The necessary intensity of the real flow (Wieditz)",
  "The probability of being characteristic (Wieditz)",
  "The population's density (Dass and Li)",
];

/** The mean of exp(kappa cos t) over a turn, over exp(kappa). */
const scaledBessel = (kappa: number): number =>
  mean(Array.from({ length: 180 }, (_, k) => Math.exp(kappa * (Math.cos((Math.PI * (k + 0.5)) / 180) - 1))));

/** Returns the posterior mean density of the tuning people's population at each minutia of a print, turned upright. */
function populationDensity(): (template: Template) => number[] {
  const flows = typicalFlows();
  const sample = knownSets().flatMap(({ prints }, set) =>
    prints.flatMap(({ heldOut, finger, template }) => (heldOut ? [] : { ...template, finger: `${set} ${finger}` })),
  );
  const components = fitPopulation(sample, { ...CHAINS, directions: true })
    .draws.flat()
    .flatMap((group) =>
      (group.components as Required<Component>[]).map((one) => ({
        ...one,
        height: (group.weight * one.weight) / (one.sd[0] * one.sd[1] * scaledBessel(one.kappa)),
      })),
    );
  return (template) => {
    const pattern = patternOf(template, true);
    const { coordinates, angles = [] } = moved(pattern, register(pattern, flows).pose);
    return Array.from(angles, (angle, i) =>
      sum(
        components.map(({ height, mean: centre, sd, direction, kappa }) => {
          const [u, v] = [0, 1].map((axis) => (coordinates[2 * i + axis] - centre[axis]) / sd[axis]);
          return height * Math.exp(kappa * (Math.cos(angle - direction) - 1) - (u * u + v * v) / 2);
        }),
      ),
    );
  };
}

/** The logarithm of each quantity at each minutia, as a density. It is NaN where it is not assessed. */
function quantitiesOf(analysis: RidgeAnalysis, densities: number[]): number[][] {
  const { separation } = characteristicMinutiae(analysis);
  return densities.map((density, i) => {
    if (!separation) return [Number.NaN, Number.NaN, Math.log(density)];
    const { intensity, points, minutiae } = separation;
    const necessary = intensity.values[Math.round(points[i].y) * intensity.width + Math.round(points[i].x)];
    const characteristic = minutiae[i].pCharacteristic ?? Number.NaN;
    return [Math.log(necessary + RANDOM_INTENSITY), -Math.log(characteristic + 0.05), Math.log(density)];
  });
}

export function run(): string {
  if (!hasData) return "This needs the public prints: set RIDGESTAT_DATA.";
  const densityOf = populationDensity();
  const values = new Map<Minutia, number[]>();
  const known = ({ name, synthetic, prints }: PublicSet): KnownSet => {
    const chosen = prints.filter((_, i) => i % 2 === 0).slice(0, PRINTS);
    const read = chosen.map(({ read, ...labels }) => {
      const analysis = analyseRidges(read());
      const { template } = analysis;
      for (const [i, row] of quantitiesOf(analysis, densityOf(template)).entries())
        values.set(template.minutiae[i], row);
      return { ...labels, template };
    });
    return { name, synthetic, prints: read, refused: 0 } as KnownSet;
  };
  const sets = publicSets().filter(({ name, synthetic }) => name.startsWith("FVC") && !synthetic);
  const trials = drawTrials(sets.map(known), TRIALS);
  const matches = matchTrials(trials, prepareTemplate, (a, b) => matchTemplates(a, b));
  const counts = countsOf(trials);
  const usual = QUANTITIES.map((_, k) => mean([...values.values()].map((row) => row[k]).filter(Number.isFinite)));
  const above = (minutia: Minutia, k: number): number => (values.get(minutia) as number[])[k] - usual[k] || 0;
  const columns = QUANTITIES.map((_, k) =>
    trials.map(
      ({ mark, print }, i) =>
        sum(matches[i].pairs.map((pair) => above(mark.minutiae[pair.mark], k) + above(print.minutiae[pair.print], k))) /
        -2,
    ),
  );
  const base = [0, 1, 2].map((j) => matches.map(({ score }, i) => featuresOf(score, counts[i])[j]));
  const isJudged = trials.map(({ sources }) => sources[0].heldOut);
  const weights = classWeights(
    trials.map(({ genuine }) => Number(genuine)),
    isJudged.map((judged) => Number(!judged)),
  );
  function fit(extra: number[][]): { log10Lrs: number[]; powers: string } {
    const features = [...base, ...extra];
    const { coefficients, logPriorOdds } = fitLogistic(features, weights);
    const logLr = (i: number): number => sum(features.map((column, j) => coefficients[j + 1] * column[i]));
    return {
      log10Lrs: trials.map((_, i) => (coefficients[0] - logPriorOdds + logLr(i)) / Math.LN10),
      powers: extra.map((_, k) => formatNumber(coefficients[4 + k] / coefficients[1], 2)).join(", "),
    };
  }
  const rows = [...trials.keys()].filter((i) => isJudged[i]);
  const without = fit([]).log10Lrs;
  const row = (name: string, extra: number[][]): string[] => {
    const { log10Lrs, powers } = fit(extra);
    return [name, powers, describeChange(changeInCost(trials, without, log10Lrs, rows))];
  };
  return [
    `Cllr on the held-out people, with none of them: ${formatNumber(costOf(trials, without, rows), 3)}`,
    formatTable([
      ["With", "Fitted power", "Change in Cllr"],
      ...QUANTITIES.map((name, k) => row(name, [columns[k]])),
      row("All three", columns),
    ]),
  ].join("\n\n");
}
