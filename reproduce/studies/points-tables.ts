// Tables 4.1, 7.1, 7.2 and 7.3 of Wieditz (2021). The patterns of the first two were not published, so like ones are simulated.
import { hasData } from "../../datasets/data.js";
import { correlation, THESIS_RADII, thesisPattern } from "../../datasets/wieditz-print.js";
import { formatCount, formatNumber, formatTable } from "../../src/core/format.js";
import { ascending, mean, quantileOfSorted } from "../../src/core/summary.js";
import type { Field, Point } from "../../src/core/types.js";
import {
  type Domain,
  fitStrauss,
  fitSuperposition,
  logPseudolikelihood,
  type Separation,
  separatePoints,
  simulateSuperposition,
} from "../../src/points/index.js";

const NAMES = ["lambda", "beta", "gamma"] as const;
const PATTERNS = 100;
const THESIS = { ...THESIS_RADII, labelPrior: "thesis" } as const;

/** The median, and the range that holds nine in ten. */
function spreadOf(values: number[], format = formatNumber): string {
  const [low, middle, high] = [0.05, 0.5, 0.95].map((share) => format(quantileOfSorted(ascending(values), share)));
  return low === high ? middle : `${middle} (${low} to ${high})`;
}

/** Each row has lambda, beta, gamma and the log pseudolikelihood. */
const TABLE_4_1 = {
  "From start 1": [20.8513, 0.5745, 1, 126.2998],
  "From start 2": [32.8837, 0.2885, 1, 126.2998],
  "From start 3": [34.9765, 0.3127, 0, 126.323],
  "lambda fixed": [12, 0.7857, 1, 126.2998],
  "beta fixed": [3, 1, 1, 126.2998],
  "gamma fixed": [34.529, 0.293, 0.4, 126.3023],
  Truth: [12, 1, 0.4, 124.173],
};

function pseudolikelihoodTable(): string {
  const square: Domain = { x: [0, 1], y: [0, 1], trend: 42 };
  const options = { hardCore: 0.03, radius: 0.1, grid: 25 };
  const patterns: Point[][] = [];
  for (let seed = 1; patterns.length < PATTERNS; seed++) {
    const points = simulateSuperposition(square, { lambda: 12, beta: 1, gamma: 0.4, ...options }, { seed });
    if (points.length === 45) patterns.push(points);
  }
  const decimals = (digits: number) => (value: number) => value.toFixed(digits);
  const rows = Object.entries(TABLE_4_1).map(([name, [lambda, beta, gamma, printed]]) => {
    const heights = (hardCore: number): number[] =>
      patterns.map(
        (points) => logPseudolikelihood(points, square, { lambda, beta, gamma, radius: 0.1, hardCore }, options).value,
      );
    return [
      name,
      ...[lambda, beta, gamma, printed].map(String),
      spreadOf(heights(0), decimals(4)),
      spreadOf(heights(0.03), decimals(2)),
    ];
  });
  const fits = patterns.map((points) => fitSuperposition(points, square, options));
  const count = (test: (fit: (typeof fits)[number]) => boolean): number => fits.filter(test).length;
  return `Table 4.1: the log pseudolikelihood, on ${PATTERNS} patterns of Example 4.30 that have its 45 points
${formatTable([["Row", ...NAMES, "Thesis", "Ours, with no hard core", "With it"], ...rows])}
The four rows with gamma = 1 are 45 ln 45 - 45, the height of a Poisson process. So there the thesis's program ignores the hard core.
Our maximum is ${spreadOf(
    fits.map((fit) => fit.logPseudolikelihood),
    decimals(2),
  )}. It lies on a boundary in ${count(({ boundary }) => boundary.length > 0)} patterns, and is not identified in ${count(({ identified }) => !identified)}.`;
}

/** The three estimates of the thesis's tables. The auxiliary one is the mean Strauss fit to ten draws of the labels. */
function estimatesOf(points: Point[], intensity: Field, posterior: Separation): Record<string, number[]> {
  const strauss = posterior.labelDraws.slice(0, 10).map((labels) =>
    fitStrauss(
      points.filter((_, i) => labels[i] === 1),
      intensity,
      THESIS_RADII,
    ),
  );
  const fit = fitSuperposition(points, intensity, THESIS_RADII);
  return {
    Auxiliary: [Number.NaN, mean(strauss.map(({ beta }) => beta)), mean(strauss.map(({ gamma }) => gamma))],
    MPLE: NAMES.map((name) => fit[name]),
    "Posterior mean": NAMES.map((name) => posterior[name].value),
  };
}

