// Section 2.2 of Zhu (2020), Figures 2.1 to 2.5: the log LR where it is truly 0, as the mix of pairs changes.
import { STUDY_ONE } from "../../datasets/simulated-scores.js";
import { formatTable } from "../../src/core/format.js";
import { createRandom, type Random, randomNormal } from "../../src/core/random.js";
import { logGamma, logNormalDensity } from "../../src/core/special.js";
import { mean, variance } from "../../src/core/summary.js";
import { dot } from "../../src/scores/fitting/algebra.js";
import { fitLr, log10Lr } from "../../src/scores/index.js";

// The thesis has 5,000 for its histograms.
const SAMPLES = { histograms: 300, trends: 40 };
const SIZES = [
  [400, 2000],
  [2000, 10_000],
  [2000, 2000],
  [2000, 400],
  [10_000, 2000],
];

/** The root of a rising function, by halving. */
function rootOf(logLr: (score: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  return high - low < 1e-12 ? middle : logLr(middle) < 0 ? rootOf(logLr, middle, high) : rootOf(logLr, low, middle);
}

/** Beta(0.8, 17), by rejection from Beta(0.8, 1). */
function randomBeta(random: Random): number {
  for (;;) {
    const value = random() ** 1.25;
    if (random() < (1 - value) ** 16) return value;
  }
}

const drawing =
  (genuine: (random: Random) => number, impostor: (random: Random) => number): typeof STUDY_ONE.draw =>
  (random, m, n) => ({
    genuine: new Float64Array(m).map(() => genuine(random)),
    impostor: new Float64Array(n).map(() => impostor(random)),
  });

/** Table 2.1. */
const STUDIES: (typeof STUDY_ONE)[] = [
  STUDY_ONE,
  {
    draw: drawing((random) => random(), randomBeta),
    crossing: rootOf(
      (t) => 0.2 * Math.log(t) - 16 * Math.log1p(-t) + logGamma(0.8) + logGamma(17) - logGamma(17.8),
      0.01,
      0.9,
    ),
  },
  {
    draw: drawing(
      (random) => 2 + 2 * randomNormal(random),
      (random) => randomNormal(random) / Math.sqrt(-Math.log(random())),
    ),
    crossing: rootOf((t) => logNormalDensity((t - 2) / 2) - Math.LN2 + 1.5 * Math.log(2 + t * t), 0, 3),
  },
];

const METHODS = ["LRE", "KDE", "PE", "LRE, corrected"];

/** Each method's natural log ratios at the crossing, in samples of these sizes. */
function ratiosOf(study: number, [m, n]: number[], samples: number): number[][] {
  const { draw, crossing } = STUDIES[study];
  const random = createRandom(1 + study, m + n * 100_000);
  const rows = Array.from({ length: samples }, () => {
    const scores = draw(random, m, n);
    const [line, kernel, normal] = (["logistic", "kde", "normal"] as const).map(
      (method) => log10Lr(fitLr(scores, { method }), crossing) * Math.LN10,
    );
    return [line + Math.log(m / n), kernel, normal, line];
  });
  return METHODS.map((_, k) => rows.map((row) => row[k]));
}

function histogramTable(): string {
  const rows = STUDIES.flatMap((_, study) =>
    SIZES.map((sizes) => {
      const ratios = ratiosOf(study, sizes, SAMPLES.histograms);
      const [centre, spread] = [mean(ratios[1]), Math.sqrt(variance(ratios[1]))];
      const skew = mean(ratios[1].map((value) => ((value - centre) / spread) ** 3));
      const cells = ratios.map((own) => `${mean(own).toFixed(3)} (${Math.sqrt(variance(own)).toFixed(3)})`);
      return [`2.${study + 1}`, ...sizes.map(String), ...cells, skew.toFixed(2)];
    }),
  );
  return formatTable([["Figure", "m", "n", ...METHODS, "Skew of KDE"], ...rows]);
}

function trendTable(): string {
  // These add up to 0, so a least squares slope needs no centring.
  const logRatios = [-2, -4 / 3, -2 / 3, 0, 2 / 3, 4 / 3, 2];
  const designs: Record<string, (odds: number) => number[]> = {
    // The thesis does not give this number. With it, m stays within its range of 100 to 10,000.
    "n = 1,000": (odds) => [1000 * odds, 1000],
    "m + n = 10,000": (odds) => [(10_000 * odds) / (1 + odds), 10_000 / (1 + odds)],
  };
  const rows = [0, 2].flatMap((study) =>
    Object.entries(designs).map(([name, sizesOf]) => {
      const biases = logRatios.map((log) =>
        ratiosOf(study, sizesOf(Math.exp(log)).map(Math.round), SAMPLES.trends).map(mean),
      );
      const cells = METHODS.map((_, k) => biases.map((row) => row[k])).map(
        (own) => `${mean(own).toFixed(2)}, ${(dot(logRatios, own) / dot(logRatios, logRatios)).toFixed(2)}`,
      );
      return [study ? "2.5" : "2.4", name, ...cells];
    }),
  );
  return formatTable([["Figure", "Sizes", ...METHODS], ...rows]);
}

export function run(): string {
  return [
    `The mean (and standard deviation) of the natural log LR at the crossing, in ${SAMPLES.histograms} samples.
LRE is logistic regression as the thesis has it, KDE kernel densities, and PE two normal distributions.
A mean's Monte Carlo error is 6% of its deviation, and a skew's is 0.14.`,
    histogramTable(),
    `The thesis prints no numbers. It says that LRE is under KDE where m < n and over it where m > n, and that KDE varies more.
At m = n it has LRE a little under KDE in Study 1, off centre in Study 2, and over KDE in Study 3, where KDE is skewed.
All of that is seen here but the skew. A density that is binned on a grid over the long tails of t(2) could cause it; ours is exact.`,
    `The bias: its mean, and its slope in ln(m/n) from -2 to 2, with ${SAMPLES.trends} samples at each of 7 ratios.`,
    trendTable(),
    "The thesis has LRE on a rising line, KDE level at 0, and PE level: at 0 in Study 1, and away from it in Study 3.",
  ].join("\n\n");
}