function estimateTable(printed: number[][], ours: Record<string, number[]>[]): string {
  const rows = Object.keys(ours[0]).flatMap((name, row) =>
    NAMES.flatMap((parameter, k) =>
      Number.isNaN(ours[0][name][k])
        ? []
        : [[name, parameter, formatNumber(printed[row][k]), spreadOf(ours.map((own) => own[name][k]))]],
    ),
  );
  return formatTable([["Estimate", "Of", "Thesis", "Ours"], ...rows]);
}

function simulatedTable(intensity: Field): string {
  const truth = { lambda: 1.04e-4, beta: 1.166708, gamma: 0.235489, ...THESIS_RADII };
  const ours = Array.from({ length: PATTERNS }, (_, k) => {
    const points = simulateSuperposition(intensity, truth, { seed: k + 1 });
    return estimatesOf(points, intensity, separatePoints(points, intensity, { ...THESIS, draws: 10, effort: 0.25 }));
  });
  const printed = [
    [Number.NaN, 1.365992, 0.650895],
    [1.23e-4, 1.093297, 0.031331],
    [7.6e-5, 1.741961, 0.429357],
  ];
  return `Table 7.1: ${PATTERNS} patterns with lambda 1.04e-4, beta 1.17 and gamma 0.235, where the thesis has one\n${estimateTable(printed, ours)}`;
}

function realTable(points: Point[], intensity: Field, posterior: Separation): string {
  const printed = [
    [Number.NaN, 3.484271, 0.286867],
    [3.6e-5, 2.049738, 0.108702],
    [4.8e-5, 1.744231, 0.373191],
  ];
  const [lambdas, betas, gammas] = NAMES.map((name) => (posterior.parameterDraws ?? []).map((draw) => draw[name]));
  const found = [correlation(betas, gammas), correlation(betas, lambdas), correlation(gammas, lambdas)].map((r) =>
    r.toFixed(2),
  );
  return `Table 7.2: the example print\n${estimateTable(printed, [estimatesOf(points, intensity, posterior)])}
The correlations of beta with gamma, beta with lambda and gamma with lambda are ${found.join(", ")}. The thesis has -0.38, -0.14, 0.00.
Its posterior comes from a sampler that mixes slowly, and its MPLE treats the hard core otherwise, as in Table 4.1.`;
}

function labelTable(points: Point[], { labelDraws }: Separation): string {
  const rowOf = (name: string, [neither, second, first, both]: number[]): string[] => {
    const margins = (neither + second) * (first + both) * (neither + first) * (second + both);
    const matthews = (neither * both - first * second) / Math.sqrt(margins);
    return [name, ...[neither, second, first, both].map(formatCount), matthews.toFixed(3)];
  };
  const rows = points.flatMap((p, a) =>
    points.slice(0, a).flatMap((q, b) => {
      if (Math.hypot(p.x - q.x, p.y - q.y) > THESIS_RADII.radius) return [];
      const counts = [0, 1, 2, 3].map(
        (cell) => labelDraws.filter((labels) => 2 * labels[b] + labels[a] === cell).length,
      );
      return [rowOf(`(${q.x}, ${q.y}) and (${p.x}, ${p.y})`, counts)];
    }),
  );
  return `Table 7.3: the labels of two close minutiae in 10,000 draws, with 1 for necessary
${formatTable([["Minutiae", "0, 0", "0, 1", "1, 0", "1, 1", "Correlation"], rowOf("Thesis", [73, 636, 2349, 6942]), ...rows])}
A count's Monte Carlo error is about its root, and a correlation's is 0.01.
The thesis marks its pair in a picture only, so every close pair is listed. Each has its negative correlation, and none has both its margins.`;
}

export function run(): string {
  const heading =
    "A bracket holds nine patterns in ten. Posteriors have the thesis's priors, and its prior on the labels.";
  if (!hasData)
    return `${heading}\n\n${pseudolikelihoodTable()}\n\nChapter 7 is skipped: it needs the public data sets (set RIDGESTAT_DATA).`;
  const { points, intensity } = thesisPattern();
  const posterior = separatePoints(points, intensity, { ...THESIS, draws: 10_000 });
  return [
    heading,
    pseudolikelihoodTable(),
    simulatedTable(intensity),
    realTable(points, intensity, posterior),
    labelTable(points, posterior),
  ].join("\n\n");
}
